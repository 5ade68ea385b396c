/** The engine's two questions: a histogram of pairs, and the neighbours of each of some centres. */
import { equalWeights, type Points, type Positions, product } from "../core/mod.ts";
import { blockJobs } from "./blocks.ts";
import { type Output, runJob } from "./job.ts";
import { type Plan, planCount } from "./plan.ts";
import { type Control, type Histogram, type Query, shapeOf } from "./query.ts";

/** Two such trees leave room for the largest histogram, and no step of building one delays a cancellation much. */
const BLOCK_SIZE = 12e6;

/** Sums over the ordered pairs of distinct points of one catalog, or over the pairs between two. */
export async function countPairs(catalogs: Points[], query: Query, control: Control): Promise<Histogram> {
  const bins = product(shapeOf(query));
  const [npairs, wpairs, separations] = [0, 1, 2].map(() => new Float64Array(bins));
  if (catalogs.some(({ positions }) => positions.size === 0)) return { npairs, wpairs, separations };
  const first = catalogs[0].weights.values, second = catalogs.at(-1)!.weights.values;
  const pairWeight = typeof first === "number" && typeof second === "number" ? first * second : undefined;
  const plan = planCount(
    query,
    catalogs.map((catalog) => catalog.positions),
    pairWeight === undefined ? "weights" : "pairs",
  );
  await runJobs(plan, catalogs, query, control, { npairs, wpairs, separations });
  const factor = plan.orders === "doubled" ? 2 : 1;
  await control.pacer.inChunks(bins, (start, end) => {
    for (let bin = start; bin < end; bin++) {
      npairs[bin] *= factor;
      separations[bin] *= factor;
      // Adding 0 turns -0 into 0.
      wpairs[bin] = (pairWeight === undefined ? factor * wpairs[bin] : pairWeight * npairs[bin]) + 0;
    }
  });
  return { npairs, wpairs, separations };
}

/** For each centre, the number of points in each bin of a query without a second axis. Bins run fastest. */
export async function countNeighbors(
  [points, centers]: [Positions, Positions],
  query: Query,
  control: Control,
): Promise<Uint32Array> {
  const neighbors = new Uint32Array(centers.size * (query.squaredEdges.length - 1));
  if (points.size === 0 || centers.size === 0) return neighbors;
  const catalogs = [points, centers].map((positions) => ({ positions, weights: equalWeights(1, positions.size) }));
  await runJobs(planCount(query, [points, centers], "neighbors"), catalogs, query, control, neighbors);
  return neighbors;
}

async function runJobs(plan: Plan, catalogs: Points[], query: Query, control: Control, output: Output): Promise<void> {
  const { blockSize = BLOCK_SIZE, pacer, onProgress } = control;
  if (catalogs.every(({ positions }) => positions.size <= blockSize)) {
    return runJob(plan, catalogs.map((points) => ({ points })), control, output);
  }
  const jobs = await blockJobs(catalogs, query, blockSize, pacer);
  const total = jobs.reduce((sum, job) => sum + job.size, 0);
  let done = 0;
  for (const job of jobs) {
    const parts = job.parts();
    const orders = catalogs.length < parts.length && plan.orders === "both" ? [parts, parts.toReversed()] : [parts];
    const share = job.size / orders.length;
    for (const ordered of orders) {
      const report = (fraction: number): void => onProgress?.((done + fraction * share) / total);
      await runJob(plan, ordered, { ...control, onProgress: report }, output);
      done += share;
    }
  }
}
