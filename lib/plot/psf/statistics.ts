/** The statistics of a PSF model, as `./psf` makes them and `plot` draws them. */
import type { Image } from "../../core/mod.ts";
import type { PlusMinusResult } from "../../fields/mod.ts";

/** The five correlations of a PSF model's errors. The statistic itself is the `xip` of each. */
export interface RhoStatistics {
  /** Of dg = g_data - g_model with itself. */
  rho1: PlusMinusResult;
  /** Of g with dg. */
  rho2: PlusMinusResult;
  /** Of g dT / T with itself. */
  rho3: PlusMinusResult;
  /** Of dg with g dT / T. */
  rho4: PlusMinusResult;
  /** Of g with g dT / T. */
  rho5: PlusMinusResult;
}

/** Something of the stars, of the model at the stars, and of the first minus the second. */
export interface Compared<Value> {
  /** Of the stars. */
  data: Value;
  /** Of the model. */
  model: Value;
  /** Of each star's value minus its model's. */
  residual: Value;
}

/** Something of the size and of both parts of the shape. */
export interface ByShape<Value> {
  /** Of the size Iuu + Ivv, in square arcsec. */
  T: Value;
  /** Of the reduced shear along u and v. */
  g1: Value;
  /** Of that along the diagonals. */
  g2: Value;
}

/** Counts in equal bins, of which the last holds its upper edge too. */
export interface Histogram {
  /** One more than there are bins. */
  edges: Float64Array;
  /** The stars in each bin. */
  counts: Float64Array;
}

/** What `shapeHistograms` returns. Stars and models share their bins. */
export interface ShapeHistograms extends ByShape<Compared<Histogram>> {
  /** The function that made it. */
  kind: "shapeHistograms";
  /** The number of measured stars, including those beyond the bins. */
  stars: number;
}

/** Equal cells over the field. Lists have an entry for each, with u running fastest, and NaN for one without stars. */
export interface FieldCells {
  /** The edges along u, in arcsec. */
  uEdges: Float64Array;
  /** Those along v. */
  vEdges: Float64Array;
  /** The number of stars in each cell. */
  counts: Float64Array;
  /** What turned the values of a cell's stars into one, such as `"median"`. */
  reducer: string;
}

/** What `fieldMaps` returns. */
export interface FieldMaps extends FieldCells, ByShape<Compared<Float64Array>> {
  /** The function that made it. */
  kind: "fieldMaps";
}

/** What `whiskers` returns. A whisker (w1, w2) lies along the major axis and has the length |g|. */
export interface Whiskers extends FieldCells, Compared<{ w1: Float64Array; w2: Float64Array }> {
  /** The function that made it. */
  kind: "whiskers";
  /** The place of each cell's stars along u, in arcsec. */
  u: Float64Array;
  /** And along v. */
  v: Float64Array;
}

/** A star's pixels beside its model's. Masked pixels are NaN in `data` and `residual`. */
export interface StarStamp extends Compared<Image<Float64Array>> {
  /** Its place in the list of stars. */
  index: number;
  /** Its position in the field, in arcsec. */
  u: number;
  /** And along v. */
  v: number;
  /** Whether it was kept out of the fit as a check. */
  reserved: boolean;
  /** Why the fit gave it up, if it did. */
  flag?: string;
}

/** What `starStamps` returns. */
export interface StarStamps {
  /** The function that made it. */
  kind: "starStamps";
  /** The chosen stars, in the order of the list. */
  stamps: StarStamp[];
  /** The mean over all stars that could have been chosen, and their number. */
  average?: Compared<Image<Float64Array>> & { stars: number };
}

/** Any of them. Several rho statistics overlay. */
export type PsfStatistic =
  | RhoStatistics
  | readonly RhoStatistics[]
  | ShapeHistograms
  | FieldMaps
  | Whiskers
  | StarStamps;
