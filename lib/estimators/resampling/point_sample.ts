/** A few points that stand for whole catalogs. They are flat arrays, with x, y and z for each point. */
import { type Positions, type Random, sum } from "../../core/mod.ts";

/** Draws `size` points from catalogs that are not all empty, each point being equally likely. */
export function drawPoints(catalogs: Positions[], size: number, random: Random): Float64Array {
  const points = new Float64Array(3 * size), total = sum(catalogs.map((catalog) => catalog.size));
  for (let i = 0; i < size; i++) {
    // One from each equal run of rows, so that no point is drawn twice unless there are too few.
    let row = Math.floor((i + random.uniform()) * total / size), catalog = 0;
    while (row >= catalogs[catalog].size) row -= catalogs[catalog++].size;
    catalogs[catalog].place(row, points, 3 * i);
  }
  return points;
}

/** Scales the point from `at` on to length 1, unless it is the origin. Returns the length that it had. */
export function normalize(points: Float64Array, at: number): number {
  const x = points[at], y = points[at + 1], z = points[at + 2], length = Math.sqrt(x * x + y * y + z * z);
  for (let i = at; i < at + 3; i++) points[i] /= length || 1;
  return length;
}

/** Cuts points into compact cells of equal numbers, each time across the axis of the widest spread. Returns their rows. */
export function splitEvenly(points: Float64Array, cells: number, rows = allRows(points)): Uint32Array[] {
  if (cells === 1) return [rows];
  const spreads = [0, 1, 2].map((axis) => spreadOf(points, rows, axis)), axis = spreads.indexOf(Math.max(...spreads));
  const lower = cells >> 1, cut = Math.round(rows.length * lower / cells);
  const ordered = partition(points, rows, axis, cut);
  return [
    ...splitEvenly(points, lower, ordered.subarray(0, cut)),
    ...splitEvenly(points, cells - lower, ordered.subarray(cut)),
  ];
}

/** The rows, with the `cut` lowest along an axis first. Ties keep their order. */
function partition(points: Float64Array, rows: Uint32Array, axis: number, cut: number): Uint32Array {
  const keys = new Float64Array(rows.length), ordered = new Uint32Array(rows.length);
  for (let i = 0; i < rows.length; i++) keys[i] = points[3 * rows[i] + axis];
  const border = keys.toSorted()[cut];
  for (let side = -1, next = 0; side <= 1; side++) {
    for (let i = 0; i < rows.length; i++) if (Math.sign(keys[i] - border) === side) ordered[next++] = rows[i];
  }
  return ordered;
}

function allRows(points: Float64Array): Uint32Array {
  return new Uint32Array(points.length / 3).map((_, row) => row);
}

function spreadOf(points: Float64Array, rows: Uint32Array, axis: number): number {
  let total = 0, squares = 0;
  for (let i = 0; i < rows.length; i++) {
    const value = points[3 * rows[i] + axis] - points[3 * rows[0] + axis];
    total += value;
    squares += value * value;
  }
  return squares - total * total / (rows.length || 1);
}
