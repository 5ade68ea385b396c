/** With a lowered limit on the points in a tree, counts in blocks must equal those made whole. */
import assert from "node:assert/strict";
import { Pacer, readPoints } from "../../lib/core/mod.ts";
import { binningOf } from "../../lib/counts/binning.ts";
import { bitRuleOf, upweightsOf } from "../../lib/counts/pair_weights.ts";
import { blockJobs } from "../../lib/engine/blocks.ts";
import { countNeighbors, countPairs } from "../../lib/engine/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { uniformBox } from "../catalogs.ts";
import { bruteForce } from "../counts/brute_force.ts";
import { forCases } from "../counts/draws.ts";
import { randomCase, withFibers } from "../counts/random_cases.ts";

const COUNTERS = {
  DD: ["box"],
  DDrppi: ["box", "pi"],
  DDsmu: ["box", "mu"],
  DDrppi_mocks: ["sky", "pi"],
  DDsmu_mocks: ["sky", "mu"],
  DDtheta_mocks: ["sphere"],
};

const pacer = new Pacer();

async function prepare(kind, catalogs, options) {
  const [space, along] = COUNTERS[kind];
  const context = { ...options, space, pacer, warn() {} };
  const points = await Promise.all(
    catalogs.map((catalog) => readPoints("catalog", catalog, context, bitRuleOf(options))),
  );
  return { points, query: binningOf(options, space, along).query };
}

function drawBlockSize(draws, points) {
  return Math.ceil(Math.max(1, ...points.map(({ positions }) => positions.size)) / draws.between(1.1, 7));
}

for (const kind of Object.keys(COUNTERS)) {
  Deno.test(`blocks: ${kind} equals the brute force`, async (t) => {
    await forCases(t.name, 40, async (draws) => {
      const plain = randomCase(draws, kind, false);
      const { catalogs, options } = draws.chance(0.4) ? withFibers(draws, kind, plain) : plain;
      const { points, query } = await prepare(kind, catalogs, options);
      const term = { catalogs: points, upweights: upweightsOf("angularWeights", options.angularWeights) };
      const [counts] = await countPairs([term], query, {
        pacer,
        blockSize: drawBlockSize(draws, points),
      });
      const expected = bruteForce(kind, catalogs, { ...options, selfPairs: false });
      assertClose("npairs", counts.npairs, expected.npairs);
      assertWithin("wpairs", counts.wpairs, expected.wpairs, (_, bin) => 1e-10 * expected.absolute[bin]);
    });
  });
}

Deno.test("blocks: terms that share catalogs keep their own pairs of patches", async (t) => {
  await forCases(t.name, 40, async (draws) => {
    const kind = draws.pick(Object.keys(COUNTERS)), { catalogs, options } = randomCase(draws, kind, false);
    const { points, query } = await prepare(kind, [catalogs[0], catalogs.at(-1)], options);
    const [a, b] = points.map((each) => {
      const indices = new Uint16Array(each.positions.size).map(() => draws.below(3));
      return { ...each, weights: { values: 1 }, patches: { indices, count: 3 } };
    });
    const count = async (blockSize) => {
      const sums = new Map(),
        terms = [[a], [a, b], [b]].map((catalogs, term) => ({
          catalogs,
          onPatches(first, second, wpairs) {
            const key = `${term}: ${[first, second].sort()}`,
              total = wpairs.reduce((sum, pairs, bin) => sum + pairs * (bin + 1), 0);
            if (total > 0) sums.set(key, (sums.get(key) ?? 0) + total);
          },
        }));
      await countPairs(terms, query, { pacer, blockSize });
      return sums;
    };
    assert.deepEqual(await count(drawBlockSize(draws, points)), await count());
  });
});

Deno.test("blocks: each centre keeps its own neighbours", async (t) => {
  await forCases(t.name, 40, async (draws) => {
    const { catalogs, options } = randomCase(draws, "DD", false);
    const { points, query } = await prepare("DD", [catalogs[0], catalogs.at(-1)], { ...options, outputAvg: false });
    const count = (blockSize) => countNeighbors(points.map(({ positions }) => positions), query, { pacer, blockSize });
    assertClose("neighbors", await count(drawBlockSize(draws, points)), await count());
  });
});

Deno.test("blocks meet only their neighbours, and only through the points within reach", async () => {
  const { points, query } = await prepare("DD", [uniformBox(50_000, 100)], { bins: [0, 1], boxsize: 100 });
  const jobs = await blockJobs([{ points: points[0] }], query, 5000, pacer);
  const shapes = jobs.map((job) => job.parts().map((part) => part.rows.length));
  assert.deepEqual(shapes.filter((sizes) => sizes.length === 1).flat(), new Array(10).fill(5000));
  const borders = shapes.filter((sizes) => sizes.length === 2);
  assert.equal(borders.length, 10);
  assert.ok(borders.flat().every((size) => size > 400 && size < 650));
});
