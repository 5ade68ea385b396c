import type { Catalog } from "../core/mod.ts";
import type { BoxOptions, CommonOptions } from "../counts/mod.ts";
import type { ResampleOptions } from "../estimators/mod.ts";

/** A unit of angle. */
export type AngleUnit = "arcsec" | "arcmin" | "deg" | "hours" | "rad";

/** Options of the correlations of fields. Give any three of `minSep`, `maxSep`, `nbins` and `binSize`. */
export interface FieldOptions extends CommonOptions, BoxOptions, ResampleOptions {
  /** The first edge. */
  minSep?: number;
  /** The last edge. */
  maxSep?: number;
  /** The number of bins. */
  nbins?: number;
  /** The width of a bin: in ln r, or for linear bins in r. It shrinks if it has to fit between both ends. */
  binSize?: number;
  /** The spacing of the bins, by default `"log"`. */
  binType?: "log" | "linear";
  /** The unit of separations that are angles. Required on the sky. */
  sepUnits?: AngleUnit;
  /** The unit of flat `x` and `y`, if it is not `sepUnits`. */
  xyUnits?: AngleUnit;
  /** Which positions count. By default `ra` and `dec` are spherical, and `x` and `y` without `z` are flat. */
  coords?: "flat" | "spherical" | "3d";
  /** The separation, by default `"euclidean"`, which on the sky is the chord. `"periodic"` needs `boxsize`. */
  metric?: "euclidean" | "arc" | "rperp" | "periodic";
  /** By what share of a bin pairs may be misplaced. 0 is exact. By default, min(1, 0.1 / `binSize`). */
  binSlop?: number;
  /** By how many radians a pair's direction may be off. By default 0.1, or 0 if `binSlop` is 0. */
  angleSlop?: number;
}

/** Options of `NK`, `NG` and `NV`. */
export interface LensOptions extends FieldOptions {
  /** Random points in place of the first catalog. The signal around them is subtracted. */
  randoms?: Catalog;
}

/** Options of `NN`. */
export interface CountOptions extends FieldOptions {
  /** Unclustered points that fill the survey as the first catalog does. With them the result has `xi`. */
  randoms?: Catalog;
  /** Those of the second catalog, which may be the same object. */
  randoms2?: Catalog;
  /** By default `"landy-szalay"`. */
  estimator?: "landy-szalay" | "natural";
}
