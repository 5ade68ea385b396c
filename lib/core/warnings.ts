import { callback } from "./checks.ts";

/** The option of every function that can warn. */
export interface WarningOptions {
  /** Hears each warning. By default, warnings are printed. */
  onWarning?: (message: string) => void;
}

/** Keeps the warnings of one call for its result, and passes each on as it comes. */
export class Warnings {
  readonly messages: string[] = [];
  readonly #onWarning: (message: string) => void;

  constructor(owner: string, onWarning: unknown, inherited: readonly string[] = []) {
    this.#onWarning = callback("onWarning", onWarning) ?? ((message) => console.warn(`${owner}: ${message}`));
    this.inherit(inherited);
  }

  /** Keeps warnings about the input that have been passed on before. */
  inherit(messages: readonly string[]): void {
    for (const message of messages) if (!this.messages.includes(message)) this.messages.push(message);
  }

  readonly warn = (message: string): void => {
    if (this.messages.includes(message)) return;
    this.messages.push(message);
    this.#onWarning(message);
  };
}
