/** The inverse of an estimated covariance. */
import { solverOf } from "../../core/mod.ts";

/** The factor that makes the inverse of a covariance from so many realizations unbiased (Hartlap et al. 2007), or 0. */
export function hartlapFactor(realizations: number, bins: number): number {
  return Math.max(0, (realizations - bins - 2) / (realizations - 1));
}

/** The inverse of a symmetric matrix, or nothing unless it is positive definite. */
export function invert(matrix: Float64Array): Float64Array | undefined {
  const size = Math.sqrt(matrix.length), solve = solverOf(matrix.slice()), inverse = new Float64Array(matrix.length);
  if (solve === undefined) return undefined;
  for (let row = 0; row < size; row++) inverse.set(solve(new Float64Array(size).fill(1, row, row + 1)), row * size);
  return inverse;
}
