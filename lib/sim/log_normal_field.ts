import type { Random } from "../core/mod.ts";
import type { Mesh } from "./mesh.ts";

/** One realisation of a log-normal density. */
export interface LogNormalField {
  /** The density of each cell over the box's mean. */
  density: Float64Array;
  /** The modes of the density contrast that linear theory sees: Gaussian, with the phases of ln(density). */
  linearModes: Float64Array;
}

/** The share of the Gaussian variance that may be negative without a warning. */
const TOLERATED_NEGATIVE = 0.02;

/** How many times its spectrum's rms a linear mode may have. It matters where the Gaussian power nears 0. */
const MOST_LINEAR_EXCESS = 2;

/** Draws a density whose modes have the given `variances`. Their memory is reused for the linear modes. */
export function logNormalField(
  mesh: Mesh,
  variances: Float64Array,
  random: Random,
  warn: (message: string) => void,
): LogNormalField {
  const field = gaussianVariances(mesh, variances);
  warnOfNegativePower(field, warn);
  drawModes(field, variances, random);
  mesh.transform(field);
  exponentiate(field);
  return { density: field, linearModes: variances };
}

/** The variances of the modes of the Gaussian field whose correlation is ln(1 + xi). */
function gaussianVariances(mesh: Mesh, variances: Float64Array): Float64Array {
  const field = variances.slice();
  mesh.transform(field);
  for (let i = 0; i < field.length; i++) {
    if (!(field[i] > -1)) {
      throw new RangeError(
        `power and bias give xi = ${
          field[i]
        } between two cells of mesh ${mesh.side}, but a density needs xi above -1. ` +
          "Check the units of k and power, or lower the power on small scales",
      );
    }
    field[i] = Math.log1p(field[i]) / field.length;
  }
  mesh.transform(field);
  return field;
}

/** Leaving out the negative variances changes ln(1 + xi) by their sum at zero separation, and by no more elsewhere. */
function warnOfNegativePower(variances: Float64Array, warn: (message: string) => void): void {
  let total = 0, negative = 0;
  for (let i = 0; i < variances.length; i++) {
    total += variances[i];
    negative -= Math.min(0, variances[i]);
  }
  if (negative <= TOLERATED_NEGATIVE * total) return;
  const percent = (100 * Math.expm1(negative)).toPrecision(2);
  warn(
    `No log-normal field has this power and bias, so 1 + xi may be off by up to ${percent}%. ` +
      "A lower bias or a coarser mesh helps",
  );
}

/**
 * Replaces both sets of variances by modes. The density's cross-spectrum with its Gaussian field is only the Gaussian
 * power, so the linear modes are scaled up until theirs is the full power, as Kaiser's leading term needs.
 */
function drawModes(gaussian: Float64Array, linear: Float64Array, random: Random): void {
  for (let i = 0; i < gaussian.length; i++) {
    if (gaussian[i] > 0) {
      const rms = Math.sqrt(gaussian[i]), noise = random.normal();
      gaussian[i] = noise * rms;
      linear[i] = noise * Math.min(linear[i] / rms, MOST_LINEAR_EXCESS * Math.sqrt(linear[i]));
    } else gaussian[i] = linear[i] = 0;
  }
}

/** Dividing by the box's own mean, not the expected one, keeps the number of points within Poisson's scatter. */
function exponentiate(field: Float64Array): void {
  let sum = 0;
  for (let i = 0; i < field.length; i++) sum += field[i] = Math.exp(field[i]);
  const scale = field.length / sum;
  for (let i = 0; i < field.length; i++) field[i] *= scale;
}
