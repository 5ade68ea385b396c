/** The statistics that need only a table. */
import assert from "node:assert/strict";
import { tableFromArrays } from "apache-arrow";
import { fieldMaps, rhoStatistics, shapeHistograms, whiskers } from "../../../lib/psf/mod.ts";
import { assertClose, assertWithin } from "../../assert_close.ts";
import { assertRefuses } from "../../assert_refuses.ts";
import { ignore, sharedPath } from "../../counts/reference_data.ts";
import { randomShapes, shapesOf } from "./fixtures.ts";

const BINS = { minSep: 1, maxSep: 12, nbins: 4, binSlop: 0 };
const quiet = { onWarning: () => {} };

/** The mean of Re(a conj b) over ordered pairs, which no rotation changes. */
function directRho(table, edges) {
  const stars = [...table.u.keys()].map((i) => {
    const g = [table.g1_data[i], table.g2_data[i]], share = 1 - table.T_model[i] / table.T_data[i];
    return { i, g, dg: [g[0] - table.g1_model[i], g[1] - table.g2_model[i]], w: g.map((part) => part * share) };
  });
  const pairs = stars.flatMap((a) =>
    stars.map((b) => ({ a, b, arcmin: Math.hypot(table.u[a.i] - table.u[b.i], table.v[a.i] - table.v[b.i]) / 60 }))
  );
  const mean = (first, second) =>
    edges.slice(1).map((high, bin) => {
      const own = pairs.filter(({ arcmin }) => arcmin >= edges[bin] && arcmin < high);
      return own.reduce((sum, { a, b }) => sum + a[first][0] * b[second][0] + a[first][1] * b[second][1], 0) /
        own.length;
    });
  return {
    rho1: mean("dg", "dg"),
    rho2: mean("g", "dg"),
    rho3: mean("w", "w"),
    rho4: mean("dg", "w"),
    rho5: mean("g", "w"),
  };
}

function assertRho(actual, expected) {
  assert.deepEqual(Object.keys(actual), Object.keys(expected));
  for (const [name, values] of Object.entries(expected)) {
    assertWithin(name, actual[name].xip, values, () => 1e-5 * Math.max(...values.map(Math.abs)));
  }
}

Deno.test("rho statistics equal direct sums, from any kind of table", async () => {
  const columns = randomShapes(90), table = { names: Object.keys(columns), columns, units: {}, rowCount: 90 };
  for (const given of [columns, table, tableFromArrays(columns)]) {
    const rho = await rhoStatistics(given, BINS);
    assertRho(rho, directRho(columns, rho.rho1.edges));
    assert.deepEqual([rho.rho4.kind, rho.rho4.sepUnits, rho.rho4.warnings], ["GG", "arcmin", []]);
  }
});

Deno.test({ name: "rho statistics equal Piff's", ignore }, async () => {
  const { table, options, expected } = JSON.parse(Deno.readTextFileSync(sharedPath("reference/psf/rho.json")));
  assertRho(await rhoStatistics(table, options), expected);
});

Deno.test("flagged rows are left out, whatever they hold", async () => {
  const table = randomShapes(60),
    kept = Object.fromEntries(Object.entries(table).map(([key, all]) => [key, all.slice(2)]));
  const flags = { flag_data: new BigInt64Array(60), FLAG_MODEL: new Int32Array(60) };
  [flags.flag_data[0], flags.FLAG_MODEL[1], table.T_data[0], table.g1_model[1]] = [1n, 4, NaN, -999];
  const rho = await rhoStatistics({ ...table, ...flags }, BINS);
  assertRho(rho, directRho(kept, rho.rho1.edges));
  assert.equal(shapeHistograms({ ...table, ...flags }).stars, 58);
});

Deno.test("the default bins fill in for those that are not given", async () => {
  const binsOf = async (options) => {
    const { edges } = (await rhoStatistics(randomShapes(5), { ...options, ...quiet })).rho5;
    return [edges[0], edges.at(-1), edges.length - 1];
  };
  assertClose("defaults", await binsOf({}), [0.5, 300, 64], 1e-12);
  assertClose("nbins", await binsOf({ nbins: 7, minSep: undefined }), [0.5, 300, 7], 1e-12);
  assertClose("nbins and binSize", await binsOf({ nbins: 2, binSize: 1 }), [0.5, 0.5 * Math.E ** 2, 2], 1e-12);
});

Deno.test("rho statistics take other units and patches, and share one progress", async () => {
  const table = randomShapes(90), shares = [], usual = await rhoStatistics(table, BINS);
  const options = { ...BINS, minSep: 60, maxSep: 720, sepUnits: "arcsec", resample: "jackknife", ...quiet };
  const patch = table.u.map((u) => Math.floor((u + 450) / 150));
  const { rho2 } = await rhoStatistics({ ...table, patch }, { ...options, onProgress: (share) => shares.push(share) });
  assertClose("rho2", rho2.xip, usual.rho2.xip, 1e-5);
  assert.equal(rho2.covariance.length, 64);
  assert.deepEqual([shares, shares.at(-1)], [shares.toSorted((a, b) => a - b), 1]);
});

Deno.test("bad tables and options are refused by name", async () => {
  const table = shapesOf([{}, { u: 90 }]), { T_model: _, ...lacking } = table;
  for (
    const [given, options, message] of [
      [lacking, {}, /no column T_model.*It needs u, v/],
      [{ ...lacking, T_MODEL: [1, 1] }, {}, /Rename "T_MODEL"/],
      [{ ...table, g2_model: [0] }, {}, /g2_model has 1 rows/],
      [{ ...table, flag_data: [0] }, {}, /flag_data has 1 rows/],
      [{ ...table, flag_data: [1, 0], g1_data: [0, NaN] }, {}, /g1_data at row 1 is NaN/],
      [{ ...table, T_data: [1, 0] }, {}, /T_data at row 1 is 0, but must be above 0/],
      [{ ...table, g1_model: [-999, 0] }, {}, /g1_model at row 0 is -999/],
      [table, { min_sep: 1 }, /Did you mean "minSep"/],
      [table, { xyUnits: "deg" }, /no option "xyUnits"/],
      [table, { binType: "linear", minSep: 0, maxSep: 2, nbins: 1 }, /minSep must be above 0/],
    ]
  ) await assert.rejects(rhoStatistics(given, options), { message });
  assertRefuses(() => fieldMaps({ ...table, flag_data: [1, 1] }), RangeError, /no star/);
  assertRefuses(() => whiskers(table, { reducer: "std" }), RangeError, /reducer must be one of "median", "mean"/);
  assertRefuses(() => shapeHistograms(table, { cutFraction: 0.5 }), RangeError, /cutFraction/);
});

Deno.test("histograms count each star once, and cut both ends", () => {
  const table = shapesOf(Array.from({ length: 11 }, (_, i) => ({ T_data: 1 + i, T_model: 6 })));
  const { T, g1 } = shapeHistograms(table, { nbins: 2, cutFraction: 0 }), lists = (h) => [[...h.edges], [...h.counts]];
  assert.deepEqual([T.data, T.model, T.residual].map(lists), [[[1, 6, 11], [5, 6]], [[1, 6, 11], [0, 11]], [
    [-5, 0, 5],
    [5, 6],
  ]]);
  assert.deepEqual([...g1.data.counts], [0, 11]);
  assert.deepEqual(lists(shapeHistograms(table, { cutFraction: 0.15 }).T.residual), [[-4, -2, 0, 2, 4], [2, 2, 2, 3]]);
});

Deno.test("maps reduce each cell's stars, with u running fastest", () => {
  const table = shapesOf([
    ...[[1, 4], [2, 1], [9, 3]].map(([T_data, T_model]) => ({ T_data, T_model })),
    { u: 30, T_data: 5 },
    { u: 15, v: 8, T_data: 7 },
  ]);
  const mapOf = (reducer) => fieldMaps(table, { nbinsU: 3, nbinsV: 2, reducer }), { T, counts, uEdges } = mapOf();
  assert.deepEqual([[...counts], [...uEdges]], [[3, 0, 1, 0, 1, 0], [0, 10, 20, 30]]);
  assertClose("data", T.data, [2, NaN, 5, NaN, 7, NaN]);
  assertClose("model", T.model, [3, NaN, 1, NaN, 1, NaN]);
  assertClose("residual", T.residual, [1, NaN, 4, NaN, 6, NaN]);
  assertClose("others", ["mean", "std", "min", "max"].map((name) => mapOf(name).T.data[0]), [
    4,
    Math.sqrt(38 / 3),
    1,
    9,
  ], 1e-12);
});

Deno.test("whiskers lie along the major axis, and upright ones do not cancel", () => {
  const table = shapesOf(
    [0.001, -0.001].map((g2_data) => ({ g1_data: -0.05, g2_data, g1_model: -0.05, g2_model: 0.02 })),
  );
  const { data, residual } = whiskers(table, { nbinsU: 1, nbinsV: 1, reducer: "mean" }), part = 0.02 * Math.SQRT1_2;
  assertWithin("w", [data.w1[0], data.w2[0], residual.w1[0], residual.w2[0]], [0, 0.05, part, -part], () => 1e-12);
});
