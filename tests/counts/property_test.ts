/**
 * Every pair counter against the brute force, on seeded random cases. TWOPOINT_RUNS multiplies their number, and
 * TWOPOINT_SEED picks others.
 */
import assert from "node:assert/strict";
import * as twopoint from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { wholeOrInShards } from "../in_shards.ts";
import { boxEstimate, bruteForce } from "./brute_force.ts";
import { forCases, summarize } from "./draws.ts";
import { randomCase, withFibers } from "./random_cases.ts";

const COUNTERS = ["DD", "DDrppi", "DDsmu", "xi", "wp", "DDrppi_mocks", "DDsmu_mocks", "DDtheta_mocks"];
const SMALL_CASES = 150;
const DENSE_CASES = 1;

function assertSameCounts(result, expected) {
  assert.deepEqual([result.shape, result.sizes], [expected.shape, expected.sizes]);
  for (const key of ["edges", "piEdges", "muEdges", "npairs"]) {
    if (expected[key] !== undefined) assertClose(key, result[key], expected[key]);
  }
  const { absolute, absoluteNorm, npairs } = expected;
  assertWithin("wpairs", result.wpairs, expected.wpairs, (_, bin) => 1e-10 * absolute[bin]);
  assertWithin(
    "weightavg",
    result.weightavg,
    expected.weightavg,
    (_, bin) => 1e-10 * absolute[bin] / (npairs[bin] || 1),
  );
  assertClose("ravg", result.ravg, expected.ravg, 1e-6);
  assertWithin("norm", [result.norm], [expected.norm], () => 1e-10 * absoluteNorm);
}

/** Takes the result's own, already checked, `wpairs` and `norm`, as signed weights can cancel in either. */
function assertBoxEstimate(kind, result, options) {
  const offset = kind === "xi" ? 1 : 2 * options.pimax;
  const { edges } = result;
  const expected = boxEstimate(kind, result, options);
  // With a norm of 0, or a shell so thin that its volume rounds to 0, the formula has no value to compare with.
  const actual = result[kind].map((value, bin) => Number.isFinite(expected[bin]) ? value : expected[bin]);
  assertWithin(kind, actual, expected, (value, bin) => {
    const volumeRounding = 4 * Number.EPSILON * edges[bin + 1] / (edges[bin + 1] - edges[bin]);
    return (1e-10 + volumeRounding) * (Math.abs(value) + offset);
  });
}

/** Checks one random case, and returns whether it had any pair. */
async function checkCase(draws, kind, { catalogs, options }) {
  draws.notes.push(summarize(options));
  const expected = bruteForce(kind, catalogs, options);
  const inputs = structuredClone({ catalogs, options });
  const result = await wholeOrInShards(
    draws,
    (shard) => twopoint[kind](...catalogs, { ...options, shard, onWarning() {} }),
  );
  assert.equal(result.kind, kind);
  assertSameCounts(result, expected);
  if (kind === "xi" || kind === "wp") assertBoxEstimate(kind, result, options);
  assert.deepEqual({ catalogs, options }, inputs, "the inputs were modified");
  return expected.npairs.some((pairs) => pairs > 0);
}

for (const kind of COUNTERS) {
  Deno.test(`small catalogs: ${kind} equals the brute force`, async (t) => {
    const hadPairs = await forCases(
      t.name,
      SMALL_CASES,
      (draws) => checkCase(draws, kind, randomCase(draws, kind, false)),
    );
    assert.ok(hadPairs.filter(Boolean).length > hadPairs.length / 2, "most cases should have pairs to count");
  });

  Deno.test(`dense catalogs: ${kind} equals the brute force`, async (t) => {
    await forCases(t.name, DENSE_CASES, (draws) => checkCase(draws, kind, randomCase(draws, kind, true)));
  });

  Deno.test(`fibre weights: ${kind} equals the brute force`, async (t) => {
    const draw = (draws) => withFibers(draws, kind, randomCase(draws, kind, false));
    await forCases(t.name, kind.endsWith("_mocks") ? 80 : 25, (draws) => checkCase(draws, kind, draw(draws)));
  });
}
