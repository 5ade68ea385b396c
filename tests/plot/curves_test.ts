import assert from "node:assert/strict";
import { DD, DDrppi, fitPowerLaw, linearBins, logBins, multipoles, vpf, wedges } from "../../mod.ts";
import { plot } from "../../lib/plot/mod.ts";
import { thomasProcess } from "../../lib/sim/mod.ts";
import { assertNear, legendOf, ReadPanel, texts } from "./read_svg.ts";
import { mapOf, xiOf } from "./results.ts";

const box = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 10, boxsize: 50, seed: 1 });
const heights = (panel: ReadPanel): number[] => panel.dots.map(({ y }) => y);
const scatter = mapOf("smu", linearBins(0, 40, 4), linearBins(0, 1, 200), (s, mu) => (1 + (3 * mu ** 2 - 1)) / s);

Deno.test("xi lies on log axes at the middles of its bins, with its errors and units", () => {
  const panel = new ReadPanel(plot(xiOf([100, 5, 0.2], { errors: Float64Array.of(10, 2, 0.1) })));
  assert.ok(panel.x.isLog && panel.y.isLog);
  assertNear(panel.dots.flatMap(({ x, y }) => [x, y]), [1, 100, 10, 5, 100, 0.2]);
  assertNear(panel.bars.flat(), [90, 110, 3, 7, 0.1, 0.3]);
  assert.deepEqual([panel.x.title, panel.y.title], ["s [h^−1 Mpc]", "ξ(s)"]);
});

Deno.test("a negative value is open, and a bar across zero leaves the frame", () => {
  const figure = plot(xiOf([100, 5, -0.2], { errors: Float64Array.of(1, 1, 0.5) })), panel = new ReadPanel(figure);
  assert.deepEqual(panel.dots.map(({ isOpen }) => isOpen), [false, false, true]);
  assertNear([heights(panel)[2], panel.bars[2][1]], [0.2, 0.7]);
  assert.ok(panel.bars[2][0] < panel.y.at(Number(panel.area.attributes.height)));
  assert.deepEqual(legendOf(figure), ["negative"]);
});

Deno.test("values that are mostly negative get a linear axis", () => {
  const panel = new ReadPanel(plot(xiOf([-1, -0.5, 0.25])));
  assertNear(heights(panel), [-1, -0.5, 0.25]);
  assert.ok(panel.dots.every(({ isOpen }) => !isOpen));
});

Deno.test("what cannot be drawn is counted in a note", () => {
  const panel = new ReadPanel(plot(xiOf([100, NaN, 0, 0.1], { errors: Float64Array.of(NaN, 1, 0, 0) })));
  assertNear(heights(panel), [100, 0.1]);
  const note = "Not drawn: 1 bin without a value; 1 bin at 0, off the log axis; 1 error bar without a value.";
  assert.equal(texts(panel.root).at(-1), note);
  assert.equal(texts(new ReadPanel(plot(xiOf([NaN, NaN]))).root).at(-1), "Not drawn: 2 bins without a value.");
});

Deno.test("a bin from 0, linear bins and a single bin are all placed", () => {
  const places = (edges: number[]): [boolean, number[]] => {
    const panel = new ReadPanel(plot(xiOf(edges.slice(1), { edges: Float64Array.from(edges) })));
    return [panel.x.isLog, panel.dots.map(({ x }) => x)];
  };
  const cases = [[[0, 1, 4, 16, 64, 256], true, [0.5, 2, 8, 32, 128]], [[0, 2, 4, 6], false, [1, 3, 5]], [
    [1, 3],
    false,
    [2],
  ]];
  for (const [edges, isLog, middles] of cases as [number[], boolean, number[]][]) {
    assert.equal(places(edges)[0], isLog);
    assertNear(places(edges)[1], middles);
  }
});

Deno.test("xi(s, mu) is drawn as s^2 times its multipoles, and models are scaled alike", () => {
  const expected = [5, 15, 25, 35, 10, 30, 50, 70], quiet = { onWarning: () => {} };
  for (const values of [scatter.xi, multipoles(scatter, quiet).xi]) {
    const figure = plot(scatter, { models: [{ values }] }), panel = new ReadPanel(figure);
    assertNear(heights(panel).slice(0, 8), expected);
    assertNear(panel.lines.flat().slice(0, 8).map(([, y]) => y), expected);
    assert.equal(panel.y.title, "s^2 ξℓ(s) [h^−2 Mpc^2]");
    assert.deepEqual(legendOf(figure), ["ℓ = 0", "ℓ = 2", "ℓ = 4", "model"]);
  }
  assert.deepEqual(legendOf(plot(wedges(scatter, [0, 0.5, 1]))), ["0 < |μ| < 0.5", "0.5 < |μ| < 1"]);
  assert.deepEqual(legendOf(plot(multipoles(scatter, { ells: [2] }), { labels: ["mock"] })), ["mock, ℓ = 2"]);
});

Deno.test("power scales errors too", () => {
  const panel = new ReadPanel(plot(xiOf([3, 0.2], { errors: Float64Array.of(1, 0.1) }), { power: 1 }));
  assertNear(panel.bars.flat(), [2, 4, 1, 3]);
});

Deno.test("ratios are to the first model in any form, or else to the first result", () => {
  const result = xiOf([200, 30, 1], { errors: Float64Array.of(10, 2, 0.3) });
  for (
    const model of [{ values: [100, 10, 1] }, { curve: (s: number) => 100 / s }, { x: [0.1, 1000], y: [1000, 0.1] }]
  ) {
    const panel = new ReadPanel(plot(result, { models: [model], ratio: true }), "ratio");
    assertNear(panel.bars.flat(), [1.9, 2.1, 2.8, 3.2, 0.7, 1.3]);
  }
  const figure = plot([xiOf([100, 10]), result], { ratio: true, labels: ["a", "b"] });
  assertNear(heights(new ReadPanel(figure, "ratio")), [1, 1, 2, 3]);
  assert.deepEqual(legendOf(figure), ["a", "b"]);
});

Deno.test("multipoles are divided by those of their own order, or by plain xi", () => {
  const of = (ells: number[]): ReturnType<typeof multipoles> => multipoles(scatter, { ells });
  assertNear(heights(new ReadPanel(plot([of([2, 0]), of([0])], { ratio: true }), "ratio")), Array(12).fill(1));
  const real = xiOf([5, 15, 25, 35].map((s) => 0.5 / s), { edges: scatter.edges });
  assertNear(heights(new ReadPanel(plot([real, of([0, 2])], { ratio: true }), "ratio")).slice(4), [
    2,
    2,
    2,
    2,
    4,
    4,
    4,
    4,
  ]);
});

Deno.test("a fit shows its points only where no other result does", () => {
  const result = xiOf([110, 1.5, 0.03, 4e-4]), fit = fitPowerLaw(result, { range: [0, 400], onWarning: () => {} });
  assertNear(heights(new ReadPanel(plot(fit))), [110, 1.5, 0.03]);
  const panel = new ReadPanel(plot([result, fit]));
  assert.equal(panel.dots.length, 4);
  assertNear(panel.lines[0].map(([, y]) => y), [...fit.model]);
  assert.equal(new ReadPanel(plot([xiOf([9, 1, 0.1, 0.01]), fit])).dots.length, 7);
});

Deno.test("counts are weighted if their points are, and summed over a second axis", async () => {
  const bins = logBins(0.1, 20, 5), weighted = await DD({ ...box, weights: 2 }, { bins });
  const panel = new ReadPanel(plot(weighted));
  assertNear(heights(panel), [...weighted.wpairs].filter(Boolean));
  assert.deepEqual([panel.x.title, panel.y.title], ["r [catalog units]", "weighted pairs"]);
  const [fine, whole] = [await DDrppi(box, { bins, pimax: 5 }), await DDrppi(box, { bins, piBins: [0, 5] })];
  assertNear(heights(new ReadPanel(plot(fine, { type: "curve" }))), [...whole.npairs]);
});

Deno.test("counts in spheres are P(N) for each radius, or P0 against the radius", async () => {
  const result = await vpf(box, { rmax: 6, nbins: 2, maxN: 3, spheres: 200, boxsize: 50 });
  assertNear(heights(new ReadPanel(plot(result))), [...result.pN]);
  assert.deepEqual(legendOf(plot(result, { units: "Mpc" })), ["r = 3 Mpc", "r = 6 Mpc"]);
  const { dots } = new ReadPanel(plot(result, { type: "void" }));
  assertNear(dots.flatMap(({ x, y }) => [x, y]), [3, result.pN[0], 6, result.pN[4]]);
});

Deno.test("axes follow the mode and the units", () => {
  const titles = (...args: Parameters<typeof plot>): string[] => {
    const { x, y } = new ReadPanel(plot(...args));
    return [x.title, y.title];
  };
  assert.deepEqual(titles(xiOf([2, 1], { mode: "theta" })), ["θ [deg]", "w(θ)"]);
  const inMpc = { ...mapOf("rppi", [1, 2], [0, 1], () => 1), options: { cosmology: 1, units: "Mpc" } };
  assert.deepEqual(titles(inMpc, { type: "curve" }), ["rp [Mpc]", "wp(rp) [Mpc]"]);
});
