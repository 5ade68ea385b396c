import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { fourierTransform } from "../../lib/sim/fft.ts";
import { shearField } from "../../lib/sim/mod.ts";
import { shearSpectrum } from "../../lib/sim/shear_spectrum.ts";
import { drawWaves } from "../../lib/sim/shear_waves.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { integrate } from "../integrate.ts";
import { mean, meansAndErrors } from "../statistics.ts";
import { measurePairs } from "./shear_pairs.ts";

const SIZE = 3600, SIDE = Math.PI / 180, FUNDAMENTAL = 360;
const ePower = (ell) => 1e-6 / ell, bPower = () => 2e-10;
const SMALL = { ePower, size: SIZE, mesh: 16 };

function scattered(count, seed) {
  const random = new Random(seed),
    axis = () => Float64Array.from({ length: count }, () => SIZE * (random.uniform() - 0.5));
  return { x: axis(), y: axis() };
}

/** The Fourier amplitudes of kappa, E and B, as [re, im], from a grid that misses the field's own nodes. */
function measureWaves(field, side) {
  const along = (index) => SIZE * ((index + 0.37) / side - 0.5), cells = { length: side * side };
  const x = Array.from(cells, (_, at) => along(at % side)),
    y = Array.from(cells, (_, at) => along(Math.floor(at / side)));
  const lensed = field.lensing({ x, y });
  const [kappa, one, two] = [lensed.kappa, lensed.gamma1, lensed.gamma2].map((values) => {
    const data = new Float64Array(2 * values.length).map((_, at) => at % 2 ? 0 : values[at / 2] / values.length);
    fourierTransform(data, [side, side], "forward");
    return data;
  });
  return x.map((_, at) => {
    const [i, j] = [at % side, Math.floor(at / side)].map((index) => index < side / 2 ? index : index - side);
    const cos = Math.cos(2 * Math.atan2(j, i)), sin = Math.sin(2 * Math.atan2(j, i)), parts = [2 * at, 2 * at + 1];
    const e = parts.map((p) => cos * one[p] + sin * two[p]), b = parts.map((p) => cos * two[p] - sin * one[p]);
    return { radius: Math.hypot(i, j), kappa: parts.map((p) => kappa[p]), e, b };
  });
}

const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
const rms = (values) => Math.sqrt(mean(Array.from(values, (value) => value * value)));

Deno.test("between the nodes, the field is the plain sum of its waves", () => {
  const options = { ePower: bPower, bPower, size: SIZE, mesh: 32, seed: 3 }, { x, y } = scattered(200, 1);
  const [kappa, gamma1, gamma2] = [0, 1, 2].map(() => new Float64Array(x.length));
  drawWaves(shearSpectrum(options, SIZE, 32), 3, (i, j, eRe, eIm, bRe, bIm) => {
    const turn = 2 * Math.atan2(j, i);
    for (let row = 0; row < x.length; row++) {
      const phase = 2 * Math.PI * (i * x[row] + j * y[row]) / SIZE, cos = Math.cos(phase), sin = Math.sin(phase);
      const e = 2 * (eRe * cos - eIm * sin), b = 2 * (bRe * cos - bIm * sin);
      kappa[row] += e;
      gamma1[row] += e * Math.cos(turn) - b * Math.sin(turn);
      gamma2[row] += e * Math.sin(turn) + b * Math.cos(turn);
    }
  });
  const lensed = shearField(options).lensing({ x, y });
  for (const [name, exact] of Object.entries({ kappa, gamma1, gamma2 })) {
    const error = rms(exact.map((value, row) => lensed[name][row] - value)) / rms(exact);
    assert.ok(error < 6e-4, `${name} is off by ${error}`);
  }
});

Deno.test("E and B have their own power up to the shortest wave, none beyond, and no correlation", () => {
  const waves = measureWaves(shearField({ ePower, bPower, size: SIZE, mesh: 128, seed: 1 }), 256);
  for (const [low, high] of [[0, 16], [16, 40], [40, 58], [58, 64]]) {
    const ring = waves.filter(({ radius }) => radius > low && radius <= high);
    const ratios = ring.map(({ radius, e, b }) => {
      const [eRms, bRms] = [ePower, bPower].map((power) => Math.sqrt(power(radius * FUNDAMENTAL)) / SIDE);
      return [dot(e, e) / eRms ** 2, dot(b, b) / bRms ** 2, dot(e, b) / (eRms * bRms)];
    });
    assertWithin(`ring ${low}`, meansAndErrors(ratios).means, [1, 1, 0], () => 4 * Math.sqrt(2 / ring.length));
  }
  const outside = waves.filter(({ radius }) => radius === 0 || radius > 64);
  assert.ok(outside.every(({ e, b }) => dot(e, e) + dot(b, b) < 1e-30));
});

Deno.test("E is the convergence and leaks no B, and B has no convergence and leaks no E", () => {
  const pureE = measureWaves(shearField(SMALL), 32),
    pureB = measureWaves(shearField({ size: SIZE, mesh: 16, bPower }), 32);
  const rounding = (waves, name) => 1e-12 * rms(waves.flatMap((wave) => wave[name]));
  assert.ok(rms(pureE.flatMap(({ e, kappa }) => [e[0] - kappa[0], e[1] - kappa[1]])) < rounding(pureE, "e"));
  assert.ok(rms(pureE.flatMap(({ b }) => b)) < rounding(pureE, "e"));
  assert.ok(rms(pureB.flatMap(({ e, kappa }) => [...e, ...kappa])) < rounding(pureB, "b"));
});

Deno.test("the tangential shear on a circle is the mean kappa inside less the mean kappa on it", () => {
  const field = shearField({ ...SMALL, bPower, seed: 5, wrap: true }), positions = scattered(2000, 2);
  const { kappa } = field.lensing(positions), peak = kappa.indexOf(Math.max(...kappa));
  const angles = Array.from({ length: 64 }, (_, i) => 2 * Math.PI * i / 64);
  const onCircle = (r) =>
    field.lensing({
      x: angles.map((phi) => positions.x[peak] + r * Math.cos(phi)),
      y: angles.map((phi) => positions.y[peak] + r * Math.sin(phi)),
    });
  const { gamma1, gamma2, kappa: onRim } = onCircle(300);
  const tangential = mean(angles.map((phi, i) => -gamma1[i] * Math.cos(2 * phi) - gamma2[i] * Math.sin(2 * phi)));
  const inside = integrate((r) => 2 * r * mean([...onCircle(300 * r).kappa]), 0, 1, 10);
  assert.ok(tangential > 0);
  assertClose("gamma_t", [tangential], [inside - mean([...onRim])], 1e-3);
});

Deno.test("pairs, also those below a cell apart, measure the expected xi+ and xi-", () => {
  const theta = [0, 100, 250, 500, 900], options = { ...SMALL, bPower }, random = new Random(1000);
  const samples = Array.from({ length: 400 }, (_, seed) => {
    const field = shearField({ ...options, seed });
    return theta.flatMap((r) => measurePairs(field, SIZE, r, 400, random));
  });
  const { means, errors } = meansAndErrors(samples), { xip, xim } = shearField(options).expectedXi({ theta });
  assertWithin("xi", means, theta.flatMap((_, i) => [xip[i], xim[i]]), (_, i) => 3.5 * errors[i]);
  assert.ok(Math.max(...errors) < 0.01 * xip[0]);
});

Deno.test("the expected xi of a Gaussian spectrum has the closed form, less the missing mean", () => {
  const sigma = 60, radians = sigma * Math.PI / 648000, theta = [0, 30, 100, 200, 400];
  // With ell^4 in the spectrum, xi- is a power of theta times a Gaussian.
  const gaussian = (ell) => 1e-12 * Math.exp(-((ell * radians) ** 2) / 2),
    quartic = (ell) => (ell * radians) ** 4 * gaussian(ell);
  const peak = 1e-12 / (2 * Math.PI * radians ** 2), bell = theta.map((r) => peak * Math.exp(-((r / sigma) ** 2) / 2));
  const expected = (powers) => shearField({ ...powers, size: SIZE }).expectedXi({ theta });
  assertWithin("xi+", expected({ ePower: gaussian }).xip, bell.map((xi) => xi - 1e-12 / SIDE ** 2), () => 1e-10 * peak);
  const minus = bell.map((xi, i) => -xi * (theta[i] / sigma) ** 4);
  assertWithin("xi- of B", expected({ bPower: quartic }).xim, minus, () => 1e-10 * peak);
});

Deno.test("the expected xi in a bin is the mean over its area", () => {
  const field = shearField({ ...SMALL, bPower }), bins = [0, 1, 200, 700, 1800], binned = field.expectedXi({ bins });
  for (const name of ["xip", "xim"]) {
    const weighted = (r) => 2 * r * field.expectedXi({ theta: [r] })[name][0];
    const means = bins.slice(1).map((high, i) => integrate(weighted, bins[i], high, 100) / (high ** 2 - bins[i] ** 2));
    assertClose(name, binned[name], means, 1e-8);
  }
});

Deno.test("a seed decides the waves, whatever the mesh, the B power and the form of the spectrum", () => {
  const sources = scattered(50, 4), kappaOf = (change) => shearField({ ...SMALL, ...change }).lensing(sources).kappa;
  const kappa = kappaOf({}), scale = rms(kappa), ell = [FUNDAMENTAL, 8 * FUNDAMENTAL];
  assert.deepEqual(kappaOf({ seed: 0, bPower }), kappa);
  assert.notDeepEqual(kappaOf({ seed: 1 }), kappa);
  assertWithin("table", kappaOf({ ePower: { ell, power: ell.map(ePower) } }), kappa, () => 1e-12 * scale);
  const cut = (ell) => ell < 8.01 * FUNDAMENTAL ? ePower(ell) : 0;
  assertWithin("finer mesh", kappaOf({ mesh: 64, ePower: cut }), kappa, () => 2e-3 * scale);
});

Deno.test("the field moves with its centre, repeats with wrap, and gives the reduced shear and magnification", () => {
  const x = [-1800, 0, 1800, 77.25], y = [1800, 0, -1800, -900.5], lensed = shearField(SMALL).lensing({ x, y });
  const moved = (dx, dy) => ({ x: x.map((x) => x + dx), y: y.map((y) => y + dy) });
  assert.deepEqual(shearField({ ...SMALL, center: [1800, -50] }).lensing(moved(1800, -50)), lensed);
  const repeated = shearField({ ...SMALL, wrap: true }).lensing(moved(1e9 * SIZE, -3 * SIZE));
  assertClose("wrapped", repeated.gamma2, lensed.gamma2, 1e-10);
  const { kappa, gamma1, gamma2 } = lensed;
  assertClose("g1", lensed.g1, gamma1.map((gamma, i) => gamma / (1 - kappa[i])));
  assertClose("mu", lensed.mu, kappa.map((k, i) => 1 / ((1 - k) ** 2 - gamma1[i] ** 2 - gamma2[i] ** 2)), 1e-15);
});

Deno.test("a spectrum in the wrong units gets a warning", () => {
  const heard = [], onWarning = (message) => heard.push(message);
  shearField({ ...SMALL, onWarning });
  assert.deepEqual(heard, []);
  shearField({ ...SMALL, ePower: () => 1e-4, onWarning });
  assert.match(heard.join(), /^The rms shear is 8.0, .* steradians/);
});

Deno.test("a bad field is refused by name", () => {
  for (
    const [change, kind, message] of [
      [{ ePower: undefined }, TypeError, /needs ePower or bPower/],
      [{ ePower: [1, 2] }, TypeError, /^ePower must be a function of ell or a table/],
      [{ ePower: { k: [1, 2], power: [1, 1] } }, TypeError, /^ePower has no option "k"/],
      [{ ePower: { ell: [1, 2000], power: [1, 1] } }, RangeError, /^ePower.ell must reach from 360 to 2880 for size/],
      [{ bPower: { ell: [1, 1e4], power: [1, -2] } }, RangeError, /^bPower.power\[1\] .* but is -2/],
      [{ bPower: () => -1 }, RangeError, /^bPower\(360\) must be at least 0, but is -1/],
      [{ ePower: () => NaN }, RangeError, /^ePower\(360\) must be finite/],
      [{ ePower: () => {} }, TypeError, /^ePower\(360\) must be a number/],
      [{ ePower: () => 1e308 }, RangeError, /rms shear is Infinity/],
      [{ size: 0 }, RangeError, /^size must be above 0/],
      [{ mesh: 100 }, RangeError, /^mesh must be a power of two/],
      [{ mesh: 4096 }, RangeError, /^mesh .* to 2048/],
      [{ seed: 0.5 }, RangeError, /^seed/],
      [{ wrap: 1 }, TypeError, /^wrap/],
      [{ epower: ePower }, TypeError, /Did you mean "ePower"/],
    ]
  ) assertRefuses(() => shearField({ ...SMALL, ...change }), kind, message);
});

Deno.test("positions outside the field and bad separations are refused", () => {
  const { lensing, expectedXi } = shearField({ ...SMALL, center: [0, 100] });
  assertRefuses(
    () => lensing({ x: [0, 0], y: [0, -1701] }),
    RangeError,
    /y at row 1 is -1701, .* -1700 to 1900 arcsec/,
  );
  assertRefuses(() => lensing({ x: [1801], y: [0] }), RangeError, /x at row 0 is 1801/);
  assertRefuses(() => expectedXi({}), TypeError, /either bins or theta/);
  assertRefuses(() => expectedXi({ bins: [1, 2], theta: [1] }), TypeError, /either bins or theta/);
  assertRefuses(() => expectedXi({ theta: 3 }), TypeError, /^theta must be an array/);
  assertRefuses(() => expectedXi({ theta: [1, -1] }), RangeError, /^theta\[1\] .* but is -1/);
  assertRefuses(() => expectedXi({ bins: [1, 1801] }), RangeError, /^bins\[1\] must be from 0 to 1800 arcsec/);
});
