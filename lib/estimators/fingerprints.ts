/** Numbers that almost surely change if a catalog does. Each takes in a few points, evenly spaced among the rows. */
import { type Points, sum, weightAt } from "../core/mod.ts";
import type { Input } from "./resampling/patches.ts";

const POINTS_TAKEN = 64;

/** Of the positions and weights. */
export function pointsFingerprint(parts: Input[]): number {
  const point = new Float64Array(3);
  return sumOverRows(parts, ({ positions, weights }, row) => {
    positions.place(row, point, 0);
    const place = Math.abs(point[0]) + 2 * Math.abs(point[1]) + 3 * Math.abs(point[2]);
    return place * (1 + Math.abs(weightAt(weights.values, row)) + Math.abs(weights.sum) / positions.size);
  });
}

export function patchesFingerprint(parts: Input[]): number {
  return sumOverRows(parts, ({ patches }, row) => (row + 1) * patches!.indices[row]);
}

function sumOverRows(parts: Input[], termOf: (points: Points, row: number) => number): number {
  return sum(parts.flatMap(({ points }) => {
    const { size } = points.positions, taken = Math.min(size, POINTS_TAKEN);
    return Array.from({ length: taken }, (_, index) => termOf(points, Math.floor(index * size / taken)));
  }));
}
