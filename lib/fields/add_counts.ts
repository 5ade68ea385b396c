import { checkKeys, type PairCounts, presentable, quote, type Result, type WarningOptions } from "../core/mod.ts";
import { addPairCounts, type Correlation } from "../estimators/mod.ts";
import { addFields } from "./combine.ts";
import { isFieldResult } from "./estimate.ts";
import type { FieldResult } from "./results.ts";
import { addTomographies, isTomography, type Tomography } from "./tomography.ts";

/**
 * Adds up counts with their norms, as for the parts of a random catalog or for many mocks. They must have the same
 * bins and settings. Results of `correlate` are added term by term, each in proportion to its DD, and estimated anew.
 * Correlations of fields, and tomographies, become that of all their pairs.
 *
 * @example
 * ```ts
 * import { addCounts, DDtheta_mocks } from "@twopoint/twopoint";
 * import { skyRandoms } from "@twopoint/twopoint/sim";
 *
 * const parts = [1, 2, 3].map((seed) => skyRandoms({ ra: [0, 10], dec: [0, 10], size: 1000, seed }));
 * const RR = addCounts(await Promise.all(parts.map((part) => DDtheta_mocks(part, { bins: [0.1, 0.3, 1] }))));
 * ```
 */
export function addCounts<T extends PairCounts | Correlation | FieldResult | Tomography>(
  results: readonly T[],
  options?: WarningOptions,
): T;
export function addCounts(results: readonly unknown[], options: WarningOptions = {}): Result {
  checkKeys("addCounts", options, ["onWarning"]);
  if (!Array.isArray(results) || results.length === 0) {
    throw new TypeError(`addCounts needs an array of at least one result, but got ${quote(results)}`);
  }
  const named = Array.from(results, (value, index) => ({ name: `results[${index}]`, value }));
  const add = isTomography(results[0]) ? addTomographies : isFieldResult(results[0]) ? addFields : addPairCounts;
  return presentable<Result>(add(named, options));
}
