/** Runs and type-checks the code of pages, and reports faults by page and line. */
import { realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Page, ROOT } from "./pages.ts";
import { BLOCK_MARK, programOf } from "./program.ts";

/** A page that takes longer has hung. */
const TIME_LIMIT_MS = 120_000;

/** Runs a page in a new process that may only read and write files, in an empty folder that gets `files`. */
export async function runPage(page: Page, files: Record<string, Uint8Array> = {}): Promise<void> {
  const { success, stderr } = await deno(["run", "--allow-read", "--allow-write=."], [page], files);
  if (success) return;
  const lastBlock = stderr.split(BLOCK_MARK).slice(1).at(-1);
  throw new Error(lastBlock === undefined ? `${page.path} does not load\n${stderr}` : `${page.path}:${lastBlock}`);
}

export async function checkTypes(pages: Page[]): Promise<void> {
  const { success, stderr } = await deno(["check"], pages, {});
  if (!success) throw new Error(stderr);
}

async function deno(
  command: string[],
  pages: Page[],
  files: Record<string, Uint8Array>,
): Promise<{ success: boolean; stderr: string }> {
  const cwd = realpathSync(await Deno.makeTempDir());
  try {
    for (const [name, bytes] of Object.entries(files)) await Deno.writeFile(join(cwd, name), bytes);
    const programs = pages.map(({ path }) => join(cwd, `${basename(path)}.ts`));
    for (const [index, page] of pages.entries()) await Deno.writeTextFile(programs[index], programOf(page));
    // A page that imports a package of its own must not change the project's lock file.
    await Deno.copyFile(new URL("deno.lock", ROOT), join(cwd, "deno.lock"));
    const config = fileURLToPath(new URL("deno.json", ROOT));
    const { success, stderr } = await new Deno.Command(Deno.execPath(), {
      args: [...command, "--quiet", `--config=${config}`, `--lock=${join(cwd, "deno.lock")}`, ...programs],
      cwd,
      env: { NO_COLOR: "1" },
      stdout: "null",
      signal: AbortSignal.timeout(TIME_LIMIT_MS),
    }).output();
    const byPage = (text: string, program: string, index: number): string =>
      text.replaceAll(pathToFileURL(program).href, pages[index].path);
    return { success, stderr: programs.reduce(byPage, new TextDecoder().decode(stderr)) };
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}
