/** The project as a package, and the programs that handle it. */
import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };

export { config };

export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));
export const ENTRY_POINTS: string[] = Object.values(config.exports);

export interface Printed {
  stdout: string;
  stderr: string;
}

/** What a program prints when it is run in `cwd`. It is an error if it fails or never ends. */
export async function run(program: string, args: string[], cwd: string): Promise<Printed> {
  const signal = AbortSignal.timeout(600_000);
  const output = await new Deno.Command(program, { args, cwd, env: { NO_COLOR: "1" }, signal }).output();
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!output.success) throw new Error(`${program} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

export function deno(args: string[], cwd: string = ROOT): Promise<Printed> {
  return run(Deno.execPath(), args, cwd);
}
