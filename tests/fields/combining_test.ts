/** Randoms, resampling, sums of results and saved results, against their definitions. */
import assert from "node:assert/strict";
import { schemeOf } from "../../lib/estimators/resampling/scheme.ts";
import * as twopoint from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { Draws } from "../counts/draws.ts";
import { shardsOf } from "../in_shards.ts";
import { directSum } from "./direct_sum.ts";
import { assertSameColumns, cap, columnOf, KINDS, QUIET, withFields } from "./scenes.ts";

const { addCounts, calculateXi, GG, mergeShards, NG, NN } = twopoint;

const draws = new Draws(5);
const [a, b, randoms, randoms2] = [150, 120, 300, 250].map((size) =>
  withFields(draws, cap(draws, size, [10, 40], 2), columnOf(size, () => draws.between(0.5, 2)))
);
const options = { minSep: 20, maxSep: 120, nbins: 3, sepUnits: "arcmin", binSlop: 0, ...QUIET };
const edges = twopoint.logBins(20, 120, 3);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const estimatesIn = (result) =>
  ["xi", "xi_im", "varxi", "xip", "xim", "xim_im", "varxip", "varxim", "covariance"].filter((name) => name in result);

/** Landy-Szalay from direct sums, with each pair of points and of the norms weighed by its patches. */
function landySzalay(data, random, factorOf = (_first, _second) => 1) {
  const term = (...catalogs) => {
    const [first, second = first] = catalogs, share = catalogs.length / 2;
    const norm = total(
      first.weights.map((w, i) =>
        total(second.weights.map((v, j) => share * w * v * factorOf(first.patch[i], second.patch[j])))
      ),
    );
    return directSum("NN", catalogs, options, edges, factorOf).weight.map((weight) => weight / norm);
  };
  const [DD, DR, RD, RR] = [term(...data), term(data[0], random.at(-1)), term(random[0], data.at(-1)), term(...random)];
  return RR.map((rr, bin) => (DD[bin] - DR[bin] - RD[bin] + rr) / rr);
}

function covarianceOf(resampling, valuesFor) {
  const { within, across } = schemeOf(resampling), { samples: count, method } = resampling;
  const samples = Array.from(
    { length: count },
    (_, k) => valuesFor((i, j) => i === j ? within(k, i) : across(k, i) * across(k, j)),
  );
  const mean = samples[0].map((_, bin) => total(samples.map((sample) => sample[bin])) / count);
  const factor = method === "jackknife" ? (count - 1) / count : 1 / (count - 1);
  return mean.flatMap((m, i) =>
    mean.map((n, j) => factor * total(samples.map((sample) => (sample[i] - m) * (sample[j] - n))))
  );
}

Deno.test("NN with randoms is Landy-Szalay's estimate, or the natural one", async () => {
  assertClose("auto", (await NN(a, { ...options, randoms })).xi, landySzalay([a], [randoms]), 1e-10);
  assertClose(
    "cross",
    (await NN(a, b, { ...options, randoms, randoms2 })).xi,
    landySzalay([a, b], [randoms, randoms2]),
    1e-10,
  );
  assertClose(
    "shared",
    (await NN(a, b, { ...options, randoms, randoms2: randoms })).xi,
    landySzalay([a, b], [randoms]),
    1e-10,
  );
  const { xi, weight, RR, DR } = await NN(a, { ...options, randoms, estimator: "natural" });
  assertClose("natural", xi, weight.map((pairs, bin) => pairs / RR[bin] - 1), 1e-12);
  assert.deepEqual([DR, (await NN(a, options)).xi], [undefined, undefined]);
});

Deno.test("the shot noise of NN is that of its data's pairs, raised by the randoms", async () => {
  const plain = ({ ra, dec }) => ({ ra, dec }), ratio = 150 / 300;
  const { varxi, RR } = await NN(plain(a), { ...options, randoms: plain(randoms) });
  assertClose("varxi", varxi, RR.map((pairs) => (1 + ratio + ratio ** 2) ** 2 / pairs), 1e-12);
});

Deno.test("random lenses take away their signal and add their noise", async () => {
  for (const kind of ["NK", "NG", "NV"]) {
    const [lenses, random] = [a, randoms].map((first) => directSum(kind, [first, b], options, edges));
    const result = await twopoint[kind](a, b, { ...options, randoms });
    assertClose("xi", result.xi, lenses.xi.map((xi, bin) => xi - random.xi[bin]), 1e-9);
    assertClose("varxi", result.varxi, lenses.varxi.map((variance, bin) => variance + random.varxi[bin]), 1e-9);
    assert.deepEqual([...result.npairs], lenses.npairs);
  }
});

Deno.test("covariances are those of samples that are summed directly", async () => {
  const schemes = [
    { resample: "jackknife" },
    { resample: "jackknife", crossPatchWeight: "simple" },
    { resample: "bootstrap", samples: 6, seed: 3 },
  ];
  const check = (result, valuesFor) => {
    const expected = covarianceOf(result.resampling, valuesFor),
      size = Math.sqrt(expected.length),
      variances = [...result.varxi ?? result.varxip, ...result.varxim ?? []];
    assertWithin(`${result.kind} covariance`, result.covariance, expected, () => 1e-9 * Math.max(...expected));
    assertClose("variances", variances, variances.map((_, i) => expected[i * (size + 1)]), 1e-9);
  };
  for (const scheme of schemes) {
    const settings = { ...options, ...scheme },
      sum = (kind, catalogs, factorOf) => directSum(kind, catalogs, options, edges, factorOf);
    for (const kind of KINDS.slice(1)) {
      const catalogs = kind === "GG" ? [a] : [a, b];
      check(await twopoint[kind](...catalogs, settings), (factorOf) => {
        const { xi, xip, xim } = sum(kind, catalogs, factorOf);
        return xi ?? [...xip, ...xim];
      });
    }
    check(await NN(a, { ...settings, randoms }), (factorOf) => landySzalay([a], [randoms], factorOf));
    check(await NG(a, b, { ...settings, randoms }), (factorOf) => {
      const [lenses, random] = [a, randoms].map((first) => sum("NG", [first, b], factorOf).xi);
      return lenses.map((xi, bin) => xi - random[bin]);
    });
  }
});

Deno.test("patches are made on the sky and in the plane, and their centres serve again", async () => {
  const flat = { x: a.ra, y: a.dec, g1: a.g1, g2: a.g2 }, inPlane = { minSep: 0.3, maxSep: 2, nbins: 2, ...QUIET };
  for (const [catalog, settings] of [[a, options], [flat, inPlane]]) {
    const first = await GG(catalog, { ...settings, resample: "jackknife", patches: 6 }),
      { z: _, ...centers } = first.patchCenters;
    assert.equal(first.realizations, 6);
    assertSameColumns(await GG(catalog, { ...settings, resample: "jackknife", patches: centers }), first, 1e-12, [
      "covariance",
    ]);
  }
});

Deno.test("randoms that are correlated apart, and shards, give what one call gives", async () => {
  const settings = { ...options, resample: "jackknife" }, whole = await NN(a, b, { ...settings, randoms, randoms2 });
  const [dd, dr, rd, rr] = await Promise.all(
    [[a, b], [a, randoms2], [randoms, b], [randoms, randoms2]].map((pair) => NN(...pair, settings)),
  );
  assertSameColumns(calculateXi(dd, { rr, dr, rd, ...QUIET }), whole, 1e-12, [...estimatesIn(whole), "RR", "DR", "RD"]);
  const shards = await shardsOf(3, (shard) => NN(a, b, { ...settings, randoms, randoms2, shard }));
  assert.ok(shards.every(({ xi, covariance }) => xi.every(Number.isNaN) && covariance === undefined));
  assertSameColumns(mergeShards(shards, QUIET), whole, 1e-12, [...estimatesIn(whole), "npairs"]);
  const lensing = await NG(a, b, { ...options, randoms });
  assertSameColumns(
    calculateXi(await NG(a, b, options), { rd: await NG(randoms, b, options) }),
    lensing,
    1e-12,
    estimatesIn(lensing),
  );
});

Deno.test("results add up to that of their catalogs together", async () => {
  const shifted = { ...b, k: b.k.map((k) => k + 100), g1: b.g1.map((g) => g + 0.3) };
  const joined = Object.fromEntries(Object.keys(a).map((key) => [key, [...a[key], ...shifted[key]]]));
  for (const kind of ["KK", "GG", "VV"]) {
    for (const settings of [options, { ...options, resample: "jackknife" }]) {
      const parts = await Promise.all([[a], [shifted], [shifted, a]].map((pair) => twopoint[kind](...pair, settings)));
      const whole = await twopoint[kind](joined, settings),
        names = estimatesIn(whole).filter((name) => settings.resample || !name.startsWith("var"));
      assertSameColumns(addCounts(parts, QUIET), whole, 1e-10, [...names, "npairs", "meanr"]);
    }
    const halves = await Promise.all([a, shifted].map((first) => twopoint[kind](first, randoms, options)));
    const whole = await twopoint[kind](joined, randoms, options);
    assertSameColumns(addCounts(halves), whole, 1e-10, estimatesIn(whole));
  }
  const heavier = { ...randoms, weights: randoms.weights.map((weight) => 10 * weight) };
  const stackOf = async (second) =>
    addCounts([await NN(a, { ...options, randoms: randoms2 }), await NN(b, { ...options, randoms: second })]);
  assertWithin(
    "the weight of one part's randoms",
    (await stackOf(heavier)).xi,
    (await stackOf(randoms)).xi,
    () => 1e-13,
  );
});

Deno.test("results that do not belong together are refused", async () => {
  const gg = await GG(a, options),
    nn = await NN(a, options),
    resampled = await GG(a, { ...options, resample: "jackknife" });
  const cases = [
    [() => addCounts([gg, nn]), /results\[1\] has kind "NN"/],
    [() => addCounts([gg, resampled]), /resample/],
    [() => calculateXi(gg, { rd: gg }), /is for NN, NK, NG and NV/],
    [() => calculateXi(nn, { dr: nn }), /rr must be a correlation of fields/],
  ];
  const others = [[{ nbins: 4 }, /edges/], [{ sepUnits: "arcsec" }, /sepUnits/], [{ metric: "arc" }, /metric/], [{
    shard: { index: 0, count: 2 },
  }, /only shard 0/]];
  for (const [change, pattern] of others) {
    const other = await GG(a, { ...options, ...change });
    cases.push([() => addCounts([gg, other]), pattern]);
  }
  const withRandoms = await NN(a, { ...options, randoms });
  cases.push([() => addCounts([nn, withRandoms]), /has the terms DD,DR,RR/]);
  for (const [call, pattern] of cases) assert.throws(call, pattern);
});

Deno.test("a result is plain data, and is saved whole", async () => {
  const result = await NG(a, b, { ...options, randoms, resample: "jackknife", patches: 5 }),
    folder = await Deno.makeTempDir();
  assert.deepEqual(Object.keys(twopoint.rows(result)[0]), [
    "rmin",
    "rmax",
    "rnom",
    "meanr",
    "meanlogr",
    "xi",
    "xi_im",
    "varxi",
    "weight",
    "npairs",
  ]);
  for (const ending of ["json", "fits", "arrow"]) {
    await twopoint.save(result, `${folder}/ng.${ending}`);
    assert.deepEqual({ ...await twopoint.load(`${folder}/ng.${ending}`) }, structuredClone(result));
  }
  await Deno.remove(folder, { recursive: true });
});
