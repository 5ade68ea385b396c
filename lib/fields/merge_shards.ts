import { checkKeys, presentable, type Result } from "../core/mod.ts";
import { checkShards, type MergeOptions, mergePairShards } from "../estimators/mod.ts";
import { mergeFields } from "./combine.ts";
import { isFieldResult } from "./estimate.ts";
import { isTomography, mergeTomography } from "./tomography.ts";

/**
 * Joins all the shards of a job, in any order, into the result that one call without `shard` gives. Shards that are
 * missing, repeated, or made from other input or options are refused by name.
 *
 * @example
 * ```ts
 * import { DD, mergeShards } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] };
 * const shards = [0, 1].map((index) => DD(catalog, { bins: [0.5, 1.5, 3.5], shard: { index, count: 2 } }));
 * mergeShards(await Promise.all(shards)).npairs; // 2, 4
 * ```
 */
export function mergeShards<T extends Result>(results: readonly T[], options?: MergeOptions): T;
export function mergeShards(results: readonly Result[], options: MergeOptions = {}): Result {
  checkKeys("mergeShards", options, ["names", "onWarning"]);
  const shards = checkShards(results, options.names);
  if (shards.every(isTomography)) return presentable(mergeTomography(shards, options));
  return presentable(shards.every(isFieldResult) ? mergeFields(shards, options) : mergePairShards(shards, options));
}
