/** Numbers that are no measurement say so. */
import assert from "node:assert/strict";
import { addCounts, KK, NK, NN } from "../../mod.ts";
import { QUIET } from "./scenes.ts";

const options = { minSep: 0.5, maxSep: 4, nbins: 1, ...QUIET };
const field = { x: [0, 1, 3], y: [0, 1, 0], k: [1, 2, 3] }, near = { x: [2], y: [0] }, far = { x: [50], y: [0] };

Deno.test("a bin with only random pairs is not said to be 0", async () => {
  const empty = await NK(far, field, { ...options, randoms: near });
  assert.equal(empty.xi[0], -2);
  assert.match(empty.warnings.join(), /minus those of the randoms for lack of pairs in bin 0/);
  assert.doesNotMatch(empty.warnings.join(), /are 0/);
});

Deno.test("shot noise that negative weights have spoilt gets a warning", async () => {
  const negative = await NK({ ...near, weights: -1 }, field, options);
  const cancelled = await KK({ ...field, weights: [1, 1, -2] }, options);
  assert.deepEqual([negative.varxi[0] < 0, cancelled.varxi[0] === 0], [true, true]);
  for (const { warnings } of [negative, cancelled]) assert.match(warnings.join(), /variances mean nothing/);
  const positive = await NK({ ...near, weights: 3 }, field, options);
  assert.deepEqual(addCounts([negative, positive]).warnings, []);
});

Deno.test("counts of data without weight get a warning", async () => {
  const { xi, warnings } = await NN({ ...field, weights: 0 }, { ...options, randoms: field });
  assert.ok(Number.isNaN(xi[0]));
  assert.match(warnings.join(), /NaN for lack of weight in the data/);
});

Deno.test("a bin whose pairs all lie in one patch gets a warning", async () => {
  const sources = { x: [0, 1, 50, 51], y: [0, 0, 0, 0], k: [5, 5, 5, 5], patch: [0, 0, 1, 1] };
  const around = (x, patch) => NK({ x, y: x.map(() => 1), patch }, sources, { ...options, resample: "jackknife" });
  const [one, two] = [await around([0], [0]), await around([0, 50], [0, 1])];
  assert.deepEqual([one.varxi[0], two.varxi[0], two.warnings], [6.25, 0, []]);
  assert.match(one.warnings.join(), /distorts the variances, for lack of pairs in bin 0/);
});
