/** What the benchmark counts, as plain data. */

/** Points in a periodic box. With `clumps`, that share of them has Gaussian offsets from random centres. */
export interface BoxRecipe {
  size: number;
  boxsize: number;
  clumps?: { share: number; centers: number; sigma: number };
  weighted?: boolean;
}

/** Points uniform on the sky within ranges of degrees and, with `distance`, uniform in the volume behind them. */
export interface SkyRecipe {
  size: number;
  ra: [number, number];
  dec: [number, number];
  distance?: [number, number];
  weighted?: boolean;
}

export type Recipe = BoxRecipe | SkyRecipe;

export interface Workload {
  counter: "DD" | "wp" | "DDrppi" | "DDsmu" | "DDtheta_mocks" | "DDrppi_mocks" | "DDsmu_mocks";
  /** One for an auto-correlation, two for a cross-correlation. */
  catalogs: Recipe[];
  bins: { spacing: "log" | "linear"; min: number; max: number; count: number };
  /** The counter's options, apart from `bins`, `boxsize` and `threads`. */
  options?: { pimax?: number; nmu?: number; outputAvg?: boolean };
  /** The least that the faster peer's time over twopoint's should be. */
  need?: number;
}

export const CLUSTERED: BoxRecipe = {
  size: 1_200_000,
  boxsize: 420,
  clumps: { share: 2 / 3, centers: 150_000, sigma: 1 },
};
const SMALL: BoxRecipe = { size: 50_000, boxsize: 145, clumps: { share: 2 / 3, centers: 6_250, sigma: 1 } };
export const UNIFORM: BoxRecipe = { size: 300_000, boxsize: 1000 };
export const ANGULAR: SkyRecipe = { size: 600_000, ra: [110, 260], dec: [0, 60] };
export const NEAR: SkyRecipe = { ...ANGULAR, size: 230_000, distance: [60, 200], weighted: true };
export const FAR: SkyRecipe = { ...ANGULAR, size: 400_000, distance: [1100, 1550], weighted: true };

const LOG_TO_25 = { spacing: "log", min: 0.1, max: 25, count: 14 } as const;
const LOG_DEGREES = { spacing: "log", min: 0.01, max: 10, count: 20 } as const;
const LINEAR_TO_200 = { spacing: "linear", min: 0, max: 200, count: 40 } as const;

/** The workloads that run by default. */
export const STANDARD: Record<string, Workload> = {
  "box-r": { counter: "DD", catalogs: [CLUSTERED], bins: LOG_TO_25, need: 2 },
  "box-wp": { counter: "wp", catalogs: [CLUSTERED], bins: LOG_TO_25, options: { pimax: 40 }, need: 1.5 },
  "sky-theta": { counter: "DDtheta_mocks", catalogs: [ANGULAR], bins: LOG_DEGREES, need: 2 },
  "box-smu": { counter: "DDsmu", catalogs: [UNIFORM], bins: LINEAR_TO_200, options: { nmu: 100 }, need: 1.1 },
  "sky-rppi": { counter: "DDrppi_mocks", catalogs: [NEAR], bins: LOG_TO_25, options: { pimax: 40 }, need: 1 },
  "sky-smu": {
    counter: "DDsmu_mocks",
    catalogs: [FAR],
    bins: { ...LINEAR_TO_200, count: 200 },
    options: { nmu: 100 },
    need: 1,
  },
};

/** Other kinds of input, which show whether a gain on the standard workloads is general. */
export const EXTRA: Record<string, Workload> = {
  "box-r-weighted": { counter: "DD", catalogs: [{ ...CLUSTERED, weighted: true }], bins: LOG_TO_25 },
  "box-r-cross": { counter: "DD", catalogs: [CLUSTERED, { size: 600_000, boxsize: 420 }], bins: LOG_TO_25 },
  "box-r-avg": { counter: "DD", catalogs: [CLUSTERED], bins: LOG_TO_25, options: { outputAvg: true } },
  "box-r-linear40": { counter: "DD", catalogs: [UNIFORM], bins: LINEAR_TO_200 },
  "box-r-linear200": { counter: "DD", catalogs: [UNIFORM], bins: { ...LINEAR_TO_200, count: 200 } },
  "box-r-sparse": { counter: "DD", catalogs: [{ size: 2_000_000, boxsize: 2000 }], bins: LOG_TO_25 },
  "box-r-dense": { counter: "DD", catalogs: [{ size: 400_000, boxsize: 100 }], bins: LOG_TO_25 },
  "box-r-small": { counter: "DD", catalogs: [SMALL], bins: LOG_TO_25 },
  "box-rppi": { counter: "DDrppi", catalogs: [CLUSTERED], bins: LOG_TO_25, options: { pimax: 40 } },
  "sky-theta-weighted": { counter: "DDtheta_mocks", catalogs: [{ ...ANGULAR, weighted: true }], bins: LOG_DEGREES },
  "sky-rppi-cross": {
    counter: "DDrppi_mocks",
    catalogs: [{ ...NEAR, size: 80_000 }, NEAR],
    bins: LOG_TO_25,
    options: { pimax: 40 },
  },
  "sky-rppi-small": {
    counter: "DDrppi_mocks",
    catalogs: [{ ...NEAR, size: 50_000 }],
    bins: LOG_TO_25,
    options: { pimax: 40 },
  },
  "sky-rppi-full": {
    counter: "DDrppi_mocks",
    catalogs: [{ size: 200_000, ra: [0, 360], dec: [-90, 90], distance: [0, 125] }],
    bins: { ...LOG_TO_25, max: 10 },
    options: { pimax: 40 },
  },
  "sky-smu-coarse": {
    counter: "DDsmu_mocks",
    catalogs: [FAR],
    bins: { ...LINEAR_TO_200, count: 20 },
    options: { nmu: 10 },
  },
};
