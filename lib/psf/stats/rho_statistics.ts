import { callback, type Catalog, checkKeys, Warnings } from "../../core/mod.ts";
import { type FieldOptions, GG, type PlusMinusResult } from "../../fields/mod.ts";
import type { RhoStatistics } from "../../plot/mod.ts";
import { readShapes, type ShapeTable } from "./shape_table.ts";

/** Options of {@linkcode rhoStatistics}: those of `GG`, with bins from 0.5 to 300 arcmin and a `binSize` of 0.1. */
export type RhoOptions = Omit<
  FieldOptions,
  "xyUnits" | "coords" | "metric" | "boxsize" | "wrap" | "los" | "cosmology" | "units" | "shard"
>;

const BINS = ["minSep", "maxSep", "binSize", "nbins"] as const;
const DEFAULT_BINS = { minSep: 0.5, maxSep: 300, binSize: 0.1 };
const KEYS = [
  ...[...BINS, "binType", "sepUnits", "binSlop", "angleSlop"],
  ...["resample", "patches", "crossPatchWeight", "samples", "seed"],
  ...["threads", "signal", "onProgress", "onWarning", "verbose"],
];

/**
 * The five rho statistics of a table of star and model shapes, such as that of `hsmCatalog`.
 *
 * @example
 * ```ts
 * import { rhoStatistics } from "@twopoint/twopoint/psf";
 *
 * const stars = { u: [0, 90], v: [0, 0], T_data: [0.5, 0.5], g1_data: [0.03, 0.04], g2_data: [0, 0] };
 * const models = { T_model: [0.5, 0.5], g1_model: [0.02, 0.02], g2_model: [0, 0] };
 * const { rho1 } = await rhoStatistics({ ...stars, ...models }, { minSep: 1, maxSep: 2, nbins: 1 });
 * rho1.xip; // 0.0002
 * ```
 */
export async function rhoStatistics(table: ShapeTable, options: RhoOptions = {}): Promise<RhoStatistics> {
  checkKeys("rhoStatistics", options, KEYS);
  const { shape, error, sizeError } = fieldsOf(table, options), correlate = correlator(options);
  const rho1 = await correlate(error);
  // A cross-correlation of the stars with themselves would pair each with itself there.
  if (rho1.edges[0] === 0) throw new RangeError("minSep must be above 0 for rho statistics, but is 0");
  return {
    rho1,
    rho2: await correlate(shape, error),
    rho3: await correlate(sizeError),
    rho4: await correlate(error, sizeError),
    rho5: await correlate(shape, sizeError),
  };
}

function fieldsOf(
  table: ShapeTable,
  { resample, patches }: RhoOptions,
): Record<"shape" | "error" | "sizeError", Catalog> {
  const { u, v, T, g1, g2, column } = readShapes(table);
  const places = { x: u, y: v, patch: resample !== undefined && patches === undefined ? column("patch") : undefined };
  const timesSizeError = (g: Float64Array): Float64Array =>
    g.map((value, row) => value * T.residual[row] / T.data[row]);
  return {
    shape: { ...places, g1: g1.data, g2: g2.data },
    error: { ...places, g1: g1.residual, g2: g2.residual },
    sizeError: { ...places, g1: timesSizeError(g1.data), g2: timesSizeError(g2.data) },
  };
}

/** `GG` for five calls that share one progress, and say each warning once. */
function correlator(options: RhoOptions): (first: Catalog, second?: Catalog) => Promise<PlusMinusResult> {
  const { warn } = new Warnings("rhoStatistics", options.onWarning),
    listener = callback<number>("onProgress", options.onProgress);
  const common = { ...options, ...binsOf(options), sepUnits: options.sepUnits ?? "arcmin", xyUnits: "arcsec" as const };
  let calls = 0;
  return (first, second) => {
    const done = calls++, onProgress = listener && ((share: number): void => listener((done + share) / 5));
    const own = { ...common, onWarning: warn, onProgress };
    return second === undefined ? GG(first, own) : GG(first, second, own);
  };
}

/** As many of the defaults as make three settings with those that are given. */
function binsOf(options: RhoOptions): Partial<typeof DEFAULT_BINS> {
  const given: string[] = BINS.filter((name) => options[name] !== undefined);
  const missing = Object.entries(DEFAULT_BINS).filter(([name]) => !given.includes(name));
  return Object.fromEntries(missing.slice(0, Math.max(0, 3 - given.length)));
}
