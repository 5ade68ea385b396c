import assert from "node:assert/strict";
import { plot } from "../../lib/plot/mod.ts";
import { fieldMaps, rhoStatistics, shapeHistograms, whiskers } from "../../lib/psf/mod.ts";
import { assertClose } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { randomShapes, shapesOf } from "../psf/stats/fixtures.ts";
import { all, assertNear, legendOf, numbersIn, parse, ReadPanel, texts } from "./read_svg.ts";

const table = randomShapes(80), rho = await rhoStatistics(table, { minSep: 1, maxSep: 12, nbins: 3 });

Deno.test("rho 1, 3 and 4 are drawn at their sizes, and open where negative", () => {
  const figure = plot(rho), { dots } = new ReadPanel(figure), order = (a, b) => Math.abs(a) - Math.abs(b);
  const expected = [rho.rho1, rho.rho3, rho.rho4].flatMap(({ xip }) => [...xip]);
  assertClose("rho", dots.map(({ y, isOpen }) => isOpen ? -y : y).sort(order), expected.sort(order), 0.01);
  assert.deepEqual(legendOf(figure), ["ρ1", "ρ2", "ρ3", "ρ4", "ρ5", "negative"]);
});

Deno.test("labels and titles stay text", () => {
  const labels = ["<b>*a*_{1}</b>", "&"], shown = texts(parse(plot([rho, rho], { labels, title: "</svg>" })));
  assert.ok([...labels, "</svg>"].every((text) => shown.includes(text)));
});

Deno.test("a whisker has the direction of its shape, and the length that its key gives", () => {
  const one = whiskers(shapesOf([{ g2_data: 0.04, g1_model: -0.03, g2_model: 0.04 }]));
  const panels = parse(plot(one, { whiskerScale: 0.5, residualScale: 3 }));
  const keys = texts(panels).filter((text) => text.includes("| = ")).map((text) => numbersIn(text)[0]);
  const pixels = all(panels, "key").map(({ attributes }, i) => numbersIn(attributes.d)[2] / keys[i]);
  const [data, , residual] = all(panels, "whiskers").map(({ attributes }, i) =>
    numbersIn(attributes.d).slice(2).map((step) => step / pixels[i])
  );
  assertNear([...data, ...residual, pixels[2] / pixels[0]], [0.04 * Math.SQRT1_2, -0.04 * Math.SQRT1_2, 0.03, 0, 3]);
});

Deno.test("a map has its cells where the stars are, red where they exceed the model", () => {
  const maps = fieldMaps(shapesOf([{ u: 100, T_data: 2 }, { v: 100, T_model: 2 }]), { nbinsU: 2, nbinsV: 2 });
  const cells = all(parse(plot(maps)), "cells")[2].children.map((
    { attributes: { fill, d } },
  ) => [fill, ...numbersIn(d)]);
  const [[blue, left, high], [red, right, low], [grey]] = cells;
  assert.deepEqual([blue, red, grey, left < right, high < low], ["#053061", "#67001f", "#b4b4b4", true, true]);
});

Deno.test("a histogram's steps are its counts", () => {
  const histograms = shapeHistograms(table, { nbins: 4, cutFraction: 0.1 }), figure = plot(histograms);
  const heights = new ReadPanel(figure).lines[0].filter((_, i) => i % 2 === 1).map(([, y]) => Math.abs(Math.round(y)));
  assert.deepEqual(heights, [...histograms.T.data.counts, 0]);
  assert.match(texts(parse(figure)).at(-1), /^80 stars; up to \d+ beyond/);
});

Deno.test("a single perfect star is drawn, and options of other figures are refused", async () => {
  const one = shapesOf([{}]), empty = await rhoStatistics(one, { onWarning: () => {} });
  for (const statistic of [empty, fieldMaps(one), whiskers(one), shapeHistograms(one)]) {
    assert.doesNotMatch(plot(statistic, { width: 600 }).svg, /NaN|Infinity|undefined|="-\d[^"]*" height/);
  }
  assertRefuses(() => plot(fieldMaps(one), { residualScale: 2 }), TypeError, /fieldMaps has no option "residualScale"/);
  assertRefuses(() => plot(rho, { xLabel: "r" }), TypeError, /no option "xLabel"/);
  assertRefuses(() => plot(rho.rho1, { type: "psf" }), TypeError, /needs a statistic of a PSF/);
  assertRefuses(() => plot([rho, rho.rho1]), TypeError, /Entry 1 must hold rho statistics/);
});
