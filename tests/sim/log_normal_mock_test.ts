import assert from "node:assert/strict";
import { xi } from "../../lib/counts/mod.ts";
import { type BoxPoints, logNormalMock, type LogNormalOptions } from "../../lib/sim/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { gaussianSpectrum } from "./gaussian_spectrum.ts";
import { kaiserMultipoles } from "./kaiser.ts";
import { mean, meansAndErrors, variance } from "../statistics.ts";

const OPTIONS = { k: [0.01, 0.1, 10], power: [100, 400, 0.4], boxsize: 80, density: 2e-3, mesh: 8 };

function mock(changes: object = {}): BoxPoints {
  return logNormalMock({ ...OPTIONS, onWarning: assert.fail, ...changes } as LogNormalOptions);
}

function shiftsBetween(from: Float64Array, to: Float64Array): number[] {
  const period = OPTIONS.boxsize;
  return Array.from(to, (value, row) => (value - from[row] + 1.5 * period) % period - period / 2);
}

Deno.test("the mean xi in real space is the transform of b^2 P(k), within four standard errors", async () => {
  // Cells as wide as the Gaussian test their window, and a b^2 xi of 0.5 tests the logarithm.
  const { table, enclosed } = gaussianSpectrum(0.125, 2.5);
  const options = { ...table, boxsize: 160, mesh: 64, density: 0.03, bias: 2 }, bins = [0, 2.5, 5, 7.5, 10];
  const samples = [];
  for (let seed = 0; seed < 16; seed++) samples.push((await xi(mock({ ...options, seed }), { bins, boxsize: 160 })).xi);
  const { means, errors } = meansAndErrors(samples);
  const expected = kaiserMultipoles(enclosed, bins, options).monopole;
  assert.ok(errors[0] < 0.01 * expected[0], "the comparison is too noisy to show anything");
  assertWithin("xi", means, expected, (_, bin) => 4 * errors[bin]);
});

Deno.test("the defaults are as documented, and a seed decides the catalog", () => {
  assert.deepEqual(mock(), mock({ seed: 0, bias: 1, growthRate: 0 }));
  assert.deepEqual(mock({ growthRate: 1 }), mock({ growthRate: 1, los: "z" }));
  assert.notDeepEqual(mock(), mock({ seed: 1 }));
  assertRefuses(() => mock({ mesh: undefined, k: [1, 2, 3] }), RangeError, /and mesh 128/);
});

Deno.test("redshift space moves the same points along los alone, in proportion to growthRate", () => {
  const real = mock();
  for (const los of ["x", "y", "z"] as const) {
    const moved = [0.5, 1].map((growthRate) => mock({ growthRate, los }));
    assert.deepEqual({ ...moved[0], [los]: real[los] }, real);
    const [once, twice] = moved.map((points) => shiftsBetween(real[los], points[los]));
    assert.ok(variance(once) > 0.01);
    assertWithin(los, twice, once.map((shift) => 2 * shift), () => 1e-10);
  }
});

Deno.test("the shift is continuous along the line of sight, across cells and around the box", () => {
  const options = { mesh: 4, density: 0.3 }, cell = OPTIONS.boxsize / options.mesh;
  const real = mock(options), shifts = shiftsBetween(real.z, mock({ ...options, growthRate: 1 }).z);
  const line = [...real.z.keys()].filter((row) => real.x[row] < cell && real.y[row] < cell);
  const along = line.sort((a, b) => real.z[a] - real.z[b]).map((row) => shifts[row]);
  const steps = along.map((shift, i) => Math.abs(shift - along.at(i - 1)!));
  assert.ok(Math.max(...steps) < 0.02 * (Math.max(...along) - Math.min(...along)));
});

Deno.test("points lie inside the box, even where they are shifted far", () => {
  const { x, y, z } = mock({ growthRate: 10, bias: 0.1, power: [1e4, 4e4, 40] });
  assert.ok(x.length > 0 && y.length === x.length && z.length === x.length);
  assert.ok([...x, ...y, ...z].every((coordinate) => coordinate >= 0 && coordinate < OPTIONS.boxsize));
});

Deno.test("the number of points is Poisson about density times volume", () => {
  const sizes = Array.from({ length: 800 }, (_, seed) => mock({ seed }).x.length);
  const expected = OPTIONS.density * OPTIONS.boxsize ** 3;
  assertClose("mean", [mean(sizes)], [expected], 4 / Math.sqrt(expected * sizes.length));
  assertClose("variance", [variance(sizes)], [expected], 4 * Math.sqrt(2 / sizes.length));
  assert.equal(mock({ density: 1e-15 }).x.length, 0);
});

Deno.test("no power gives unclustered points", async () => {
  const points = mock({ power: [0, 0, 0], density: 0.04, growthRate: 1 });
  const result = await xi(points, { bins: [0, 4, 8, 16], boxsize: OPTIONS.boxsize });
  assertWithin("xi", result.xi, [0, 0, 0], (_, bin) => 4 * Math.sqrt(2 / result.npairs[bin]));
});

Deno.test("a spectrum that no log-normal field has gets a warning, and one that no density has an error", () => {
  const warnings: string[] = [];
  const options = { boxsize: 32, mesh: 32, growthRate: 1, onWarning: (message: string) => warnings.push(message) };
  const { z } = mock({ ...options, ...gaussianSpectrum(5, 1.5).table, density: 0.1 });
  assert.match(warnings.join("\n"), /^No log-normal field .* off by up to \d+%[^\n]*$/);
  assert.ok(z.every(Number.isFinite));
  assertRefuses(() => mock({ power: [1e5, 1e5, 1e5] }), RangeError, /give xi = -\d.* needs xi above -1/);
  assertRefuses(() => mock({ bias: 1e200 }), RangeError, /needs xi above -1/);
});

Deno.test("a table must cover the mesh's wavenumbers, and may end on them", () => {
  const low = 2 * Math.PI / OPTIONS.boxsize, high = Math.sqrt(3) * Math.PI * OPTIONS.mesh / OPTIONS.boxsize;
  assert.ok(mock({ k: [low, high], power: [100, 0] }).x.length > 0);
  for (const k of [[1.001 * low, high], [low, 0.999 * high]]) {
    assertRefuses(
      () => mock({ k, power: [100, 0] }),
      RangeError,
      /from 0.0785\d+ to 0.544\d+ for boxsize 80 and mesh 8/,
    );
  }
});

Deno.test("logNormalMock refuses bad options", () => {
  const cases: [object, ErrorConstructor, RegExp][] = [
    [{ growth_rate: 1 }, TypeError, /Did you mean "growthRate"/],
    [{ k: undefined }, TypeError, /k must be an array of at least 2 numbers, but is undefined/],
    [{ k: [0, 1, 10] }, RangeError, /k\[0\] must be above 0, but is 0/],
    [{ k: [0.01, 10, 10] }, RangeError, /k must rise, but k\[2\] is 10 after 10/],
    [{ power: [1, 2] }, RangeError, /equally long, but have 3 and 2 rows/],
    [{ power: [1, NaN, 1] }, RangeError, /power\[1\] must be finite, but is NaN/],
    [{ power: [1, 1, -2] }, RangeError, /power\[2\] must be at least 0, but is -2/],
    [{ boxsize: [80, 80, 80] }, TypeError, /boxsize must be a number, but is an array of 3/],
    [{ density: 0 }, RangeError, /density must be above 0, but is 0/],
    [{ density: 1e3 }, RangeError, /ask for 512000000 points, but at most 200000000/],
    [{ bias: -1 }, RangeError, /bias must be above 0, but is -1/],
    [{ growthRate: -0.5 }, RangeError, /growthRate must be from 0 to 10, but is -0.5/],
    [{ growthRate: 52 }, RangeError, /growthRate must be from 0 to 10, but is 52/],
    [{ los: "midpoint" }, RangeError, /los must be one of "z", "x", "y", but is "midpoint"/],
    [{ mesh: 100 }, RangeError, /mesh must be a power of two.* but is 100/],
    [{ mesh: 1024 }, RangeError, /mesh must be a whole number from 4 to 512, but is 1024/],
    [{ seed: -1 }, RangeError, /seed must be a whole number/],
    [{ onWarning: true }, TypeError, /onWarning must be a function, but is true/],
  ];
  for (const [changes, kind, message] of cases) assertRefuses(() => mock(changes), kind, message);
});
