import type { Catalog, Cosmology, Shard, Units, WarningOptions } from "../core/mod.ts";

/** The line of sight in a box: one of its axes. */
export type BoxLos = "z" | "x" | "y";

/** The line of sight on the sky: towards the pair's midpoint or one of its points; or with pi = d2 - d1. */
export type SkyLos = "midpoint" | "firstpoint" | "endpoint" | "radial";

/** Options that every counter takes. */
export interface CommonOptions extends WarningOptions {
  /** The universe that turns redshifts into distances. Required with `z`, `redshift` or `cz`. */
  cosmology?: Cosmology;
  /** The unit of those distances, by default `"Mpc/h"`. */
  units?: Units;
  /** The threads to use, the caller's included. By default, one for each core. Small jobs use one. */
  threads?: number;
  /** Counts only one share of the job, for `mergeShards`. */
  shard?: Shard;
  /** Cancels the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears the share of the work that is done, which rises from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Prints a progress bar and a summary on standard error. */
  verbose?: boolean;
}

/** Options that every pair counter takes. */
export interface PairOptions extends CommonOptions {
  /** Edges of the separation bins, in any order. A bin holds its lower edge and not its upper one. */
  bins: ArrayLike<number>;
  /** Whether to fill `ravg`. This is slower, since every pair must be measured. */
  outputAvg?: boolean;
  /** Whether an auto-correlation pairs each point with itself, as Corrfunc does. */
  selfPairs?: boolean;
  /** With `bitWeights`, a pair weighs `bitNumerator / (bitOffset + bits in common)`. By default, the number of bits. */
  bitNumerator?: number;
  /** By default 0. */
  bitOffset?: number;
}

/** A factor on each pair's weight by its angle: linear in the cosine between these rows, and 1 outside them. */
export interface AngularWeights {
  /** Ascending angles in degrees. */
  theta: ArrayLike<number>;
  /** The factor at each angle. */
  weights: ArrayLike<number>;
}

/** Options of the counters in a box. */
export interface BoxOptions {
  /** The period of a cube, or one for each axis. Without it the box is open. */
  boxsize?: number | ArrayLike<number>;
  /** Whether to accept a catalog that is wider than the box, and fold it in. */
  wrap?: boolean;
}

/** Bins of pi. Give `pimax`, or `piBins`, or both if `piBins` is a count. */
export interface PiOptions {
  /** The end of equal bins from 0. Without `piBins` there are floor(pimax) of them, and at least one. */
  pimax?: number;
  /** Edges, or a number of bins. With a negative edge, pi keeps its sign. */
  piBins?: ArrayLike<number> | number;
}

/** Bins of mu. Give `nmu` or `muBins`. */
export interface MuOptions {
  /** The number of equal bins from 0 to `muMax`. */
  nmu?: number;
  /** The end of those bins, by default 1. */
  muMax?: number;
  /** Edges from -1 to 1. With a negative edge, mu keeps its sign. */
  muBins?: ArrayLike<number>;
}

/** Options of `DD`. */
export interface DDOptions extends PairOptions, BoxOptions {
  /** The line of sight, by default `"z"`. It matters only with pi or mu. */
  los?: BoxLos;
}

/** Options of `DDrppi`. */
export interface DDrppiOptions extends DDOptions, PiOptions {}

/** Options of `DDsmu`. */
export interface DDsmuOptions extends DDOptions, MuOptions {}

/** Options of `xi`. */
export interface XiOptions extends DDOptions {
  /** The period of a cube, or one for each axis. */
  boxsize: number | ArrayLike<number>;
}

/** Options of `wp`. */
export interface WpOptions extends XiOptions {
  /** Pairs count if |pi| is below this. */
  pimax: number;
}

/** Options of `DDtheta_mocks`, whose `bins` are in degrees. */
export interface SkyOptions extends PairOptions {
  /** The line of sight, by default `"midpoint"`. It matters only with pi or mu. */
  los?: SkyLos;
  /** Upweights pairs by their angle. `norm` stays as it is. */
  angularWeights?: AngularWeights;
  /** Drops the pairs whose angle is below this many degrees. `norm` stays as it is. */
  minTheta?: number;
}

/** Options of `DDrppi_mocks`. */
export interface DDrppiMocksOptions extends SkyOptions, PiOptions {}

/** Options of `DDsmu_mocks`. */
export interface DDsmuMocksOptions extends SkyOptions, MuOptions {}

/** Options of `vpf` and `vpf_mocks`. Give `centers`, or `spheres` to have them drawn. */
export interface SphereOptions extends CommonOptions {
  /** The largest radius. */
  rmax: number;
  /** The number of radii, which are evenly spaced up to `rmax`. */
  nbins: number;
  /** The largest N whose P(N) is returned. */
  maxN: number;
  /** The spheres' centres, as `{ x, y, z }`. On the sky they are about the observer. */
  centers?: Catalog;
  /** The number of centres to draw. */
  spheres?: number;
  /** The seed from which they are drawn, by default 0. */
  seed?: number;
}

/** Options of `vpf`. */
export interface VpfOptions extends SphereOptions, BoxOptions {}

/** Options of `vpf_mocks`. */
export interface VpfMocksOptions extends SphereOptions {
  /** Random points that fill the survey. Needed to draw centres. */
  randoms?: Catalog;
}
