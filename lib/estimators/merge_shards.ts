/** From the shares of a job to its result. */
import {
  atOnce,
  type PairCounts,
  type Result,
  type SphereCounts,
  sum,
  type WarningOptions,
  Warnings,
} from "../core/mod.ts";
import { withBoxEstimate } from "../counts/mod.ts";
import { pairsOfAll } from "./add_counts.ts";
import { type Correlation, correlationOf, isCorrelation } from "./correlation.ts";
import type { CorrelationCounts, TermName } from "./formulas.ts";
import { isCounts } from "./settings.ts";

/** Options of `mergeShards`. */
export interface MergeOptions extends WarningOptions {
  /** What errors call the results, such as the names of their files. */
  names?: readonly string[];
}

/** `mergeShards`, for the checked shards of a counter or of `correlate`. */
export function mergePairShards(shards: Result[], options: MergeOptions): Result {
  if (shards.every(isCorrelation)) return mergeCorrelations(shards, options);
  return shards.every(isCounts) ? mergeCounts(shards) : mergeSpheres(shards as SphereCounts[]);
}

/** The first shard, with what the calls of all have cost and found suspect. */
export function asWhole<T extends Result & { seconds: number }>(shards: T[]): T {
  const { shard: _, ...first } = shards[0];
  const warnings = [...new Set(shards.flatMap(({ warnings }) => warnings))];
  return { ...first, warnings, seconds: sum(shards.map(({ seconds }) => seconds)) } as T;
}

/** Unlike the pairs, the norms are whole in each shard. */
function mergeCounts(shards: PairCounts[]): PairCounts {
  const whole = asWhole(shards), { sampled, ...pairs } = pairsOfAll(shards);
  return withBoxEstimate({ ...whole, ...pairs, ...sampled && { resampled: { ...whole.resampled!, wpairs: sampled } } });
}

/** Terms that were worked out or counted earlier are whole in the first shard. */
function mergeCorrelations(shards: Correlation[], { onWarning }: MergeOptions): Correlation {
  const { options, warnings, seconds, counts: first } = asWhole(shards), counts = {} as CorrelationCounts;
  for (const [name, term] of Object.entries(first) as [TermName, PairCounts][]) {
    counts[name] = term.shard === undefined ? term : mergeCounts(shards.map((shard) => shard.counts[name]!));
  }
  const { warn, messages } = new Warnings("mergeShards", onWarning, warnings);
  return { ...atOnce(correlationOf(counts, options.estimator, warn)), options, warnings: messages, seconds };
}

/** Going back to whole numbers of spheres gives the single call's shares to the last bit. */
function mergeSpheres(shards: SphereCounts[]): SphereCounts {
  const whole = asWhole(shards), { spheres } = whole;
  return {
    ...whole,
    pN: whole.pN.map((_, bin) => sum(shards.map(({ pN }) => Math.round(pN[bin] * spheres))) / spheres),
  };
}
