/** One job: as many points as fit in a workspace, from records to totals. */
import { Counter, RECORD_DISTANCE, RECORD_WEIGHT, Sum, TOTAL_BYTES } from "../../wasm/abi.ts";
import type { Pacer, Points } from "../core/mod.ts";
import { Layout } from "./layout.ts";
import type { Plan } from "./plan.ts";
import type { Control, Histogram } from "./query.ts";
import { coreCount } from "./runtime.ts";
import { runThreads } from "./threads.ts";
import { withWorkspace } from "./workspace.ts";

/** A job with fewer possible pairs than this is over before a worker could help. */
const LEAST_PAIRS_FOR_WORKERS = 2.5e7;

/** One thread builds no faster than this. */
const MOST_POINTS_PER_MILLISECOND = 5000;

/** A catalog, or some of its rows. */
export interface Part {
  points: Points;
  rows?: Uint32Array;
}

/** What the jobs of a count add to: a histogram, or for `Sum.Neighbors` a row of counts for each second point. */
export type Output = Histogram | Uint32Array;

function sizeOf({ points, rows }: Part): number {
  return rows?.length ?? points.positions.size;
}

/** Counts the pairs within one part, or between two, and adds them to `output`. No part may be empty. */
export function runJob(plan: Plan, parts: Part[], control: Control, output: Output): Promise<void> {
  const sizes = parts.map(sizeOf), { pacer } = control;
  const threads = sizes[0] * sizes.at(-1)! < LEAST_PAIRS_FOR_WORKERS ? 1 : control.threads ?? coreCount();
  const layout = new Layout(plan, sizes, threads);
  return withWorkspace(layout.bytes, pacer.signal, async (workspace) => {
    const { buffer } = workspace.memory;
    layout.write(buffer);
    const counters = new Uint32Array(buffer, 0, Counter.CountTasksDone + 1);
    const prepare = async (between: () => void): Promise<void> => {
      for (const [index, part] of parts.entries()) {
        const records = new Float64Array(buffer, layout.records[index], sizes[index] * plan.stride);
        await pacer.inChunks(sizes[index], (start, end) => {
          between();
          writeRecords(records, part, plan, start, end);
        });
      }
      Atomics.store(counters, Counter.RecordsReady, 1);
    };
    const report = (): void =>
      control.onProgress?.(Atomics.load(counters, Counter.CountTasksDone) / (layout.tasks + 1));
    const leastMilliseconds = sizes.reduce((sum, size) => sum + size) / MOST_POINTS_PER_MILLISECOND;
    const areas = await runThreads(workspace, layout.threads, { pacer, leastMilliseconds, prepare, report });
    if (output instanceof Uint32Array) {
      return addNeighbors(output, new Uint32Array(buffer, layout.neighbors), parts[1], pacer);
    }
    for (const { totals } of areas) {
      const view = new Float64Array(buffer, totals);
      await pacer.inChunks(output.npairs.length, (start, end) => addTotals(output, view, start, end));
    }
  });
}

function writeRecords(records: Float64Array, { points, rows }: Part, plan: Plan, start: number, end: number): void {
  const { positions, weights: { values } } = points, { onSky, stride, axisOrder } = plan;
  const numbered = plan.sum === Sum.Neighbors;
  for (let i = start, at = start * stride; i < end; i++, at += stride) {
    const row = rows === undefined ? i : rows[i];
    const distance = positions.place(row, records, at);
    records[at + RECORD_WEIGHT] = numbered ? i : typeof values === "number" ? values : values[row];
    if (onSky) records[at + RECORD_DISTANCE] = distance;
    if (axisOrder === undefined) continue;
    const x = records[at + axisOrder[0]], y = records[at + axisOrder[1]], z = records[at + axisOrder[2]];
    records[at] = x;
    records[at + 1] = y;
    records[at + 2] = z;
  }
}

function addTotals({ npairs, wpairs, separations }: Histogram, totals: Float64Array, start: number, end: number): void {
  for (let bin = start; bin < end; bin++) {
    const at = bin * TOTAL_BYTES / 8;
    npairs[bin] += totals[at];
    wpairs[bin] += totals[at + 1] - totals[at + 2];
    separations[bin] += totals[at + 3];
  }
}

function addNeighbors(output: Uint32Array, table: Uint32Array, centers: Part, pacer: Pacer): Promise<void> {
  const bins = output.length / centers.points.positions.size;
  return pacer.inChunks(sizeOf(centers), (start, end) => {
    for (let i = start; i < end; i++) {
      const row = centers.rows?.[i] ?? i;
      for (let bin = 0; bin < bins; bin++) output[row * bins + bin] += table[i * bins + bin];
    }
  }, bins);
}
