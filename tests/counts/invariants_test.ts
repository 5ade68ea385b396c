/**
 * Counts of some 10^8 pairs, too many for the brute force, made in two ways that round differently. An error bound that
 * is slightly too tight misplaces about one pair in that many. TWOPOINT_RUNS and TWOPOINT_SEED apply.
 */
import * as twopoint from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { forCases } from "./draws.ts";

const { DD, DDrppi, linearBins, logBins, wp } = twopoint;
const SIZE = 16_000;

function column(make) {
  return new Float64Array(SIZE).map(make);
}

function drawBox(draws) {
  const [x, y, z] = [0, 1, 2].map(() => column(() => 100 * draws.uniform()));
  return { x, y, z, weights: column(() => draws.between(0.5, 1.5)) };
}

function drawSurvey(draws, degrees, near) {
  const { x, y, z, weights } = drawBox(draws);
  const angles = (values) => values.map((value) => degrees * value / 100);
  return { ra: angles(x), dec: angles(y), distance: z.map((value) => near + value), weights };
}

/** The sum of the counts within and between two interleaved halves, whose trees have other leaves. */
async function countInHalves(count, catalog, options) {
  const half = (rest) =>
    Object.fromEntries(Object.entries(catalog).map(([key, values]) => [key, values.filter((_, i) => i % 2 === rest)]));
  const [even, odd] = [half(0), half(1)];
  const parts = [[even], [odd], [even, odd], [odd, even]];
  const results = await Promise.all(parts.map((catalogs) => count(...catalogs, options)));
  const total = (key) => results[0][key].map((_, bin) => results.reduce((sum, result) => sum + result[key][bin], 0));
  return { npairs: total("npairs"), wpairs: total("wpairs") };
}

function assertSameCounts(actual, expected) {
  assertClose("npairs", actual.npairs, expected.npairs);
  assertClose("wpairs", actual.wpairs, expected.wpairs, 1e-10);
}

const FINE_BINS = {
  "even (s, mu) in a box": (
    draws,
  ) => ["DDsmu", drawBox(draws), { bins: linearBins(0, 50, 100), nmu: 100, boxsize: 100 }],
  "log rp and signed pi in a box": (draws) => [
    "DDrppi",
    drawBox(draws),
    { bins: logBins(2, 70, 60), piBins: linearBins(-60, 60, 120), los: "x" },
  ],
  "uneven (s, mu) in a narrow survey": (draws) => [
    "DDsmu_mocks",
    drawSurvey(draws, 6, 1000),
    { bins: linearBins(0, 9, 90).map((t) => t * t), muBins: linearBins(0, 1, 50).map(Math.sqrt) },
  ],
  ...Object.fromEntries(["midpoint", "firstpoint", "radial"].map((los) => [
    `(rp, pi) in a wide survey, ${los}`,
    (draws) => ["DDrppi_mocks", drawSurvey(draws, 70, 20), { bins: logBins(1, 80, 50), pimax: 60, los }],
  ])),
  ...Object.fromEntries(["midpoint", "endpoint"].map((los) => [
    `(rp, pi) all around the observer, with catch-all bins, ${los}`,
    (draws) => {
      const { x, y, z, weights } = drawBox(draws), centred = (values) => values.map((value) => value - 50);
      const piBins = [-1e9, ...linearBins(-40, 40, 80), 1e9], bins = [0, ...logBins(1, 30, 20), 1e30];
      return ["DDrppi_mocks", { x: centred(x), y: centred(y), z: centred(z), weights }, { bins, piBins, los }];
    },
  ])),
  "(s, mu) in a wide survey": (draws) => [
    "DDsmu_mocks",
    drawSurvey(draws, 70, 20),
    { bins: linearBins(0, 90, 90), muBins: linearBins(-1, 1, 200) },
  ],
};

for (const [name, draw] of Object.entries(FINE_BINS)) {
  Deno.test(`many pairs: halves add up to the whole, for ${name}`, async (t) => {
    await forCases(t.name, 1, async (draws) => {
      const [counter, catalog, options] = draw(draws);
      assertSameCounts(
        await countInHalves(twopoint[counter], catalog, options),
        await twopoint[counter](catalog, options),
      );
    });
  });
}

/** Adds up each run of `run` bins. */
function coarsen({ npairs, wpairs }, run) {
  const merge = (values) =>
    new Float64Array(values.length / run).map((_, i) =>
      values.subarray(run * i, run * (i + 1)).reduce((a, b) => a + b)
    );
  return { npairs: merge(npairs), wpairs: merge(wpairs) };
}

Deno.test("many pairs: few bins, counted by masks, equal the sums of many, counted one by one", async (t) => {
  await forCases(t.name, 1, async (draws) => {
    const box = drawBox(draws),
      fine = linearBins(0, 50, 240),
      bins = fine.filter((_, i) => i % 20 === 0),
      boxsize = 100;
    assertSameCounts(await DD(box, { bins, boxsize }), coarsen(await DD(box, { bins: fine, boxsize }), 20));
    const rings = await DDrppi(box, { bins, pimax: 30, boxsize });
    assertSameCounts(await wp(box, { bins, pimax: 30, boxsize }), coarsen(rings, 30));
  });
});

Deno.test("many pairs: one bin keeps its weight's digits, among few bins or many", async (t) => {
  await forCases(t.name, 1, async (draws) => {
    const catalog = { ...drawBox(draws), weights: column((_, i) => i === 0 ? 0.2 : 0.1) };
    for (const others of [1, 4e6]) {
      const bins = new Float64Array(others + 2).map((_, i) => i > others ? 1000 : 1e-12 * i);
      const { wpairs } = await DD(catalog, { bins, outputAvg: true, threads: 1 });
      assertClose("wpairs", [wpairs.at(-1)], [(SIZE - 1) * (SIZE + 2) / 100], 2e-11);
    }
  });
});
