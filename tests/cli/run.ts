/** Runs command lines in this process. */
import { main } from "../../lib/cli/main.ts";
import type { Terminal } from "../../lib/cli/terminal.ts";

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/** A terminal that keeps what is written to it. */
export function fakeTerminal(env: Record<string, string> = {}): Terminal & Omit<Outcome, "code"> {
  const terminal = {
    stdout: "",
    stderr: "",
    isScreen: false,
    print: (text: string): void => void (terminal.stdout += text),
    printError: (text: string): void => void (terminal.stderr += text),
    env: (name: string): string | undefined => env[name],
  };
  return terminal;
}

/** A line is split at its blanks, except inside quotes. */
export async function twopoint(line: string | string[], env: Record<string, string> = {}): Promise<Outcome> {
  const terminal = fakeTerminal(env);
  const code = await main(typeof line === "string" ? wordsOf(line) : line, terminal);
  return { code, stdout: terminal.stdout, stderr: terminal.stderr };
}

export function wordsOf(line: string): string[] {
  return (line.match(/("[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** Runs `body` with a new, empty folder as the working directory. */
export async function inScratchFolder(body: (folder: string) => void | Promise<void>): Promise<void> {
  const before = Deno.cwd(), folder = await Deno.makeTempDir();
  Deno.chdir(folder);
  try {
    await body(folder);
  } finally {
    Deno.chdir(before);
    await Deno.remove(folder, { recursive: true });
  }
}
