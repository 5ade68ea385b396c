/** Correlation functions of a periodic box, where the expected number of pairs follows from volumes. */
import type { Catalog, PairCounts } from "../core/mod.ts";
import { periodsOf } from "./box.ts";
import type { WpOptions, XiOptions } from "./options.ts";
import { pairCounts } from "./pair_counts.ts";

/** The result of `xi`. */
export interface XiResult extends PairCounts {
  /** The correlation function in each bin of r. NaN if `norm` is 0. */
  xi: Float64Array;
}

/** The result of `wp`. */
export interface WpResult extends PairCounts {
  /** The projected correlation function in each bin of rp. NaN if `norm` is 0. */
  wp: Float64Array;
}

/** The correlation function xi(r) of a periodic box. */
export async function xi(...args: [catalog: Catalog, options: XiOptions]): Promise<XiResult> {
  const counts = await pairCounts({ kind: "xi", space: "box", wholeBox: true }, args);
  const shell = (low: number, high: number): number =>
    4 / 3 * Math.PI * (high - low) * (high * high + high * low + low * low);
  return { ...counts, xi: excess(counts, shell) };
}

/** The projected correlation function wp(rp) of a periodic box, from the pairs with |pi| below `pimax`. */
export async function wp(...args: [catalog: Catalog, options: WpOptions]): Promise<WpResult> {
  const counts = await pairCounts({ kind: "wp", space: "box", along: "depth", wholeBox: true }, args);
  const depth = 2 * (counts.options.pimax as number);
  const ring = (low: number, high: number): number => depth * Math.PI * (high - low) * (high + low);
  return { ...counts, wp: excess(counts, ring).map((value) => depth * value) };
}

/** Each bin's pairs over those that uniform points would have, less 1. */
function excess(
  { edges, wpairs, norm, options }: PairCounts,
  volumeOf: (low: number, high: number) => number,
): Float64Array {
  const [x, y, z] = periodsOf(options)!;
  return wpairs.map((pairs, bin) =>
    norm === 0 ? NaN : pairs / (norm * volumeOf(edges[bin], edges[bin + 1]) / (x * y * z)) - 1
  );
}
