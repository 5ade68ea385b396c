import type { PatchCenters, Resampling, Result } from "../core/mod.ts";
import type { AngleUnit } from "./options.ts";

/** What is correlated with what: counts N, scalars K, shears G or vectors V. */
export type FieldKind = "NN" | "NK" | "KK" | "NG" | "KG" | "GG" | "NV" | "KV" | "VV";

/** The bins and the geometry of a correlation of fields, with every default filled in. */
export interface FieldBins {
  /** Edges of the bins, ascending, in `sepUnits`. */
  edges: Float64Array;
  /** Their spacing. */
  binType: "log" | "linear";
  /** The width of each, in ln r or in r. */
  binSize: number;
  /** The unit of all separations, if they are angles. */
  sepUnits?: AngleUnit;
  /** The positions that counted. */
  coords: "flat" | "spherical" | "3d";
  /** The separation. */
  metric: "euclidean" | "arc" | "rperp" | "periodic";
  /** The share of a bin by which a pair may have been misplaced. */
  binSlop: number;
  /** The radians by which its direction may have been off. */
  angleSlop: number;
}

/** The sums over a catalog from which the variance of its field f follows. Lists have an entry for each component. */
export interface FieldMoments {
  /** Of w. */
  weight: number;
  /** Of w^2. */
  squaredWeight: number;
  /** The weighted mean of f. */
  mean: number[];
  /** Of w^2 (f - mean). */
  lean: number[];
  /** Of w^2 |f - mean|^2. */
  scatter: number;
}

/** The sums over some pairs, before any division. */
export interface FieldSums {
  /**
   * Eight for each bin: the pairs, w1 w2, and that times r, ln r, Re a' Re b', Re a' Im b', Im a' Re b' and Im a' Im b'.
   * Separations are in `sepUnits`, and are chords where the metric's are.
   */
  sums: Float64Array;
  /** The weight of all pairs: the product of the two sums of weights, or half the square of the one. */
  norm: number;
  /** Those of the first and the second side. */
  moments: FieldMoments[];
  /** With `resample`: the same sums for each sample in turn, and each sample's norm. */
  samples?: { sums: Float64Array; norms: Float64Array };
}

/** The pairs of data, and those in which randoms take the place of the second side, the first, or both. */
export interface FieldTerms {
  /** Data with data. */
  DD: FieldSums;
  /** Data with randoms. */
  DR?: FieldSums;
  /** Randoms with data. */
  RD?: FieldSums;
  /** Randoms with randoms. */
  RR?: FieldSums;
}

/** What every correlation of fields holds. An auto-correlation has each pair once. */
export interface FieldResult extends Result, FieldBins {
  /** The function that made it. */
  kind: FieldKind;
  /** The number of bins. */
  shape: number[];
  /** The middle of each bin, in ln r for log bins. */
  rnom: Float64Array;
  /** The weighted mean separation, or `rnom` in an empty bin. */
  meanr: Float64Array;
  /** The weighted mean of its logarithm. */
  meanlogr: Float64Array;
  /** The sum of w1 w2. */
  weight: Float64Array;
  /** The number of pairs. */
  npairs: Float64Array;
  /** With `resample`: the covariance of `xi`, or of `xip` and then `xim`, row by row. */
  covariance?: Float64Array;
  /** With `resample`: the number of independent patches. */
  realizations?: number;
  /** With `resample`: how the samples were made. */
  resampling?: Resampling;
  /** With `patches`: their centres. */
  patchCenters?: PatchCenters;
  /** What all this was worked out from, for adding results up. */
  terms: FieldTerms;
  /** Wall-clock time of the call. */
  seconds: number;
}

/** The result of `NN`. It has more than pairs only with randoms. */
export interface CountResult extends FieldResult {
  /** The correlation function, or NaN without random pairs. */
  xi?: Float64Array;
  /** Its variance: from shot noise, or with `resample` from the samples. */
  varxi?: Float64Array;
  /** The weight of the random pairs, scaled to the norm of the data's. */
  RR?: Float64Array;
  /** The same for the first data with the second randoms. */
  DR?: Float64Array;
  /** The same for the first randoms with the second data. */
  RD?: Float64Array;
}

/** The result of `NK` and `KK`. */
export interface ScalarResult extends FieldResult {
  /** The weighted mean of the product, or 0 in an empty bin. */
  xi: Float64Array;
  /** Its variance: from shot noise, or with `resample` from the samples. */
  varxi: Float64Array;
}

/** The result of `NG` and `KG`, whose `xi` is the tangential shear; and of `NV` and `KV`, whose `xi` points outward. */
export interface TangentialResult extends ScalarResult {
  /** The cross component. */
  xi_im: Float64Array;
}

/** The result of `GG` and `VV`, for fields a' and b' that are turned to the line between their points. */
export interface PlusMinusResult extends FieldResult {
  /** The real part of the mean of a' conj(b'), or 0 in an empty bin. */
  xip: Float64Array;
  /** That of a' b'. */
  xim: Float64Array;
  /** The imaginary part of the first. It is 0 in an auto-correlation, whose pairs have no order. */
  xip_im: Float64Array;
  /** That of the second. */
  xim_im: Float64Array;
  /** The variance of `xip`: from shot noise, or with `resample` from the samples. */
  varxip: Float64Array;
  /** That of `xim`. */
  varxim: Float64Array;
}
