/** The settings that choose among the ways to count. Sums of separations and `Sum.Neighbors` rule some ways out. */
import { LEAF_SIZE, Sight, Slot, Sum } from "../../wasm/abi.ts";
import { depthOf, type Query, shapeOf } from "./query.ts";

/** With more edges than this between two leaves, finding each pair's bin beats a mask for each edge. */
const MASK_EDGES = 15;

/** With more bins than these, the scatter kernel does most of the work, or all of it. */
const MANY_ROWS = 32;
const MANY_COLUMNS = 8;

export function tuningFor(query: Query, sight: Sight, sum: Sum): [Slot, number][] {
  const { squaredEdges, second, summed } = query;
  const [rows, columns] = shapeOf(query);
  const masked = sight === Sight.Axis && summed === undefined && columns <= MANY_COLUMNS;
  const maskEdges = sum === Sum.Neighbors ? rows + 1 : masked ? MASK_EDGES : -1;
  const firstPositive = squaredEdges.findIndex((edge) => edge > 0);
  return [
    [Slot.MaskEdges, maskEdges],
    [Slot.RowRatio, largestStep(squaredEdges.subarray(firstPositive), (low, high) => high / low)],
    [Slot.RowFloor, squaredEdges.at(firstPositive)!],
    // No node can be counted in bulk if separations are summed.
    [Slot.RowWidth, summed === undefined ? largestStep(squaredEdges, (low, high) => high - low) : 0],
    [Slot.ColumnWidth, second === undefined ? 0 : largestStep(second.edges, (low, high) => high - low)],
    [Slot.DepthFactor, depthFactorFor(query)],
    // The scatter kernel skips quarters of a leaf.
    [Slot.SortedRun, masked && columns === 1 && rows <= MANY_ROWS ? LEAF_SIZE : LEAF_SIZE / 4],
  ];
}

/** The largest step between neighbouring edges, as a finite number. */
function largestStep(edges: Float64Array, step: (low: number, high: number) => number): number {
  let largest = 0;
  for (let i = 1; i < edges.length; i++) largest = Math.max(largest, step(edges[i - 1], edges[i]) || 0);
  return Math.min(largest, Number.MAX_VALUE);
}

/** Nodes shaped like the cylinder that counts have the fewest neighbours. */
function depthFactorFor({ squaredEdges, second }: Query): number {
  if (second?.quantity !== "pi") return 1;
  const ratio = Math.sqrt(squaredEdges.at(-1)!) / depthOf(second);
  return Math.max(1 / 16, Math.min(16, second.edges.length === 2 ? ratio / 2 : ratio));
}
