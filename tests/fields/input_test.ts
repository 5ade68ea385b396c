/** The options and catalogs of the correlations of fields. */
import assert from "node:assert/strict";
import { tableFromArrays } from "apache-arrow";
import { addCounts, GG, KK, NG, NN, NV } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { assertSameColumns, QUIET } from "./scenes.ts";

const shears = { g1: [0.1, 0.2, 0.3], g2: [0, 0.1, -0.1] }, bins = { minSep: 0.5, maxSep: 4, nbins: 1 };
const flat = { x: [0, 1, 3], y: [0, 1, 0], k: [1, 2, 3], ...shears }, sky = { ra: flat.x, dec: flat.y, ...shears };
const onSky = { ...bins, sepUnits: "deg" };

Deno.test("any three numbers give the bins, and the slop follows from their size", async () => {
  const edgesOf = async (options) => (await NN(flat, options)).edges, size = Math.LN2;
  for (
    const options of [
      { minSep: 1, maxSep: 8, nbins: 3 },
      { minSep: 1, nbins: 3, binSize: size },
      { maxSep: 8, nbins: 3, binSize: size },
      { minSep: 1, maxSep: 8, binSize: 0.8 },
      { minSep: 1, maxSep: 8, nbins: 3, binSize: 0.6931 },
    ]
  ) {
    assertClose(JSON.stringify(options), await edgesOf(options), [1, 2, 4, 8], 1e-14);
  }
  assertClose(
    "linear",
    await edgesOf({ binType: "linear", maxSep: 0.3, nbins: 3, binSize: 0.1 }),
    [0, 0.1, 0.2, 0.3],
    1e-14,
  );
  const slopOf = async (options) =>
    (({ binSlop, angleSlop }) => [binSlop, angleSlop])(await NN(flat, { minSep: 1, nbins: 2, ...options }));
  assert.deepEqual(await Promise.all([{ binSize: 0.05 }, { binSize: 1, binSlop: 0 }].map(slopOf)), [[1, 0.1], [0, 0]]);
  assertClose("slop", await slopOf({ binSize: 0.5 }), [0.2, 0.1], 1e-14);
});

Deno.test("signs: a tangential shear and an outward flow are positive, on the sky and in the plane", async () => {
  const [lens, flatLens] = [{ ra: [10], dec: [0] }, { x: [0], y: [0] }], small = { minSep: 1e-4, maxSep: 1, nbins: 1 };
  // To the north-east of the lens, which is towards -x and +y, a tangential stretch runs to the north-west.
  const fields = { g1: [0], g2: [0.2], v1: [-3], v2: [3] };
  for (
    const args of [[lens, { ra: [10.001], dec: [0.001], ...fields }, { ...small, sepUnits: "deg" }], [flatLens, {
      x: [-0.5],
      y: [0.5],
      ...fields,
    }, small]]
  ) {
    assertClose("xi", [(await NG(...args)).xi[0], (await NV(...args)).xi[0]], [0.2, 3 * Math.SQRT2], 1e-8);
  }
});

Deno.test("objects without weight may hold NaN, and rows keep their numbers in errors", async () => {
  const padded = Object.fromEntries(
    Object.entries({ ...sky, patch: [0, 1, 2] }).map(([key, values]) => [key, Float64Array.of(NaN, ...values)]),
  );
  const catalog = { ...padded, weights: Float64Array.of(0, 1, 1, 1) }, expected = await GG(sky, onSky);
  for (const given of [catalog, tableFromArrays(catalog)]) {
    assertSameColumns(await GG(given, onSky), expected, 1e-14, ["npairs", "xip", "varxip"]);
  }
  assert.equal((await GG(catalog, { ...onSky, resample: "jackknife", ...QUIET })).realizations, 3);
  await assert.rejects(GG({ ...catalog, g2: [0, 0, NaN, 0] }, onSky), /column g2 at row 2 is NaN/);
  await assert.rejects(GG({ ...catalog, dec: [0, 0, 0, 91] }, onSky), /column dec at row 3 is 91/);
  await assert.rejects(GG({ ...catalog, g1: [0, 0, 0] }, onSky), /equally long/);
  await assert.rejects(GG({ ...catalog, weights: [0, 1] }, onSky), /equally long/);
});

Deno.test("empty catalogs and bins give zeros, with a warning", async () => {
  for (
    const catalog of [{ x: [], y: [], k: [] }, { ...flat, weights: 0 }, { ...flat, weights: [0, 0, 0] }, {
      x: [0, 9],
      y: [0, 0],
      k: [1, 2],
    }]
  ) {
    const { npairs, xi, varxi, meanr, rnom, warnings } = await KK(catalog, { ...bins, ...QUIET });
    assert.deepEqual([...npairs, ...xi, ...varxi, ...meanr], [0, 0, 0, ...rnom]);
    assert.match(warnings[0], /0 for lack of pairs in bin 0/);
  }
  const { xi, warnings } = await NN(flat, { ...bins, randoms: { x: [0, 9], y: [0, 0] }, ...QUIET });
  assert.deepEqual([xi[0], /NaN for lack of random pairs/.test(warnings.join())], [NaN, true]);
});

Deno.test("large shears and unstated units get warnings", async () => {
  const warningsOf = async (catalog, options) => (await GG(catalog, { ...options, ...QUIET })).warnings.join();
  assert.match(
    await warningsOf({ ...flat, g1: [0, 0.8, -99], g2: [0, 0.7, 0] }, bins),
    /2 of 3 shears are above 1.*row 1/,
  );
  assert.match(await warningsOf(flat, onSky), /x and y are taken to be in deg/);
  assert.equal(await warningsOf(flat, { ...onSky, xyUnits: "deg" }), "");
});

Deno.test("bad input is refused by name", async () => {
  const box = { ...flat, z: [1, 2, 3] }, periodic = { ...bins, metric: "periodic" };
  const cases = [
    [() => GG({ ...flat, g2: undefined }, bins), /Column g2 is missing/],
    [() => NG(flat, { x: [0], y: [0] }, bins), /Column g1 is missing from the second catalog/],
    [() => NG(flat, sky, bins), /Column x is missing from the second catalog/],
    [() => GG(sky, bins), /need sepUnits/],
    [() => GG(sky, { ...bins, sepUnits: "degrees" }), /sepUnits must be one of/],
    [() => GG(flat, { ...bins, binSize: 1 }), /minSep 0.5, maxSep 4, nbins 1 and binSize 1 disagree/],
    [() => GG(flat, { minSep: 1, maxSep: 2 }), /three of minSep, maxSep, nbins and binSize/],
    [() => GG(flat, { ...bins, minSep: 0 }), /minSep must be above 0/],
    [() => GG(flat, { ...bins, minSep: 5 }), /minSep must be below maxSep/],
    [() => GG(flat, { binType: "linear", maxSep: 1, nbins: 3, binSize: 1 }), /minSep of -2/],
    [() => GG(flat, { minSep: 1, maxSep: 2, binSize: 1e-9 }), /number of bins/],
    [() => GG(flat, { ...bins, binSlop: -1 }), /binSlop must not be negative/],
    [() => GG(flat, { ...bins, minU: 0 }), /no option "minU"/],
    [() => GG(flat, { ...bins, randoms: flat }), /no option "randoms"/],
    [() => GG(box, bins), /needs coords/],
    [() => GG({ ...sky, ...flat }, onSky), /both x and ra/],
    [() => GG(box, { ...onSky, coords: "3d" }), /sepUnits is for angles/],
    [() => GG({ ...box, z: [0, 1, 1] }, { ...bins, coords: "3d" }), /row 0 is at the observer/],
    [() => GG(sky, { ...bins, metric: "rperp" }), /needs one of the columns z, redshift/],
    [() => GG(flat, { ...bins, metric: "arc" }), /metric "arc" needs ra and dec/],
    [() => GG(sky, { ...onSky, metric: "arc", maxSep: 181 }), /at most 180 degrees/],
    [() => GG(sky, { ...periodic, boxsize: 10 }), /needs x and y/],
    [() => GG(flat, periodic), /needs boxsize/],
    [() => GG(flat, { ...bins, boxsize: 10 }), /boxsize needs metric/],
    [() => GG(flat, { ...periodic, boxsize: 7 }), /maxSep reaches 4/],
    [() => GG(flat, { ...periodic, maxSep: 1, boxsize: 2 }), /wider than the boxsize/],
    [() => NN(flat, flat, { ...bins, randoms: flat }), /needs randoms2/],
    [() => NN(flat, { ...bins, estimator: "natural" }), /estimator needs randoms/],
    [() => GG(flat, { ...bins, signal: AbortSignal.abort() }), /aborted/],
  ];
  for (const [call, pattern] of cases) await assert.rejects(call, pattern);
});

Deno.test("in 3-D either catalog may be Cartesian and the other on the sky", async () => {
  const lens = { x: [10], y: [0], z: [0] }, lensOnSky = { ra: [0], dec: [0], distance: [10] };
  const sources = { ...sky, ra: [4, 5, -6], distance: [10, 11, 9] };
  for (const options of [{ ...bins, coords: "3d" }, { ...bins, metric: "rperp" }]) {
    const mixed = await NG(lens, sources, options);
    assert.equal(mixed.npairs[0], 3);
    assertSameColumns(mixed, await NG(lensOnSky, sources, options), 1e-12, ["meanr", "xi", "xi_im"]);
  }
  const patched = { ...bins, coords: "3d", resample: "jackknife", patches: 2, ...QUIET };
  assertClose("varxi", (await NG(lens, sources, patched)).varxi, (await NG(lensOnSky, sources, patched)).varxi, 1e-12);
  const periodic = { ...bins, coords: "3d", metric: "periodic", boxsize: 30 };
  await assert.rejects(NG(lens, sources, periodic), /needs x, y and z, but the second catalog has ra and dec/);
});

Deno.test("missing positions and units are not blamed on the sky", async () => {
  await assert.rejects(GG({ RA: sky.ra, DEC: sky.dec, ...shears }, bins), /has no positions/);
  await assert.rejects(GG(flat, { ...bins, xyUnits: "deg" }), /With xyUnits, separations need sepUnits/);
});

Deno.test("wide bins of chords get a warning, unless the metric is named", async () => {
  const warningsOf = async (options) => (await NN(sky, { ...onSky, ...options, ...QUIET })).warnings.join();
  assert.match(await warningsOf({ maxSep: 90 }), /of 90 deg, is an angle of 103.5/);
  assert.match(await warningsOf({ maxSep: 180 }), /longer than any/);
  assert.equal(await warningsOf({ maxSep: 25 }) + await warningsOf({ maxSep: 90, metric: "euclidean" }), "");
});

Deno.test("results add up however their box was spelt, and whatever cosmology they did not use", async () => {
  const inBox = (boxsize) => KK(flat, { ...bins, metric: "periodic", boxsize });
  assert.equal(addCounts([await inBox(10), await inBox([10, 10])]).npairs[0], 6);
  assert.equal(addCounts([await GG(sky, onSky), await GG(sky, { ...onSky, cosmology: 1 })]).npairs[0], 6);
  const unequal = [await inBox(10), await inBox([10, 12])];
  assert.throws(() => addCounts(unequal), /boxsize/);
});
