/** The correlations of fields against a direct sum, and their invariants, on random cases. */
import assert from "node:assert/strict";
import { Pacer } from "../../lib/core/mod.ts";
import { sumFields } from "../../lib/engine/mod.ts";
import { FieldCall } from "../../lib/fields/field_call.ts";
import * as twopoint from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { forCases, summarize } from "../counts/draws.ts";
import { wholeOrInShards } from "../in_shards.ts";
import { bearing, directSum, unitVector } from "./direct_sum.ts";
import {
  anglesOf,
  assertSameColumns,
  cap,
  columnOf,
  drawWeights,
  GEOMETRIES,
  KINDS,
  LATTICES,
  QUIET,
  withFields,
} from "./scenes.ts";

const DEGREE = Math.PI / 180;

function property(name, count, check) {
  Deno.test(name, async () => void await forCases(name, count, check));
}

function drawCatalogs(draws, place, sizes) {
  return Array.from({ length: draws.pick([1, 2]) }, () => {
    const size = draws.pick(sizes);
    return withFields(draws, place(draws, size), drawWeights(draws, size));
  });
}

function drawBins(draws, maxSep) {
  const binType = draws.pick(["log", "linear"]);
  return {
    binType,
    minSep: draws.pick([binType === "log" ? 0.003 : 0, 0.1]) * maxSep,
    maxSep,
    nbins: draws.pick([1, 4, 40]),
  };
}

async function measured(draws, kind, catalogs, options) {
  draws.notes.push(`${kind} of ${catalogs.length}`, summarize(options));
  return await wholeOrInShards(draws, (shard) => twopoint[kind](...catalogs, { ...options, ...QUIET, shard }));
}

property("without slop, every kind equals a direct sum in every geometry", 300, async (draws) => {
  const [place, geometry, reach] = draws.variant("geometry", GEOMETRIES)(draws), kind = draws.pick(KINDS);
  const catalogs = drawCatalogs(draws, place, [1, 2, 31, 33, 100, 250]),
    options = { ...geometry, ...drawBins(draws, reach), binSlop: 0 };
  const result = await measured(draws, kind, catalogs, options);
  assertSameColumns(result, directSum(kind, catalogs, options, result.edges), 1e-8);
});

property("pairs on the edges of bins fall as they are defined to", 40, async (draws) => {
  const [place, geometry] = draws.variant("geometry", LATTICES)(), kind = draws.pick(KINDS);
  const bins = draws.pick([{ binType: "linear", minSep: 0, maxSep: 6, nbins: 6 }, { minSep: 1, maxSep: 4, nbins: 2 }]);
  const catalogs = drawCatalogs(draws, place, [100, 300]), options = { ...geometry, ...bins, binSlop: 0 };
  const result = await measured(draws, kind, catalogs, options);
  assertSameColumns(result, directSum(kind, catalogs, options, result.edges), 1e-8);
});

/** A rotation of the sphere, which carries each object's field along with a point a little to its west. */
function rotated(catalog, [tilt, spin]) {
  const rotate = ([x, y, z]) => {
    const [u, w] = [x * Math.cos(tilt) + z * Math.sin(tilt), z * Math.cos(tilt) - x * Math.sin(tilt)];
    return [u * Math.cos(spin) - y * Math.sin(spin), u * Math.sin(spin) + y * Math.cos(spin), w];
  };
  const moved = anglesOf(Array.from(catalog.ra, (ra, row) => rotate(unitVector(ra, catalog.dec[row]))));
  const west = anglesOf(Array.from(catalog.ra, (ra) => rotate(unitVector(ra - 90, 0))));
  const at = ({ ra, dec }, row) => ({ ra: ra[row] * DEGREE, dec: dec[row] * DEGREE });
  const result = { ...catalog, ...moved };
  for (const [first, second, spin] of [["v1", "v2", 1], ["g1", "g2", 2]]) {
    const turn = moved.ra.map((_, row) => spin * bearing(at(moved, row), at(west, row)));
    result[first] = turn.map((angle, row) =>
      catalog[first][row] * Math.cos(angle) - catalog[second][row] * Math.sin(angle)
    );
    result[second] = turn.map((angle, row) =>
      catalog[first][row] * Math.sin(angle) + catalog[second][row] * Math.cos(angle)
    );
  }
  return result;
}

property("rotating the sphere changes nothing", 40, async (draws) => {
  const radius = draws.pick([1, 40, 180]), kind = draws.pick(KINDS);
  const catalogs = drawCatalogs(draws, (draws, size) => cap(draws, size, [0, 0], radius), [400]);
  const options = { ...drawBins(draws, radius), sepUnits: "deg", metric: draws.pick(["arc", "euclidean"]), binSlop: 0 };
  const angles = [draws.pick([Math.PI / 2, draws.between(0, 7)]), draws.between(0, 7)];
  const before = await measured(draws, kind, catalogs, options);
  const after = await measured(draws, kind, catalogs.map((catalog) => rotated(catalog, angles)), options);
  assertSameColumns(
    after,
    before,
    1e-8,
    ["npairs", "weight", "meanr", "xi", "xi_im", "xip", "xim", "xip_im", "xim_im"].filter((name) => name in before),
  );
});

Deno.test("an object exactly at a pole has the frame of its RA", async () => {
  const catalog = { ra: [25, 130, 260], dec: [90, 89, 88.5], g1: [0.1, 0.2, -0.3], g2: [0.3, -0.1, 0.2] };
  const options = { minSep: 0.5, maxSep: 3, nbins: 3, sepUnits: "deg", binSlop: 0 },
    result = await twopoint.GG(catalog, { ...options, ...QUIET });
  assertSameColumns(result, directSum("GG", [catalog], options, result.edges), 1e-8);
});

/** Fields that are the same everywhere in the frame of the catalog's columns, and so vary slowly. */
function smooth(catalog) {
  const filled = (value) => catalog.k.map(() => value);
  return { ...catalog, k: filled(0.3), g1: filled(0.1), g2: filled(-0.2), v1: filled(0.2), v2: filled(0.1) };
}

property("with slop, the sums stay within what it allows", 20, async (draws) => {
  const [place, geometry, reach] = draws.variant("geometry", GEOMETRIES)(draws), kind = draws.pick(KINDS);
  const catalogs = drawCatalogs(draws, place, [2500]).map((catalog) => ({
    ...catalog,
    weights: catalog.k.map((k) => 1 + k),
  })).map(smooth);
  const binType = draws.pick(["log", "linear"]),
    bins = { ...geometry, binType, minSep: reach / 3, maxSep: reach, nbins: 3 };
  const options = { ...bins, binSlop: draws.pick([0, 0.5, 1]), angleSlop: draws.pick([0.1, 0.3]) };
  const result = await measured(draws, kind, catalogs, options),
    exact = await measured(draws, kind, catalogs, { ...bins, binSlop: 0 });
  if (options.binSlop === 0) assert.deepEqual(result.npairs, exact.npairs);
  for (const name of ["xi", "xi_im", "xip", "xim", "xip_im", "xim_im"].filter((name) => name in exact)) {
    // First-order errors cancel about a proxy's centre, and 0.05 is the size of the products.
    const allowed = (kind === "NG" || kind === "NV" ? 0.25 : 0.07) * (4 * options.angleSlop) ** 2 / 2;
    exact[name].forEach((value, bin) =>
      assert.ok(exact.npairs[bin] === 0 || Math.abs(result[name][bin] - value) < allowed, `${name}[${bin}]`)
    );
  }
  // The middle bin holds at least the pairs that are clear of its edges by the slop, and at most those within it.
  const shifted = (edge, sign) => {
    const slop = sign *
      Math.min(options.binSlop * result.binSize * (binType === "log" ? edge : 1), options.angleSlop * edge);
    return edge + 1.0001 * (binType === "log" && sign < 0 ? slop / (1 - slop / edge) : slop);
  };
  const pairsBetween = async (minSep, maxSep) =>
    minSep >= maxSep ? 0 : (await twopoint[kind](...catalogs, {
      ...geometry,
      minSep,
      maxSep: Math.min(maxSep, reach),
      nbins: 1,
      binSlop: 0,
      ...QUIET,
    })).npairs[0];
  const [, low, high] = result.edges;
  assert.ok(result.npairs[1] >= await pairsBetween(shifted(low, 1), shifted(high, -1)));
  assert.ok(result.npairs[1] <= await pairsBetween(shifted(low, -1), shifted(high, 1)));
});

property("proxies for clumps that are nearly points give the exact sums", 27, async (draws) => {
  const [place, geometry, reach] = draws.variant("geometry", GEOMETRIES)(draws), kind = draws.pick(KINDS);
  const clumps = (draws, size) => {
    const centers = place(draws, size / 64);
    return Object.fromEntries(
      Object.entries(centers).map(([key, values]) => [key, columnOf(size, (row) => values[row >> 6])]),
    );
  };
  const catalogs = drawCatalogs(draws, clumps, [64 * 32]).map((catalog) => ({
    ...catalog,
    weights: catalog.k.map((k) => k + 0.1),
  }));
  const bins = { ...geometry, minSep: reach / 20, maxSep: reach, nbins: 5 };
  const exact = await measured(draws, kind, catalogs, { ...bins, binSlop: 0 });
  const names = ["npairs", "weight", "meanr", "meanlogr", "xi", "xi_im", "xip", "xim", "xip_im", "xim_im"].filter((
    name,
  ) => name in exact);
  assertSameColumns(
    await measured(draws, kind, catalogs, { ...bins, binSlop: 1e-6, angleSlop: 1e-6 }),
    exact,
    1e-8,
    names,
  );
});

Deno.test("proxies are used, and their sums depend neither on the threads nor much on the blocks", async () => {
  const [catalog] = await forCases(
    "one catalog",
    1,
    (draws) => smooth(withFields(draws, cap(draws, 12_000, [40, 70], 3))),
  );
  const options = { minSep: 20, maxSep: 200, nbins: 20, sepUnits: "arcmin" };
  const [one, two, exact] = await Promise.all(
    [{ threads: 1 }, { threads: 2 }, { binSlop: 0 }].map((more) => twopoint.GG(catalog, { ...options, ...more })),
  );
  assertSameColumns(two, one, 1e-12, ["npairs", "xip", "xim", "meanr"]);
  assert.notDeepEqual(one.npairs, exact.npairs);
  assertClose("npairs", one.npairs, exact.npairs, 0.01);
  assertClose("xip", one.xip, exact.xip, 1e-4);

  const { points } = await new FieldCall("GG", options, [], ["", catalog]).read("", catalog, "G");
  const rules = { geometry: "sphere", arcs: false, isLog: false, start: 0, binSize: 0.005, binSlop: 0, angleSlop: 0 };
  const query = { squaredEdges: Float64Array.of(0, 0.005 ** 2, 0.01 ** 2) }, terms = [{ catalogs: [points] }];
  const [[whole], [blocks]] = await Promise.all(
    [{}, { blockSize: 2500 }].map((more) => sumFields(terms, query, rules, { pacer: new Pacer(), ...more })),
  );
  const symmetric = (sums) => sums.map((value, i) => i % 8 === 5 || i % 8 === 6 ? value + sums[i ^ 3] : value);
  assertClose("sums", symmetric(blocks), symmetric(whole), 1e-8);
});
