/**
 * Least squares for a pixel grid, in which the model is linear once the stars' fluxes and centres are given. A pixel
 * weights grid point (i, j) by a_i b_j, so the normal matrix depends only on the unordered pairs of rows and of columns.
 * It is summed in that form, which is a quarter of the size.
 */
import { solverOf, sum } from "../../core/mod.ts";
import type { Star } from "../stars/mod.ts";

interface Grid {
  size: number;
  scale: number;
  weigh(offset: number, weights: Float64Array): void;
}

interface Equations {
  /** [pair of rows][pair of columns] */
  matrix: Float64Array;
  vector: Float64Array;
}

/** Against the best measured point. What the pixels leave undecided then keeps its value. */
const DAMPING = 1e-9;

/** The matrix then takes 1 GiB. */
const MOST_UNKNOWNS = 11_500;

/** The coefficients as [term][point], where `terms` has the values of the terms at each star. */
export function solveGrid(grid: Grid, stars: readonly Star[], terms: Float64Array[]): Float64Array | undefined {
  const points = grid.size ** 2, count = terms[0].length, vector = new Float64Array(count * points);
  if (vector.length > MOST_UNKNOWNS) {
    throw new RangeError(`${count} terms for ${points} points of a PixelGrid are more than ${MOST_UNKNOWNS} unknowns`);
  }
  const blocks = Array.from({ length: pairCount(count) }, () => new Float64Array(pairCount(grid.size) ** 2));
  stars.forEach((star, index) => {
    const own = equationsOf(grid, star), values = terms[index];
    for (let m = 0; m < count; m++) {
      addTimes(vector, m * points, values[m], own.vector);
      for (let n = 0; n <= m; n++) addTimes(blocks[pairOf(m, n)], 0, values[m] * values[n], own.matrix);
    }
  });
  return solverOf(unpacked(blocks, count, grid.size))?.(vector);
}

function equationsOf(grid: Grid, star: Star): Equations {
  const { size, scale } = grid, pairs = pairCount(size), { data, width, origin, wcs } = star.image;
  const [dudx, dudy, dvdx, dvdy] = wcs.jacobian, { flux, center } = star.fit, reach = (size + 1) / 2 * scale;
  const gain = flux * Math.abs(dudx * dvdy - dudy * dvdx) / (scale * scale);
  const matrix = new Float64Array(pairs * pairs), vector = new Float64Array(size * size);
  const [across, up, products] = [size, size, pairs].map((length) => new Float64Array(length));
  star.weight.forEach((weight, at) => {
    const x = origin[0] + at % width - star.x, y = origin[1] + Math.floor(at / width) - star.y;
    const u = dudx * x + dudy * y - center[0], v = dvdx * x + dvdy * y - center[1];
    if (weight === 0 || Math.abs(u) > reach || Math.abs(v) > reach) return;
    grid.weigh(u, across);
    grid.weigh(v, up);
    for (let i = 0, pair = 0; i < size; i++) for (let k = 0; k <= i; k++) products[pair++] = across[i] * across[k];
    for (let j = 0; j < size; j++) {
      const factor = weight * gain * up[j];
      addTimes(vector, j * size, factor * data[at], across);
      for (let l = 0; l <= j; l++) addTimes(matrix, pairOf(j, l) * pairs, factor * gain * up[l], products);
    }
  });
  return damped({ matrix, vector }, size, star.fit.params!);
}

function damped({ matrix, vector }: Equations, size: number, params: Float64Array): Equations {
  const diagonal = Array.from(vector, (_, point) => entryOf(size, point, point));
  const strength = DAMPING * Math.max(...diagonal.map((at) => matrix[at]));
  for (const at of diagonal) matrix[at] += strength;
  addTimes(vector, 0, strength / sum(params), params);
  return { matrix, vector };
}

/** The lower triangle of the whole matrix. */
function unpacked(blocks: Float64Array[], count: number, size: number): Float64Array {
  const points = size * size, side = count * points, matrix = new Float64Array(side * side);
  for (let p = 0; p < points; p++) {
    const entries = new Int32Array(points).map((_, q) => entryOf(size, p, q));
    for (let m = 0; m < count; m++) {
      for (let n = 0; n <= m; n++) {
        const block = blocks[pairOf(m, n)], start = (m * points + p) * side + n * points;
        for (let q = 0; q < points; q++) matrix[start + q] = block[entries[q]];
      }
    }
  }
  return matrix;
}

function entryOf(size: number, p: number, q: number): number {
  return pairOf(p / size | 0, q / size | 0) * pairCount(size) + pairOf(p % size, q % size);
}

function pairCount(count: number): number {
  return count * (count + 1) >> 1;
}

function pairOf(first: number, second: number): number {
  return first < second ? pairCount(second) + first : pairCount(first) + second;
}

function addTimes(target: Float64Array, start: number, factor: number, values: Float64Array): void {
  if (factor === 0) return;
  for (let i = 0; i < values.length; i++) target[start + i | 0] += factor * values[i];
}
