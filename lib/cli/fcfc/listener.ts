/** What a run tells its user. */
import { progressWithTimeLeft } from "../progress.ts";
import { printable, report, type Terminal } from "../terminal.ts";

export type Warn = (message: string) => void;

export interface Listener {
  /** Unlike a note or progress, a warning is given whatever `VERBOSE` is. */
  warn: Warn;
  note(message: string): void;
  /** Starts a progress bar, if one is wanted. */
  progress(label: string): ((fraction: number) => void) | undefined;
  /** Prints a table on standard output. */
  show(title: string, table: string): void;
}

/** Says each warning once. */
export function warnerOf(terminal: Terminal): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) report(terminal, `warning: ${message}`);
    said.add(message);
  };
}

export function listenerOf(terminal: Terminal, warn: Warn, isVerbose: boolean): Listener {
  return {
    warn,
    note: (message) => isVerbose ? report(terminal, message) : undefined,
    progress: (label) => isVerbose ? progressWithTimeLeft(terminal, label) : undefined,
    show: (title, table) => terminal.print(`# ${printable(title).replaceAll("\n", " ")}\n${table}`),
  };
}
