/**
 * The adaptive iteration of Bernstein & Jarvis (2002) and Hirata & Seljak (2003): a Gaussian weight is moved until it
 * has the centroid of the weighted image, and twice its second moments. The limits are GalSim's, so that both fail on
 * the same objects.
 */
import { determinant, type Ellipse, principalVariances } from "./ellipse.ts";
import type { Stamp } from "./stamp.ts";

/** `"ok"`, or why a shape could not be measured. */
export type ShapeStatus =
  | "ok"
  | "no-signal"
  | "not-finite"
  | "negative-flux"
  | "too-small"
  | "too-large"
  | "moved-away"
  | "not-converged"
  | "unresolved";

export type Failure = Exclude<ShapeStatus, "ok">;

export interface Fit extends Ellipse {
  /** That of the Gaussian that fits best. */
  flux: number;
  /** The weighted mean of the fourth power of the elliptical radius. */
  rho4: number;
  iterations: number;
}

/** The weighted sum, and weighted means about the weight's centre. */
interface Sums extends Ellipse {
  total: number;
  rho4: number;
}

export const GUESS_SIGMA = 5;
export const PRECISION = 1e-6;

/** The squared elliptical radius at which the weight is down to 1e-7. */
const REACH = 14 * Math.LN10;
/** In units of the minor axis. */
const LONGEST_STEP = 0.25;
const MAX_ITERATIONS = 400;
const MAX_VARIANCE = 8000;
const MIN_DETERMINANT = 1e-8;
const MAX_SHIFT = 15;

export function circle([x, y]: readonly [number, number], sigma: number): Ellipse {
  return { x, y, xx: sigma * sigma, xy: 0, yy: sigma * sigma };
}

export function fitWeight(stamp: Stamp, guess: Ellipse, precision: number = PRECISION): Fit | Failure {
  const weight = { x: guess.x, y: guess.y, xx: guess.xx, xy: guess.xy, yy: guess.yy };
  const firstMinor = principalVariances(weight)[1];
  for (let iterations = 1; iterations <= MAX_ITERATIONS; iterations++) {
    const sums = weightedSums(stamp, weight), minor = principalVariances(weight)[1];
    if (!Number.isFinite(sums.total)) return "not-finite";
    if (sums.total === 0) return "no-signal";
    // A weight that has shrunk must settle further, or one that is still collapsing could pass for converged.
    const change = advance(weight, sums, minor) * Math.sqrt(Math.max(1, firstMinor / minor));
    const failure = failureOf(weight, guess);
    if (failure) return failure;
    if (change > precision) continue;
    return sums.total < 0 ? "negative-flux" : { ...weight, flux: 2 * sums.total, rho4: sums.rho4, iterations };
  }
  return "not-converged";
}

/** Takes the step that would be Newton's for a Gaussian object, within limits. Returns its size. */
function advance(weight: Ellipse, sums: Sums, minor: number): number {
  const axis = Math.sqrt(minor);
  const within = (step: number, unit: number): number => Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step / unit));
  const x = within(2 * sums.x, axis), y = within(2 * sums.y, axis);
  const xx = within(4 * sums.xx - 2 * weight.xx, minor);
  const xy = within(4 * sums.xy - 2 * weight.xy, minor);
  const yy = within(4 * sums.yy - 2 * weight.yy, minor);
  weight.x += x * axis;
  weight.y += y * axis;
  weight.xx += xx * minor;
  weight.xy += xy * minor;
  weight.yy += yy * minor;
  return Math.max(Math.abs(x), Math.abs(y), Math.abs(xx), Math.abs(xy), Math.abs(yy));
}

function failureOf(weight: Ellipse, guess: Ellipse): Failure | undefined {
  if (Math.max(weight.xx, weight.yy) > MAX_VARIANCE) return "too-large";
  if (Math.max(Math.abs(weight.x - guess.x), Math.abs(weight.y - guess.y)) > MAX_SHIFT) return "moved-away";
  return determinant(weight) >= MIN_DETERMINANT ? undefined : "too-small";
}

/**
 * Along a row the weight is a Gaussian in d, the distance from the row's own peak, so the ratio of neighbours changes
 * by a constant factor, and a row costs two exponentials. The squared radius is `curvature` d^2 + `across`.
 */
function weightedSums({ data, width, height, left, bottom }: Stamp, weight: Ellipse): Sums {
  const slope = weight.xy / weight.yy, curvature = weight.yy / determinant(weight), decay = Math.exp(-curvature);
  const middle = weight.y - bottom, rise = Math.sqrt(REACH * weight.yy);
  const lastRow = Math.min(height - 1, Math.floor(middle + rise));
  let total = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0, rho4 = 0;
  for (let row = Math.max(0, Math.ceil(middle - rise)); row <= lastRow; row++) {
    const dy = row - middle, across = dy * dy / weight.yy, lean = slope * dy, peak = weight.x - left + lean;
    const half = Math.sqrt(Math.max(0, REACH - across) / curvature);
    const first = Math.max(0, Math.ceil(peak - half)), last = Math.min(width - 1, Math.floor(peak + half));
    if (first > last) continue;
    let d = first - peak, s0 = 0, s1 = 0, s2 = 0, s4 = 0;
    let value = Math.exp(-(curvature * d * d + across) / 2), ratio = Math.exp(-curvature * (d + 0.5));
    for (let at = row * width + first | 0, end = row * width + last | 0; at <= end; at++) {
      const light = value * data[at], square = d * d, second = light * square;
      s0 += light;
      s1 += light * d;
      s2 += second;
      s4 += second * square;
      value *= ratio;
      ratio *= decay;
      d += 1;
    }
    const sx = s1 + lean * s0;
    total += s0;
    x += sx;
    y += dy * s0;
    xx += s2 + lean * (s1 + sx);
    xy += dy * sx;
    yy += dy * dy * s0;
    rho4 += curvature * (curvature * s4 + 2 * across * s2) + across * across * s0;
  }
  return { total, x: x / total, y: y / total, xx: xx / total, xy: xy / total, yy: yy / total, rho4: rho4 / total };
}
