/**
 * Pixel noise, carried to the moments to first order. A pixel changes the sums S directly, and also moves the weight,
 * which must keep the conditions F at zero. With the weight's parameters p, the whole change is
 * dS - (dS/dp) (dF/dp)^-1 dF.
 */
import { type Ellipse, principalVariances } from "./ellipse.ts";
import { CONDITIONS, eachPixel, type MomentSums, momentSums, namedMoments, type Star, TERMS } from "./moment_sums.ts";

/** Of the minor axis. Central differences are then good to about 1e-8. */
const STEP = 1e-4;

export function momentVariances(
  star: Star,
  weight: Ellipse,
  { sums, throughMask }: MomentSums,
): Record<string, number> {
  const moments = namedMoments(sums), names = Object.keys(moments), response = responseToConditions(star, weight);
  const means = TERMS.map((name) => moments[name]), radial = ["M22", "M33", "M44"].map((name) => TERMS.indexOf(name));
  const size = TERMS.indexOf("M11"),
    change = new Float64Array(names.length),
    variances = new Float64Array(names.length);
  eachPixel(star, weight, (index, kernel, terms) => {
    if (star.weights[index] === 0) return;
    for (let j = 0; j < TERMS.length; j++) {
      let term = terms[j];
      for (let a = 0; a < CONDITIONS; a++) term -= response[a][j] * terms[TERMS.length + a];
      const ofSum = kernel * term + throughMask[j];
      change[j] = j === 0 ? ofSum : (ofSum - means[j] * change[0]) / sums[0];
    }
    radial.forEach((j, i) => {
      change[TERMS.length + i] = (change[j] - (i + 2) * means[j] * change[size] / means[size]) / means[size] ** (i + 2);
    });
    for (let j = 0; j < change.length; j++) variances[j] += change[j] * change[j] / star.weights[index];
  });
  return Object.fromEntries(names.map((name, j) => [name, variances[j]]));
}

/** For each condition, the change of all sums under the move of the weight that raises it alone by 1. */
function responseToConditions(star: Star, weight: Ellipse): Float64Array[] {
  const minor = principalVariances(weight)[1];
  const moves = (["x", "y", "xx", "xy", "yy"] as const).map((key) => {
    const step = STEP * minor ** (key.length / 2);
    const [more, less] = [step, -step].map((by) => momentSums(star, { ...weight, [key]: weight[key] + by }).sums);
    return more.map((value, j) => value - less[j]);
  });
  // Gauss-Jordan elimination mixes the moves until their effects on the conditions are the unit matrix.
  for (let a = 0, column = TERMS.length; a < CONDITIONS; a++, column++) {
    const [best, ...rest] = moves.splice(a).sort((p, q) => Math.abs(q[column]) - Math.abs(p[column]));
    const pivot = best.map((value) => value / best[column]);
    const cleared = (move: Float64Array): Float64Array<ArrayBuffer> =>
      move.map((value, j) => value - move[column] * pivot[j]);
    moves.splice(0, a, ...moves.map(cleared), pivot, ...rest.map(cleared));
  }
  return moves;
}
