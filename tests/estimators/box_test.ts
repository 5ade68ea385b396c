/** A periodic box without randoms, and how well resampling knows its errors. */
import assert from "node:assert/strict";
import { thomasProcess, thomasWp, thomasXi } from "../../lib/sim/mod.ts";
import { addCounts, correlate, estimate, logBins, mockCovariance, projected, rebin, wp, xi } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { uniformBox } from "../catalogs.ts";
import { mean } from "../statistics.ts";
import { quiet } from "./surveys.ts";

const MODEL = { clusterDensity: 2e-4, sigma: 2, meanMembers: 5, boxsize: 200 };
const { boxsize } = MODEL;

const CUTS = [
  { mode: "s" },
  { mode: "smu", nmu: 2, muMax: 0.5 },
  { mode: "smu", muBins: [0.2, 0.3, 0.9], los: "x" },
  { mode: "smu", muBins: [-0.8, -0.1, 0.4] },
  { mode: "rppi", piBins: [2, 5, 12], los: "y" },
  { mode: "rppi", piBins: [-9, -1, 4] },
];

Deno.test("the analytic RR is what uniform points have, under every cut", async () => {
  const data = uniformBox(12_000, 40);
  for (const cut of CUTS) {
    const { xi, counts } = await correlate({ data, bins: [3, 6, 10], boxsize: 40, ...cut });
    assert.deepEqual([Object.keys(counts), counts.RR.analytic], [["DD", "RR"], true]);
    assertWithin(JSON.stringify(cut), xi, xi.map(() => 0), (_, bin) => 5 * Math.sqrt(2 / counts.DD.npairs[bin]));
  }
});

Deno.test("every estimator gives the numbers of xi and wp, with or without samples", async () => {
  const points = thomasProcess(MODEL), data = { ...points, weights: points.x.map((_, row) => 1 + row % 3) };
  const options = { bins: [1, 3, 9], boxsize: [200, 200, 250] };
  const expected = [(await xi(data, options)).xi, (await wp(data, { ...options, pimax: 12 })).wp];
  for (const estimator of ["landy-szalay", "natural", "hamilton", "davis-peebles"]) {
    for (const resampling of [{}, { resample: "jackknife", patches: 8 }]) {
      const shared = { data, ...options, estimator, ...resampling, ...quiet },
        cf = await correlate({ ...shared, mode: "s" });
      assertClose("xi", cf.xi, expected[0], 1e-10);
      assertClose("estimate", estimate(cf.counts, { estimator }), expected[0], 1e-10);
      assertClose("wp", projected(await correlate({ ...shared, mode: "rppi", pimax: 12 })).wp, expected[1], 1e-10);
    }
  }
});

Deno.test("shifted randoms in a box are divided by the analytic RR", async () => {
  const [data, shifted] = [1, 2].map((seed) => thomasProcess({ ...MODEL, seed })),
    options = { mode: "s", bins: [1, 3, 9], boxsize };
  const [dd, ds, ss] = await Promise.all(
    [{ data }, { data, data2: shifted }, { data: shifted }].map((each) => correlate({ ...each, ...options })),
  );
  assertClose(
    "xi",
    (await correlate({ data, shifted, ...options })).xi,
    dd.xi.map((value, bin) => value - 2 * ds.xi[bin] + ss.xi[bin]),
    1e-10,
  );
});

Deno.test("the samples of a box are those that dense randoms give", async () => {
  // Dense, thin slabs across the borders of the sub-boxes make DR differ most from RR, and differently for each sign.
  const slab = (seed, start) => {
    const { x, y, z } = uniformBox(1200, 60, seed), squeeze = (value, row) => row % 2 ? value : start + value / 10;
    return { x, y: y.map((value, row) => row % 3 ? value : value / 3), z: z.map(squeeze) };
  };
  const lattice = new Float64Array(70 ** 3), steps = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];
  const [x, y, z] = steps.map((step) => lattice.map((_, row) => 60 * (row * step % 1))), randoms = { x, y, z };
  const options = {
    data: slab(1, 23),
    data2: slab(2, 29),
    bins: [4, 12],
    boxsize: 60,
    resample: "jackknife",
    patches: 12,
  };
  for (const cut of [{ mode: "smu", muBins: [-1, 0, 1] }, { mode: "rppi", piBins: [0, 4, 10], los: "y" }]) {
    const analytic = await correlate({ ...options, ...cut, crossPatchWeight: "simple" });
    const counted = await correlate({
      ...options,
      ...cut,
      crossPatchWeight: "simple",
      randoms,
      randoms2: randoms,
      estimator: "hamilton",
      ...quiet,
    });
    for (const name of ["DR", "RD", "RR"]) {
      const [worked, found] = [analytic, counted].map(({ counts: { [name]: { wpairs, norm, resampled } } }) =>
        resampled.wpairs.map((pairs, i) => pairs / resampled.norms[i >> 1] / (wpairs[i % 2] / norm))
      );
      assertWithin(name, worked, found, () => 0.002);
    }
  }
});

Deno.test("labels that form a grid serve as its sub-boxes, and others need randoms", async () => {
  const points = thomasProcess(MODEL), options = { mode: "s", bins: [1, 3, 9], boxsize, resample: "jackknife" };
  const { errors } = await correlate({ data: points, ...options, patches: 27 });
  const patch = points.x.map((_, row) =>
    [..."zyx"].reduce((label, axis) => 10 * label + Math.floor(points[axis][row] / boxsize * 3), 0)
  );
  assertClose("errors", (await correlate({ data: { ...points, patch }, ...options })).errors, errors, 1e-9);
  const centred = Object.fromEntries(
    Object.entries(points).map(([axis, values]) => [axis, values.map((value) => value - 100)]),
  );
  assertClose("centred", (await correlate({ data: { ...centred, patch }, ...options })).errors, errors, 1e-9);
  await assert.rejects(
    correlate({ data: { ...points, patch: patch.map((_, row) => row % 8) }, ...options }),
    /must be a grid/,
  );
});

Deno.test("the samples of a box survive rebinning and stacking", async () => {
  const options = { data: thomasProcess(MODEL), mode: "s", boxsize, resample: "jackknife", patches: 27 };
  const [fine, wide] = [
    await correlate({ ...options, bins: [1, 3, 5, 9] }),
    await correlate({ ...options, bins: [3, 9] }),
  ];
  assertClose("xi", rebin(fine, [3, 9]).xi, wide.xi, 1e-12);
  assertClose("errors", rebin(fine, [3, 9]).errors, wide.errors, 0.01);
  assertClose("stacked", addCounts([fine, fine]).errors, fine.errors, 1e-9);
});

Deno.test("the Thomas process's xi and wp are recovered within their errors", async () => {
  const model = { ...MODEL, boxsize: 400 }, bins = logBins(0.5, 12, 8);
  const options = { data: thomasProcess(model), bins, boxsize: 400, resample: "jackknife", patches: 64, ...quiet };
  const cf = await correlate({ ...options, mode: "s" }),
    rings = projected(await correlate({ ...options, mode: "rppi", pimax: 20 }));
  assertWithin("xi", cf.xi, thomasXi(model, { bins }), (_, bin) => 3 * cf.errors[bin]);
  assertWithin("wp", rings.wp, thomasWp(model, { bins, pimax: 20 }), (_, bin) => 3 * rings.errors[bin]);
  assert.ok(cf.errors[0] < 0.06 * cf.xi[0] && rings.errors[0] < 0.06 * rings.wp[0], "the errors should be small");
});

/** The scatter between this many mocks is itself uncertain by 6%. */
const MOCKS = 150;
const RESAMPLED_MOCKS = 12;

async function assertErrorsMatchScatter(mockOf, options, patches) {
  const run = async (count, more) => {
    const results = [];
    for (let seed = 0; seed < count; seed++) results.push(await correlate({ data: mockOf(seed), ...options, ...more }));
    return results;
  };
  const [{ counts: { RR } }] = await run(1, {}), scatter = mockCovariance(await run(MOCKS, { counts: { RR } })).errors;
  for (const resample of ["jackknife", "bootstrap"]) {
    const results = await run(RESAMPLED_MOCKS, {
      resample,
      patches,
      samples: resample === "bootstrap" ? 100 : undefined,
    });
    assertClose(resample, scatter.map((_, bin) => mean(results.map(({ errors }) => errors[bin]))), scatter, 0.3);
  }
}

Deno.test("in a box, jackknife and bootstrap errors are within 30% of the scatter between mocks", async () => {
  await assertErrorsMatchScatter((seed) => thomasProcess({ ...MODEL, seed }), {
    mode: "s",
    bins: logBins(0.5, 20, 6),
    boxsize,
  }, 64);
});

Deno.test("in a survey, jackknife and bootstrap errors are within 30% of the scatter between mocks", async () => {
  const seenFromAfar = ({ x, y, z }) => ({ x: x.map((value) => value + 400), y, z });
  const mockOf = (seed) =>
    seenFromAfar(thomasProcess({ clusterDensity: 2e-3, sigma: 2, meanMembers: 2, boxsize: 100, seed }));
  const randoms = seenFromAfar(uniformBox(12_000, 100, 1000));
  await assertErrorsMatchScatter(mockOf, { randoms, mode: "s", bins: logBins(1, 8, 4), los: "midpoint" }, 30);
});
