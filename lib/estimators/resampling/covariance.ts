/** The covariance of an estimate, from its samples. */
import type { Resampling, Steps } from "../../core/mod.ts";
import { rowProducts } from "../../engine/mod.ts";

/** How well an estimate is known. */
export interface Uncertainty {
  /** The covariance between bins, row by row. */
  covariance?: Float64Array;
  /** The standard error of each bin. */
  errors?: Float64Array;
  /** How many independent patches or mocks lie behind the covariance. Its rank is below this. */
  realizations?: number;
}

/** The values of each sample, flattened as [sample][bin], and where they come from. */
export interface Samples {
  values: Float64Array;
  source: Resampling | "mocks";
}

/** A covariance of more bins than these would take over 128 MB. */
const MOST_BINS_WITH_COVARIANCE = 4096;

/** The covariance about the samples' mean. A bin that is NaN in any sample has NaN in its row and column. */
export function* uncertaintyOf(
  { values, source }: Samples,
  bins: number,
  warn: (message: string) => void,
): Steps<Uncertainty> {
  const samples = values.length / bins, deviations = deviationsOf(values, bins);
  const factor = source !== "mocks" && source.method === "jackknife" ? (samples - 1) / samples : 1 / (samples - 1);
  const realizations = source === "mocks" ? samples : Math.min(samples, source.labels.length);
  const errors = new Float64Array(bins).map((_, bin) => {
    const own = deviations.subarray(bin * samples, (bin + 1) * samples);
    return Math.sqrt(factor * own.reduce((squares, deviation) => squares + deviation * deviation, 0));
  });
  if (bins > MOST_BINS_WITH_COVARIANCE) {
    warn(
      `The result has errors but no covariance, since its ${bins} bins are more than ${MOST_BINS_WITH_COVARIANCE}. ` +
        "Fewer bins, or a projection, have one",
    );
    return { errors, realizations };
  }
  warnIfSingular(
    realizations,
    bins,
    warn,
    source === "mocks" ? source : realizations < source.labels.length ? "samples" : "patches",
  );
  return { covariance: yield* rowProducts(deviations, samples, factor), errors, realizations };
}

export function warnIfSingular(count: number, bins: number, warn: (message: string) => void, what: string): void {
  if (count > bins) return;
  warn(
    `The covariance is singular, since it has ${bins} bins but only ${count} ${what}. Its errors hold; to invert it, ` +
      `rebin or project to fewer bins than ${what}`,
  );
}

export function meanOf(values: Float64Array, bins: number): Float64Array {
  const sums = new Float64Array(bins);
  for (let i = 0; i < values.length; i++) sums[i % bins] += values[i];
  return sums.map((sum) => sum / (values.length / bins));
}

/** Flattened as [bin][sample]. */
function deviationsOf(values: Float64Array, bins: number): Float64Array {
  const samples = values.length / bins, mean = meanOf(values, bins), deviations = new Float64Array(values.length);
  for (let sample = 0; sample < samples; sample++) {
    for (let bin = 0; bin < bins; bin++) deviations[bin * samples + sample] = values[sample * bins + bin] - mean[bin];
  }
  return deviations;
}
