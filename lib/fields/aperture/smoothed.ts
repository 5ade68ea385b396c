import { finiteNumber, presentable, type Result, sum } from "../../core/mod.ts";
import { checkFieldResult } from "../combine.ts";
import { binsOf } from "../estimate.ts";
import type { CountResult, FieldBins, FieldKind, FieldResult } from "../results.ts";
import { joined, varianceOfSum, weightedSum } from "./weighted_sum.ts";

/** The result of `smoothed`. It has the estimates and variances that its input has. Neighbours share their pairs. */
export type Smoothed<T extends FieldResult = FieldResult> =
  & Result
  & FieldBins
  & Pick<T, keyof T & ("rnom" | "meanr" | "meanlogr" | `${"" | "var"}xi${"" | "p" | "m"}${"" | "_im"}`)>
  & { kind: "smoothed"; of: FieldKind; scale: number };

const MEANS = ["meanr", "meanlogr", "xi", "xi_im", "xip", "xim", "xip_im", "xim_im"];

/** A bin that is exactly the scale away counts, however its middle was rounded. */
const ROUNDING = 1 + 1e-12;

/**
 * For each bin of a correlation of fields, the mean over the bins whose middles lie within a factor `scale` of its own.
 * Bins count by their `weight`, and those of `NN` by `RR`. Variances take any `covariance` into account.
 *
 * @example
 * ```ts
 * import { NK, smoothed } from "@twopoint/twopoint";
 *
 * const field = { x: [1.5, 3, 6], y: [0, 0, 0], k: [1, 2, 6] };
 * const nk = await NK({ x: [0], y: [0] }, field, { minSep: 1, maxSep: 8, nbins: 3 });
 * smoothed(nk, 2).xi; // 1.5, 3, 4
 * ```
 */
export function smoothed<T extends FieldResult>(result: T, scale: number): Smoothed<T> {
  const { kind, rnom, options, warnings } = checkFieldResult("The first argument of smoothed", result);
  if (finiteNumber("scale", scale) < 1) throw new RangeError(`scale is a factor of at least 1, but is ${scale}`);
  const weight = kind === "NN" ? (result as CountResult).RR : result.weight;
  if (weight === undefined) throw new TypeError("This result of NN has no xi to smooth; give NN the option randoms");
  const sharesAt = (bin: number): Float64Array => {
    const near = weight.map((w, i) => Math.max(rnom[i] / rnom[bin], rnom[bin] / rnom[i]) <= scale * ROUNDING ? w : 0);
    const total = sum(near);
    // Without any pairs, the bin keeps the values that mark it as empty.
    return near.map((w, i) => total === 0 ? Number(i === bin) : w / total);
  };
  const columns = result as unknown as Record<string, Float64Array>;
  const means = MEANS.filter((name) => name in result).map((name) => [
    name,
    rnom.map((_, bin) => weightedSum(sharesAt(bin), columns[name])),
  ]);
  return presentable({
    ...{ kind: "smoothed", of: kind, scale, ...binsOf(result), rnom: rnom.slice() },
    ...Object.fromEntries(means),
    ...variancesOf(columns, sharesAt),
    ...{ options: { ...options, scale }, warnings: [...warnings] },
  });
}

function variancesOf(
  { varxi, varxip, varxim, covariance }: Record<string, Float64Array>,
  sharesAt: (bin: number) => Float64Array,
): Record<string, Float64Array> {
  if (varxi) return { varxi: varxi.map((_, bin) => varianceOfSum(sharesAt(bin), { variances: varxi, covariance })) };
  const scatter = { variances: joined(varxip, varxim), covariance }, none = new Float64Array(varxip.length);
  return {
    varxip: none.map((_, bin) => varianceOfSum(joined(sharesAt(bin), none), scatter)),
    varxim: none.map((_, bin) => varianceOfSum(joined(none, sharesAt(bin)), scatter)),
  };
}
