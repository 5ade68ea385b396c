/** A workload written to a folder, from which each contestant's process reads the same float64 arrays. */
import { linearBins, logBins } from "../../lib/core/mod.ts";
import { type Columns, drawCatalog } from "./draw_catalog.ts";
import type { Workload } from "./workloads.ts";

export interface Job {
  counter: Workload["counter"];
  /** For each catalog, the path of each column's raw float64 values. */
  catalogs: Record<string, string>[];
  /** As twopoint takes them. */
  options: Workload["options"] & { bins: number[]; threads: number; boxsize?: number };
  /** Scratch space, which holds the columns and this description. */
  folder: string;
}

/** What a contestant reports about one call. */
export interface Measurement {
  seconds: number;
  /** The weight of the ordered pairs of distinct points in all bins; without weights, their number. */
  total: number;
  /** The process's peak resident memory, where it is known. */
  peakBytes?: number;
  /** How far that peak lies above the memory in use before the call. */
  addedBytes?: number;
}

/** Draws the catalogs of a workload into `folder`, and describes them at {@linkcode jobPath}. */
export function writeJob(workload: Workload, threads: number, folder: string): Job {
  const { counter, bins: { spacing, min, max, count }, catalogs: recipes } = workload;
  const bins = [...(spacing === "log" ? logBins : linearBins)(min, max, count)];
  const box = "boxsize" in recipes[0] ? { boxsize: recipes[0].boxsize } : {};
  const catalogs = recipes.map((recipe, i) => writeColumns(drawCatalog(recipe, i + 1), `${folder}/catalog${i}`));
  const job = { counter, catalogs, options: { ...workload.options, ...box, bins, threads }, folder };
  Deno.writeTextFileSync(jobPath(job), JSON.stringify(job));
  return job;
}

/** The file that holds a job as JSON. */
export function jobPath(job: Job): string {
  return `${job.folder}/job.json`;
}

/** The catalogs of a job, in memory. */
export function readCatalogs(job: Job): Columns[] {
  const readColumn = (path: string): Float64Array => new Float64Array(Deno.readFileSync(path).buffer);
  return job.catalogs.map((paths) =>
    Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, readColumn(path)]))
  );
}

function writeColumns(columns: Columns, prefix: string): Record<string, string> {
  const paths: Record<string, string> = {};
  for (const [name, column] of Object.entries(columns)) {
    paths[name] = `${prefix}_${name}.f64`;
    Deno.writeFileSync(paths[name], new Uint8Array(column.buffer));
  }
  return paths;
}
