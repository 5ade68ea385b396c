/** The steps that all pair counters share. */
import { flag, type PairCounts, type Points, RADIANS, readPoints, type Space } from "../core/mod.ts";
import { countPairs, type Histogram, type Query } from "../engine/mod.ts";
import { type Along, ALONG_OPTIONS, binningOf } from "./binning.ts";
import { checkFitsBox } from "./box.ts";
import { Call } from "./call.ts";

/** What sets one pair counter apart from the others. */
export interface Statistic {
  kind: PairCounts["kind"];
  space: Space;
  along?: Along;
  /** Whether it takes only one catalog, in a periodic box. */
  wholeBox?: boolean;
}

const PAIR_OPTIONS = ["bins", "los", "outputAvg", "selfPairs", "wrap"];

/** Runs a pair counter on its arguments: one or two catalogs, and the options. */
export async function pairCounts({ kind, space, along, wholeBox }: Statistic, args: unknown[]): Promise<PairCounts> {
  const given = catalogsAmong(args, kind, wholeBox);
  const own = [...PAIR_OPTIONS, ...(space === "box" ? ["boxsize"] : []), ...(along ? ALONG_OPTIONS[along] : [])];
  const call = new Call(kind, space, args.at(-1), own);
  const { edges, query } = binningOf(call.options, space, along);
  if (wholeBox && query.periods === undefined) throw new TypeError(`${kind} needs boxsize, the period of the box`);
  const selfPairs = flag("selfPairs", call.options.selfPairs);
  const catalogs = await readCatalogs(given, query, call);

  call.onProgress(0);
  const [histogram] = await countPairs([{ catalogs }], query, call);
  if (selfPairs && catalogs.length === 1) addSelfPairs(histogram, query, catalogs[0]);
  const { npairs, wpairs } = histogram, [first, second] = catalogs.map((catalog) => catalog.weights);
  return {
    kind,
    edges,
    ...axesOf(query, along),
    npairs,
    wpairs,
    ...await averagesOf(histogram, space === "sphere" ? RADIANS : 1, call),
    norm: second === undefined ? first.sumOverPairs : first.sum * second.sum,
    sizes: catalogs.map((catalog) => catalog.positions.size),
    weighted: catalogs.some((catalog) => catalog.weights.values !== 1),
    ...call.finish(() => `${npairs.reduce((sum, pairs) => sum + pairs)} pairs`),
  };
}

function catalogsAmong(args: unknown[], kind: string, onlyOne = false): unknown[] {
  if (args.length === 2 || (args.length === 3 && !onlyOne)) return args.slice(0, -1);
  const forms = onlyOne ? "(catalog, options)" : "(catalog, options) or (first, second, options)";
  throw new TypeError(`${kind} takes ${forms}, but got ${args.length} argument${args.length === 1 ? "" : "s"}`);
}

async function readCatalogs(given: unknown[], { periods }: Query, call: Call): Promise<Points[]> {
  const labels = given.length === 1 ? ["the catalog"] : ["the first catalog", "the second catalog"];
  const catalogs: Points[] = [];
  for (const [index, label] of labels.entries()) {
    catalogs.push(await readPoints(label, given[index], call));
    if (periods !== undefined) checkFitsBox(label, catalogs[index].positions, periods, call.options.wrap === true);
  }
  return catalogs;
}

/** A point is at separation 0 from itself, with pi = mu = 0. */
function addSelfPairs({ npairs, wpairs }: Histogram, { squaredEdges, second }: Query, points: Points): void {
  const binOfZero = (edges: Float64Array): number => edges.findIndex((edge) => edge > 0) - 1;
  const row = binOfZero(squaredEdges), column = second === undefined ? 0 : binOfZero(second.edges);
  if (row < 0 || column < 0) return;
  const bin = row * npairs.length / (squaredEdges.length - 1) + column;
  npairs[bin] += points.positions.size;
  wpairs[bin] += points.weights.sumOfSquares;
}

function axesOf({ squaredEdges, second }: Query, along?: Along): Pick<PairCounts, "shape" | "piEdges" | "muEdges"> {
  const rows = squaredEdges.length - 1;
  if (second === undefined || along === "depth") return { shape: [rows] };
  return { [along === "pi" ? "piEdges" : "muEdges"]: second.edges, shape: [rows, second.edges.length - 1] };
}

async function averagesOf(
  histogram: Histogram,
  unit: number,
  call: Call,
): Promise<Pick<PairCounts, "weightavg" | "ravg">> {
  const { npairs, wpairs, separations } = histogram;
  const weightavg = new Float64Array(npairs.length), ravg = separations;
  await call.pacer.inChunks(npairs.length, (start, end) => {
    for (let bin = start; bin < end; bin++) {
      if (npairs[bin] === 0) continue;
      weightavg[bin] = wpairs[bin] / npairs[bin];
      ravg[bin] /= npairs[bin] * unit;
    }
  });
  return { weightavg, ravg };
}
