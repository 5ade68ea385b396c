/** The engine's questions: histograms of pairs, sums of fields over them, and the neighbours of some centres. */
import { FieldSum } from "../../wasm/abi.ts";
import { equalWeights, type Points, type Positions, product, sum } from "../core/mod.ts";
import { blockJobs } from "./blocks.ts";
import { planFields } from "./field_plan.ts";
import { bitsBytes, type Part, sizeOf } from "./forest.ts";
import { type Pass, runJob } from "./job.ts";
import { pairBitsOf, type Plan, planCount } from "./plan.ts";
import { type Control, type FieldRules, type Histogram, type Query, reachesOf, shapeOf, type Term } from "./query.ts";
import { CUTS_VERSION, cutsTo } from "./shard_cuts.ts";
import { shardParts, sharesOf } from "./shard_parts.ts";
import { emptyHistogram, Sums } from "./sums.ts";

/** Two such trees leave room for the largest histogram, and no step of building one delays a cancellation much. */
const BLOCK_SIZE = 12e6;

/** With its proxies, a point of a field takes 210 bytes. */
const FIELD_BLOCK_SIZE = 8e6;

/** What a point takes in a workspace, apart from any bits. */
const POINT_BYTES = 64;

/** The pairs of a term within one part or between two, ready to be counted. */
type Count = Omit<Pass, "report">;

/** A histogram for each term. A catalog that several terms hold has its trees built once, as far as memory allows. */
export async function countPairs(terms: Term[], query: Query, control: Control): Promise<Histogram[]> {
  const histograms = terms.map(() => emptyHistogram(product(shapeOf(query))));
  await countTerms(terms, query, control, (term, index, scene) => {
    const pairWeight = commonPairWeight(term);
    const plan = planCount(query, term, scene, pairWeight === undefined ? "weights" : "pairs");
    const factors = { orders: plan.orders === "doubled" ? 2 : 1, pairWeight };
    return { plan, output: new Sums(histograms[index], factors, term.onPatches) };
  });
  return histograms;
}

/** For each term, each `FieldSum` of each bin in turn. The pairs within one catalog count once. All need a `field`. */
export async function sumFields(
  terms: Term[],
  query: Query,
  rules: FieldRules,
  control: Control,
): Promise<Float64Array[]> {
  const sums = terms.map(() => new Float64Array(shapeOf(query)[0] * FieldSum.Length));
  await countTerms(terms, query, { blockSize: FIELD_BLOCK_SIZE, ...control }, (term, index, scene) => ({
    plan: planFields(query, rules, term, scene),
    output: {
      async add({ patches, totals }): Promise<void> {
        for (let i = 0; i < totals.length; i++) sums[index][i] += totals[i];
        await term.onPatches?.(patches[0], patches[1], totals);
      },
    },
  }));
  return sums;
}

/** `prepare` is asked about each term that has points, with the catalogs of all those. */
async function countTerms(
  terms: Term[],
  query: Query,
  control: Control,
  prepare: (term: Term, index: number, scene: Points[]) => Omit<Count, "parts">,
): Promise<void> {
  const hasPoints = ({ positions }: Points): boolean => positions.size > 0;
  const scene = [...new Set(terms.flatMap((term) => term.catalogs))].filter(hasPoints);
  const partsOf = await splitter(terms.filter((term) => term.catalogs.every(hasPoints)), query, control);
  const counts = terms.flatMap((term, index): Count[] => {
    if (!term.catalogs.every(hasPoints)) return [];
    const { plan, output } = prepare(term, index, scene);
    return partsOf(term).flatMap((parts) => ordersOf(parts, term.catalogs.length, plan))
      .map((parts) => ({ plan, parts, output }));
  });
  await runCounts(counts, query, control);
}

/** For each centre, the number of points in each bin of a query without a second axis. Bins run fastest. */
export async function countNeighbors(
  [points, centers]: [Positions, Positions],
  query: Query,
  control: Control,
): Promise<Uint32Array> {
  const output = new Uint32Array(centers.size * (query.squaredEdges.length - 1));
  if (points.size === 0 || centers.size === 0) return output;
  const catalogs = [points, centers].map((positions) => ({ positions, weights: equalWeights(1, positions.size) }));
  const plan = planCount(query, { catalogs }, catalogs, "neighbors");
  await runCounts([{ plan, parts: catalogs.map((points) => ({ points })), output }], query, control);
  return output;
}

/** A function from a term to the parts whose pairs are to be counted: its whole catalogs, or a shard's share of them. */
async function splitter(terms: Term[], query: Query, control: Control): Promise<(term: Term) => Part[][]> {
  const scene = [...new Set(terms.flatMap((term) => term.catalogs))], { shard, digest, pacer } = control;
  if (shard === undefined || scene.length === 0) {
    const wholes = new Map(scene.map((points): [Points, Part] => [points, { points }]));
    return ({ catalogs }) => [catalogs.map((points) => wholes.get(points)!)];
  }
  const sides = [0, -1].map((side) => [...new Set(terms.map(({ catalogs }) => catalogs.at(side)!.positions))]);
  const pairs = sum(terms.map(({ catalogs }) => possiblePairs(catalogs.map((points) => ({ points })))));
  const extent = { reaches: reachesOf(query), periods: query.periods };
  const cuts = await cutsTo(shard, { sides, possiblePairs: pairs }, extent, pacer);
  digest?.add([CUTS_VERSION, ...cuts.slice(0, 1).flatMap(({ axis, value }) => [axis, value])]);
  const shares = await sharesOf(scene, cuts, extent, pacer);
  return ({ catalogs }) =>
    shardParts(catalogs.map((points) => shares.get(points)!)).filter((parts) =>
      parts.every((part) => sizeOf(part) > 0)
    );
}

/** Two parts of one catalog are also counted in reverse, if the kernels do not account for that order. */
function ordersOf(parts: Part[], catalogs: number, { orders }: Plan): Part[][] {
  return catalogs < parts.length && orders === "both" ? [parts, parts.toReversed()] : [parts];
}

function commonPairWeight(term: Term): number | undefined {
  const first = term.catalogs[0].weights.values, second = term.catalogs.at(-1)!.weights.values;
  if (term.upweights !== undefined || pairBitsOf(term) !== undefined) return undefined;
  return typeof first === "number" && typeof second === "number" ? first * second : undefined;
}

/** Runs as many counts in one job as two blocks' worth of points allow, and a count of larger catalogs in blocks. */
async function runCounts(counts: Count[], query: Query, control: Control): Promise<void> {
  const catalogs = counts.flatMap(({ parts }) => parts.map((part) => part.points));
  const blockSize = control.blockSize ?? BLOCK_SIZE / (1 + Math.max(0, ...catalogs.map(bitsBytes)) / POINT_BYTES);
  const costs = counts.map(({ parts, plan }) =>
    possiblePairs(parts) * (parts.length === 1 && plan.orders === "both" ? 2 : 1)
  );
  const reports = shareProgress(costs, (fraction) => control.onProgress?.(fraction));
  let waiting: Pass[] = [];
  for (const [index, count] of counts.entries()) {
    const pass = { ...count, report: reports[index] };
    if (pass.parts.some((part) => sizeOf(part) > blockSize)) {
      await runInBlocks(pass, query, { ...control, blockSize });
      continue;
    }
    const parts = new Set([...waiting, pass].flatMap((pass) => pass.parts));
    if (sum([...parts].map(sizeOf)) > 2 * blockSize) {
      await runJob(waiting, control);
      waiting = [];
    }
    waiting.push(pass);
  }
  if (waiting.length > 0) await runJob(waiting, control);
}

async function runInBlocks(whole: Pass, query: Query, control: Control & { blockSize: number }): Promise<void> {
  const jobs = await blockJobs(whole.parts, query, control.blockSize, control.pacer);
  const reports = shareProgress(jobs.map((job) => job.size), whole.report);
  for (const [index, job] of jobs.entries()) {
    const orders = ordersOf(job.parts(), whole.parts.length, whole.plan);
    const shares = shareProgress(orders.map(() => 1), reports[index]);
    await runJob(orders.map((parts, order) => ({ ...whole, parts, report: shares[order] })), control);
  }
}

function possiblePairs([first, second]: Part[]): number {
  return sizeOf(first) * (second === undefined ? sizeOf(first) / 2 : sizeOf(second));
}

/** For each of some steps with the given costs, a function that turns its progress into that of them all. */
function shareProgress(costs: number[], report: Pass["report"]): Pass["report"][] {
  const total = sum(costs);
  let done = 0;
  return costs.map((cost) => {
    const before = done;
    done += cost;
    return (fraction) => report((before + fraction * cost) / total);
  });
}
