/** Tables of shapes, and stars of a known PSF. */
import { Random } from "../../../lib/core/mod.ts";

export function randomShapes(size, seed = 1) {
  const random = new Random(seed), column = (draw) => Float64Array.from({ length: size }, draw);
  const [u, v] = [900, 600].map((side) => column(() => side * (random.uniform() - 0.5)));
  const sides = ["data", "model"].flatMap((side) => [
    [`T_${side}`, column(() => 0.5 + 0.03 * random.normal())],
    [`g1_${side}`, column(() => 0.02 + 0.02 * random.normal())],
    [`g2_${side}`, column(() => 0.02 * random.normal() - 0.01)],
  ]);
  return { u, v, ...Object.fromEntries(sides) };
}

/** A table of rows, in which what is not given is a round star of T = 1 at the origin. */
export function shapesOf(rows) {
  const plain = { u: 0, v: 0, T_data: 1, g1_data: 0, g2_data: 0, T_model: 1, g1_model: 0, g2_model: 0 };
  return Object.fromEntries(
    Object.keys({ ...plain, ...rows[0] }).map((key) => [key, rows.map((row) => row[key] ?? plain[key])]),
  );
}

export const SCALE = 0.25;

/** A Gaussian's value in a pixel this far from its centre. It is sampled, so its moments are exactly T and g. */
export function gaussianLight({ T, g1, g2, flux = 1e5 }) {
  const norm = 1 + g1 ** 2 + g2 ** 2, e1 = 2 * g1 / norm, e2 = 2 * g2 / norm;
  const [xx, yy, xy] = [1 + e1, 1 - e1, e2].map((part) => part * T / 2 / SCALE ** 2), det = xx * yy - xy ** 2;
  return (dx, dy) =>
    flux / (2 * Math.PI * Math.sqrt(det)) * Math.exp((xy * dx * dy - (yy * dx ** 2 + xx * dy ** 2) / 2) / det);
}

/** 25 places on a chip of 160 x 160 pixels, with a PSF whose g1 has a term in x^2, and whose T may depend on colour. */
export function knownStars(colorSlope = 0) {
  const random = new Random(3);
  return Array.from({ length: 25 }, (_, i) => {
    const [x, y] = [i % 5, Math.floor(i / 5)].map((step) => 20 + 30 * step + random.uniform() - 0.5), color = i * 7 % 3;
    return { x, y, color, T: 0.5 + colorSlope * color, g1: 0.04 * ((x - 80) / 60) ** 2, g2: 0.02 * (y - 80) / 60 };
  });
}
