/** The covariance of an estimate, from its samples. */
import type { Resampling } from "../../core/mod.ts";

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
export function uncertaintyOf({ values, source }: Samples, bins: number, warn: (message: string) => void): Uncertainty {
  const samples = values.length / bins, deviations = deviationsOf(values, bins);
  const factor = source !== "mocks" && source.method === "jackknife" ? (samples - 1) / samples : 1 / (samples - 1);
  const realizations = source === "mocks" ? samples : Math.min(samples, source.labels.length);
  const covarianceOf = (row: number, column: number): number =>
    factor * dot(deviations, row * samples, column * samples, samples);
  const errors = new Float64Array(bins).map((_, bin) => Math.sqrt(covarianceOf(bin, bin)));
  if (bins > MOST_BINS_WITH_COVARIANCE) {
    warn(
      `The result has errors but no covariance, since its ${bins} bins are more than ${MOST_BINS_WITH_COVARIANCE}. ` +
        "Rebin or project it to get one",
    );
    return { errors, realizations };
  }
  warnIfSingular(
    realizations,
    bins,
    warn,
    source === "mocks" ? source : realizations < source.labels.length ? "samples" : "patches",
  );
  const covariance = new Float64Array(bins * bins);
  for (let row = 0; row < bins; row++) {
    for (let column = 0; column <= row; column++) {
      covariance[row * bins + column] = covariance[column * bins + row] = covarianceOf(row, column);
    }
  }
  return { covariance, errors, realizations };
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

/** Two partial sums keep the processor busy while each addition waits for the one before. */
function dot(values: Float64Array, first: number, second: number, length: number): number {
  let even = 0, odd = 0, i = 0;
  for (; i + 1 < length; i += 2) {
    even += values[first + i] * values[second + i];
    odd += values[first + i + 1] * values[second + i + 1];
  }
  return even + odd + (i < length ? values[first + i] * values[second + i] : 0);
}
