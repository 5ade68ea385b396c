import assert from "node:assert/strict";
import { correlate, correlateLabelled, multipoles, projected } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { uniformBox } from "../catalogs.ts";
import { bruteForce } from "../counts/brute_force.ts";
import { quiet, survey } from "./surveys.ts";

const SKY = { D: survey(300, 1), R: survey(500, 2), S: survey(400, 3) };
const BOX = { D: uniformBox(400, 40, 1), R: uniformBox(500, 40, 2) };
const bins = [2, 5, 8, 12];

const assertSameXi = (actual, expected) => assertWithin("xi", actual, expected, () => 1e-10);

Deno.test("a labelled estimator is its expression of brute-force counts", async () => {
  // With signed mu, DS and SD differ.
  for (const own of [{ nmu: 3 }, { muBins: [-1, -0.3, 0.5, 1], los: "firstpoint" }]) {
    const options = { bins, ...own }, estimator = "(DD - 3*DS + SD + SS) / sqrt(RR * RR)";
    const cf = await correlateLabelled(SKY, { mode: "smu", ...options, estimator, pairs: ["DR"] }), terms = {};
    assert.deepEqual(Object.keys(cf.pairs).sort(), ["DD", "DR", "DS", "RR", "SD", "SS"]);
    for (const [pair, counts] of Object.entries(cf.pairs)) {
      const catalogs = [...new Set(pair)].map((label) => SKY[label]);
      const { npairs, wpairs, norm, sizes } = bruteForce("DDsmu_mocks", catalogs, options);
      assertClose(pair, counts.npairs, npairs);
      assert.deepEqual(counts.sizes, sizes);
      terms[pair] = wpairs.map((weight) => weight / norm);
    }
    const { DD, DS, SD, SS, RR } = terms;
    assertSameXi(cf.xi, DD.map((_, i) => (DD[i] - 3 * DS[i] + SD[i] + SS[i]) / RR[i]));
  }
});

Deno.test("@@ gives the estimates and projections of correlate in a box", async () => {
  const cases = [
    [{ mode: "s" }, (cf) => cf.xi],
    [{ mode: "smu", nmu: 5 }, (cf) => multipoles(cf).xi],
    [{ mode: "rppi", pimax: 6 }, (cf) => projected(cf).wp],
  ];
  for (const [own, valuesOf] of cases) {
    const options = { ...own, bins, boxsize: 40 };
    const cf = await correlateLabelled(BOX, { ...options, estimator: "DD / @@ - 1" });
    assertSameXi(valuesOf(cf), valuesOf(await correlate({ data: BOX.D, ...options })));
  }
});

Deno.test('autoNorm "fcfc" is W (W - 1), and warns where that is far off', async () => {
  const warnings = [], options = { mode: "s", bins, estimator: "DD", onWarning: (message) => warnings.push(message) };
  const normOf = async (weights, autoNorm) =>
    (await correlateLabelled({ D: { ...BOX.D, weights } }, { ...options, autoNorm })).pairs.DD.norm;
  assert.deepEqual([await normOf(2), await normOf(2, "fcfc"), warnings], [4 * 400 * 399, 800 * 799, []]);
  assert.equal(await normOf(1 / 16, "fcfc"), 25 * 24);
  assert.match(warnings.join(), /DD is divided by W \(W - 1\) = 600/);
});

Deno.test("earlier counts stand in for their catalogs, if they fit", async () => {
  const options = { mode: "s", bins, estimator: "DD / RR - 1" }, { xi, pairs } = await correlateLabelled(SKY, options);
  const { RR } = pairs, again = (counts, more) => correlateLabelled({ D: SKY.D }, { ...options, counts, ...more });
  assertSameXi((await again({ RR })).xi, xi);
  assertSameXi((await again({ RR: Array.from(RR.wpairs, (weight) => weight / RR.norm) })).xi, xi);
  assertSameXi((await correlateLabelled({}, { ...options, counts: structuredClone(pairs) })).xi, xi);
  await assert.rejects(again({ RR }, { bins: [2, 5, 8, 13] }), /counts.RR has edges\[3\] = 12/);
  await assert.rejects(again({ RR }, { autoNorm: "fcfc" }), /counts.RR has autoNorm "exact"/);
  await assert.rejects(again({ RR, DR: RR }), /counts.DR holds the pairs within one catalog/);
  await assert.rejects(again({ RR: [1, 2] }), /counts.RR has 2 numbers, but there are 3 bins/);
});

Deno.test("a bin in which the estimator is not finite is named", async () => {
  const cf = await correlateLabelled(BOX, { mode: "s", bins: [0, 1e-6, 5], estimator: "DD / RR", ...quiet });
  assert.deepEqual([...cf.xi].map(Number.isNaN), [true, false]);
  assert.match(cf.warnings.join(), /"DD \/ RR" is not finite.* in bin 0 /);
});

Deno.test("correlateLabelled refuses what it cannot do", async () => {
  const cases = [
    [{ estimator: "DD / SS" }, /SS needs a catalog S/],
    [{ estimator: "DD / rr" }, /"rr" is no pair/],
    [{ estimator: "DD / @@" }, /needs a periodic box/],
    [{ estimator: "DD > RR" }, /must give a number/],
    [{ estimator: undefined }, /estimator must be an expression/],
    [{ pairs: "DR" }, /pairs must be a list/],
    [{ shard: { index: 0, count: 2 } }, /does not support the option shard/],
    [{ resample: "jackknife" }, /resample/],
  ];
  const options = { mode: "s", bins, estimator: "DD" };
  for (const [change, message] of cases) {
    await assert.rejects(correlateLabelled(BOX, { ...options, ...change }), message);
  }
  await assert.rejects(correlateLabelled({ data: BOX.D }, options), /one capital letter, but is "data"/);
  await assert.rejects(correlateLabelled({ D: { ...BOX.D, bitWeights: [BOX.D.x] } }, options), /has bitWeights/);
});
