/**
 * A term with its jackknife samples. pycorr makes a sample by taking from the total the pairs inside a patch, and a
 * share of those across its border. A result keeps only the samples, so all that one lacks is written as the first
 * part. pycorr then finds the same samples whatever share it is asked for.
 */
import type { PairCounts } from "../../core/mod.ts";
import type { Grid } from "./grid.ts";
import type { PythonDict } from "./pickle.ts";

/** Stands in for a norm of 0, by which pycorr would divide when it rebins. Taken from the total, it changes nothing. */
const NEGLIGIBLE_SHARE = 2 ** -60;

/** A sample without weight has no estimate, but pycorr would give it one. */
export function hasJackknife({ resampled }: PairCounts): boolean {
  return resampled?.method === "jackknife" && !resampled.norms.includes(0);
}

/** `whole` is the state of the counts without their samples. */
export function jackknifeState(counts: PairCounts, whole: PythonDict, grid: Grid): PythonDict {
  const labels = Array.from(counts.resampled!.labels, BigInt), zeros = grid.sums(counts.wpairs.map(() => 0));
  const part = { ...whole, name: "base", size1: NaN, size2: NaN };
  const nothing = new Map(labels.map((label) => [label, { ...part, wcounts: zeros, ncounts: zeros, wnorm: 0 }]));
  const auto = new Map(labels.map((label, sample) => [label, { ...part, ...leftOut(counts, sample, grid) }]));
  return { ...whole, name: "jackknife", auto, cross12: nothing, cross21: nothing };
}

function leftOut({ wpairs, npairs, norm, resampled }: PairCounts, sample: number, grid: Grid): PythonDict {
  const kept = resampled!.wpairs.subarray(sample * wpairs.length);
  return {
    wcounts: grid.sums(wpairs.map((all, bin) => all - kept[bin])),
    // The number is known only in a bin that the sample empties. There it keeps pycorr from dividing rounding errors.
    ncounts: grid.sums(npairs.map((all, bin) => kept[bin] === 0 ? all : NaN)),
    wnorm: norm - resampled!.norms[sample] || NEGLIGIBLE_SHARE * norm,
  };
}
