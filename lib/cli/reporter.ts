import { progressWithTimeLeft } from "./progress.ts";
import { report, type Terminal } from "./terminal.ts";

/** What a command says on standard error while it works. */
export class Reporter {
  readonly #warned = new Set<string>();

  constructor(readonly terminal: Terminal, readonly isQuiet = false) {}

  note(message: string): void {
    if (!this.isQuiet) report(this.terminal, message);
  }

  /** Each warning is given once, however many shards or results repeat it. */
  readonly warn = (message: string): void => {
    if (!this.#warned.has(message)) report(this.terminal, `warning: ${message}`);
    this.#warned.add(message);
  };

  progress(label: string): (fraction: number) => void {
    return this.isQuiet ? () => {} : progressWithTimeLeft(this.terminal, label);
  }
}
