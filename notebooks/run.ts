/**
 * Runs the notebooks through the Deno kernel, and fails if a cell does. With `--save` it stores their outputs.
 *
 * ```sh
 * deno task notebooks [--save] [notebook...]
 * ```
 *
 * @module
 */
import { basename } from "node:path";
import { parseArgs } from "node:util";

const FOLDER = import.meta.dirname!;

/** Debian's packages belong to the system's Python, which need not be the first on the path. */
const PYTHONS = ["python3", "/usr/bin/python3"];

async function succeeds(command: string, args: string[], options: Deno.CommandOptions): Promise<boolean> {
  try {
    return (await new Deno.Command(command, { args, ...options }).output()).success;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

async function findPython(): Promise<string> {
  for (const python of PYTHONS) if (await succeeds(python, ["-c", "import nbclient"], {})) return python;
  throw new Error("The notebooks need Python's nbclient, such as Debian's python3-nbclient");
}

/** The kernel is installed in a folder of its own, which leaves any that the user has alone. */
async function runNotebooks(names: string[], save: boolean): Promise<boolean> {
  const python = await findPython(), home = await Deno.makeTempDir();
  // Deno installs it where the first variable says, and Jupyter looks where the second does.
  const env = { DENO_TEST_JUPYTER_PATH: home, JUPYTER_PATH: home, NO_COLOR: "1" };
  const options: Deno.CommandOptions = { cwd: FOLDER, env, stdout: "inherit", stderr: "inherit" };
  try {
    return await succeeds(Deno.execPath(), ["jupyter", "--install"], options) &&
      await succeeds(python, ["execute.py", ...save ? ["--save"] : [], ...names], options);
  } finally {
    await Deno.remove(home, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { save: { type: "boolean" } },
});
const all = [...Deno.readDirSync(FOLDER)].map(({ name }) => name).filter((name) => name.endsWith(".ipynb")).sort();
const names = positionals.length > 0 ? positionals.map((path) => basename(path)) : all;
Deno.exitCode = await runNotebooks(names, values.save === true) ? 0 : 1;
