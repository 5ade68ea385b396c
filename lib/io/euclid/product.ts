/** Euclid's product TwoPCFWLShearShear2D, as plain data. */
import type { Result } from "../../core/mod.ts";

/** One entry of the product's CatalogSelection. */
export interface CatalogSelection {
  /** CatalogFileName. */
  fileName: string;
  /** CatalogSHE: how the shears were measured. */
  method: string;
  /** Selection. */
  selection: string;
  /** CatalogUse, which is `"ShearShear"`. */
  use: string;
  /** CatalogInfo, which is `"Shear"`. */
  info: string;
  /** CatalogOrder: the redshift bin. */
  order: number;
}

/** What a Euclid product of cosmic shear holds. Its columns are flattened as [pair][bin]. */
export interface ShearProduct extends Result {
  /** Always `"shearProduct"`. */
  kind: "shearProduct";
  /** The edges of the bins, from THMIN to THMAX. */
  edges: Float64Array;
  /** BINSCALE. */
  binType: "log" | "linear";
  /** THUNIT. A unit of angle is spelt as for `tomography`. */
  sepUnits: string;
  /** COORDSYS, in lower case. */
  coordinates: string;
  /** OATH. */
  openAngle: number;
  /** SHE_SOFT. */
  method: string;
  /** SHE_SEL. */
  selection: string;
  /** SOFTNAME. */
  software: string;
  /** SOFTVERS. */
  softwareVersion: string;
  /** CatalogSelection, which is empty if the header has none. */
  catalogs: CatalogSelection[];
  /** BIN_ID1 and BIN_ID2 of each table. */
  binPairs: [number, number][];
  /** The number of tables, and of rows in each. */
  shape: number[];
  /** THETA: the mean separation. */
  meanr: Float64Array;
  /** XI_P. */
  xip: Float64Array;
  /** XI_M. */
  xim: Float64Array;
  /** XI_X: the mean of the first bin's tangential shear times the second's cross shear. */
  xix: Float64Array;
  /** WEIGHT. */
  weight: Float64Array;
  /** SQRT_D: the shot noise of `xip` and of `xim`, as a standard deviation. */
  sqrtD: Float64Array;
  /** SQRT_DCOR. */
  sqrtDcor: Float64Array;
  /** N_PAIR. */
  npairs: Float64Array;
}

export const TABLE_NAME = "SHEARSHEAR2D_2PCF";

export const COLUMNS = [
  ["THETA", "meanr"],
  ["XI_P", "xip"],
  ["XI_M", "xim"],
  ["XI_X", "xix"],
  ["WEIGHT", "weight"],
  ["SQRT_D", "sqrtD"],
  ["SQRT_DCOR", "sqrtDcor"],
  ["N_PAIR", "npairs"],
] as const;

/** The keywords of free text. */
export const TEXTS = [
  ["SHE_SOFT", "method", "how the shears were measured"],
  ["SHE_SEL", "selection", "selection of the shear catalog"],
  ["SOFTNAME", "software", "what measured the correlations"],
  ["SOFTVERS", "softwareVersion", "its version"],
] as const;

/** Each is followed by the catalog's number, from 1, as `CATALOG_ORDER` is. */
export const CATALOG_TEXTS = [
  ["CatalogFileName", "fileName"],
  ["CatalogSHE", "method"],
  ["Selection", "selection"],
  ["CatalogUse", "use"],
  ["CatalogInfo", "info"],
] as const;

export const CATALOG_ORDER = "CatalogOrder";

/** Not of Euclid's definition. A file that is cut off between two extensions is valid FITS, and only this shows it. */
export const TABLE_COUNT = "NTABLES";
