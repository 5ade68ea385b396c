/** Making patches, and what resampling does with awkward ones. */
import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { skyRandoms } from "../../lib/sim/mod.ts";
import { assignPatches, correlate, linearBins, projected, rebin } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { uniformBox } from "../catalogs.ts";
import { pickRows } from "./brute_force.ts";
import { data, measure, quiet, randoms, survey } from "./surveys.ts";

const resample = "jackknife";

function sizesOf(labels, count) {
  return Array.from({ length: count }, (_, patch) => labels.filter((label) => label === patch).length);
}

Deno.test("assignPatches finds the nearest centre, among few or many", async () => {
  for (const count of [1, 2, 7, 300]) {
    const centers = uniformBox(count, 10, count), points = uniformBox(3000, 14, 99);
    const expected = points.x.map((_, row) => {
      const distances = centers.x.map((_, i) =>
        Math.hypot(...[..."xyz"].map((axis) => centers[axis][i] - points[axis][row]))
      );
      return distances.indexOf(Math.min(...distances));
    });
    assertClose(`${count} centres`, await assignPatches(points, centers), expected);
  }
  assert.deepEqual([...await assignPatches({ ra: [10, 200, 350], dec: [0, 5, 0] }, { ra: [0, 180], dec: [0, 0] })], [
    0,
    1,
    0,
  ]);
  const beyond = { x: [11, -1], y: [0, 0], z: [0, 0] };
  assert.deepEqual([...await assignPatches(beyond, { x: [2, 8], y: [0, 0], z: [0, 0] }, { boxsize: 10 })], [0, 1]);
});

Deno.test("k-means makes even patches across RA 0 and around a pole, from its seed", async () => {
  for (const [ra, dec] of [[[330, 30], [-20, 20]], [[0, 360], [60, 90]]]) {
    const [data, randoms] = [500, 20_000].map((size) => skyRandoms({ size, ra, dec, seed: size }));
    const centersOf = async (seed) =>
      (await correlate({ data, randoms, mode: "theta", bins: [0.1, 1], resample, patches: 20, seed })).patchCenters;
    const sizes = sizesOf(await assignPatches(randoms, await centersOf()), 20);
    assert.ok(Math.min(...sizes) > 700 && Math.max(...sizes) < 1300, `${sizes}`);
    assert.deepEqual(await centersOf(0), await centersOf());
    assert.notDeepEqual(await centersOf(1), await centersOf());
  }
});

Deno.test("a box is cut into the sub-boxes nearest to cubes", async () => {
  const divisionsOf = async (patches, options) => {
    const { patchCenters } = await correlate({
      data: uniformBox(200, 10),
      mode: "s",
      bins: [1, 2],
      resample,
      patches,
      ...options,
      ...quiet,
    });
    return Object.values(patchCenters).map((values) => new Set(values).size);
  };
  assert.deepEqual(await divisionsOf(100, { boxsize: 10 }), [5, 5, 4]);
  assert.deepEqual(await divisionsOf(7, { boxsize: 10 }), [7, 1, 1]);
  assert.deepEqual(await divisionsOf(32, { boxsize: [10, 10, 40] }), [2, 2, 8]);
  assert.deepEqual(await divisionsOf(8, { randoms: uniformBox(900, 10, 2) }), [2, 2, 2]);
});

Deno.test("centres give the same samples again, as patches or as labels", async () => {
  const first = await measure({ resample, patches: 9 }), { patchCenters } = first;
  const again = await measure({ resample, patches: structuredClone(patchCenters) });
  assert.deepEqual(again.patchCenters, patchCenters);
  assertClose("from centres", again.covariance, first.covariance, 1e-8);
  const label = async (catalog) => ({ ...catalog, patch: await assignPatches(catalog, patchCenters) });
  assertClose(
    "from labels",
    (await measure({ data: await label(data), randoms: await label(randoms), resample })).covariance,
    first.covariance,
    1e-8,
  );
});

Deno.test("empty patches do no harm", async () => {
  for (const resample of ["jackknife", "bootstrap"]) {
    const { patchCenters: { ra, dec }, covariance } = await measure({ resample, patches: 6 });
    const padded = await measure({ resample, patches: { ra: [200, ...ra, 250], dec: [0, ...dec, 0] } });
    assertClose(resample, padded.covariance, covariance, 1e-8);
    assert.equal(padded.realizations, 6);
  }
  const withoutData = await measure({ data: pickRows(data, (row) => data.patch[row] !== 2), resample });
  assert.ok(withoutData.errors.every((error) => error > 0));
  const crowded = await correlate({
    data: uniformBox(300, 10),
    mode: "s",
    bins: [1, 2],
    boxsize: 10,
    resample,
    patches: 1000,
  });
  assert.ok(crowded.errors[0] > 0);
});

Deno.test("a bootstrap follows its seed, and has 500 samples by default", async () => {
  const [first, same, other] = await Promise.all(
    [{}, { seed: 0 }, { seed: 1 }].map((seed) => measure({ resample: "bootstrap", ...seed })),
  );
  assert.equal(first.xiSamples.length, 500 * 4);
  assertClose("same seed", same.errors, first.errors, 1e-9);
  assert.throws(() => assertClose("other seed", other.errors, first.errors, 1e-3));
});

Deno.test("no more patches than bins gets a warning", async () => {
  assert.match(
    (await measure({ resample })).warnings.join(),
    /covariance is singular, since it has 4 bins but only 4 patches/,
  );
  assert.deepEqual((await measure({ resample, patches: 5 })).warnings, []);
  assert.match((await measure({ resample: "bootstrap", patches: 9, samples: 3 })).warnings.join(), /only 3 samples/);
});

Deno.test("a bin whose random pairs all touch one patch has NaN errors, and is named", async () => {
  const twins = survey(300, 5), random = new Random(1);
  for (const key of ["ra", "dec", "distance", "patch"]) {
    twins[key][1] = twins[key][0] + (key === "distance" ? 0.01 * random.uniform() : 0);
  }
  const { xi, errors, warnings } = await measure({ randoms: twins, bins: [0, 0.02, 5], resample });
  assert.deepEqual([Number.isFinite(xi[0]), errors[0], errors[1] > 0], [true, NaN, true]);
  assert.match(warnings.join(), /errors are NaN, .* in bin 0 \(s 0 to 0.02\)/);
});

Deno.test("very many bins keep their errors, and get a covariance when projected or rebinned", async () => {
  const options = { data: uniformBox(3000, 30), mode: "rppi", pimax: 10, boxsize: 30, resample, patches: 8, ...quiet };
  const fine = await correlate({ ...options, bins: linearBins(1, 9, 4), piBins: 1100 });
  assert.deepEqual([fine.covariance, fine.errors.length], [undefined, 4400]);
  assert.match(fine.warnings.join(), /no covariance, since its 4400 bins/);
  const coarse = rebin(fine, fine.edges, { piBins: [0, 5, 10], ...quiet });
  assertClose("errors", projected(fine).errors, projected(coarse).errors, 0.02);
  assert.equal(projected(fine).covariance.length, 16);
});
