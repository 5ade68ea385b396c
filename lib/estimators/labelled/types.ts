import type { PairCounts, Result } from "../../core/mod.ts";
import type { BoxOptions, MuOptions, PairOptions, PiOptions } from "../../counts/mod.ts";
import type { CorrelateOptions } from "../correlate_options.ts";
import type { Correlation } from "../correlation.ts";

/** Options of `correlateLabelled`. The bins and the geometry are as for `correlate`. */
export interface LabelledOptions
  extends
    Omit<PairOptions, "bitNumerator" | "bitOffset" | "shard">,
    Pick<CorrelateOptions, "mode" | "los" | "minTheta">,
    BoxOptions,
    PiOptions,
    MuOptions {
  /** An expression of normalised pair counts, such as `"(DD - 2*DR + RR) / RR"`. `@@` is that of a uniform box. */
  estimator: string;
  /** Pairs to count besides those that the estimator names, such as `["DS", "SS"]`. */
  pairs?: readonly string[];
  /** Pairs that need no counting: results with the same bins and settings, or lists of normalised counts. */
  counts?: Readonly<Record<string, PairCounts | ArrayLike<number>>>;
  /** The norm of the pairs within a catalog of total weight W: W^2 - sum w^2, or with `"fcfc"` W (W - 1). */
  autoNorm?: "exact" | "fcfc";
}

/** The result of `correlateLabelled`. Columns are flat, with the separation as the slow axis. */
export interface LabelledCorrelation
  extends Result, Pick<Correlation, "mode" | "edges" | "piEdges" | "muEdges" | "shape" | "seconds"> {
  /** Always `"correlateLabelled"`. */
  kind: "correlateLabelled";
  /** The estimator's value in each bin. */
  xi: Float64Array;
  /** The counts of each pair, but for those that were given as lists. They can be passed on as `counts`. */
  pairs: Record<string, PairCounts>;
  /** The total weight of each catalog that was counted. */
  weightSums: Record<string, number>;
}
