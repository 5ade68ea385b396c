/** The result of `correlate`, which follows from its counts. */
import { binLimits, isResult, type PairCounts, type PatchCenters, type Result, type Steps } from "../core/mod.ts";
import { Estimation } from "./estimate.ts";
import type { CorrelationCounts } from "./formulas.ts";
import { type Uncertainty, uncertaintyOf } from "./resampling/covariance.ts";

/** The bins of a measurement: separation; separation and mu; rp and pi; or angle. */
export type Mode = "s" | "smu" | "rppi" | "theta";

/** A correlation function. Columns are flat, with the separation as the slow axis. */
export interface Correlation extends Result, Uncertainty, Pick<PairCounts, "edges" | "piEdges" | "muEdges" | "shape"> {
  /** Always `"correlate"`. */
  kind: "correlate";
  /** What the bins hold. */
  mode: Mode;
  /** The estimate in each bin, or NaN without random pairs. */
  xi: Float64Array;
  /** The terms that the estimator took. */
  counts: CorrelationCounts;
  /** With `resample`: the estimate of each sample, flattened as [sample][bin]. */
  xiSamples?: Float64Array;
  /** With `patches`: their centres, which can be given as `patches` for other catalogs. */
  patchCenters?: PatchCenters;
  /** Wall-clock time of the call. */
  seconds: number;
}

/** A message names at most this many bins. */
const MOST_BINS_NAMED = 10;

export function isCorrelation(value: unknown): value is Correlation {
  return isResult(value) && value.kind === "correlate";
}

export function modeOf({ kind, piEdges, muEdges }: PairCounts): Mode {
  if (kind === "wp") throw new TypeError("The counts of wp have no bins of pi; count with DDrppi");
  return piEdges ? "rppi" : muEdges ? "smu" : kind === "DDtheta_mocks" ? "theta" : "s";
}

/** What a result with these data pairs says about its bins. */
export function binsOf(DD: PairCounts): Pick<Correlation, "kind" | "mode" | "edges" | "piEdges" | "muEdges" | "shape"> {
  const { edges, piEdges, muEdges, shape } = DD;
  const bins = structuredClone({ edges, ...piEdges && { piEdges }, ...muEdges && { muEdges }, shape });
  return { kind: "correlate", mode: modeOf(DD), ...bins };
}

/** All of a result that does not come from the call. It has errors if the counts have samples. */
export function* correlationOf(
  counts: CorrelationCounts,
  estimator: unknown,
  warn: (message: string) => void,
): Steps<Omit<Correlation, "options" | "warnings" | "seconds">> {
  const estimation = new Estimation(counts, estimator), xi = estimation.xi();
  const { edges, shape, resampled } = counts.DD, result = { ...binsOf(counts.DD), xi };
  const unweighted = Object.entries(counts).find(([, term]) => term.norm === 0), unknown = nanBins(xi);
  if (unweighted !== undefined) {
    warn(`xi is NaN, since ${unweighted[0]} has a norm of 0: a catalog is empty or has no weight`);
  } else if (unknown.length > 0) warn(`xi is NaN for lack of random pairs in ${nameBins(result, unknown)}`);
  if (resampled === undefined) return { ...result, counts };

  const xiSamples = estimation.samples(), { centers } = resampled;
  const uncertainty = yield* uncertaintyOf({ values: xiSamples, source: resampled }, xi.length, warn);
  const unsure = nanBins(uncertainty.errors!).filter((bin) => !Number.isNaN(xi[bin]));
  if (unsure.length > 0) {
    warn(`The errors are NaN, since some samples lack random pairs or data, in ${nameBins(result, unsure)}`);
  }
  const empty = emptySeparations(counts.DD).filter((bin) => !Number.isNaN(xi[bin * (shape[1] ?? 1)]));
  if (empty.length > 0) {
    warn(
      `Resampling makes the errors far too small where there are no data pairs: in ${
        nameBins({ kind: "", edges }, empty)
      }`,
    );
  }
  return { ...result, ...uncertainty, counts, xiSamples, ...centers && { patchCenters: centers } };
}

function emptySeparations({ npairs, shape: [rows, columns = 1] }: PairCounts): number[] {
  const isEmpty = (row: number): boolean =>
    npairs.subarray(row * columns, (row + 1) * columns).every((pairs) => pairs === 0);
  return Array.from({ length: rows }, (_, row) => row).filter(isEmpty);
}

/** What a result passes on to those made from it. The warnings of `correlate` about its own bins do not hold for others. */
export function warningsOf(result: Result & Partial<Pick<Correlation, "counts">>): string[] {
  return result.counts?.DD.warnings ?? result.warnings;
}

export function nanBins(values: Float64Array): number[] {
  const bins: number[] = [];
  values.forEach((value, bin) => Number.isNaN(value) && bins.push(bin));
  return bins;
}

/** Some bins of a result, by their numbers and limits. */
export function nameBins(result: Parameters<typeof binLimits>[0], bins: number[]): string {
  const names = bins.slice(0, MOST_BINS_NAMED).map((bin) => {
    const limits = Object.entries(binLimits(result, bin)).map(([name, value]) => {
      const number = Number(value.toPrecision(4));
      return name.endsWith("max") ? ` to ${number}` : `, ${name.replace(/min$/, "")} ${number}`;
    });
    return `${bin} (${limits.join("").slice(2)})`;
  });
  const rest = bins.length > names.length ? ` and ${bins.length - names.length} more` : "";
  return `bin${bins.length > 1 ? "s" : ""} ${names.join(", ")}${rest}`;
}
