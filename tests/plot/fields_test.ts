import assert from "node:assert/strict";
import { plot } from "../../lib/plot/mod.ts";
import { apertureCounts, apertureMass, GG, KK, NG, NN, smoothed, tomography, xi } from "../../mod.ts";
import { BINS, galaxies, JACKKNIFE } from "../fields/redshift_bins.ts";
import { all, assertNear, legendOf, parse, ReadPanel, texts } from "./read_svg.ts";

const [near, far] = [galaxies(1), galaxies(2)], resampled = { ...BINS, ...JACKKNIFE };
const [gg, ng, shear] = [
  await GG(near, resampled),
  await NG(near, far, resampled),
  await tomography([near, far], resampled),
];
const LINEAR = { yScale: "linear" };

const heightsIn = (figure, name?) => new ReadPanel(figure, name).dots.map(({ y }) => y);
const halfBarsIn = (figure, name?) => new ReadPanel(figure, name).bars.map(([low, high]) => (high - low) / 2);

/** To a share of the largest value, since shears are small. */
function assertDrawn(actual, expected) {
  const size = Math.max(...Array.from(expected, Math.abs));
  assertNear(actual.map((value) => 1 + value / size), Array.from(expected, (value) => 1 + value / size), 0.02);
}

Deno.test("xi+ and xi- are drawn with their errors, models and ratios", () => {
  const figure = plot(gg, LINEAR), { x, dots } = new ReadPanel(figure), values = [...gg.xip, ...gg.xim];
  assertNear(dots.map(({ x }) => x), [...gg.rnom, ...gg.rnom]);
  assertDrawn(heightsIn(figure), values);
  assertDrawn(halfBarsIn(figure), [...gg.varxip, ...gg.varxim].map(Math.sqrt));
  assert.deepEqual([x.title, ...legendOf(figure)], ["θ [arcmin]", "ξ+", "ξ−"]);
  const models = [{ values: values.map((value, i) => value / (i + 1)) }];
  assertDrawn(heightsIn(plot(gg, { models, ratio: true, ratioRange: [0, 7] }), "ratio"), [1, 2, 3, 4, 5, 6]);
  assertDrawn(heightsIn(plot(gg, { ...LINEAR, components: ["xim"] })), gg.xim);
});

Deno.test("a cross shear has its own panel, with shot noise", async () => {
  const figure = plot(ng, LINEAR), { varxi } = await NG(near, far, BINS);
  assertDrawn(heightsIn(figure), ng.xi);
  assertDrawn(heightsIn(figure, "null-test"), ng.xi_im.map((value, bin) => value * ng.rnom[bin]));
  assertDrawn(halfBarsIn(figure, "null-test"), varxi.map((value, bin) => Math.sqrt(value) * ng.rnom[bin]));
});

Deno.test("scalars, counts, apertures and smoothed curves show their main column", async () => {
  const [kk, pairs] = [await KK({ ...near, k: near.g1 }, BINS), await NN(near, BINS)];
  const counts = await NN(near, { ...BINS, randoms: far }), mass = apertureMass(gg);
  const cases = [[kk, "xi"], [pairs, "weight"], [counts, "xi"], [mass, "mapsq"], [apertureCounts({ ng }), "nmap"], [
    smoothed(ng, 2),
    "xi",
  ]];
  for (const [result, name] of cases) assertDrawn(heightsIn(plot(result, LINEAR)), result[name]);
  assertDrawn(heightsIn(plot(mass), "null-test"), mass.mxsq.map((value, i) => value * mass.R[i]));
});

Deno.test("a bin without pairs is not drawn as 0", async () => {
  const figure = plot(await GG(near, { ...BINS, minSep: 1e-4, onWarning: () => {} }), LINEAR);
  assert.ok(texts(parse(figure)).includes("Not drawn: 2 bins without a value."));
});

Deno.test("tomography is a triangle, whose panels each get their part of a model", () => {
  const values = shear.results.flatMap(({ xip, xim }, pair) => [...xip, ...xim].map((value) => value / (pair + 1)));
  const panels = all(parse(plot(shear, { models: [{ values }], ratio: true, ratioRange: [0, 4] })), "panel");
  const areas = panels.map((panel) => all(panel, "svg")[0]), [a, b, c] = areas.map(({ attributes }) => attributes);
  assert.deepEqual(areas.map(({ text }) => text), ["1–1", "1–2", "2–2"]);
  assert.ok(a.x === b.x && b.y === c.y && +a.y < +b.y && +b.x < +c.x);
  assertNear(areas.map((area) => 4 * (1 - all(area, "circle")[0].attributes.cy / +a.height)), [1, 2, 3]);
  assertDrawn(heightsIn(plot(shear, { ...LINEAR, pair: [1, 2], components: ["xip"] })), shear.results[1].xip);
  assert.deepEqual(legendOf(plot([shear, shear], { ...LINEAR, labels: ["a", "b"] })), ["ξ+", "ξ−", "a", "b"]);
});

Deno.test("correlation matrices name their blocks", () => {
  assert.deepEqual(texts(parse(plot(gg, { type: "correlation" }))).filter((text) => text[0] === "ξ"), ["ξ+", "ξ−"]);
  assert.deepEqual(new ReadPanel(plot(shear, { type: "correlation" })).x.labels, ["1–1", "1–2", "2–2"]);
});

Deno.test("figures of fields refuse what they cannot show", async () => {
  const box = await xi({ x: [0, 1], y: [0, 0], z: [0, 0] }, { bins: [0.5, 2], boxsize: 9 });
  for (
    const [input, options, pattern] of [
      [[gg, { ...gg, sepUnits: "deg" }], {}, /in arcmin and in deg/],
      [[gg, ng], {}, /cannot overlay/],
      [[gg, shear], {}, /only with pair/],
      [[shear, gg], {}, /other redshift bins/],
      [gg, { components: ["xi"] }, /some of xip, xim/],
      [gg, { models: [{ values: gg.xip }] }, /3 for each of 2 curves/],
      [shear, { models: [{ values: [...gg.xip, ...gg.xim] }] }, /3 for each of 6 curves/],
      [shear, { pair: [2, 1] }, /pair is \[2,1\]/],
      [gg, { pair: [1, 1] }, /pair is for tomography/],
      [gg, { type: "map" }, /two dimensions/],
      [apertureMass(gg), { type: "correlation" }, /needs a covariance/],
      [box, { components: ["xi"] }, /components is for/],
    ]
  ) assert.throws(() => plot(input, options), pattern);
});
