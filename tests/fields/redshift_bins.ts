/** Small catalogs of shears for tomography. */
import { Random } from "../../lib/core/mod.ts";

export const BINS = { minSep: 5, maxSep: 40, nbins: 3, sepUnits: "arcmin", binSlop: 0, threads: 1 } as const;
export const JACKKNIFE = { resample: "jackknife", onWarning: () => {} } as const;

/** Weighted galaxies in a square degree, in four patches. */
export function galaxies(seed, size = 120) {
  const random = new Random(seed);
  const column = (low, high) => Float64Array.from({ length: size }, () => low + (high - low) * random.uniform());
  const ra = column(10, 11), dec = column(30, 31), patch = ra.map((value) => Math.floor(4 * (value - 10)));
  return { ra, dec, g1: column(-0.2, 0.4), g2: column(-0.3, 0.2), weights: column(0.5, 2), patch };
}
