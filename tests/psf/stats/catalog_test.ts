/** The statistics that need the stars' pixels. */
import assert from "node:assert/strict";
import { plot } from "../../../lib/plot/mod.ts";
import { fitPsf, hsmCatalog, makeStar, rhoStatistics, starStamps, withFit } from "../../../lib/psf/mod.ts";
import { assertClose, assertWithin } from "../../assert_close.ts";
import { assertRefuses } from "../../assert_refuses.ts";
import { all, parse, texts } from "../../plot/read_svg.ts";
import { gaussianLight, knownStars, SCALE } from "./fixtures.ts";

const TRUTH = knownStars(), truthOf = (name) => TRUTH.map((star) => star[name]);

function starOf(truth, { size = 21, shift = 0, weight = 1 } = {}) {
  const { x, y, color } = truth, light = gaussianLight(truth), origin = [x, y].map((at) => Math.round(at) - 10);
  const data = Array.from(
    { length: size ** 2 },
    (_, i) => light(origin[0] + i % size - x - shift, origin[1] + Math.floor(i / size) - y),
  );
  return makeStar({ data, width: size, height: size, origin, scale: SCALE }, {
    x,
    y,
    weight,
    properties: { color, flux: 7 },
  });
}

function fitted(interp, model = { type: "Gaussian" }, truths = TRUTH) {
  const field = { stars: truths.map((truth) => starOf(truth)), skipped: [], chips: [], warnings: [] };
  return fitPsf(field, { model, interp });
}

const linear = fitted({ type: "Polynomial", order: 1 });
const right = fitted({ type: "Polynomial", order: 2 });

Deno.test("the catalog has the true shapes of Gaussians, and their higher moments", () => {
  const { columns, names, rowCount } = hsmCatalog(right, { fourthOrder: true, rawMoments: true });
  const near = (name, expected, tolerance = 1e-4) => assertWithin(name, columns[name], expected, () => tolerance);
  for (const name of ["T", "g1", "g2"]) near(`${name}_data`, truthOf(name)), near(`${name}_model`, truthOf(name), 3e-4);
  const e1 = TRUTH.map(({ g1, g2 }) => 2 * g1 / (1 + g1 ** 2 + g2 ** 2)),
    e2 = TRUTH.map(({ g1, g2 }) => 2 * g2 / (1 + g1 ** 2 + g2 ** 2));
  near("T4_data", TRUTH.map(({ T }, i) => T * (1 + (e1[i] ** 2 + e2[i] ** 2) / 2)));
  near("g41_data", e1.map(() => 0));
  near("g42_data", e1.map(() => 0));
  near("h41_data", e1.map((e, i) => 3 * (e ** 2 - e2[i] ** 2)));
  near("h42_data", e1.map((e, i) => 6 * e * e2[i]));
  near("M11_data", TRUTH.map(({ T }) => T / 2));
  near("u", TRUTH.map(({ x }) => SCALE * x));
  near("flux", TRUTH.map(() => 1e5), 10);
  near("flux_input", TRUTH.map(() => 7));
  assert.deepEqual([rowCount, names.length, hsmCatalog(right).names.length], [25, 66, 20]);
});

Deno.test("rho 1 shows a polynomial of too low an order", async () => {
  const bins = { minSep: 0.1, maxSep: 0.14, nbins: 1 };
  const [wrong, good] = await Promise.all([linear, right].map((psf) => rhoStatistics(hsmCatalog(psf), bins)));
  assert.ok(wrong.rho1.xip[0] > 5e-5 && Math.abs(good.rho1.xip[0]) < 1e-7, `${wrong.rho1.xip} ${good.rho1.xip}`);
});

Deno.test("modelProperties change the models and not the stars", () => {
  const round = knownStars(0.02).map((truth) => ({ ...truth, g1: 0, g2: 0 })),
    options = { modelProperties: { color: 2 } };
  const psf = fitted({ type: "BasisPolynomial", keys: ["color"], order: 1 }, {
    type: "PixelGrid",
    scale: SCALE,
    size: 15,
  }, round);
  const own = hsmCatalog(psf).columns, red = hsmCatalog(psf, options).columns;
  assertClose("own", own.T_model, round.map(({ T }) => T), 0.01);
  assertClose("red", red.T_model, round.map(() => 0.54), 0.01);
  assert.deepEqual([red.color, red.T_data], [own.color, own.T_data]);
  const peakOf = (options) => Math.max(...starStamps(psf, { count: 0, ...options }).stamps[0].model.data);
  assertClose("peak", [peakOf(options) / peakOf({})], [0.5 / 0.54], 0.01);
  assertRefuses(() => hsmCatalog(psf, { modelProperties: { colour: 1 } }), RangeError, /"colour" cannot be set/);
  assertRefuses(() => starStamps(linear, options), RangeError, /"color" cannot be set/);
});

Deno.test("stars that cannot be measured, or lie off centre, are flagged", () => {
  const [a, b, c, d] = linear.stars, withPixels = (star, data) => ({ ...star, image: { ...star.image, data } });
  const stars = [
    withPixels(a, a.image.data.map(() => 0)),
    withPixels(b, b.image.data.map((value) => -value)),
    withPixels(c, starOf(TRUTH[2], { shift: 4.4 }).image.data),
    { ...d, flag: "outlier", reserved: true },
  ];
  const { columns } = hsmCatalog({ ...linear, stars }, { fourthOrder: true });
  assert.deepEqual([[...columns.flag_data], [...columns.flag_model], [...columns.flag_psf]], [[1, 2, 4, 0], [
    0,
    0,
    0,
    0,
  ], [0, 0, 0, 1]]);
  assert.deepEqual([columns.reserve, [...columns.T4_data].map(Number.isNaN)], [[false, false, false, true], [
    true,
    true,
    false,
    false,
  ]]);
});

Deno.test("stamps are chosen by role and seed", () => {
  const psf = {
    ...linear,
    stars: linear.stars.map((star, i) => ({ ...star, reserved: i < 3, flag: i === 1 ? "outlier" : undefined })),
  };
  const chosen = (options) => starStamps(psf, { average: false, ...options }).stamps.map(({ index }) => index);
  assert.deepEqual([chosen({ reserved: "only" }), chosen({ reserved: "only", includeFlagged: true })], [[0, 2], [
    0,
    1,
    2,
  ]]);
  assert.deepEqual([chosen({ count: 0, reserved: "exclude" }).length, new Set(chosen({})).size], [22, 10]);
  assert.deepEqual(chosen({ seed: 4 }), chosen({ seed: 4 }));
  assert.notDeepEqual(chosen({ seed: 4 }), chosen({ seed: 5 }));
  assertRefuses(() => starStamps(linear, { reserved: "only" }), RangeError, /none is reserved/);
});

Deno.test("the average takes whole stamps, and the model where they are masked", () => {
  const [a, b, c] = linear.stars, masked = { ...b, weight: b.weight.with(220, 0) };
  const statistic = starStamps({ ...linear, stars: [a, masked, { ...starOf(TRUTH[2], { size: 17 }), fit: c.fit }] });
  const { stamps: [first, second], average } = statistic, figure = parse(plot(statistic));
  assertClose("residual", first.residual.data, a.image.data.map((value, i) => value - first.model.data[i]));
  assertClose(
    "mean",
    average.data.data,
    a.image.data.map((value, i) => (value + (i === 220 ? second.model : b.image).data[i]) / 2),
    1e-6,
  );
  assert.deepEqual([average.stars, second.data.data[220], all(figure, "image").length], [2, NaN, 12]);
  assert.ok(["mean of 2 stars", "Grey pixels are masked."].every((text) => texts(figure).includes(text)));
});

Deno.test("adjusting brings a model back to its star", () => {
  const psf = { ...right, stars: [withFit(right.stars[0], { flux: 8e4, center: [0.05, -0.03] })] };
  const worst = (adjust) => Math.max(...starStamps(psf, { adjust }).stamps[0].residual.data.map(Math.abs));
  assert.ok(worst(false) > 500 && worst(true) < 10, `${worst(false)} ${worst(true)}`);
});
