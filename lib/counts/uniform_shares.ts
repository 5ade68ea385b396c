import { product, type Triple } from "../core/mod.ts";
import type { Bins } from "./pair_counter.ts";

/** The share of all pairs that uniform points in a periodic box are expected to have in each bin. */
export function uniformShares(
  { edges, piEdges, muEdges }: Omit<Bins, "kind" | "shape">,
  periods: Triple,
): Float64Array {
  const lineEdges = piEdges ?? muEdges ?? Float64Array.of(0, 1), columns = lineEdges.length - 1;
  const sides = lineEdges[0] < 0 ? 1 : 2, boxVolume = product(periods);
  return new Float64Array((edges.length - 1) * columns).map((_, bin) => {
    const row = Math.floor(bin / columns), column = bin % columns, low = edges[row], high = edges[row + 1];
    const perUnit = piEdges === undefined
      ? 2 / 3 * Math.PI * (high - low) * (high * high + high * low + low * low)
      : Math.PI * (high - low) * (high + low);
    return sides * (lineEdges[column + 1] - lineEdges[column]) * perUnit / boxVolume;
  });
}
