import type { Catalog } from "../core/mod.ts";
import type { AngularWeights, BoxLos, BoxOptions, MuOptions, PairOptions, PiOptions, SkyLos } from "../counts/mod.ts";
import type { Mode } from "./correlation.ts";
import type { EstimateOptions } from "./estimate.ts";
import type { CorrelationCounts } from "./formulas.ts";
import type { Centers } from "./resampling/assign_patches.ts";

/** Options that give a measurement its covariance. */
export interface ResampleOptions {
  /** How to make samples from the patches. */
  resample?: "jackknife" | "bootstrap";
  /** A number of patches to make, or their centres. Without it, every catalog needs a column `patch`. */
  patches?: number | Centers;
  /** The weight of pairs across two patches: by default `"match"` in a jackknife and `"geom"` in a bootstrap. */
  crossPatchWeight?: "match" | "geom" | "simple";
  /** The number of bootstrap samples, by default 500. */
  samples?: number;
  /** The seed of the patches on the sky and of the bootstrap, by default 0. */
  seed?: number;
}

/** Options of `correlate`. */
export interface CorrelateOptions
  extends PairOptions, BoxOptions, PiOptions, MuOptions, ResampleOptions, EstimateOptions {
  /** What the bins hold. */
  mode: Mode;
  /** The galaxies. */
  data: Catalog;
  /** Unclustered points that fill the survey as the data do. With a list, RR is counted within each part. */
  randoms?: Catalog | readonly Catalog[];
  /** The randoms as reconstruction has moved them. */
  shifted?: Catalog | readonly Catalog[];
  /** The second galaxies of a cross-correlation. */
  data2?: Catalog;
  /** Their randoms, which may be the same object as `randoms`. */
  randoms2?: Catalog | readonly Catalog[];
  /** Their shifted randoms. */
  shifted2?: Catalog | readonly Catalog[];
  /** Terms that were counted earlier, with the same bins and settings. */
  counts?: Partial<CorrelationCounts>;
  /** The line of sight. For x, y and z, one of the sky's puts an observer at the origin. */
  los?: BoxLos | SkyLos;
  /** Upweights the pairs that hold a galaxy by their angle, with a table for each kind. `RD` defaults to `DR`. */
  angularWeights?: { DD?: AngularWeights; DR?: AngularWeights; RD?: AngularWeights };
  /** Drops from every term the pairs whose angle is below this many degrees. */
  minTheta?: number;
}

/** Options of `correlate` when every term has been counted. Any bins and settings must be those of the counts. */
export interface CountedOptions extends Partial<Omit<CorrelateOptions, "data" | "counts">> {
  /** All the terms that the estimator needs. */
  counts: CorrelationCounts;
}
