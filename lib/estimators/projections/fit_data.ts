/** Which values a fit takes, and how it weighs them. */
import { finiteNumber, isList, quote } from "../../core/mod.ts";
import { nameBins } from "../correlation.ts";
import { nearlyEqual } from "../settings.ts";
import type { Estimate } from "./mock_covariance.ts";
import { hartlapFactor, invert } from "./precision.ts";

export interface FitData {
  /** The result's bins that take part, and their values. */
  bins: number[];
  values: Float64Array;
  /** Both are absent if the result has no covariance. */
  weights?: Float64Array;
  covariance?: Float64Array;
}

/** The first bin in the range, and the one after the last. */
export function binRange(edges: Float64Array, range: unknown): [start: number, end: number] {
  if (range === undefined) return [0, edges.length - 1];
  if (!isList(range) || range.length !== 2) throw new TypeError(`range must be [min, max], but is ${quote(range)}`);
  const [min, max] = Array.from(
    range,
    (limit, i) => limit === Infinity ? Number.MAX_VALUE : finiteNumber(`range[${i}]`, limit),
  );
  const start = edges.findIndex((edge) => edge >= min || nearlyEqual(edge, min));
  const end = edges.findLastIndex((edge) => edge <= max || nearlyEqual(edge, max));
  if (start >= 0 && end > start) return [start, end];
  throw new RangeError(
    `range is ${min} to ${max}, but holds no whole bin; the bins run from ${edges[0]} to ${edges.at(-1)}`,
  );
}

export function fitDataOf(
  result: Estimate,
  [start, end]: [number, number],
  weighting: "diagonal" | "full",
  warn: (message: string) => void,
): FitData {
  const all = (result.wp ?? result.xi)!, { covariance: whole, realizations } = result, size = all.length;
  if (whole !== undefined && whole.length !== size * size) {
    throw new RangeError(`covariance has ${whole.length} numbers, but ${size} bins need ${size * size}`);
  }
  const isUsable = (bin: number): boolean => Number.isFinite(all[bin]) && (whole?.[bin * (size + 1)] ?? 1) > 0;
  const inRange = Array.from({ length: end - start }, (_, i) => start + i), bins = inRange.filter(isUsable);
  const least = whole === undefined ? 3 : 2, values = Float64Array.from(bins, (bin) => all[bin]);
  if (bins.length < least) {
    throw new RangeError(`The fit needs at least ${least} bins with values and errors, but has ${bins.length}`);
  }
  if (bins.length < inRange.length) {
    warn(
      `The fit leaves out what is NaN or has no error: ${nameBins(result, inRange.filter((bin) => !isUsable(bin)))}`,
    );
  }
  if (whole === undefined) {
    warn("Without a covariance, all bins have the same relative weight, and the errors come from their scatter");
    return { bins, values };
  }
  const covariance = Float64Array.from(bins.flatMap((row) => bins.map((column) => whole[row * size + column])));
  const hartlap = realizations === undefined ? 1 : hartlapFactor(realizations, bins.length);
  const precision = weighting === "full" && hartlap > 0 ? invert(covariance) : undefined;
  if (precision !== undefined) {
    const weights = precision.map((value) => value * hartlap);
    return { bins, values, weights, covariance: covariance.map((value) => value / hartlap) };
  }
  if (weighting === "full") {
    warn(`The covariance of these ${bins.length} bins cannot be inverted, so the weighting is diagonal`);
  }
  return { bins, values, covariance, weights: diagonalMatrix(bins.map((bin) => 1 / whole[bin * (size + 1)])) };
}

export function diagonalMatrix(entries: ArrayLike<number>): Float64Array {
  const { length } = entries;
  return new Float64Array(length * length).map((_, i) => i % (length + 1) === 0 ? entries[i % length] : 0);
}
