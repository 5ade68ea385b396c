/** Overlays in which something could be drawn in the wrong place, or vanish. */
import assert from "node:assert/strict";
import { fitPowerLaw, linearBins, multipoles } from "../../mod.ts";
import { plot } from "../../lib/plot/mod.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { assertNear, ReadPanel, texts } from "./read_svg.ts";
import { mapOf, xiOf } from "./results.ts";

const quiet = { onWarning() {} };
const noteOf = (figure) => texts(new ReadPanel(figure).root).at(-1);
const isotropic = (muEdges) => mapOf("smu", [1, 2, 3], muEdges, (s) => 1 / s);

Deno.test("values that could be xi or its projection are refused", () => {
  const deep = mapOf("rppi", [1, 2, 4], [0, 20], () => 1);
  assertRefuses(() => plot(deep, { models: [{ values: [40, 40] }] }), RangeError, /could be xi or its projection/);
  const three = isotropic(linearBins(0, 1, 3));
  assertRefuses(() => plot(three, { models: [{ values: three.xi }] }), RangeError, /plot multipoles\(result\)/);
});

Deno.test("a coarse table is drawn as the power law that its ratio divides by", () => {
  const result = xiOf([4, 2, 1], { edges: linearBins(0.5, 9.5, 3) });
  const [line] = new ReadPanel(plot(result, { yScale: "linear", models: [{ x: [1, 9], y: [9, 1] }] })).lines;
  assert.ok(line.length > 100);
  assertNear(line.map(([x, y]) => x * y), line.map(() => 9), 0.01);
});

Deno.test("a fit to a part of uneven bins adds only its law, at the data's places", () => {
  const edges = Float64Array.of(0.5, 1, 2, 3, 4, 5, 7, 10, 15, 20);
  const result = xiOf([...edges.slice(1).map((high) => 100 / high ** 2)], { edges });
  const panel = new ReadPanel(plot([result, fitPowerLaw(result, { range: [2, 5], ...quiet })], { ratio: true }));
  assert.equal(panel.dots.length, 9);
  assertNear(panel.lines[0].map(([x]) => x), panel.dots.slice(2, 5).map(({ x }) => x));
});

Deno.test("a model's lone point is drawn, and what is missing is counted", () => {
  const result = xiOf([100, 5, 0.2]);
  const { lines } = new ReadPanel(plot(result, { models: [{ values: [NaN, 7, NaN] }] }));
  assertNear(lines.find(({ length }) => length === 2).map(([, y]) => y), [7, 7]);
  assert.equal(noteOf(plot(result, { models: [{ curve: () => 1e9 }] })), "Not drawn: 1 model out of range.");
  const partial = plot(result, { models: [{ x: [5, 20], y: [9, 2] }], ratio: true });
  assert.equal(noteOf(partial), "Not drawn: 2 ratios without a divisor.");
});

Deno.test("plain xi is divided by the monopole, and other multipoles by their like", () => {
  const cf = isotropic(linearBins(0, 1, 10)), plain = xiOf([2, 2], { edges: cf.edges });
  assertNear(new ReadPanel(plot([multipoles(cf), plain], { ratio: true }), "ratio").dots.slice(-2).map(({ y }) => y), [
    3,
    5,
  ]);
  const [monopole, quadrupole] = [0, 2].map((ell) => multipoles(cf, { ells: [ell] }));
  assertRefuses(() => plot([monopole, quadrupole], { ratio: true }), RangeError, /only other multipoles/);
});

Deno.test("bins of mu that cannot give multipoles are drawn as a map", () => {
  for (const muEdges of [linearBins(0, 0.8, 8), [0, 0.5, 1], linearBins(-0.5, 1, 9)]) {
    assert.match(plot(isotropic(muEdges)).svg, /color-bar/);
  }
  assert.doesNotMatch(plot(isotropic(linearBins(-1, 1, 6))).svg, /color-bar/);
});

Deno.test("clipped colours and stretched fields are noted", () => {
  assert.match(plot(isotropic([0, 1]), { colorRange: [0.5, 1] }).svg, /beyond the colour bar/);
  assert.doesNotMatch(plot(isotropic([0, 1])).svg, /beyond the colour bar/);
  assert.match(plot({ ra: [0, 100], dec: [-1, 1] }).svg, /different scales/);
  assert.doesNotMatch(plot({ ra: [0, 3], dec: [-1, 1] }).svg, /different scales/);
});
