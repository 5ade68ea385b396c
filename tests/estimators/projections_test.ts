import assert from "node:assert/strict";
import { linearBins, mockCovariance, multipoles, projected, rows, wedges } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { integrate } from "../integrate.ts";
import { scatterOf } from "./brute_force.ts";
import { measure, quiet, survey, withXi } from "./surveys.ts";

const bins = [2, 5, 9];
const LEGENDRE = [
  () => 1,
  (mu) => mu,
  (mu) => (3 * mu ** 2 - 1) / 2,
  (mu) => (5 * mu ** 3 - 3 * mu) / 2,
  (mu) => (35 * mu ** 4 - 30 * mu ** 2 + 3) / 8,
];

/** xi(s, mu) whose multipole ell is `strengths[ell]` times the bin's lower edge. */
async function withMultipoles(muBins, strengths) {
  const along = (mu) => strengths.reduce((sum, strength, ell) => sum + strength * LEGENDRE[ell](mu), 0);
  return withXi(
    await measure({ mode: "smu", bins, muBins }),
    (s, _, low, high) => s * integrate(along, low, high, 1) / (high - low),
  );
}

Deno.test("wp integrates xi over both signs of pi, to any edge", async () => {
  const meanDepth = (rp, _, low, high) => rp * Math.abs(low + high) / 2;
  for (const piBins of [[0, 1, 4, 10], [-10, -4, -1, 0, 2, 4, 10]]) {
    const cf = withXi(await measure({ mode: "rppi", bins, piBins }), meanDepth);
    assertClose("to 10", projected(cf).wp, [200, 500], 1e-14);
    assertClose("to 4", projected(cf, { pimax: 4 }).wp, [32, 80], 1e-14);
    assert.deepEqual([projected(cf).options.pimax, projected(cf).warnings, projected(cf).covariance], [
      10,
      [],
      undefined,
    ]);
    assertRefuses(
      () => projected(cf, { pimax: 5 }),
      RangeError,
      /pimax needs an edge at -?5, .* nearest are -?\d+ and -?\d+/,
    );
    assertRefuses(() => projected(cf, { pimax: 11 }), RangeError, /nearest is -?10/);
  }
  const gap = await measure({ mode: "rppi", bins, piBins: [2, 6] });
  assert.deepEqual(projected(gap, quiet).warnings, ["wp takes in only |pi| from 2 to 6"]);
});

Deno.test("multipoles recover the strengths of Legendre polynomials, with separation running fastest", async () => {
  const even = multipoles(await withMultipoles(linearBins(0, 1, 400), [3, 0, -2, 0, 0.5]));
  assert.deepEqual([even.ells, even.shape], [[0, 2, 4], [3, 2]]);
  assertClose("even", even.xi, [6, 15, -4, -10, 1, 2.5], 3e-4);
  const odd = multipoles(await withMultipoles(linearBins(-1, 1, 400), [3, 1, -2, 0.5]), { ells: [3, 0, 1] });
  assertClose("odd", odd.xi, [1, 2.5, 6, 15, 2, 5], 3e-4);
  assert.deepEqual(rows(odd)[3], { ell: 0, smin: 5, smax: 9, xi: odd.xi[3] });
});

Deno.test("the integral rule keeps the monopole out of the quadrupole, and the midpoint rule does not", async () => {
  const flat = await withMultipoles(linearBins(0, 1, 5), [1]);
  assertWithin("integral", multipoles(flat, { ells: [2] }).xi, [0, 0], () => 1e-14);
  // The midpoint rule misses the integral of 3 mu^2 / 2 by width^2 / 8.
  assertClose(
    "midpoint",
    multipoles(flat, { ells: [2], rule: "midpoint" }).xi,
    [2, 5].map((s) => -5 * s * 0.04 / 8),
    1e-12,
  );
});

Deno.test("multipoles say when the bins of mu cannot give them", async () => {
  const half = await withMultipoles([0, 0.25, 0.5], [1]);
  assert.match(multipoles(half, { ells: [0], ...quiet }).warnings.join(), /mu from 0 to 0.5 only/);
  assertClose("mean", multipoles(half, { ells: [0], ...quiet }).xi, [2, 5], 1e-14);
  assert.match(multipoles(await withMultipoles([0, 1], [1]), quiet).warnings.join(), /too few to resolve ell = 4/);
  assertRefuses(() => multipoles(half, { ells: [1] }), RangeError, /odd order 1, which needs signed mu/);
  assertRefuses(() => multipoles(half, { ells: [0, 0] }), RangeError, /repeats 0/);
  assertRefuses(() => multipoles(half, { ells: 2 }), TypeError, /ells must be an array/);
  assertRefuses(() => multipoles(half, { rule: "simpson" }), RangeError, /rule must be one of/);
  assertRefuses(
    () => projected(half),
    TypeError,
    /needs a result of correlate with mode "rppi", but got one of mode "smu"/,
  );
  assertRefuses(() => wedges(half.counts.DD, [0, 1]), TypeError, /got a result of "DDsmu_mocks"/);
});

Deno.test("a wedge is the mean over its range of mu, which is absolute unless an edge is negative", async () => {
  const cf = await withMultipoles([-1, -0.5, 0, 0.1, 0.5, 1], [0, 1, 1]);
  assertClose("absolute", wedges(cf, [0, 0.5, 1]).xi, [-0.75, -1.875, 0.75, 1.875], 1e-12);
  assertClose("signed", wedges(cf, [-1, 0, 1]).xi, [-1, -2.5, 1, 2.5], 1e-12);
  assert.deepEqual(Object.keys(rows(wedges(cf, [0, 1]))[0]), ["mumin", "mumax", "smin", "smax", "xi"]);
  assertRefuses(() => wedges(cf, [0, 0.3, 1]), RangeError, /edge at 0.3, .* nearest are 0.1 and 0.5/);
  assertRefuses(() => wedges(cf, [0, 0.1]), RangeError, /holds both signs, needs an edge at -0.1/);
});

Deno.test("each projection has the covariance of its projected samples", async () => {
  const options = { bins, resample: "jackknife", patches: 12 };
  const [smu, rppi] = [
    await measure({ ...options, mode: "smu", nmu: 4 }),
    await measure({ ...options, mode: "rppi", pimax: 4 }),
  ];
  const cases = [[smu, (cf) => multipoles(cf)], [smu, (cf) => wedges(cf, [0.25, 0.5, 1])], [
    rppi,
    (cf) => projected(cf, { pimax: 3 }),
  ]];
  for (const [cf, project] of cases) {
    const samples = Array.from(
      { length: 12 },
      (_, k) => project({ ...cf, xi: cf.xiSamples.subarray(8 * k, 8 * k + 8) }),
    );
    const expected = scatterOf(samples.map(({ xi, wp }) => xi ?? wp)).map((sum) => sum * 11 / 12),
      size = Math.sqrt(expected.length);
    for (const result of [project(cf), project({ ...cf, covariance: undefined })]) {
      assertClose("covariance", result.covariance, expected, 1e-9);
      assertClose("errors", result.errors, expected.filter((_, i) => i % (size + 1) === 0).map(Math.sqrt), 1e-9);
      assert.deepEqual([result.realizations, result.warnings], [12, []]);
    }
  }
});

Deno.test("a projection names the bins that make it NaN, and only those that it takes in", async () => {
  const cf = await measure({ mode: "rppi", bins, piBins: [0, 10, 40, 50], resample: "jackknife", patches: 9 });
  assert.match(cf.warnings.join(), /xi is NaN for lack of random pairs in bins 2 \(rp 2 to 5, pi 40 to 50\), 5 \(/);
  const heard = [], deep = projected(cf, { onWarning: (message) => heard.push(message) });
  assert.deepEqual([[...deep.wp], deep.warnings], [[NaN, NaN], heard]);
  assert.match(
    heard.join(),
    /wp is NaN where it takes in bins 2 \(rp 2 to 5, pi 40 to 50\), 5 \(rp 5 to 9, pi 40 to 50\)/,
  );
  const shallow = projected(cf, { pimax: 10 });
  assert.ok([...shallow.wp, ...shallow.covariance].every(Number.isFinite));
  assert.deepEqual(shallow.warnings, []);
});

Deno.test("many mocks give a mean, a covariance, and an inverse with Hartlap's factor", async () => {
  const cfs = await Promise.all(
    Array.from({ length: 9 }, (_, seed) => measure({ data: survey(300, seed + 10), mode: "rppi", pimax: 3 })),
  );
  const mocks = cfs.map((cf) => projected(cf)), result = mockCovariance(mocks);
  assertClose("mean", result.wp, result.wp.map((_, bin) => mocks.reduce((sum, { wp }) => sum + wp[bin] / 9, 0)), 1e-12);
  assertClose("covariance", result.covariance, scatterOf(mocks.map(({ wp }) => wp)).map((sum) => sum / 8), 1e-10);
  assert.deepEqual([result.hartlap, result.realizations, result.warnings], [3 / 8, 9, []]);
  const product = result.covariance.map((_, i) =>
    [0, 1, 2, 3].reduce((sum, k) => sum + result.covariance[i - i % 4 + k] * result.precision[4 * k + i % 4], 0)
  );
  assertWithin("inverse", product, product.map((_, i) => i % 5 === 0 ? 3 / 8 : 0), () => 1e-10);
  assertClose("projected later", projected(mockCovariance(cfs, quiet)).covariance, result.covariance, 1e-9);

  const few = mockCovariance(mocks.slice(0, 6), quiet);
  assert.deepEqual([few.hartlap, few.precision], [0, undefined]);
  assert.match(few.warnings.join(), /4 bins need at least 7 mocks/);
  assertRefuses(() => mockCovariance([mocks[0]]), TypeError, /at least 2 results/);
  assertRefuses(() => mockCovariance([mocks[0], cfs[0]]), RangeError, /mocks\[1\] comes from correlate with mode rppi/);
  assertRefuses(() => mockCovariance([mocks[0], projected(cfs[1], { pimax: 2 })]), RangeError, /with pimax 2/);
  assertRefuses(
    () => mockCovariance([mocks[0], { ...mocks[1], edges: mocks[1].edges.with(0, 0.5) }]),
    RangeError,
    /edges\[0\] = 0.5/,
  );
});
