/** The weight of all pairs in each sample, from the weights in each patch. */
import { type Pacer, type Points, type Resampling, weightAt } from "../../core/mod.ts";
import { schemeOf } from "./scheme.ts";

/** For each patch, the sum of its points' weights, and that of w1 w2 over its ordered pairs of distinct points. */
export interface PatchWeights {
  sums: Float64Array;
  /** Needed only for the pairs within one catalog. */
  pairs?: Float64Array;
}

export async function patchWeightsOf({ weights: { values }, patches }: Points, pacer: Pacer): Promise<PatchWeights> {
  const { indices, count } = patches!, sums = new Float64Array(count), pairs = new Float64Array(count);
  await pacer.inChunks(indices.length, (start, end) => {
    for (let row = start; row < end; row++) {
      const patch = indices[row], weight = weightAt(values, row);
      pairs[patch] += 2 * weight * sums[patch];
      sums[patch] += weight;
    }
  });
  return { sums, pairs };
}

/** The norm of each sample, for the pairs within one catalog or between two. */
export function sampleNorms(resampling: Resampling, [first, second]: PatchWeights[]): Float64Array {
  const { within, across } = schemeOf(resampling), [sums1, sums2] = [first.sums, (second ?? first).sums];
  return new Float64Array(resampling.samples).map((_, sample) => {
    // Each patch is paired with those before it, which needs no subtraction that could cancel.
    let norm = 0, before1 = 0, before2 = 0;
    for (let patch = 0; patch < sums1.length; patch++) {
      const factor = across(sample, patch), weight1 = factor * sums1[patch], weight2 = factor * sums2[patch];
      const inside = second === undefined ? first.pairs![patch] : sums1[patch] * sums2[patch];
      norm += within(sample, patch) * inside + weight1 * before2 + weight2 * before1;
      before1 += weight1;
      before2 += weight2;
    }
    return norm;
  });
}
