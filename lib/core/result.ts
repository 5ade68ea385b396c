/** What every result carries. Results are plain data, so they survive `structuredClone`. */
export interface Result {
  /** The name of the function that made it. */
  kind: string;
  /** The options that decide the numbers, as plain data. Threads, signals and callbacks are left out. */
  options: Record<string, unknown>;
  /** What looked suspect in the input. */
  warnings: string[];
  /** Present if this is only one share of a job, for `mergeShards`. Its estimates are then NaN. */
  shard?: ShardRecord;
}

/** One of the shares into which a job is split. */
export interface Shard {
  /** From 0 to `count - 1`. */
  index: number;
  /** The number of shares. */
  count: number;
}

/** Which share a result is, and of what. */
export interface ShardRecord extends Shard {
  /** The same in all shards that read the same catalogs and divided them in the same way. */
  digest: string;
}

/** A histogram of ordered pairs. Columns are flat, with the separation as the slow axis. */
export interface PairCounts extends Result {
  /** The counter that made it. */
  kind: "DD" | "DDrppi" | "DDsmu" | "xi" | "wp" | "DDrppi_mocks" | "DDsmu_mocks" | "DDtheta_mocks";
  /** Edges of the separation bins, ascending. */
  edges: Float64Array;
  /** Edges of the pi bins, from `DDrppi` and `DDrppi_mocks`. */
  piEdges?: Float64Array;
  /** Edges of the mu bins, from `DDsmu` and `DDsmu_mocks`. */
  muEdges?: Float64Array;
  /** The number of bins on each axis: one entry, or two with pi or mu bins. */
  shape: number[];
  /** Pairs in each bin. */
  npairs: Float64Array;
  /** Sum of the pairs' weight products. */
  wpairs: Float64Array;
  /** Mean weight product, or 0 in an empty bin. */
  weightavg: Float64Array;
  /** Unweighted mean separation with `outputAvg`; otherwise, and in an empty bin, 0. */
  ravg: Float64Array;
  /** The weight of all pairs at any separation, by which `wpairs` is normalised. */
  norm: number;
  /** The number of points in each catalog: one entry for an auto-correlation, two for a cross-correlation. */
  sizes: number[];
  /** Whether any point had a weight other than 1. */
  weighted: boolean;
  /** How many counts were added up to make this one, if more than one. `sizes` and `norm` are then their sums. */
  parts?: number;
  /** True if these are the pairs that uniform points in a periodic box are expected to have. */
  analytic?: boolean;
  /** From `correlate`: for the first and the second side, a number that tells its points from others. */
  fingerprints?: number[];
  /** From `correlate` with `resample`: the counts of each sample. */
  resampled?: ResampledCounts;
  /** Wall-clock time of the call. */
  seconds: number;
}

/** The centres of patches: directions in degrees on the sky, or places in a box. A point belongs to the nearest. */
export type PatchCenters = Record<"ra" | "dec", Float64Array> | Record<"x" | "y" | "z", Float64Array>;

/** How samples are made from patches. */
export interface Resampling {
  /** Whether each sample leaves out one patch, or draws patches with replacement. */
  method: "jackknife" | "bootstrap";
  /** The rule for pairs that lie across two patches. */
  crossPatchWeight: "match" | "geom" | "simple";
  /** The labels of the patches that take part, ascending. With `centers`, they are rows of those. */
  labels: Float64Array;
  /** The centres from which the patches came, unless the catalogs had labels. */
  centers?: PatchCenters;
  /** The number of samples. */
  samples: number;
  /** The seed of the bootstrap's draws. */
  seed?: number;
}

/** Pair counts for each sample of a jackknife or a bootstrap. */
export interface ResampledCounts extends Resampling {
  /** Flattened as [sample][bin]. */
  wpairs: Float64Array;
  /** One for each sample. */
  norms: Float64Array;
  /** For the first and the second side, a number that tells its division into patches from others. */
  fingerprints?: number[];
}

/** How often spheres hold each number of points. */
export interface SphereCounts extends Result {
  /** The counter that made it. */
  kind: "vpf" | "vpf_mocks";
  /** The spheres' radii, ascending. */
  radii: Float64Array;
  /** The share of spheres with exactly N points, flattened as [radius][0..maxN]. */
  pN: Float64Array;
  /** The number of radii, and maxN + 1. */
  shape: number[];
  /** The number of centres. */
  spheres: number;
  /** Wall-clock time of the call. */
  seconds: number;
}
