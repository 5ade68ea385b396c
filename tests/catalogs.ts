import { Random } from "../lib/core/mod.ts";

/** Seeded uniform points in a cube from 0 to `side`. */
export function uniformBox(size: number, side: number, seed = 1): Record<"x" | "y" | "z", Float64Array> {
  const random = new Random(seed);
  const column = () => new Float64Array(size).map(() => side * random.uniform());
  return { x: column(), y: column(), z: column() };
}
