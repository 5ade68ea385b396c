import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { readTable } from "../../lib/io/mod.ts";
import { calculateMoments } from "../../lib/psf/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { ignore, sharedPath } from "../counts/reference_data.ts";
import { assertNumbers, varianceOf } from "./compare.ts";
import { imageOf, PSF, sheared, withNoise } from "./scenes.ts";

const ALL = { thirdOrder: true, fourthOrder: true, radial: true };
const LOPSIDED = [...PSF, { flux: 0.1, xx: 2, xy: 0, yy: 2, x: 2, y: 1 }];

Deno.test("a Gaussian has the moments of its closed forms", () => {
  const image = { ...imageOf([{ flux: 50, xx: 8, xy: 1.5, yy: 4, x: 0.6, y: -1 }], 41, 38), scale: 0.5 };
  // K I is a Gaussian of half the covariance, whose fourth moments follow from Isserlis' theorem.
  const [T, a, b] = [1.5, 0.5, 0.375], { moments } = calculateMoments(image, ALL);
  assertNumbers(moments, { M00: 50 / (Math.PI * Math.sqrt(29.75)), M10: 0.3, M01: -0.5, M11: T, M20: a, M02: b }, 1e-6);
  assertNumbers(moments, { M21: 0, M12: 0, M30: 0, M03: 0, M31: 3 * T * a, M13: 3 * T * b }, 1e-6);
  const e2 = (a * a + b * b) / T ** 2;
  assertNumbers(moments, { M22: T * T * (2 + e2), M40: 3 * (a * a - b * b), M04: 6 * a * b }, 1e-6);
  assertNumbers(moments, { M22n: 2 + e2, M33n: 6 + 9 * e2, M44n: 24 + 72 * e2 + 9 * e2 * e2 }, 1e-6);
  assertNumbers(calculateMoments(image, { position: [21.6, 18.5] }).moments, { M10: 0, M01: 0, M11: T }, 1e-6);
});

Deno.test("each pair of moments turns with its spin", () => {
  const image = imageOf(LOPSIDED, 25), [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
  const plain = calculateMoments({ ...image, scale: 1 }, ALL).moments;
  const { moments } = calculateMoments({ ...image, wcs: { type: "affine", jacobian: [cos, -sin, sin, cos] } }, ALL);
  for (const [p, q] of [[1, 0], [2, 0], [2, 1], [3, 0], [3, 1], [4, 0]]) {
    const [re, im] = [`M${p}${q}`, `M${q}${p}`], [c, s] = [Math.cos(0.4 * (p - q)), Math.sin(0.4 * (p - q))];
    assert.ok(Math.hypot(plain[re], plain[im]) > 1e-3);
    assertNumbers(moments, { [re]: c * plain[re] - s * plain[im], [im]: s * plain[re] + c * plain[im] }, 1e-12);
  }
});

Deno.test("only what is asked for is returned, and integer images work", () => {
  const data = Uint16Array.from(imageOf(PSF, 21).data, (value) => 1e5 * value);
  const image = { data, width: 21, height: 21, scale: 0.3 }, result = calculateMoments(image);
  assert.deepEqual(Object.keys(result), ["moments"]);
  assert.deepEqual(Object.keys(result.moments), ["M00", "M10", "M01", "M11", "M20", "M02"]);
  assert.deepEqual(calculateMoments({ ...image, data: [...data] }), result);
  const { moments, variances } = calculateMoments(image, { radial: true, errors: true });
  assert.deepEqual(Object.keys(moments).slice(6), ["M22n", "M33n", "M44n"]);
  assert.deepEqual(Object.keys(variances), Object.keys(moments));
});

Deno.test("a masked pixel is filled with the weight, scaled to the flux", () => {
  const image = { ...imageOf([{ flux: 1, xx: 4, xy: 0, yy: 4 }], 25), scale: 1 }, at = 12 * 25 + 17;
  const weight = new Float64Array(625).fill(1).with(at, 0), whole = calculateMoments(image, ALL).moments;
  const filled = calculateMoments({ ...image, data: image.data.with(at, -1e30) }, { ...ALL, weight }).moments;
  const empty = calculateMoments({ ...image, data: image.data.with(at, 0) }, ALL).moments;
  assert.ok(Math.abs(filled.M40 - whole.M40) < 0.05 * Math.abs(empty.M40 - whole.M40));
});

Deno.test("failures throw", () => {
  const image = { ...imageOf(PSF, 21), scale: 1 };
  assert.throws(() => calculateMoments(image, { weight: 0 }), /adaptive moments failed.*no-signal/);
  assert.throws(() => calculateMoments({ ...image, data: image.data.map((value) => -value) }), /negative-flux/);
  assert.throws(() => calculateMoments({ ...image, data: image.data.with(1, NaN) }), /pixel \(2, 1\) is NaN/);
  assert.throws(() => calculateMoments({ ...image, scale: undefined }), /needs a scale/);
  assert.throws(() => calculateMoments(image, { third_order: true }), /Did you mean "thirdOrder"/);
  assert.throws(() => calculateMoments(image, { errors: 1 }), /errors must be true or false/);
});

Deno.test("variances are the summed squares of each pixel's effect, with masks, uneven weights and a skew WCS", () => {
  const image = { ...imageOf(LOPSIDED, 13), wcs: { type: "affine", jacobian: [0.05, 0.3, 0.25, -0.02] } };
  const weight = image.data.map((_, i) => i % 17 === 1 ? 0 : 1 + i % 3), options = { ...ALL, weight }, step = 2e-4;
  const { variances } = calculateMoments(image, { ...options, errors: true }), names = Object.keys(variances);
  const expected = names.map(() => 0);
  weight.forEach((w, i) => {
    const moved = (by) => calculateMoments({ ...image, data: image.data.with(i, image.data[i] + by) }, options).moments;
    const [more, less] = [moved(step), moved(-step)];
    if (w > 0) names.forEach((name, j) => expected[j] += ((more[name] - less[name]) / (2 * step)) ** 2 / w);
  });
  assertClose("variances", Object.values(variances), expected, 1e-3);
});

Deno.test("variances are within 15% of the scatter, for round and elliptical stars", () => {
  const round = [{ flux: 0.7, xx: 2.5, xy: 0, yy: 2.5 }, { flux: 0.3, xx: 7, xy: 0, yy: 7 }], sigma = 8e-4;
  for (const parts of [round, sheared(round, 0.25, -0.2)]) {
    const image = { ...imageOf(parts, 21), scale: 0.26 }, random = new Random(7);
    const { variances } = calculateMoments(image, { ...ALL, errors: true, weight: sigma ** -2 });
    const draws = Array.from({ length: 2000 }, () => calculateMoments(withNoise(image, sigma, random), ALL).moments);
    const scatter = Object.keys(variances).map((name) => varianceOf(draws.map((moments) => moments[name])));
    assertClose("variances", Object.values(variances), scatter, 0.15);
  }
});

Deno.test("real stars have the reference moments and variances", { ignore }, async () => {
  const cases = JSON.parse(Deno.readTextFileSync(sharedPath("reference/psf/moments.json")));
  const { VIGNET } = (await readTable(sharedPath("data/decam/star_stamps.fits"))).columns;
  const results = cases.map(({ row }) =>
    calculateMoments({ data: VIGNET[row], width: 63, height: 63, scale: 0.263 }, { ...ALL, errors: true, weight: 0.01 })
  );
  for (const name of Object.keys(cases[0].moments)) {
    const column = (rows, key) => rows.map((row) => row[key][name]);
    const largest = Math.max(...column(cases, "moments").map(Math.abs));
    assertWithin(name, column(results, "moments"), column(cases, "moments"), () => 1e-4 * largest);
    assertClose(`variance of ${name}`, column(results, "variances"), column(cases, "variances"), 0.02);
  }
});
