/** A vector of Apache Arrow, recognised by its shape so that Arrow need not be loaded. */
export interface ArrowVector {
  /** The number of rows. */
  readonly length: number;
  /** The number of missing values. */
  readonly nullCount: number;
  /** The value in one row. */
  get(row: number): unknown;
  /** All values. */
  toArray(): unknown;
}

/** A table of Apache Arrow, recognised by its shape. */
export interface ArrowTable {
  /** The number of rows. */
  readonly numRows: number;
  /** The columns' names. */
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  /** The column of this name, if there is one. */
  getChild(name: string): ArrowVector | null;
}

/** One number for each object: an array, a typed array or an Arrow vector. */
export type Column = ArrayLike<number> | ArrayLike<bigint> | ArrowVector;

/** The columns that twopoint knows. A function ignores those that it does not need. */
export interface CatalogColumns {
  /** Cartesian coordinate. */
  x?: Column;
  /** Cartesian coordinate. */
  y?: Column;
  /** Cartesian coordinate beside `x` and `y`; redshift beside `ra` and `dec`. */
  z?: Column;
  /** Right ascension in degrees. */
  ra?: Column;
  /** Declination in degrees. */
  dec?: Column;
  /** Redshift. */
  redshift?: Column;
  /** Redshift times the speed of light, in km/s. */
  cz?: Column;
  /** Comoving distance. */
  distance?: Column;
  /** A weight for each object, or one for all. */
  weights?: Column | number;
  /** The whole-number label of each object's patch, for resampling. */
  patch?: Column;
  /** Columns of 32 bits. Each bit says whether the object got a fibre in one realisation of the assignment. */
  bitWeights?: readonly Column[];
  /** A scalar field, such as the convergence. */
  k?: Column;
  /** A shear's first component, positive for a stretch along x, or on the sky from east to west. */
  g1?: Column;
  /** A shear's second component, positive for a stretch along x = y, or on the sky to the north-west. */
  g2?: Column;
  /** A vector's component along x, or on the sky to the west. */
  v1?: Column;
  /** A vector's component along y, or on the sky to the north. */
  v2?: Column;
}

/** Positions in a box or on the sky, as columns of equal length. */
export type Catalog = CatalogColumns | ArrowTable;
