/** Counts as a layer of their own: estimating from them, adding, rebinning, reusing and saving them. */
import assert from "node:assert/strict";
import * as twopoint from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { uniformBox } from "../catalogs.ts";
import { data, measure, quiet, randoms, survey } from "./surveys.ts";

const { addCounts, correlate, DDsmu_mocks, estimate, rebin } = twopoint;
const bins = [1, 3, 5, 8, 12], resample = "jackknife";

async function countAll(options) {
  const count = (...catalogs) => DDsmu_mocks(...catalogs, { bins, ...options });
  return { DD: await count(data), DR: await count(data, randoms), RR: await count(randoms) };
}

function assertSameMeasurement(actual, expected) {
  assert.deepEqual(actual.shape, expected.shape);
  for (const key of ["edges", "xi", "covariance"]) assertClose(key, actual[key] ?? [], expected[key] ?? [], 1e-8);
}

Deno.test("estimate gives correlate's numbers from counters' results, and mirrors DR where mu is signed", async () => {
  for (const options of [{ nmu: 2 }, { muBins: [-1, -0.4, 0.4, 1] }]) {
    const counts = await countAll(options);
    for (const estimator of [undefined, "natural", "hamilton", "davis-peebles"]) {
      const { xi } = await measure({ mode: "smu", ...options, estimator });
      assertClose("estimate", estimate(counts, { estimator }), xi, 1e-9);
      assertClose("from counts", (await correlate({ counts, estimator })).xi, xi, 1e-9);
    }
  }
});

Deno.test("estimate refuses terms that are missing or do not belong together", async () => {
  const { DD, DR, RR } = await countAll({ nmu: 2 }), other = await countAll({ nmu: 2, los: "firstpoint" });
  assertRefuses(() => estimate({ DD, RR }), TypeError, /DR is missing .* needs DD, DR, RR/);
  assertRefuses(() => estimate({ DD: DR, DR, RR }), TypeError, /RD is missing, which a cross-correlation needs/);
  assertRefuses(
    () => estimate({ DD, DR: RR, RR: DR }),
    RangeError,
    /DR was counted on 1500 points, but its data have 600/,
  );
  assertRefuses(() => estimate(other), TypeError, /RD is missing, and with this los/);
  assertRefuses(() => estimate({ DD, DR, RR: other.RR }), RangeError, /RR has los firstpoint, but DD has midpoint/);
  assertRefuses(() => estimate({ DD, DR, RR: RR.npairs }), TypeError, /RR must be the result of a pair counter/);
  assertRefuses(() => estimate({ DD, DR, rr: RR }), TypeError, /Did you mean "RR"/);
  assertRefuses(() => estimate({ DD, DR, RR }, { estimator: "LS" }), RangeError, /estimator must be one of/);
});

Deno.test("counts add up with their norms, as a list of randoms does", async () => {
  const parts = [survey(500, 3), survey(900, 4)], options = { bins, nmu: 2, outputAvg: true };
  const rr = await Promise.all(parts.map((part) => DDsmu_mocks(part, options))), RR = addCounts(rr);
  const DR = addCounts(await Promise.all(parts.map((part) => DDsmu_mocks(data, part, options))));
  assert.deepEqual([RR.norm, RR.sizes, RR.parts, RR.kind], [rr[0].norm + rr[1].norm, [1400], 2, "DDsmu_mocks"]);
  const total = (of) => RR.npairs.map((_, bin) => of(rr[0], bin) + of(rr[1], bin));
  assertClose("npairs", RR.npairs, total(({ npairs }, bin) => npairs[bin]));
  assertClose("ravg", RR.ravg, total(({ npairs, ravg }, bin) => npairs[bin] * ravg[bin] / RR.npairs[bin]), 1e-14);
  assertClose("weightavg", RR.weightavg, total(({ wpairs }, bin) => wpairs[bin] / RR.npairs[bin]), 1e-14);
  const split = await measure({ randoms: parts, mode: "smu", nmu: 2 });
  assertClose("xi", estimate({ DD: split.counts.DD, DR, RR }), split.xi, 1e-9);
  assertSameMeasurement(await measure({ randoms: parts, mode: "smu", nmu: 2, counts: { DR, RR } }), split);

  assertRefuses(() => addCounts([]), TypeError, /at least one result/);
  assertRefuses(() => addCounts([RR, DR]), RangeError, /results\[1\] holds the pairs between two catalogs/);
  assertRefuses(() => addCounts([RR, rebin(RR, [1, 3])]), RangeError, /results\[1\] has 2 edges/);
  assertRefuses(
    () => twopoint.convert_3d_counts_to_cf(600, 600, 1400, 1400, split.counts.DD, DR, DR, RR),
    RangeError,
    /sum of 2 counts/,
  );
});

Deno.test("stacked mocks are estimated from their summed terms and samples", async () => {
  const mocks = await Promise.all(
    [3, 4].map((seed) => measure({ data: survey(200 * seed, seed), resample, estimator: "natural" })),
  );
  const stack = addCounts(mocks, quiet), [a, b] = mocks.map(({ counts }) => counts.DD), { RR } = mocks[0].counts;
  assertClose(
    "xi",
    stack.xi,
    RR.wpairs.map((pairs, bin) => (a.wpairs[bin] + b.wpairs[bin]) / (a.norm + b.norm) / (pairs / RR.norm) - 1),
    1e-9,
  );
  const shares = (k) =>
    [a, b].map(({ resampled }) => resampled.norms[k] / (a.resampled.norms[k] + b.resampled.norms[k]));
  const expected = stack.xiSamples.map((_, i) =>
    shares(i >> 2).reduce((sum, share, mock) => sum + share * mocks[mock].xiSamples[i], 0)
  );
  assertClose("xiSamples", stack.xiSamples, expected, 1e-8);
  await assert.rejects(
    async () => addCounts([mocks[0], await measure()]),
    /results\[1\] has the estimator landy-szalay/,
  );
  await assert.rejects(async () => addCounts([mocks[0], await measure({ estimator: "natural" })]), /has no samples/);
});

Deno.test("two regions add up without bias, whatever their randoms for each galaxy", async () => {
  const region = (galaxies, dec) =>
    measure({ data: survey(galaxies, 5, { dec }), randoms: survey(4000, 6, { dec }), bins: [4, 12], resample });
  const regions = [await region(3000, -10), await region(1000, 40)], both = addCounts(regions);
  const [low, high] = regions.map(({ xi }) => xi[0]).sort((a, b) => a - b);
  assert.ok(both.xi[0] > low && both.xi[0] < high, `${both.xi[0]} should lie from ${low} to ${high}`);
  assert.ok(both.errors[0] < Math.max(...regions.map(({ errors }) => errors[0])));
});

Deno.test("counts alone take the options that made them, and refuse others", async () => {
  const options = { mode: "s", bins, resample, patches: 6, minTheta: 0.1, threads: 1 },
    { counts, ...cf } = await measure(options);
  assertSameMeasurement(await correlate({ ...options, counts }), cf);
  await assert.rejects(correlate({ ...options, counts, minTheta: 0.2 }), /counts.DD has minTheta 0.1/);
  await assert.rejects(correlate({ counts, resample: "bootstrap" }), /counts.DD has resample "jackknife"/);
  await assert.rejects(correlate({ counts: (await measure()).counts, resample }), /resample needs the catalogs/);
});

Deno.test("the results of xi and wp are worked out anew when they are added or rebinned", async () => {
  const options = { boxsize: 30, pimax: 5 },
    count = (size, bins) => twopoint.wp(uniformBox(size, 30, size), { bins, ...options });
  const [small, large] = [await count(300, bins), await count(600, bins)],
    share = small.norm / (small.norm + large.norm);
  assertClose(
    "added",
    addCounts([small, large]).wp,
    small.wp.map((wp, bin) => share * wp + (1 - share) * large.wp[bin]),
    1e-9,
  );
  assertClose("rebinned", rebin(small, [3, 12]).wp, (await count(300, [3, 12])).wp, 1e-12);
});

Deno.test("rebinning equals counting in the new bins, samples and all", async () => {
  const options = { mode: "smu", resample, outputAvg: true },
    fine = await measure({ ...options, muBins: twopoint.linearBins(-1, 1, 10) });
  for (const [edges, muBins] of [[[1, 5, 12], undefined], [[3, 8], [-0.6, 0.2, 1]], [bins, [0, 0.4, 0.8]]]) {
    const direct = await measure({ ...options, bins: edges, muBins: muBins ?? fine.muEdges }),
      merged = rebin(fine, edges, { muBins, ...quiet });
    assertSameMeasurement(merged, direct);
    assertClose("npairs", merged.counts.DD.npairs, direct.counts.DD.npairs);
    assertClose("ravg", merged.counts.DD.ravg, direct.counts.DD.ravg, 2e-6);
    assertSameMeasurement(await measure({ ...merged.options, counts: merged.counts }), direct);
  }
  assertRefuses(() => rebin(fine, [1, 4]), RangeError, /edges needs an edge at 4, .* nearest are 3 and 5/);
  assertRefuses(() => rebin(fine, bins, { piBins: [0, 1] }), TypeError, /no bins of pi/);
  assertRefuses(
    () => rebin(twopoint.multipoles(fine, quiet), bins),
    TypeError,
    /a result of "multipoles" does not have; rebin first/,
  );
});

Deno.test("counts that are passed in are used, and not counted again", async () => {
  const options = { resample, patches: 6 }, { counts: { RR } } = await measure(options), other = survey(500, 7);
  assertSameMeasurement(
    await measure({ data: other, ...options, counts: { RR } }),
    await measure({ data: other, ...options }),
  );
  const natural = await measure({ estimator: "natural" }),
    doubled = { ...RR, wpairs: RR.wpairs.map((pairs) => 2 * pairs) };
  const halved = await measure({ estimator: "natural", randoms: undefined, counts: { RR: doubled } });
  assertClose("xi", halved.xi, natural.xi.map((xi) => (xi + 1) / 2 - 1), 1e-9);
  assert.deepEqual([halved.covariance, halved.counts.RR.resampled, halved.warnings], [undefined, undefined, []]);
});

Deno.test("counts with other bins, settings, patches or catalogs are refused", async () => {
  const options = { mode: "smu", nmu: 2, bins: [0, 4, 8], resample, patches: 6 },
    { counts } = await measure(options),
    { RR, DR } = counts;
  const labelled = await measure({ ...options, patches: undefined });
  const refusals = [
    [{ bins: [0, 4, 9] }, /counts.RR has edges\[2\] = 8, but this call has 9/],
    [{ nmu: 3 }, /counts.RR has 3 muEdges, but this call has 4/],
    [{ mode: "s", nmu: undefined }, /counts.RR has the bins of mode "smu", but mode is "s"/],
    [{ los: "radial" }, /has los midpoint, but this call has radial/],
    [{ minTheta: 0.1 }, /has minTheta 0, but this call has 0.1/],
    [{ selfPairs: true }, /has selfPairs false/],
    [{ seed: 1 }, /other patches/],
    [{ patches: 7 }, /has samples 6, but this call has samples 7/],
    [{ crossPatchWeight: "simple" }, /has crossPatchWeight "match"/],
    [{ resample: "bootstrap" }, /has resample "jackknife"/],
    [{ counts: { RR: { ...RR, resampled: undefined } } }, /counts.RR has no samples/],
    [{ counts: { RR: { ...RR, options: { cosmology: 1 } } }, cosmology: 2 }, /counts.RR has \{"cosmology":1\}/],
    [{ counts: { DR }, angularWeights: { DR: { theta: [0, 1], weights: [2, 1] } } }, /other angularWeights/],
    [{ counts, data: survey(601, 1) }, /counts.DD was counted on other catalogs .* 600 points, not 601/],
    [{ counts, data: { ...data, weights: 1 } }, /its weights have the norm/],
    [{ counts, data: { ...survey(600, 9), weights: data.weights } }, /its points have other places/],
    [
      { counts: { DR, RR }, data: survey(600, 9), randoms: undefined, resample: undefined },
      /its points have other places/,
    ],
    [
      { counts: { DR, RR }, data: { ...data, weights: 2 }, randoms: undefined, resample: undefined },
      /its points have other places/,
    ],
    [{ counts: { RR: labelled.counts.RR }, patches: 4 }, /labelled in another way/],
    [{ counts: { DR, RR }, data: survey(601, 1), randoms: undefined }, /600 and 1500 points, but the data have 601/],
  ];
  for (const [change, message] of refusals) {
    await assert.rejects(measure({ ...options, counts: { RR }, ...change }), message);
  }
  await measure({ ...options, counts: { RR: { ...RR, options: { cosmology: 1 } } }, cosmology: { omegaM: 0.25 } });
  const fewer = await measure({
    ...options,
    resample: undefined,
    patches: undefined,
    randoms: survey(700, 8),
    counts: { RR },
  });
  assert.match(fewer.warnings.join(), /counts.RR was counted on other catalogs .* same survey/);
});

Deno.test("every result is plain data that can be saved, loaded and tabled", async () => {
  const angularWeights = { DD: { theta: [0, 1], weights: Float64Array.of(2, 1) } };
  const cf = await measure({ mode: "smu", nmu: 70, resample: "bootstrap", patches: 6, samples: 300, angularWeights });
  const monopole = twopoint.multipoles(rebin(cf, bins, { muBins: [0, 1], ...quiet }), { ells: [0] });
  const fit = twopoint.fitPowerLaw({ ...monopole, xi: Float64Array.of(9, 3, 1, 0.4) }, quiet);
  const results = [
    cf,
    monopole,
    twopoint.wedges(cf, [0, 0.5, 1], quiet),
    fit,
    twopoint.mockCovariance([monopole, monopole], quiet),
  ];
  const folder = await Deno.makeTempDir();
  for (const result of results) {
    assert.deepEqual(structuredClone(result), result);
    assert.equal(twopoint.rows(result).length, result.xi.length);
    for (const ending of ["json", "fits", "arrow"]) {
      await twopoint.save(result, `${folder}/result.${ending}`);
      assert.deepEqual(await twopoint.load(`${folder}/result.${ending}`), result);
    }
  }
  await Deno.remove(folder, { recursive: true });
  assert.deepEqual(Object.keys(cf.options).sort(), [
    "angularWeights",
    "bins",
    "mode",
    "nmu",
    "patches",
    "resample",
    "samples",
  ]);
  assert.deepEqual([cf.counts.DD.options.angularWeights, cf.counts.DR.options.angularWeights], [
    angularWeights.DD,
    undefined,
  ]);
});

Deno.test("counts alone refuse a bootstrap with other draws than theirs", async () => {
  const { counts } = await measure({ resample: "bootstrap", patches: 6, samples: 20, seed: 2 });
  const again = (more) => correlate({ counts, resample: "bootstrap", onWarning() {}, ...more });
  assert.equal((await again({})).xiSamples.length, 20 * counts.DD.npairs.length);
  await assert.rejects(again({ samples: 50 }), /has samples 20, but this call has samples 50/);
  await assert.rejects(again({ seed: 3 }), /has seed 2, but this call has seed 3/);
});
