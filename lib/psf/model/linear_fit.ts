import { solverOf } from "../../core/mod.ts";

/** The multiples of `columns` whose sum fits `values` best, or nothing if they do not decide it. */
export function linearFit(
  columns: Float64Array[],
  values: Float64Array,
  weight: Float64Array,
): Float64Array | undefined {
  const size = columns.length, matrix = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let i = 0; i <= row; i++) matrix[row * size + i] = weightedDot(columns[row], columns[i], weight);
  }
  return solverOf(matrix)?.(columns.map((column) => weightedDot(column, values, weight)));
}

export function weightedDot(first: Float64Array, second: Float64Array, weight: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weight.length; i++) total += weight[i] * first[i] * second[i];
  return total;
}

/** `a` times the first, plus `b` times the second. */
export function combined(a: number, first: Float64Array, b: number, second: Float64Array): Float64Array {
  const result = new Float64Array(first.length);
  for (let i = 0; i < result.length; i++) result[i] = a * first[i] + b * second[i];
  return result;
}
