/** From a pair counter's options to the engine's query. */
import {
  flag,
  linearBins,
  MAX_BINS,
  oneOf,
  positiveNumber,
  sortedEdges,
  type Space,
  wholeNumber,
} from "../core/mod.ts";
import { depthOf, type LineOfSight, type Query, type SecondAxis } from "../engine/mod.ts";
import { AXIS_NAMES, checkHalfBox, periodsOf } from "./box.ts";
import type { GivenOptions } from "./call.ts";
import { chordCutOf, squaredChord } from "./pair_weights.ts";

/** A counter's second axis. `"depth"` is the single bin of pi that `wp` has. */
export type Along = "pi" | "mu" | "depth";

/** The options that define each kind of second axis. */
export const ALONG_OPTIONS: Record<Along, string[]> = {
  pi: ["pimax", "piBins"],
  mu: ["nmu", "muMax", "muBins"],
  depth: ["pimax"],
};

/** Separations are compared by their squares, and this one's still has all its digits. */
const SMALLEST_EDGE = 1e-150;

const BOX_SIGHTS = ["z", "x", "y"] as const;
const SKY_SIGHTS = ["midpoint", "firstpoint", "endpoint", "radial"] as const;

/** Checks the options that define the bins. Returns the query, and the first axis's edges in the caller's units. */
export function binningOf(options: GivenOptions, space: Space, along?: Along): { edges: Float64Array; query: Query } {
  const edges = separationEdges(options.bins, space);
  const los = oneOf<LineOfSight>("los", options.los, space === "box" ? BOX_SIGHTS : SKY_SIGHTS);
  const chordCut = chordCutOf(options);
  // The kernels know the angle between two points only where they also work out a line of sight.
  const needsSight = space === "sky" && (chordCut > 0 || options.angularWeights !== undefined);
  const anyMu: SecondAxis = { quantity: "mu", edges: Float64Array.of(0, 1), los: "midpoint" };
  const second = along !== undefined ? secondAxis(options, along, los) : needsSight ? anyMu : undefined;
  const [rows, columns] = [edges.length - 1, second === undefined ? 1 : second.edges.length - 1];
  if (rows * columns > MAX_BINS) {
    throw new RangeError(
      `${rows} bins times ${columns} ${second?.quantity} bins make ${rows * columns}, ` +
        `but at most ${MAX_BINS} bins are allowed`,
    );
  }
  const query: Query = {
    squaredEdges: edges.map(space === "sphere" ? squaredChord : (length) => length * length),
    second,
    chordCut,
    periods: periodsOf(options),
    summed: !flag("outputAvg", options.outputAvg) ? undefined : space === "sphere" ? "angles" : "lengths",
  };
  checkPeriodicReach(
    query,
    edges[rows],
    options.piBins === undefined || options.pimax !== undefined ? "pimax" : "piBins",
  );
  return { edges, query };
}

function separationEdges(bins: unknown, space: Space): Float64Array {
  const edges = sortedEdges("bins", bins);
  if (edges[0] < 0) throw new RangeError(`bins has the edge ${edges[0]}, but a separation cannot be negative`);
  const smallest = edges[0] || edges[1];
  if (smallest < SMALLEST_EDGE) {
    throw new RangeError(
      `bins has the edge ${smallest}, too small to square; an edge must be 0 or at least ${SMALLEST_EDGE}`,
    );
  }
  if (space === "sphere" && edges.at(-1)! > 180) {
    throw new RangeError(`bins has the edge ${edges.at(-1)}, but an angle is at most 180 degrees`);
  }
  return edges;
}

function secondAxis(options: GivenOptions, along: Along, los: LineOfSight): SecondAxis {
  if (along === "mu") return { quantity: "mu", edges: muEdges(options), los };
  const edges = along === "pi" ? piEdges(options) : Float64Array.of(0, positiveNumber("pimax", options.pimax));
  return { quantity: "pi", edges, los };
}

function piEdges({ pimax, piBins }: GivenOptions): Float64Array {
  if (piBins !== undefined && typeof piBins !== "number") {
    const edges = sortedEdges("piBins", piBins);
    if (pimax === undefined || positiveNumber("pimax", pimax) === edges.at(-1)) return edges;
    throw new RangeError(`pimax is ${pimax}, but piBins ends at ${edges.at(-1)}; give only one of them`);
  }
  if (pimax === undefined) throw new TypeError("The pi bins need pimax, or piBins as an array of edges");
  const end = positiveNumber("pimax", pimax);
  if (piBins !== undefined) return linearBins(0, end, wholeNumber("piBins", piBins, 1, MAX_BINS));
  if (end < MAX_BINS + 1) return linearBins(0, end, Math.max(1, Math.floor(end)));
  throw new RangeError(`pimax of ${end} makes as many bins, but at most ${MAX_BINS} are allowed; give piBins too`);
}

function muEdges({ nmu, muMax, muBins }: GivenOptions): Float64Array {
  if (muBins === undefined) {
    if (nmu === undefined) throw new TypeError("The mu bins need nmu, or muBins as an array of edges");
    const end = muMax === undefined ? 1 : positiveNumber("muMax", muMax);
    if (end > 1) throw new RangeError(`muMax must be at most 1, but is ${end}`);
    return linearBins(0, end, wholeNumber("nmu", nmu, 1, MAX_BINS));
  }
  if (nmu !== undefined || muMax !== undefined) {
    throw new TypeError(
      `Both muBins and ${nmu === undefined ? "muMax" : "nmu"} define the mu bins; give only one of them`,
    );
  }
  const edges = sortedEdges("muBins", muBins);
  const outside = [edges[0], edges.at(-1)!].find((edge) => Math.abs(edge) > 1);
  if (outside === undefined) return edges;
  throw new RangeError(`muBins has the edge ${outside}, but mu lies from -1 to 1`);
}

function checkPeriodicReach({ periods, second }: Query, lastEdge: number, piOption: string): void {
  if (periods === undefined) return;
  if (second?.quantity !== "pi") return checkHalfBox("bins", lastEdge, periods);
  const sight = AXIS_NAMES.indexOf(second.los);
  checkHalfBox("bins", lastEdge, periods, [0, 1, 2].filter((axis) => axis !== sight));
  checkHalfBox(piOption, depthOf(second), periods, [sight]);
}
