/** Small catalogs and calls that the tests of `correlate` share. */
import { Random } from "../../lib/core/mod.ts";
import { correlate } from "../../mod.ts";

export const quiet = { onWarning() {} };

/** Weighted points in a wedge of the sky, with a label for each of four strips. */
export function survey(size: number, seed: number, { ra = 10, dec = -10, distance = 100 } = {}) {
  const random = new Random(seed),
    column = (low, length) => new Float64Array(size).map(() => low + length * random.uniform());
  const catalog = { ra: column(ra, 20), dec: column(dec, 20), distance: column(distance, 30), weights: column(0.5, 1) };
  return { ...catalog, patch: catalog.ra.map((value) => Math.floor((value - ra) / 5)) };
}

export const data = survey(600, 1), randoms = survey(1500, 2);

/** `correlate` on those catalogs, in mode s unless the options say otherwise. */
export function measure(options = {}) {
  return correlate({ data, randoms, mode: "s", bins: [1, 3, 5, 8, 12], ...quiet, ...options });
}

/** A result whose xi in each bin is `valueOf(low, high, lineLow, lineHigh)`. */
export function withXi(cf, valueOf) {
  const line = cf.piEdges ?? cf.muEdges ?? [0, 1], columns = line.length - 1;
  const xi = cf.xi.map((_, bin) => {
    const row = Math.floor(bin / columns), column = bin % columns;
    return valueOf(cf.edges[row], cf.edges[row + 1], line[column], line[column + 1]);
  });
  return { ...cf, xi };
}
