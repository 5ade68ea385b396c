/** The inverse of an estimated covariance. */

/** A bin is a combination of those before it if they leave less than this share of its variance. */
const LEAST_OWN_VARIANCE = 1e-12;

/** The factor that makes the inverse of a covariance from so many realizations unbiased (Hartlap et al. 2007), or 0. */
export function hartlapFactor(realizations: number, bins: number): number {
  return Math.max(0, (realizations - bins - 2) / (realizations - 1));
}

/** The inverse of a symmetric matrix, or nothing unless it is positive definite. */
export function invert(matrix: Float64Array): Float64Array | undefined {
  const size = Math.sqrt(matrix.length), work = matrix.slice();
  // Gauss-Jordan elimination in place. A positive definite matrix needs no search for pivots.
  for (let step = 0; step < size; step++) {
    const pivotRow = work.subarray(step * size, (step + 1) * size), pivot = pivotRow[step];
    if (!(pivot > LEAST_OWN_VARIANCE * Math.abs(matrix[step * (size + 1)]))) return undefined;
    pivotRow[step] = 1;
    for (let column = 0; column < size; column++) pivotRow[column] /= pivot;
    for (let start = 0; start < work.length; start += size) {
      if (start === step * size) continue;
      const factor = work[start + step];
      work[start + step] = 0;
      for (let column = 0; column < size; column++) work[start + column] -= factor * pivotRow[column];
    }
  }
  return work;
}
