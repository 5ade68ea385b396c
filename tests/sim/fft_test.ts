import { product, Random } from "../../lib/core/mod.ts";
import { fourierTransform, hartleyTransform } from "../../lib/sim/fft.ts";
import { assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";

const SHAPES = [[2], [4], [64], [2, 2], [4, 32], [32, 8], [2, 4, 8], [16, 2, 4], [8, 8, 8]];

function noise(length: number): Float64Array {
  const random = new Random(length);
  return new Float64Array(length).map(() => random.normal());
}

/** k x along each axis, for two flat indices. */
function phases(shape: number[], mode: number, cell: number): number[] {
  return shape.map((length, axis) => {
    const index = (flat: number): number => Math.floor(flat / product(shape.slice(axis + 1))) % length;
    return 2 * Math.PI * index(mode) * index(cell) / length;
  });
}

Deno.test("fourierTransform is the direct sum, and its inverse undoes it", () => {
  for (const shape of SHAPES) {
    const size = product(shape), given = noise(2 * size), expected = new Float64Array(2 * size);
    for (let mode = 0; mode < size; mode++) {
      for (let cell = 0; cell < size; cell++) {
        const angle = phases(shape, mode, cell).reduce((sum, phase) => sum + phase);
        expected[2 * mode] += given[2 * cell] * Math.cos(angle) + given[2 * cell + 1] * Math.sin(angle);
        expected[2 * mode + 1] += given[2 * cell + 1] * Math.cos(angle) - given[2 * cell] * Math.sin(angle);
      }
    }
    const data = given.slice();
    fourierTransform(data, shape, "forward");
    assertWithin(`forward [${shape}]`, data, expected, () => 1e-11);
    fourierTransform(data, shape, "inverse");
    assertWithin(`inverse [${shape}]`, data, given, () => 1e-13);
  }
});

Deno.test("hartleyTransform is the direct sum", () => {
  const cas = (phase: number): number => Math.cos(phase) + Math.sin(phase);
  for (const shape of SHAPES) {
    const data = noise(product(shape));
    const expected = data.map((_, mode) =>
      data.reduce((sum, value, cell) => sum + value * product(phases(shape, mode, cell).map(cas)), 0)
    );
    hartleyTransform(data, shape);
    assertWithin(`[${shape}]`, data, expected, () => 1e-11);
  }
});

Deno.test("the transforms refuse a shape that they cannot do or that does not fit", () => {
  assertRefuses(() => hartleyTransform(noise(12), [4, 3]), RangeError, /powers of two .* but is \[4,3\]/);
  assertRefuses(() => fourierTransform(noise(16), [4, 4], "forward"), RangeError, /fit 8 elements/);
});
