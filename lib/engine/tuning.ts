/** The settings that change how fast a count is, and never what it finds. */
import { LEAF_SIZE, Sight, Slot, Sum } from "../../wasm/abi.ts";
import type { Query } from "./query.ts";

/** With more edges than this between two leaves, finding each pair's bin beats a mask for each edge. */
const MASK_EDGES = 16;

/** With more bins than these, the scatter kernel does most of the work, or all of it. */
const MANY_ROWS = 32;
const MANY_COLUMNS = 8;

export function tuningFor(query: Query, sight: Sight, sum: Sum): [Slot, number][] {
  const { squaredEdges, second, summed } = query;
  const rows = squaredEdges.length - 1, columns = second === undefined ? 1 : second.edges.length - 1;
  const masked = sight === Sight.Axis && summed === undefined && columns <= MANY_COLUMNS;
  const maskEdges = sum === Sum.Neighbors ? rows + 1 : masked ? MASK_EDGES : -1;
  // Two leaves that span all edges may be any width, and no node can be counted in bulk if separations are summed.
  const rowWindow = summed !== undefined ? 0 : maskEdges > 0 ? Infinity : widestGap(squaredEdges);
  const onlyLimitsPi = second === undefined || (masked && columns === 1 && second.edges[0] === 0);
  return [
    [Slot.MaskEdges, maskEdges],
    [Slot.RowWindow, rowWindow],
    [Slot.ColumnWindow, onlyLimitsPi ? Infinity : widestGap(second.edges)],
    [Slot.DepthFactor, depthFactorFor(query)],
    // The scatter kernel skips quarters of a leaf.
    [Slot.SortedRun, masked && columns === 1 && rows <= MANY_ROWS ? LEAF_SIZE : LEAF_SIZE / 4],
  ];
}

function widestGap(edges: Float64Array): number {
  return edges.reduce((widest, edge, i) => i > 0 && edge - edges[i - 1] > widest ? edge - edges[i - 1] : widest, 0);
}

/** Nodes shaped like the cylinder that counts have the fewest neighbours. */
function depthFactorFor({ squaredEdges, second }: Query): number {
  if (second?.quantity !== "pi") return 1;
  const ratio = Math.sqrt(squaredEdges.at(-1)!) / Math.max(-second.edges[0], second.edges.at(-1)!);
  return Math.max(1 / 16, Math.min(16, second.edges.length === 2 ? ratio / 2 : ratio));
}
