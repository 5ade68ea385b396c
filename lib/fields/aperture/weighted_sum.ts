/** Sums over the bins of a result, and their variances. */

/** How uncertain some values are. Without a covariance they count as independent. */
export interface Scatter {
  variances: ArrayLike<number>;
  covariance?: Float64Array;
}

/** A value without weight is not read, so it may be NaN. */
export function weightedSum(weights: ArrayLike<number>, values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i] !== 0) total += weights[i] * values[i];
  return total;
}

/** The variance of `weightedSum`. */
export function varianceOfSum(weights: Float64Array, { variances, covariance }: Scatter): number {
  if (covariance === undefined) return weightedSum(weights.map((weight) => weight * weight), variances);
  const { length } = weights;
  const rows = weights.map((weight, i) => weight && weightedSum(weights, covariance.subarray(i * length)));
  // Rounding can take the variance along a null direction below zero.
  return Math.max(0, weightedSum(weights, rows));
}

export function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
