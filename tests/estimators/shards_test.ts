/** Shards and their merging. The property tests also compare merged shards with the brute force. */
import assert from "node:assert/strict";
import { Pacer, readPoints } from "../../lib/core/mod.ts";
import { countPairs } from "../../lib/engine/mod.ts";
import { CUTS_VERSION } from "../../lib/engine/shard_cuts.ts";
import { plot } from "../../lib/plot/mod.ts";
import { skyRandoms } from "../../lib/sim/mod.ts";
import {
  addCounts,
  convert_3d_counts_to_cf,
  correlate,
  DD,
  DDsmu,
  DDtheta_mocks,
  estimate,
  fitPowerLaw,
  load,
  mergeShards,
  mockCovariance,
  projected,
  rebin,
  save,
  vpf,
  vpf_mocks,
  xi,
} from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { uniformBox } from "../catalogs.ts";
import { shardsOf } from "../in_shards.ts";

const box = uniformBox(20_000, 100), options = { bins: [0.5, 2, 5], boxsize: 100 }, quiet = { onWarning() {} };
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const timeless = (result) => JSON.parse(JSON.stringify(result, (key, value) => key === "seconds" ? undefined : value));

Deno.test("merged shards are the whole result, field for field", async () => {
  const sky = skyRandoms({ ra: [0, 20], dec: [0, 20], size: 3000, data: { distance: [100, 110, 120, 130] } });
  const jobs = [
    (shard) => xi(box, { ...options, shard }),
    (shard) => DD(box, uniformBox(500, 100, 2), { ...options, shard }),
    (shard) => vpf(box, { rmax: 5, nbins: 3, maxN: 9, spheres: 997, boxsize: 100, shard }),
    (shard) => vpf(box, { rmax: 5, nbins: 3, maxN: 9, centers: uniformBox(2, 100, 3), shard }),
    (shard) => vpf_mocks(sky, { rmax: 5, nbins: 2, maxN: 30, spheres: 50, randoms: sky, shard, ...quiet }),
    (shard) => correlate({ data: box, mode: "rppi", pimax: 3, ...options, shard }),
  ];
  for (const job of jobs) assert.deepEqual(timeless(mergeShards(await shardsOf(5, job))), timeless(await job()));
});

Deno.test("a jackknife from shards that were saved is that of one call", async (t) => {
  const footprint = { ra: [0, 30], dec: [0, 30] }, folder = await Deno.makeTempDir();
  const data = skyRandoms({ ...footprint, size: 2000 }), randoms = skyRandoms({ ...footprint, size: 5000, seed: 2 });
  const survey = { data, randoms, mode: "theta", bins: [0.1, 0.5, 2], resample: "jackknife", patches: 9 };
  const { RR } = (await correlate(survey)).counts;
  const jobs = {
    "on the sky": survey,
    "with an earlier RR": { ...survey, counts: { RR } },
    "in a box without randoms": { data: box, mode: "s", ...options, resample: "jackknife", patches: 8 },
  };
  for (const [name, job] of Object.entries(jobs)) {
    await t.step(name, async () => {
      const shards = await shardsOf(3, async (shard) => {
        const path = `${folder}/shard.${["json", "fits", "arrow"][shard.index]}`;
        await save(await correlate({ ...job, shard }), path);
        return await load(path);
      });
      const merged = mergeShards(shards), whole = await correlate(job);
      assert.deepEqual([merged.options, merged.patchCenters], [whole.options, whole.patchCenters]);
      for (const term of Object.keys(whole.counts)) {
        assertClose(term, merged.counts[term].npairs, whole.counts[term].npairs);
      }
      assertWithin("xiSamples", merged.xiSamples, whole.xiSamples, () => 1e-12);
      assertClose("errors", merged.errors, whole.errors, 1e-9);
    });
  }
  await Deno.remove(folder, { recursive: true });
});

// The bins are wide, so that the points themselves cost little beside their pairs.
Deno.test("shards hold about equal numbers of pairs, however the points lie", async () => {
  const pile = Object.fromEntries(Object.entries(box).map(([key, values]) => [key, values.map((x) => x ** 2 / 100)]));
  const cap = skyRandoms({ ra: [0, 360], dec: [70, 90], size: 20_000 }), corner = uniformBox(10_000, 30, 2);
  const jobs = {
    periodic: (shard) => DD(box, { bins: [0, 25], boxsize: 100, shard }),
    "piled up in a corner": (shard) => DD(pile, { bins: [0, 45], shard }),
    "all within reach": (shard) => DD(box, { bins: [0, 1000], shard }),
    "small against large": (shard) => DD(corner, box, { bins: [0, 60], shard }),
    "around a pole": (shard) => DDtheta_mocks(cap, { bins: [0, 10], shard }),
  };
  for (const [name, job] of Object.entries(jobs)) {
    for (const count of [2, 7]) {
      const pairs = (await shardsOf(count, job)).map(({ npairs }) => total(npairs));
      assert.ok(Math.max(...pairs) < 1.3 * total(pairs) / count, `${name}: ${pairs}`);
    }
  }
});

Deno.test("a shard that is too large for one tree is counted in blocks", async () => {
  const pacer = new Pacer(), points = await readPoints("box", box, { space: "box", pacer });
  const query = { squaredEdges: Float64Array.of(0, 4, 25), periods: [100, 100, 100] };
  const count = async (control) => (await countPairs([{ catalogs: [points] }], query, { pacer, ...control }))[0].npairs;
  assert.deepEqual(
    await shardsOf(3, (shard) => count({ shard, blockSize: 900 })),
    await shardsOf(3, (shard) => count({ shard })),
  );
});

Deno.test("shards of a job on two threads equal those on one", async () => {
  const large = uniformBox(60_000, 100), job = { bins: [1, 3], muBins: [-1, 0.2, 1], boxsize: 100 };
  const shards = await shardsOf(4, (shard) => DDsmu(large, { ...job, shard, threads: 1 + shard.index % 2 }));
  assertClose("npairs", mergeShards(shards).npairs, (await DDsmu(large, job)).npairs);
});

Deno.test("missing, repeated and mismatched shards are refused by name", async () => {
  const shards = await shardsOf(4, (shard) => DD(box, { ...options, shard })), [a, b, c, d] = shards;
  const second = (catalog, more) => DD(catalog, { ...options, shard: { index: 1, count: 4 }, ...more });
  const moved = { ...box, y: box.y.with(12_345, box.y[12_345] + 1e-6) };
  const swapped = { ...box, z: box.z.with(7, box.z[8]).with(8, box.z[7]) };
  const cases = [
    [[a, b, d], /0 to 3, shard 2 is missing/],
    [[b], /shards 0, 2, 3 are missing/],
    [[a, b, b, d], /shard 2 is missing; shard 1 is repeated, in results\[1\] and results\[2\]/],
    [[await second(moved), a, c, d], /results\[0\] \(shard 1\) was counted on other input than results\[1\]$/],
    [[a, await second(swapped), c, d], /other input/],
    [[a, await second({ ...box, weights: 2 }), c, d], /other input/],
    [[a, await second(box, { bins: [0.5, 2, 6] }), c, d], /another option bins .*\[0.5,2,6\], not \[0.5,2,5\]/],
    [[a, await second(box, { outputAvg: true }), c, d], /another option outputAvg/],
    [[a, await second(box, { shard: { index: 1, count: 5 } }), c, d], /is one of 5, but results\[0\] one of 4/],
    [[a, await xi(box, { ...options, shard: { index: 1, count: 4 } }), c, d], /comes from xi/],
    [[a, await DD(box, options)], /results\[1\] is a whole result/],
  ];
  for (const [results, message] of cases) assertRefuses(() => mergeShards(results), RangeError, message);
  assertRefuses(() => mergeShards([a, a], { names: ["one.fits", "two.fits"] }), RangeError, /in one.fits and two.fits/);
  assertRefuses(() => mergeShards([]), TypeError, /at least one result/);
  assertRefuses(() => mergeShards([a, 3]), TypeError, /results\[1\]/);
  const sameJob = await second({ ...box, x: [...box.x] }, { bins: Float64Array.from(options.bins), threads: 1 });
  assertClose("npairs", mergeShards([a, sameJob, c, d]).npairs, mergeShards(shards).npairs);
});

Deno.test("shards with other patches or roles are refused", async () => {
  const small = uniformBox(300, 100), patch = small.x.map((x) => Math.floor(x / 25)), randoms = uniformBox(900, 100, 2);
  const centers = (x) => ({ x: [10, x], y: [0, 0], z: [0, 0] }),
    job = { mode: "s", bins: [5, 20], resample: "jackknife" };
  const labelled = { ...randoms, patch: randoms.x.map((x) => Math.floor(x / 25)) };
  const pairs = [
    [60, 70].map((x) => ({ data: small, randoms, patches: centers(x) })),
    [patch, patch.toReversed()].map((patch) => ({ data: { ...small, patch }, randoms: labelled })),
    [{ data: small, randoms, patches: 4 }, { data: randoms, randoms: small, patches: 4 }],
  ];
  for (const pair of pairs) {
    const shards = await shardsOf(2, (shard) => correlate({ ...job, ...pair[shard.index], shard, ...quiet }));
    assertRefuses(() => mergeShards(shards), RangeError, /other input/);
  }
});

Deno.test("a shard cannot be taken for a measurement", async () => {
  const shard = { index: 0, count: 2 }, counts = await xi(box, { ...options, shard }), whole = await xi(box, options);
  const cf = await correlate({ data: box, mode: "rppi", pimax: 2, ...options, shard });
  assert.ok([...counts.xi, ...cf.xi].every(Number.isNaN));
  assert.match(Deno.inspect(cf), /^correlate, shard 0 of 2/);
  const uses = [
    () => estimate(cf.counts),
    () => addCounts([counts, counts]),
    () => addCounts([cf, cf]),
    () => rebin(counts, [0.5, 5]),
    () => projected(cf),
    () => fitPowerLaw(counts),
    () => mockCovariance([whole, whole, counts]),
    () => convert_3d_counts_to_cf(2e4, 2e4, 2e4, 2e4, counts, whole, whole, whole),
    () => plot(counts),
  ];
  for (const use of uses) assertRefuses(use, RangeError, /only shard 0 of 2; merge/);
  await assert.rejects(correlate({ counts: cf.counts }), /only shard 0 of 2/);
  await assert.rejects(correlate({ counts: { DD: whole }, shard }), /shard needs catalogs/);
});

Deno.test("the cuts stay where they are, unless their version is raised", async () => {
  const shards = await shardsOf(5, (shard) => DD(uniformBox(3000, 100), { bins: [0, 20], shard }));
  assert.deepEqual([CUTS_VERSION, shards.map(({ npairs }) => npairs[0])], [1, [56344, 46658, 46694, 47320, 39072]]);
});
