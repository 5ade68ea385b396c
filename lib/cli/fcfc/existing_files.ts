/** `OVERWRITE`: which of the files that exist are replaced, and which are read as pair counts. */
import { checkOutputs, type Output, statOf } from "../check_outputs.ts";
import { printable, type Terminal } from "../terminal.ts";
import { UsageError } from "../usage_error.ts";
import type { Job } from "./job.ts";

const [REUSE_COUNTS, RECOUNT] = [1, 2];

/** Checks every output, and returns the pairs whose files are to be read. */
export async function settleFiles(job: Job, config: string | undefined, terminal: Terminal): Promise<Set<string>> {
  const { overwrite, geometry: { table } } = job, reused = new Set<string>(), outputs: Output[] = [];
  const inputs = [config, table?.path, ...job.bins.files, ...job.catalogs.map(({ path }) => path)];
  const mayReplace = async (path: string, least: number, otherwise: string): Promise<boolean> =>
    overwrite < 0 && statOf(path)?.isFile
      ? await confirm(`${path} exists. Replace it? If not, ${otherwise}.`, -overwrite, terminal)
      : overwrite >= least;
  for (const { pair, path } of job.pairs) {
    const replaces = await mayReplace(path, RECOUNT, `it is read as ${pair}`);
    if (replaces || overwrite === 0 || !statOf(path)?.isFile) {
      outputs.push({ path, setting: "PAIR_COUNT_FILE", overwrite: replaces });
    } else {
      reused.add(pair);
      inputs.push(path);
    }
  }
  for (const { path: xiPath, projectionPath } of job.estimators) {
    for (const [setting, path] of [["CF_OUTPUT_FILE", xiPath], [job.projectionKey, projectionPath]]) {
      if (setting && path) {
        outputs.push({ path, setting, overwrite: await mayReplace(path, REUSE_COUNTS, "the run stops") });
      }
    }
  }
  checkOutputs(
    outputs,
    inputs.filter((path) => path !== undefined),
    "OVERWRITE = 2, or 1 to keep and reuse pair counts",
  );
  return reused;
}

async function confirm(question: string, tries: number, terminal: Terminal): Promise<boolean> {
  for (let i = 0; i < tries; i++) {
    terminal.printError(`${printable(question)} (y/n) `);
    const answer = await readLine();
    if (answer === undefined) break;
    if (/^\s*[yn]/i.test(answer)) return /^\s*y/i.test(answer);
  }
  throw new UsageError("a negative OVERWRITE asks for y or n on standard input, but neither came");
}

/** A byte at a time, so that the answers to later questions stay where they are. */
async function readLine(): Promise<string | undefined> {
  const byte = new Uint8Array(1);
  let line = "";
  while (!line.endsWith("\n") && line.length < 1000) {
    if (await Deno.stdin.read(byte) === null) return line || undefined;
    line += String.fromCharCode(byte[0]);
  }
  return line;
}
