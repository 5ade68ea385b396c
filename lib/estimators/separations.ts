/** Separation vectors that fill the bins of a box evenly, for integrating over them. */
import { AXIS_NAMES, type Bins } from "../counts/mod.ts";

/** Writes a bin's separation number `index`. Any run that starts at an even number and has an even length is balanced. */
export type Separations = (bin: number, index: number, out: Float64Array) => void;

/** Multiples of these steps, taken modulo 1, fill a cube evenly. They are powers of the root of x^4 = x + 1. */
const STEPS = [-1, -2, -3].map((power) => 1.2207440846057596 ** power);

/** With a `sign` of -1, they run from the second point to the first. */
export function separationsIn({ edges, piEdges, muEdges }: Bins, los: unknown, sign: 1 | -1): Separations {
  const lineEdges = piEdges ?? muEdges ?? Float64Array.of(0, 1), columns = lineEdges.length - 1;
  const sight = AXIS_NAMES.indexOf((los ?? "z") as string), power = piEdges === undefined ? 3 : 2;
  return (bin, index, out) => {
    const row = Math.floor(bin / columns), column = bin % columns;
    const between = (low: number, high: number, axis: number): number =>
      low + (high - low) * ((0.5 + (index >> 1) * STEPS[axis]) % 1);
    const radius = between(edges[row] ** power, edges[row + 1] ** power, 0) ** (1 / power);
    const line = between(lineEdges[column], lineEdges[column + 1], 1), turn = between(0, 2 * Math.PI, 2);
    // Odd numbers mirror the one before, along the line of sight too if that has no sign.
    const mirror = index & 1 ? -1 : 1, across = piEdges === undefined ? radius * Math.sqrt(1 - line * line) : radius;
    out[sight] = (lineEdges[0] < 0 ? sign : mirror) * (piEdges === undefined ? radius * line : line);
    out[(sight + 1) % 3] = mirror * across * Math.cos(turn);
    out[(sight + 2) % 3] = mirror * across * Math.sin(turn);
  };
}
