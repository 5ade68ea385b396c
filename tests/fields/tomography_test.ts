import assert from "node:assert/strict";
import { addCounts, GG, mergeShards, rows, tomography } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { shardsOf } from "../in_shards.ts";
import { BINS, galaxies, JACKKNIFE } from "./redshift_bins.ts";

const catalogs = [1, 2, 3].map((seed) => galaxies(seed));
const COLUMNS = ["meanr", "xip", "xim", "xip_im", "xim_im", "varxip", "varxim", "weight", "npairs"];
const PAIRS = [[1, 1], [1, 2], [1, 3], [2, 2], [2, 3], [3, 3]];

function ggOf([i, j], options, from = catalogs) {
  return i === j ? GG(from[i - 1], options) : GG(from[i - 1], from[j - 1], options);
}

Deno.test("each pair of redshift bins is what GG gives, in that order", async () => {
  for (const options of [BINS, { ...BINS, ...JACKKNIFE }]) {
    const result = await tomography(catalogs, options), apart = await Promise.all(PAIRS.map((p) => ggOf(p, options)));
    assert.deepEqual(result.binPairs, PAIRS);
    for (const name of COLUMNS) assertClose(name, result[name], apart.flatMap((gg) => [...gg[name]]), 1e-9);
    const { bin1, bin2, xim } = rows(result)[7];
    assert.deepEqual([bin1, bin2, xim], [1, 3, result.results[2].xim[1]]);
  }
});

Deno.test("the joint covariance is that of measurements without each patch", async () => {
  const { covariance } = await tomography(catalogs, { ...BINS, ...JACKKNIFE, crossPatchWeight: "simple" });
  const samples = await Promise.all([0, 1, 2, 3].map(async (left) => {
    const kept = catalogs.map((one) => ({ ...one, weights: one.weights.map((w, i) => one.patch[i] === left ? 0 : w) }));
    return (await Promise.all(PAIRS.map((pair) => ggOf(pair, BINS, kept)))).flatMap(({ xip, xim }) => [...xip, ...xim]);
  }));
  const mean = samples[0].map((_, i) => samples.reduce((total, sample) => total + sample[i] / 4, 0));
  const expected = mean.flatMap((a, i) =>
    mean.map((b, j) => samples.reduce((total, sample) => total + 0.75 * (sample[i] - a) * (sample[j] - b), 0))
  );
  assertWithin("covariance", covariance, expected, () => 1e-13);
});

Deno.test("shards of tomography merge into the whole", async () => {
  const options = { ...BINS, ...JACKKNIFE }, whole = await tomography(catalogs, options);
  const shards = await shardsOf(3, (shard) => tomography(catalogs, { ...options, shard }));
  const merged = mergeShards(shards, { onWarning: () => {} });
  assert.ok(shards[0].xip.every(Number.isNaN));
  for (const name of [...COLUMNS, "covariance"]) assertClose(name, merged[name], whole[name], 1e-7);
});

Deno.test("tomography names an empty pair of bins, and refuses bad input", async () => {
  const { warnings } = await tomography([catalogs[0], galaxies(1, 0)], { ...BINS, onWarning: () => {} });
  assert.match(warnings.join(), /Between redshift bins 1 and 2: .*lack of pairs/);
  await assert.rejects(tomography([], BINS), /a catalog for each redshift bin/);
  await assert.rejects(tomography([catalogs[0], { ra: [1], dec: [1] }], BINS), /redshift bin 2.*g1/);
  const withSources = (sources) => tomography([catalogs[0]], { ...BINS, sources });
  await assert.rejects(withSources([{}, {}]), /each of the 1 catalogs/);
  await assert.rejects(withSources([{ method: "lensfit" }]), /sources\[0\].method.*LensMC/);
  await assert.rejects(withSources([{ selection: 3 }]), /sources\[0\].selection must be a string/);
});

Deno.test("the sum of two distant fields is the tomography of both", async () => {
  const north = catalogs.slice(0, 2),
    south = [4, 5].map((seed) => ({ ...galaxies(seed), dec: galaxies(seed).dec.map((dec) => -dec) }));
  const both = north.map((one, bin) =>
    Object.fromEntries(Object.keys(one).map((name) => [name, [...one[name], ...south[bin][name]]]))
  );
  const sourcesIn = (fileName) => ["Z < 1", "Z >= 1"].map((selection) => ({ fileName, method: "KSB", selection }));
  for (const options of [BINS, { ...BINS, ...JACKKNIFE }]) {
    const parts = [
      await tomography(north, { ...options, sources: sourcesIn("n.fits") }),
      await tomography(south, { ...options, sources: sourcesIn("s.fits") }),
    ];
    const total = addCounts(parts, { onWarning() {} }), whole = await tomography(both, options);
    for (const name of [...COLUMNS, ..."resample" in options ? ["covariance"] : []]) {
      assertClose(name, total[name], whole[name], 1e-8);
    }
    assert.deepEqual(total.options.sources, sourcesIn("n.fits, s.fits"));
  }
  const [two, three] = [await tomography(north, BINS), await tomography(catalogs, BINS)];
  assert.throws(() => addCounts([two, three]), /results\[1\] has 3 redshift bins, but results\[0\] has 2/);
  assert.throws(() => addCounts([two, two.results[0]]), /results\[1\] must be a result of tomography/);
});
