/** Random catalogs with every field, in each geometry. */
import assert from "node:assert/strict";
import { assertWithin } from "../assert_close.ts";
import { unitVector } from "./direct_sum.ts";

export const KINDS = ["NN", "NK", "KK", "NG", "KG", "GG", "NV", "KV", "VV"];
export const QUIET = { onWarning() {} };

const DEGREE = Math.PI / 180;

export const columnOf = (size, make) => Float64Array.from({ length: size }, (_, row) => make(row));

/** Points within `radius` degrees of a place. */
export function cap(draws, size, [ra, dec], radius) {
  const [center, north, east] = [unitVector(ra, dec), unitVector(ra, dec + 90), unitVector(ra + 90, 0)];
  const points = Array.from({ length: size }, () => {
    const away = 2 * Math.asin(Math.sqrt(draws.uniform()) * Math.sin(radius * DEGREE / 2)), turn = draws.between(0, 7);
    return center.map((c, i) =>
      c * Math.cos(away) + Math.sin(away) * (north[i] * Math.cos(turn) + east[i] * Math.sin(turn))
    );
  });
  return anglesOf(points);
}

export function anglesOf(points) {
  return {
    ra: Float64Array.from(points, ([x, y]) => Math.atan2(y, x) / DEGREE),
    dec: Float64Array.from(points, ([x, y, z]) => Math.atan2(z, Math.hypot(x, y)) / DEGREE),
  };
}

const cube = (draws, size, axes, low, high) =>
  Object.fromEntries([...axes].map((axis) => [axis, columnOf(size, () => draws.between(low, high))]));

const lattice = (draws, size, axes) =>
  Object.fromEntries([...axes].map((axis) => [axis, columnOf(size, () => 1 + draws.below(12))]));

const deep = (draws, size) => ({
  ...cap(draws, size, [30, -20], 4),
  distance: columnOf(size, () => draws.between(300, 400)),
});

/** Each gives a maker of positions, the options, and the largest useful separation. */
export const GEOMETRIES = {
  flat: () => [(draws, size) => cube(draws, size, "xy", -50, 50), {}, 60],
  "flat, far from the origin": () => [(draws, size) => cube(draws, size, "xyz", 1e6, 1e6 + 1), { coords: "flat" }, 0.5],
  "flat with units":
    () => [(draws, size) => cube(draws, size, "xy", 0, 3600), { sepUnits: "arcmin", xyUnits: "arcsec" }, 30],
  "periodic square":
    () => [(draws, size) => cube(draws, size, "xy", -3, 17), { metric: "periodic", boxsize: [20, 25] }, 10],
  "wrapped cube": () => [(draws, size) => cube(draws, size, "xyz", -30, 50), {
    coords: "3d",
    metric: "periodic",
    boxsize: 20,
    wrap: true,
  }, 10],
  "3-D about an observer": () => [(draws, size) => cube(draws, size, "xyz", -50, 50), { coords: "3d" }, 120],
  "3-D from the sky": () => [deep, { coords: "3d" }, 60],
  rperp: () => [deep, { metric: "rperp" }, 30],
  "rperp of a box": () => [(draws, size) => cube(draws, size, "xyz", 10, 60), { metric: "rperp" }, 30],
  sky: (draws) => {
    const center = draws.pick([[0, 0], [200, -50], [10, 90], [77, -89.9]]), radius = draws.pick([0.01, 3, 30]);
    return [(draws, size) => cap(draws, size, center, radius), {
      sepUnits: "arcmin",
      metric: draws.pick(["arc", "euclidean"]),
    }, 60 * radius];
  },
  "whole sky": (
    draws,
  ) => [
    (draws, size) => cap(draws, size, [0, 0], 180),
    { sepUnits: "deg", metric: draws.pick(["arc", "euclidean"]) },
    180,
  ],
};

/** Many pairs lie exactly on whole-number edges, and many points at one place. */
export const LATTICES = {
  "square lattice": () => [(draws, size) => lattice(draws, size, "xy"), {}],
  "periodic lattice":
    () => [(draws, size) => lattice(draws, size, "xyz"), { coords: "3d", metric: "periodic", boxsize: 12 }],
};

/** Adds every field, and patch labels. */
export function withFields(draws, positions, weights?) {
  const { length } = Object.values(positions)[0], field = () => columnOf(length, () => draws.between(-0.2, 0.4));
  const patch = columnOf(length, () => draws.below(4));
  return { ...positions, k: field(), g1: field(), g2: field(), v1: field(), v2: field(), patch, weights };
}

export function drawWeights(draws, size) {
  return draws.variant("weights", {
    none: () => undefined,
    equal: () => 0.3,
    positive: () => columnOf(size, () => draws.between(0.1, 2)),
    "some zero": () => columnOf(size, () => draws.chance(0.3) ? 0 : draws.between(0.1, 2)),
    "some negative": () => columnOf(size, () => draws.chance(0.1) ? -0.01 * draws.uniform() : draws.between(1, 2)),
  })();
}

/**
 * Pairs must be equal, and other columns agree to a share of their largest value, or of `leastXi` where products of
 * that size may have cancelled. Empty bins have no mean separation.
 */
export function assertSameColumns(actual, expected, tolerance, names = Object.keys(expected), leastXi = 0.01) {
  for (const name of names) {
    if (name === "npairs") assert.deepEqual([...actual.npairs], [...expected.npairs]);
    const isMean = name.startsWith("mean"), floor = name === "meanlogr" ? 1 : name.startsWith("xi") ? leastXi : 0;
    const values = Array.from(
      expected[name],
      (value, bin) => isMean && expected.npairs[bin] === 0 ? actual[name][bin] : value,
    );
    const largest = Math.max(floor, ...values.map(Math.abs).filter(Number.isFinite));
    assertWithin(name, actual[name], values, () => tolerance * largest);
  }
}
