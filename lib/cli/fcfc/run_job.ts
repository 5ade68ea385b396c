/** From a checked config to its files. */
import { writeAtomically } from "../../io/mod.ts";
import { UsageError } from "../usage_error.ts";
import { countPairs } from "./count_pairs.ts";
import { estimateTables } from "./estimates.ts";
import type { Job } from "./job.ts";
import type { Listener } from "./listener.ts";
import { readCountFile } from "./read_count_file.ts";

/** `reused` has the pairs whose files are read. Those come first, so that one that does not fit costs no counting. */
export async function runJob(
  job: Job,
  { reused, threads }: { reused: Set<string>; threads?: number },
  listener: Listener,
): Promise<void> {
  const fresh = job.pairs.filter(({ pair }) => !reused.has(pair)), counts: Record<string, Float64Array> = {};
  checkLabels(job, fresh);
  describe(job, listener);
  for (const { pair, path } of job.pairs.filter(({ pair }) => reused.has(pair))) {
    counts[pair] = await readCountFile(job, pair, path);
    // A warning, since the file may be of other catalogs.
    listener.warn(`${pair} is not counted, but reused from ${path}`);
  }
  for (const { pair, path, normalised, text } of await countPairs(job, fresh, threads, listener)) {
    counts[pair] = normalised;
    await write(path, text, listener);
    if (job.estimators.length === 0) listener.show(pair, text);
  }
  for (const { source, path, projectionPath } of job.estimators) {
    const [xi, projection] = await estimateTables(job, source, counts, listener.warn);
    await write(path, xi, listener);
    if (projection !== undefined) await write(projectionPath!, projection, listener);
    listener.show(source, projection ?? xi);
  }
}

/** Only the pairs that are counted need catalogs. */
function checkLabels({ catalogs }: Job, counted: Job["pairs"]): void {
  const labels = catalogs.map(({ label }) => label);
  const unknown = counted.find(({ pair }) => [...pair].some((label) => !labels.includes(label)));
  if (unknown) throw new UsageError(`PAIR_COUNT has ${unknown.pair}, but CATALOG_LABEL has only ${labels.join(", ")}`);
}

function describe({ geometry: { boxsize, converts }, catalogs, pairs }: Job, { note, warn }: Listener): void {
  if (boxsize) note(`A periodic box of ${boxsize.join(" x ")}, with the line of sight along z`);
  else if (converts.includes(true)) note("A survey, with the line of sight through the midpoint of each pair");
  else warn("Without BOX_SIZE or COORD_CONVERT, POSITION is x, y, z of a survey about an observer at the origin");
  const idle = catalogs.filter(({ label }) => !pairs.some(({ pair }) => pair.includes(label)));
  for (const { label } of idle) warn(`CATALOG ${label} has no effect, since no PAIR_COUNT has it`);
}

async function write(path: string, text: string, { note }: Listener): Promise<void> {
  await writeAtomically(path, [new TextEncoder().encode(text)]);
  note(`Wrote ${path}`);
}
