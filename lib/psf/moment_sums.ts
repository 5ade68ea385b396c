/** The weighted sums from which the named moments follow. */
import { densityOf, type Ellipse } from "./ellipse.ts";
import type { Frame, Stamp } from "./stamp.ts";

export interface Star {
  stamp: Stamp;
  weights: Float64Array;
  frame: Frame;
}

/** What is summed: the polynomial of each moment, and then the five whose sums the adaptive weight makes zero. */
export const TERMS = "M00 M10 M01 M11 M20 M02 M21 M12 M30 M03 M22 M31 M13 M40 M04 M33 M44".split(" ");
export const CONDITIONS = 5;

export interface MomentSums {
  /** Of each term times K I. Masked pixels are filled in for the moments, and empty for the conditions. */
  sums: Float64Array;
  /** What a unit of light in any good pixel adds to each by way of that filling. */
  throughMask: Float64Array;
}

/** Calls `visit` with each pixel's K, for each square arcsec, and its terms. */
export function eachPixel(
  { stamp: { width, height, left, bottom }, frame: { position, jacobian: [a, b, c, d] } }: Star,
  weight: Ellipse,
  visit: (index: number, kernel: number, terms: Float64Array) => void,
): void {
  const density = densityOf(weight), area = Math.abs(a * d - b * c);
  const terms = new Float64Array(TERMS.length + CONDITIONS);
  for (let row = 0, index = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const x = left + column, y = bottom + row, dx = x - weight.x, dy = y - weight.y;
      terms[0] = 1;
      terms[1] = a * (x - position[0]) + b * (y - position[1]);
      terms[2] = c * (x - position[0]) + d * (y - position[1]);
      putCentral(terms, a * dx + b * dy, c * dx + d * dy);
      putConditions(terms, dx, dy, weight);
      visit(index++, density(x, y) / area, terms);
    }
  }
}

function putCentral(terms: Float64Array, u: number, v: number): void {
  const r2 = u * u + v * v, real = u * u - v * v, imaginary = 2 * u * v;
  terms[3] = r2;
  terms[4] = real;
  terms[5] = imaginary;
  terms[6] = u * r2;
  terms[7] = v * r2;
  terms[8] = u * real - v * imaginary;
  terms[9] = v * real + u * imaginary;
  terms[10] = r2 * r2;
  terms[11] = real * r2;
  terms[12] = imaginary * r2;
  terms[13] = real * real - imaginary * imaginary;
  terms[14] = 2 * real * imaginary;
  terms[15] = r2 * r2 * r2;
  terms[16] = r2 * r2 * r2 * r2;
}

function putConditions(terms: Float64Array, dx: number, dy: number, { xx, xy, yy }: Ellipse): void {
  terms[17] = dx;
  terms[18] = dy;
  terms[19] = 2 * dx * dx - xx;
  terms[20] = 2 * dx * dy - xy;
  terms[21] = 2 * dy * dy - yy;
}

export function momentSums(star: Star, weight: Ellipse): MomentSums {
  const { stamp: { data }, weights } = star, count = TERMS.length + CONDITIONS;
  const sums = new Float64Array(count), masked = new Float64Array(count);
  let light = 0, covered = 0;
  eachPixel(star, weight, (index, kernel, terms) => {
    if (weights[index] === 0) {
      for (let j = 0; j < TERMS.length; j++) masked[j] += kernel * kernel * terms[j];
      return;
    }
    light += data[index];
    covered += kernel;
    for (let j = 0, weighted = kernel * data[index]; j < count; j++) sums[j] += weighted * terms[j];
  });
  const throughMask = masked.map((value) => value / covered);
  return { sums: sums.map((value, j) => value + light * throughMask[j]), throughMask };
}

/** The moments under every name. */
export function namedMoments(sums: Float64Array): Record<string, number> {
  const moments = Object.fromEntries(TERMS.map((name, j) => [name, j === 0 ? sums[0] : sums[j] / sums[0]]));
  for (const power of [2, 3, 4]) moments[`M${power}${power}n`] = moments[`M${power}${power}`] / moments.M11 ** power;
  return moments;
}
