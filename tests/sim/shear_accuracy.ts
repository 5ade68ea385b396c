/**
 * The speed of shearField, and its xi+ and xi- beside expectedXi and beside the spectrum without band limits.
 *
 * deno run tests/sim/shear_accuracy.ts
 */
import { logGamma, Random } from "../../lib/core/mod.ts";
import { shearField } from "../../lib/sim/mod.ts";
import { meansAndErrors } from "../statistics.ts";
import { measurePairs } from "./shear_pairs.ts";

const SLOPE = 1.2, AMPLITUDE = 1e-6, SEEDS = 400, PAIRS = 4000;
const OPTIONS = { ePower: (ell: number): number => AMPLITUDE * ell ** -SLOPE, size: 36000, mesh: 256 };

/** The integral of ell C_ell J_order(ell theta) / 2 pi over all ell. */
function withoutLimits(order: number, arcsec: number): number {
  const gammas = Math.exp(logGamma((order + 2 - SLOPE) / 2) - logGamma((order + SLOPE) / 2));
  return AMPLITUDE * 2 ** (1 - SLOPE) * gammas * (arcsec * Math.PI / 648000) ** (SLOPE - 2) / (2 * Math.PI);
}

const cells = [0.5, 1, 2, 4, 8, 16, 32, 64], theta = cells.map((n) => n * OPTIONS.size / OPTIONS.mesh);
const random = new Random(SEEDS);
const { means, errors } = meansAndErrors(Array.from({ length: SEEDS }, (_, seed) => {
  const field = shearField({ ...OPTIONS, seed });
  return theta.flatMap((r) => measurePairs(field, OPTIONS.size, r, PAIRS, random));
}));
const { xip, xim } = shearField(OPTIONS).expectedXi({ theta });
const ratio = (at: number, expected: number): string =>
  `${(means[at] / expected).toFixed(3)} ± ${(errors[at] / Math.abs(expected)).toFixed(3)}`;
console.table(theta.map((r, i) => ({
  cells: cells[i],
  "xi+ / expected": ratio(2 * i, xip[i]),
  "xi- / expected": ratio(2 * i + 1, xim[i]),
  "expected xi+ / unlimited": (xip[i] / withoutLimits(0, r)).toFixed(2),
  "expected xi- / unlimited": (xim[i] / withoutLimits(4, r)).toFixed(2),
})));

const [x, y] = [0, 1].map(() => new Float64Array(1e6).map(() => OPTIONS.size * (random.uniform() - 0.5)));
for (const mesh of [256, 1024, 2048]) {
  const start = performance.now(), field = shearField({ ...OPTIONS, mesh }), drawn = performance.now();
  field.lensing({ x, y });
  const [draw, sample] = [drawn - start, performance.now() - drawn].map((ms) => (ms / 1000).toFixed(2));
  console.log(`mesh ${mesh}: ${draw} s to draw, ${sample} s for a million positions`);
}
