/** Linear systems with a symmetric, positive definite matrix, by Cholesky's method. */

/** A row is a combination of those before it if they leave less than this share of its diagonal element. */
const LEAST_OWN_SHARE = 1e-12;

/**
 * The function that multiplies by a matrix's inverse, or nothing unless that is positive definite. Only the lower
 * triangle is read, and it is overwritten.
 */
export function solverOf(matrix: Float64Array): ((vector: ArrayLike<number>) => Float64Array) | undefined {
  const size = Math.sqrt(matrix.length) | 0;
  for (let row = 0; row < size; row++) {
    const line = matrix.subarray(row * size, (row + 1) * size), diagonal = line[row];
    substitute(matrix, size, line, row);
    for (let column = 0; column < row; column++) line[row] -= line[column] ** 2;
    if (!(line[row] > LEAST_OWN_SHARE * Math.abs(diagonal))) return undefined;
    line[row] = Math.sqrt(line[row]);
  }
  return (vector) => {
    const solution = Float64Array.from(vector);
    substitute(matrix, size, solution, size);
    for (let row = size - 1; row >= 0; row--) {
      const value = solution[row] /= matrix[row * size + row];
      for (let column = 0; column < row; column++) solution[column] -= value * matrix[row * size + column];
    }
    return solution;
  };
}

/** Divides the first `count` values by the lower factor, in place. Four rows at a time share the loads of `values`. */
function substitute(factor: Float64Array, size: number, values: Float64Array, count: number): void {
  for (let first = 0; first < count; first += 4) {
    const isFull = first + 4 <= count;
    if (isFull) subtractKnown(factor, size, values, first);
    for (let row = first; row < Math.min(count, first + 4); row++) {
      for (let i = isFull ? first : 0; i < row; i++) values[row] -= factor[row * size + i] * values[i];
      values[row] /= factor[row * size + row];
    }
  }
}

function subtractKnown(factor: Float64Array, size: number, values: Float64Array, first: number): void {
  let a = 0, b = 0, c = 0, d = 0;
  for (let i = 0, at = first * size | 0; i < first; i++, at++) {
    const value = values[i];
    a += value * factor[at];
    b += value * factor[at + size | 0];
    c += value * factor[at + 2 * size | 0];
    d += value * factor[at + 3 * size | 0];
  }
  values[first] -= a;
  values[first + 1] -= b;
  values[first + 2] -= c;
  values[first + 3] -= d;
}
