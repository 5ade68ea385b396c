import { fileURLToPath } from "node:url";

/** The path of a file of the benchmarks. */
export const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** What a command prints, parsed, or undefined if it cannot be run. */
export function runForJson([program, ...args]) {
  try {
    const { success, stdout } = new Deno.Command(program, { args }).outputSync();
    return success ? JSON.parse(new TextDecoder().decode(stdout)) : undefined;
  } catch {
    return undefined;
  }
}
