/** The steps of the mock, free of the shot noise that hides small errors in a catalog. */
import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { linearShifts } from "../../lib/sim/linear_shifts.ts";
import { logNormalField } from "../../lib/sim/log_normal_field.ts";
import { Mesh } from "../../lib/sim/mesh.ts";
import { modeVariances } from "../../lib/sim/mode_variances.ts";
import { PowerTable } from "../../lib/sim/power_table.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { meansAndErrors } from "../statistics.ts";

Deno.test("a table is a power law between rows, and a straight line beside a power of 0", () => {
  const table = new PowerTable([1, 4, 16, 20, 30], [3, 48, 12, 0, 0]);
  const k = [1, 2, 4, 8, 16, 17, 20, 25, 30];
  assertClose("power", k.map((k) => table.at(k)), [3, 12, 48, 24, 12, 9, 0, 0, 0], 1e-14);
});

Deno.test("a strongly clustered density has the power asked for, by itself and with its linear modes", () => {
  const mesh = new Mesh(32, 32);
  const target = modeVariances(mesh, new PowerTable([0.1, 10], [40, 0.04]), 1.5);
  const sum = (a: Float64Array, b: Float64Array): number => a.reduce((total, value, i) => total + value * b[i], 0);
  const total = target.reduce((total, value) => total + value);
  assert.ok(total > 1, "ln(1 + xi) is too near xi to show anything");
  const { means, errors } = meansAndErrors(Array.from({ length: 60 }, (_, seed) => {
    const { density, linearModes } = logNormalField(mesh, target.slice(), new Random(seed), assert.fail);
    const modes = density.map((value) => (value - 1) / mesh.size);
    mesh.transform(modes);
    return [sum(modes, modes) / total, sum(modes, linearModes) / total];
  }));
  assert.ok(Math.max(...errors) < 0.02, "the comparison is too noisy to show anything");
  assertWithin("power", means, [1, 1], (_, i) => 4 * errors[i]);
});

Deno.test("a plane wave is stretched by -beta mu^2 delta, with no net shift", () => {
  const mesh = new Mesh(16, 100), wave = [1, 3, -2], beta = 0.4;
  const halfStep = wave.map((k) => Math.PI * k / mesh.side);
  const phases = new Float64Array(mesh.size).map((_, at) =>
    halfStep.reduce((phase, half, axis) => phase + 2 * half * (Math.floor(at / mesh.stride(axis)) % mesh.side), 0.7)
  );
  for (const axis of [0, 1, 2]) {
    const modes = phases.map((phase) => Math.cos(phase) / mesh.size);
    mesh.transform(modes);
    const amplitude = -beta * (wave[axis] / Math.hypot(...wave)) ** 2 / (2 * Math.sin(halfStep[axis]));
    const expected = phases.map((phase) => amplitude * Math.sin(phase - halfStep[axis]));
    assertWithin(`axis ${axis}`, linearShifts(mesh, modes, beta, axis), expected, () => 1e-13);
  }
});
