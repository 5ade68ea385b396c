/** Correlation functions of a periodic box, where the expected number of pairs follows from volumes. */
import { type Catalog, type PairCounts, presentable } from "../core/mod.ts";
import { periodsOf } from "./box.ts";
import type { WpOptions, XiOptions } from "./options.ts";
import { pairCounts } from "./pair_counts.ts";
import { uniformShares } from "./uniform_shares.ts";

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

/**
 * The correlation function xi(r) of a periodic box.
 *
 * @example
 * ```ts
 * import { logBins, xi } from "@twopoint/twopoint";
 * import { thomasProcess } from "@twopoint/twopoint/sim";
 *
 * const data = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 5, boxsize: 100 });
 * const result = await xi(data, { bins: logBins(0.5, 10, 6), boxsize: 100 });
 * console.log(result.xi);
 * ```
 */
export async function xi(...args: [catalog: Catalog, options: XiOptions]): Promise<XiResult> {
  return withBoxEstimate(await pairCounts({ kind: "xi", space: "box" }, args)) as XiResult;
}

/**
 * The projected correlation function wp(rp) of a periodic box, from the pairs with |pi| below `pimax`.
 *
 * @example
 * ```ts
 * import { logBins, wp } from "@twopoint/twopoint";
 * import { thomasProcess } from "@twopoint/twopoint/sim";
 *
 * const data = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 5, boxsize: 100 });
 * const result = await wp(data, { bins: logBins(0.5, 10, 6), pimax: 20, boxsize: 100 });
 * console.log(result.wp);
 * ```
 */
export async function wp(...args: [catalog: Catalog, options: WpOptions]): Promise<WpResult> {
  return withBoxEstimate(await pairCounts({ kind: "wp", space: "box", along: "depth" }, args)) as WpResult;
}

/** Works out the `xi` or `wp` that the counts of those two counters have. Other counts stay as they are. */
export function withBoxEstimate(counts: PairCounts): PairCounts {
  const { kind, edges, wpairs, norm, options } = counts, pimax = options.pimax as number;
  if (kind !== "xi" && kind !== "wp") return counts;
  const shares = uniformShares(
    { edges, piEdges: kind === "wp" ? Float64Array.of(0, pimax) : undefined },
    periodsOf(options)!,
  );
  const depth = kind === "wp" ? 2 * pimax : 1;
  return presentable({
    ...counts,
    [kind]: wpairs.map((pairs, bin) => norm === 0 || counts.shard ? NaN : depth * (pairs / (norm * shares[bin]) - 1)),
  });
}
