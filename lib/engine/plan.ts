/** Turns a query into the settings that the kernels read. They hold for all blocks of a count. */
import { RECORD_DISTANCE, RECORD_WEIGHT, Second, Sight, Slot, Sum, TOTAL_BYTES } from "../../wasm/abi.ts";
import { type BitWeights, type Points, type Triple, triple } from "../core/mod.ts";
import { type BinLookup, lookupFor, type ScaledAxis } from "./lookup.ts";
import { isSigned, type LineOfSight, type Query, reachOf, shapeOf, type Term } from "./query.ts";
import { tuningFor } from "./tuning.ts";

const SIGHTS: Record<LineOfSight, Sight> = {
  x: Sight.Axis,
  y: Sight.Axis,
  z: Sight.Axis,
  midpoint: Sight.Midpoint,
  firstpoint: Sight.FirstPoint,
  endpoint: Sight.EndPoint,
  radial: Sight.Radial,
};

/** The kernels look along their third coordinate. These are the caller's axes that become their three. */
const AXIS_ORDERS: Partial<Record<LineOfSight, Triple>> = { x: [1, 2, 0], y: [0, 2, 1] };

/** Signed edges count as symmetric if they match their mirror image to this share of their range. */
const SYMMETRIC_WITHIN = 1e-9;

/** A working histogram with at most this many cells gets a copy for each SIMD lane. */
const FEW_CELLS = 256;

export interface PlannedAxis {
  /** Edges for exact comparisons, with closed ends at infinity. */
  edges: Float64Array;
  lookup: BinLookup;
}

export interface Plan {
  /** The values of the job's slots that do not depend on its layout. */
  settings: Map<Slot, number>;
  /** The tables whose addresses other slots hold. */
  tables: Map<Slot, Float64Array>;
  axes: [PlannedAxis, PlannedAxis];
  axisOrder?: Triple;
  sum: Sum;
  onSky: boolean;
  /** Float64 in a record. */
  stride: number;
  /** The size of a thread's working histogram. */
  cellsBytes: number;
  /**
   * How an auto-correlation gets its ordered pairs. It visits each pair once and doubles the counts; or visits it once
   * and has the kernels add its mirror image; or visits both orders.
   */
  orders: "doubled" | "mirrored" | "both";
}

/** What is wanted of each bin, beside any separations: its pairs, their weights too, or its pairs for each centre. */
export type Tally = "pairs" | "weights" | "neighbors";

/** Plans one term of a query. Terms that are planned with the same `scene`, of all their catalogs, can share trees. */
export function planCount(query: Query, term: Term, scene: Points[], tally: Tally): Plan {
  const weighted = tally === "weights", sum = sumFor(query, tally);
  const { second, periods } = query;
  const sight = SIGHTS[second?.los ?? "z"], axisOrder = AXIS_ORDERS[second?.los ?? "z"];
  const low = triple((axis) => Math.min(...scene.map(({ positions }) => positions.low[axis])));
  const high = triple((axis) => Math.max(...scene.map(({ positions }) => positions.high[axis])));
  // The sky's box and the sphere's are a few roundings too small.
  const extent = 1.01 * Math.hypot(...triple((axis) => high[axis] - low[axis]));
  const lengthScale = scaleFor(Math.min(reachOf(query), extent)), scales = { lengthScale, extent };
  const orders = term.catalogs.length === 1 ? ordersFor(query, sight) : "both";
  const axes: Plan["axes"] = [firstAxis(query, scales), secondAxis(query, scales, orders === "mirrored")];
  const [rows, columns] = shapeOf(query);
  const cells = (rows + 2) * (second === undefined ? 1 : columns + 2);
  const cellBytes = sum === Sum.Pairs ? 4 : query.summed !== undefined && weighted ? 32 : 16;
  const cellCopies = cells <= FEW_CELLS ? 4 : 1;
  const onSky = sight !== Sight.Axis;
  const stride = (onSky ? RECORD_DISTANCE : RECORD_WEIGHT) + (scene.some(({ bits }) => bits !== undefined) ? 2 : 1);
  const settings = new Map([
    [Slot.RecordBytes, 8 * stride],
    [Slot.TotalBytes, TOTAL_BYTES],
    [Slot.ByPatch, Number(term.onPatches !== undefined)],
    ...pairWeightSettings(query, term),
    [Slot.Sight, sight],
    [Slot.Second, second === undefined ? Second.None : second.quantity === "pi" ? Second.Pi : Second.Mu],
    [Slot.Sum, sum],
    [Slot.Signed, Number(isSigned(query))],
    [Slot.BothOrders, Number(orders === "both")],
    [Slot.Mirrored, Number(orders === "mirrored")],
    [Slot.Permuted, Number(axisOrder !== undefined)],
    [Slot.LengthScale, lengthScale],
    ...tuningFor(query, sight, sum),
    [Slot.CellBytes, cellBytes],
    [Slot.CellCopies, cellCopies],
    ...(periods === undefined ? [] : periodicSettings(periods, low, high, axisOrder)),
  ]);
  const cellsBytes = cells * cellBytes * cellCopies;
  return { settings, tables: pairWeightTables(term), axes, axisOrder, sum, onSky, stride, cellsBytes, orders };
}

/** The bits of a term's first catalog, if they weigh its pairs. */
export function pairBitsOf({ catalogs }: Term): BitWeights | undefined {
  return catalogs.at(-1)!.bits && catalogs[0].bits;
}

function pairWeightSettings({ chordCut = 0 }: Query, term: Term): [Slot, number][] {
  const chords = term.upweights?.squaredChords ?? [];
  return [
    [Slot.BitWords, Math.ceil((pairBitsOf(term)?.words.length ?? 0) / 2)],
    [Slot.ChordCut, chordCut],
    [Slot.ChordReach, Math.max(chordCut, chords.at(-1) ?? 0)],
    [Slot.Upweights, chords.length],
  ];
}

function pairWeightTables(term: Term): Plan["tables"] {
  const tables: Plan["tables"] = new Map(), bits = pairBitsOf(term), { upweights } = term;
  if (bits !== undefined) tables.set(Slot.BitWeights, bits.byCount);
  if (upweights !== undefined) {
    tables.set(Slot.UpweightChords, upweights.squaredChords).set(Slot.UpweightValues, upweights.values);
  }
  return tables;
}

function sumFor({ summed }: Query, tally: Tally): Sum {
  if (summed !== undefined) return summed === "angles" ? Sum.Angles : Sum.Separations;
  return { pairs: Sum.Pairs, weights: Sum.Weights, neighbors: Sum.Neighbors }[tally];
}

/** The power of two that brings a length near 1. Scaling by it is exact. */
function scaleFor(length: number): number {
  return 2 ** -Math.max(-400, Math.min(400, Math.round(Math.log2(length || 1))));
}

function ordersFor(query: Query, sight: Sight): Plan["orders"] {
  if (sight === Sight.FirstPoint || sight === Sight.EndPoint) return "both";
  if (!isSigned(query)) return "doubled";
  const { edges } = query.second!, [closedBelow, closedAbove] = closedEnds(query);
  return asymmetryOf(edges) <= SYMMETRIC_WITHIN * -edges[0] && closedBelow === closedAbove ? "mirrored" : "both";
}

function asymmetryOf(edges: Float64Array): number {
  return edges.reduce((most, edge, i) => Math.max(most, Math.abs(edge + edges[edges.length - 1 - i])), 0);
}

/** Whether the second axis starts at its least possible value, and whether it ends at its greatest. */
function closedEnds({ second }: Query): [boolean, boolean] {
  const { quantity, edges } = second!;
  return [edges[0] === 0 || (quantity === "mu" && edges[0] === -1), quantity === "mu" && edges.at(-1) === 1];
}

function periodicSettings(periods: Triple, low: Triple, high: Triple, order: Triple = [0, 1, 2]): [Slot, number][] {
  const folded = periods.some((period, axis) => high[axis] - low[axis] > period);
  // Folding, subtracting and shifting round a handful of times, each by 2^-53 of a coordinate or a period.
  const slack = 2 ** -49 * (Math.max(...low.map(Math.abs), ...high.map(Math.abs)) + Math.max(...periods));
  return [
    [Slot.PeriodX, periods[order[0]]],
    [Slot.PeriodY, periods[order[1]]],
    [Slot.PeriodZ, periods[order[2]]],
    [Slot.Folded, Number(folded)],
    [Slot.FoldSlack, slack],
  ];
}

interface Scales {
  lengthScale: number;
  /** No separation exceeds this. */
  extent: number;
}

function firstAxis({ squaredEdges }: Query, { lengthScale, extent }: Scales): PlannedAxis {
  const edges = new Float64Array(squaredEdges.length), closedBelow = squaredEdges[0] === 0;
  for (let i = 0; i < edges.length; i++) edges[i] = Math.sqrt(squaredEdges[i]) * lengthScale;
  return plannedAxis(
    squaredEdges,
    { edges, closedBelow, closedAbove: false, extent: extent * lengthScale, doubt: 0 },
    true,
  );
}

function secondAxis(query: Query, { lengthScale, extent }: Scales, mirrored: boolean): PlannedAxis {
  const { second } = query;
  if (second === undefined) {
    const edges = Float64Array.of(0, 1);
    return plannedAxis(edges, { edges, closedBelow: true, closedAbove: true, extent: 1, doubt: 0 });
  }
  const isPi = second.quantity === "pi", edges = isPi ? second.edges.map((edge) => edge * lengthScale) : second.edges;
  const [closedBelow, closedAbove] = closedEnds(query);
  // A pair that is clear of an edge by the asymmetry has its mirror image in the mirrored bin.
  const doubt = mirrored ? asymmetryOf(edges) : 0;
  return plannedAxis(second.edges, { edges, closedBelow, closedAbove, extent: isPi ? extent * lengthScale : 1, doubt });
}

function plannedAxis(exactEdges: Float64Array, scaled: ScaledAxis, isFirst = false): PlannedAxis {
  const edges = exactEdges.slice();
  if (scaled.closedBelow) edges[0] = -Infinity;
  if (scaled.closedAbove) edges[edges.length - 1] = Infinity;
  return { edges, lookup: lookupFor(scaled, isFirst) };
}
