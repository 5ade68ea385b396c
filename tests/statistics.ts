/** The mean of a sample. */
export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** The variance of a sample about its own mean. */
export function variance(values: number[]): number {
  const center = mean(values);
  return mean(values.map((value) => (value - center) ** 2));
}

/** The mean over realisations of each bin, and its standard error. */
export function meansAndErrors(samples: ArrayLike<number>[]): { means: number[]; errors: number[] } {
  const byBin = Array.from(samples[0], (_, bin) => samples.map((sample) => sample[bin]));
  return { means: byBin.map(mean), errors: byBin.map((values) => Math.sqrt(variance(values) / (values.length - 1))) };
}
