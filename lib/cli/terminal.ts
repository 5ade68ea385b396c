/** What a command sees of its process. Tests pass their own. */
export interface Terminal {
  /** Writes the product, such as a table, to standard output. */
  print(text: string): void;
  /** Writes to standard error, as it is. For a message, use `report`. */
  printError(text: string): void;
  /** Whether standard error is a screen, on which a line can be redrawn. */
  isScreen: boolean;
  env(name: string): string | undefined;
}

/** Takes back a progress bar that is on the line. */
export const CLEAR_LINE = "\r\x1b[K";

export function processTerminal(): Terminal {
  return {
    print: (text) => writeAll(Deno.stdout, text),
    printError: (text) => writeAll(Deno.stderr, text),
    isScreen: Deno.stderr.isTerminal(),
    env: (name) => Deno.env.get(name),
  };
}

/** Writes a message and a line's end to standard error. */
export function report(terminal: Terminal, message: string): void {
  terminal.printError(`${terminal.isScreen ? CLEAR_LINE : ""}${printable(message)}\n`);
}

/** Control characters in a user's text must not steer the screen. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, " ");
}

function writeAll(stream: { writeSync(bytes: Uint8Array): number }, text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += stream.writeSync(bytes.subarray(written));
    } catch (error) {
      // A reader such as `head` may leave early, and a launcher may hand over a pipe that does not block.
      if (error instanceof Deno.errors.BrokenPipe) return;
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
    }
  }
}
