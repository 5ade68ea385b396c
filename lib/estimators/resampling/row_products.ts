import type { Steps } from "../../core/mod.ts";

/** Products are made in squares of this side, whose mirror images stay in the cache while they are written. */
const TILE = 48;

/** A matrix whose rows are `length` long, times its own transpose, times `factor`. */
export function* rowProducts(matrix: Float64Array, length: number, factor: number): Steps<Float64Array> {
  const size = matrix.length / length, products = new Float64Array(size * size), block = new Float64Array(9);
  for (let top = 0; top < size; top += TILE) {
    for (let left = 0; left <= top; left += TILE) {
      yield;
      for (let row = top; row < Math.min(size, top + TILE); row += 3) {
        for (let column = left; column < Math.min(row + 1, left + TILE); column += 3) {
          multiplyThrees(matrix, length, row, column, block);
          for (let i = row; i < Math.min(size, row + 3); i++) {
            for (let j = column; j < Math.min(size, column + 3); j++) {
              products[i * size + j] = products[j * size + i] = factor * block[3 * (i - row) + j - column];
            }
          }
        }
      }
    }
  }
  return products;
}

/** Three rows with three others, which takes six reads for nine products. The last row stands in for any beyond it. */
function multiplyThrees(matrix: Float64Array, length: number, first: number, second: number, out: Float64Array): void {
  const last = matrix.length - length, a0 = first * length, b0 = second * length;
  const a1 = Math.min(last, a0 + length), a2 = Math.min(last, a1 + length);
  const b1 = Math.min(last, b0 + length), b2 = Math.min(last, b1 + length);
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0, s8 = 0;
  for (let k = 0; k < length; k++) {
    const x = matrix[b0 + k], y = matrix[b1 + k], z = matrix[b2 + k];
    const u = matrix[a0 + k], v = matrix[a1 + k], w = matrix[a2 + k];
    s0 += u * x, s1 += u * y, s2 += u * z;
    s3 += v * x, s4 += v * y, s5 += v * z;
    s6 += w * x, s7 += w * y, s8 += w * z;
  }
  out[0] = s0, out[1] = s1, out[2] = s2;
  out[3] = s3, out[4] = s4, out[5] = s5;
  out[6] = s6, out[7] = s7, out[8] = s8;
}
