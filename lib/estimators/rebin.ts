/** Wider bins and scale cuts, made on the counts. */
import {
  atOnce,
  checkKeys,
  checkResult,
  checkWhole,
  type PairCounts,
  presentable,
  quote,
  type Result,
  type WarningOptions,
  Warnings,
} from "../core/mod.ts";
import { withBoxEstimate } from "../counts/mod.ts";
import { meansOf } from "./add_counts.ts";
import { type Correlation, correlationOf, isCorrelation } from "./correlation.ts";
import type { CorrelationCounts } from "./formulas.ts";
import { type MergedBins, mergedBins } from "./merged_bins.ts";
import { isCounts } from "./settings.ts";

const PROJECTIONS = ["projected", "multipoles", "wedges", "fitPowerLaw", "mockCovariance"];

/** Options of `rebin`. Edges of one sign, on counts that have both, merge the two. */
export interface RebinOptions extends WarningOptions {
  /** New edges of pi, from among the old. */
  piBins?: ArrayLike<number>;
  /** New edges of mu, from among the old. */
  muBins?: ArrayLike<number>;
}

/** The new bins of both axes, and the options that would have made them. */
interface Rebinning {
  rows: MergedBins;
  columns: MergedBins;
  options: Record<string, unknown>;
}

/**
 * Merges the bins of a correlation function or of pair counts, and drops those outside the new `edges`, which must be
 * among the old. The counts are added up and estimated anew, and so are their samples.
 *
 * @example
 * ```ts
 * import { correlate, rebin } from "@twopoint/twopoint";
 * import { thomasProcess } from "@twopoint/twopoint/sim";
 *
 * const data = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 5, boxsize: 100 });
 * const cf = await correlate({ data, mode: "s", bins: [0.5, 1, 2, 4, 8], boxsize: 100 });
 * const wide = rebin(cf, [0.5, 2, 8]);
 * const cut = rebin(cf, cf.edges.filter((edge) => edge >= 2));
 * cut.edges; // 2, 4, 8
 * ```
 */
export function rebin<T extends PairCounts | Correlation>(
  result: T,
  edges: ArrayLike<number>,
  options?: RebinOptions,
): T;
export function rebin(result: unknown, edges: unknown, options: RebinOptions = {}): PairCounts | Correlation {
  checkKeys("rebin", options, ["piBins", "muBins", "onWarning"]);
  checkResult("rebin", result);
  checkWhole("The result given to rebin", result as Result);
  if (isCounts(result)) return presentable(rebinCounts(result, rebinningOf(result, edges, options)));
  if (!isCorrelation(result)) {
    const { kind } = result as Result,
      advice = PROJECTIONS.includes(kind) ? "rebin first" : "measure it with the new bins";
    throw new TypeError(`rebin needs counts, which a result of ${quote(kind)} does not have; ${advice}`);
  }
  const rebinning = rebinningOf(result.counts.DD, edges, options), terms = Object.entries(result.counts);
  const counts = Object.fromEntries(
    terms.map(([name, term]) => [name, rebinCounts(term, rebinning)]),
  ) as object as CorrelationCounts;
  const { warn, messages } = new Warnings("rebin", options.onWarning, counts.DD.warnings);
  return presentable({
    ...atOnce(correlationOf(counts, result.options.estimator, warn)),
    options: optionsAfter(result.options, rebinning),
    warnings: messages,
    seconds: result.seconds,
  });
}

function rebinningOf(
  { edges, piEdges, muEdges }: PairCounts,
  given: unknown,
  { piBins, muBins }: RebinOptions,
): Rebinning {
  if (piBins !== undefined && piEdges === undefined) {
    throw new TypeError("piBins is given, but the counts have no bins of pi");
  }
  if (muBins !== undefined && muEdges === undefined) {
    throw new TypeError("muBins is given, but the counts have no bins of mu");
  }
  const rows = mergedBins(edges, "edges", given), lineEdges = piEdges ?? muEdges ?? Float64Array.of(0, 1);
  const name = piEdges ? "piBins" : "muBins", columns = mergedBins(lineEdges, name, piBins ?? muBins ?? lineEdges);
  return { rows, columns, options: { bins: rows.edges, ...(piBins ?? muBins) && { [name]: columns.edges } } };
}

function optionsAfter(before: Record<string, unknown>, { options }: Rebinning): Record<string, unknown> {
  const outdated = "piBins" in options || "muBins" in options ? ["pimax", "nmu", "muMax"] : [];
  return { ...Object.fromEntries(Object.entries(before).filter(([name]) => !outdated.includes(name))), ...options };
}

function rebinCounts(counts: PairCounts, rebinning: Rebinning): PairCounts {
  const { rows, columns } = rebinning, { piEdges, muEdges, resampled } = counts;
  const npairs = merge(counts.npairs, rebinning), wpairs = merge(counts.wpairs, rebinning);
  return withBoxEstimate({
    ...counts,
    edges: rows.edges,
    ...piEdges && { piEdges: columns.edges },
    ...muEdges && { muEdges: columns.edges },
    shape: [rows.edges.length - 1, columns.edges.length - 1].slice(0, counts.shape.length),
    npairs,
    wpairs,
    ...meansOf(npairs, wpairs, merge(counts.ravg.map((mean, bin) => mean * counts.npairs[bin]), rebinning)),
    ...resampled && { resampled: { ...resampled, wpairs: merge(resampled.wpairs, rebinning) } },
    options: optionsAfter(counts.options, rebinning),
  });
}

/** Adds up the old bins of one histogram, or of one for each sample. */
function merge(values: Float64Array, { rows, columns }: Rebinning): Float64Array {
  const [height, width] = [rows.edges.length - 1, columns.edges.length - 1];
  const samples = values.length / (rows.targets.length * columns.targets.length);
  const sums = new Float64Array(samples * height * width);
  for (let sample = 0, index = 0; sample < samples; sample++) {
    for (const row of rows.targets) {
      for (const column of columns.targets) {
        if (row >= 0 && column >= 0) sums[(sample * height + row) * width + column] += values[index];
        index++;
      }
    }
  }
  return sums;
}
