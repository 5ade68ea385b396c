/** From a checked config to its files. */
import { writeAtomically } from "../../io/mod.ts";
import type { Reporter } from "../reporter.ts";
import { printable } from "../terminal.ts";
import { UsageError } from "../usage_error.ts";
import { countPairs } from "./count_pairs.ts";
import { estimateTables } from "./estimates.ts";
import type { Job } from "./job.ts";
import { readCountFile } from "./read_count_file.ts";

/** `reused` has the pairs whose files are read. Those come first, so that one that does not fit costs no counting. */
export async function runJob(
  job: Job,
  { reused, threads }: { reused: Set<string>; threads?: number },
  reporter: Reporter,
): Promise<void> {
  const fresh = job.pairs.filter(({ pair }) => !reused.has(pair)), counts: Record<string, Float64Array> = {};
  checkLabels(job, fresh);
  describe(job, reporter);
  for (const { pair, path } of job.pairs.filter(({ pair }) => reused.has(pair))) {
    counts[pair] = await readCountFile(job, pair, path);
    // A warning, since the file may be of other catalogs.
    reporter.warn(`${pair} is not counted, but reused from ${path}`);
  }
  for (const { pair, path, normalised, text } of await countPairs(job, fresh, threads, reporter)) {
    counts[pair] = normalised;
    await write(path, text, reporter);
    if (job.estimators.length === 0) show(pair, text, reporter);
  }
  for (const { source, path, projectionPath } of job.estimators) {
    const [xi, projection] = await estimateTables(job, source, counts, reporter.warn);
    await write(path, xi, reporter);
    if (projection !== undefined) await write(projectionPath!, projection, reporter);
    show(source, projection ?? xi, reporter);
  }
}

/** Only the pairs that are counted need catalogs. */
function checkLabels({ catalogs }: Job, counted: Job["pairs"]): void {
  const labels = catalogs.map(({ label }) => label);
  const unknown = counted.find(({ pair }) => [...pair].some((label) => !labels.includes(label)));
  if (unknown) throw new UsageError(`PAIR_COUNT has ${unknown.pair}, but CATALOG_LABEL has only ${labels.join(", ")}`);
}

function describe({ geometry: { boxsize, converts }, catalogs, pairs }: Job, reporter: Reporter): void {
  const { warn } = reporter;
  if (boxsize) reporter.note(`A periodic box of ${boxsize.join(" x ")}, with the line of sight along z`);
  else if (converts.includes(true)) reporter.note("A survey, with the line of sight through the midpoint of each pair");
  else warn("Without BOX_SIZE or COORD_CONVERT, POSITION is x, y, z of a survey about an observer at the origin");
  const idle = catalogs.filter(({ label }) => !pairs.some(({ pair }) => pair.includes(label)));
  for (const { label } of idle) warn(`CATALOG ${label} has no effect, since no PAIR_COUNT has it`);
}

async function write(path: string, text: string, reporter: Reporter): Promise<void> {
  await writeAtomically(path, [new TextEncoder().encode(text)]);
  reporter.note(`Wrote ${path}`);
}

/** Prints a table on standard output. */
function show(title: string, table: string, { terminal }: Reporter): void {
  terminal.print(`# ${printable(title).replaceAll("\n", " ")}\n${table}`);
}
