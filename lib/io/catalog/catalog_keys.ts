/** A catalog read from a file. It has the columns that were found or asked for. */
export interface FileCatalog {
  /** Right ascension in degrees. */
  ra?: Float64Array;
  /** Declination in degrees. */
  dec?: Float64Array;
  /** Cartesian coordinate. */
  x?: Float64Array;
  /** Cartesian coordinate. */
  y?: Float64Array;
  /** Cartesian coordinate beside `x` and `y`; redshift beside `ra` and `dec`. */
  z?: Float64Array;
  /** Redshift, if `columns` asks for it under this key. */
  redshift?: Float64Array;
  /** Redshift times the speed of light, in km/s. */
  cz?: Float64Array;
  /** Comoving distance. */
  distance?: Float64Array;
  /** The weight of each object. */
  weights?: Float64Array;
  /** Pairwise weights as columns of 32 bits, if `columns` asks for them. A 64-bit value is two, the low one first. */
  bitWeights?: Uint32Array[];
  /** The label of each object's patch, for resampling. */
  patch?: Float64Array;
  /** A scalar field, if `columns` asks for it. */
  k?: Float64Array;
  /** A shear's first component, if `columns` asks for it. */
  g1?: Float64Array;
  /** A shear's second component, if `columns` asks for it. */
  g2?: Float64Array;
  /** A vector's first component, if `columns` asks for it. */
  v1?: Float64Array;
  /** A vector's second component, if `columns` asks for it. */
  v2?: Float64Array;
}

/** The keys that hold one number for each object. */
export type CatalogKey = Exclude<keyof FileCatalog, "bitWeights">;

/** For each key, the lower-case column names that stand for it. */
export type UsualNames = { [Key in CatalogKey]?: string[] };

export const SKY_NAMES = {
  ra: ["ra", "raj2000", "_raj2000", "ra_j2000", "ra_icrs", "radeg", "ra_deg", "alpha_j2000", "right_ascension"],
  dec: [
    ...["dec", "de", "decl", "dej2000", "_dej2000", "decj2000", "dec_j2000", "de_icrs", "dedeg", "dec_deg"],
    ...["delta_j2000", "declination"],
  ],
} satisfies UsualNames;

export const RADIAL_NAMES = {
  z: ["z", "redshift"],
  redshift: [],
  cz: ["cz"],
  distance: ["distance", "comoving_distance"],
} satisfies UsualNames;

export const BOX_NAMES = { x: ["x"], y: ["y"], z: ["z"] } satisfies UsualNames;

export const OTHER_NAMES = {
  weights: ["weights", "weight", "wei", "w"],
  patch: ["patch"],
  k: [],
  g1: [],
  g2: [],
  v1: [],
  v2: [],
} satisfies UsualNames;

export const CATALOG_KEYS = Object.keys({ ...SKY_NAMES, ...BOX_NAMES, ...RADIAL_NAMES, ...OTHER_NAMES });
