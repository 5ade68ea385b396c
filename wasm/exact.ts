/** Pairs one at a time in float64. These formulas define the counts; the faster paths only predict them. */
import { Second, Sight, Sum } from "./abi.ts";
import { Image } from "./image.ts";
import { binOf, Job } from "./job.ts";
import type { Node } from "./node.ts";
import { squaredChordOf, upweightAt, weightOfPair } from "./pair_weights.ts";
import { coordinateOf, distanceOf, keyOf, weightOf } from "./point.ts";
import { addNeighbors, addToTotal } from "./tally.ts";

/** The pair last measured. */
export class Pair {
  /** s^2, or rp^2. */
  static squared: f64;
  /** Signed pi or mu. */
  static second: f64;
}

let dx: f64, dy: f64, dz: f64;

/** Sets `Pair` for the records `a` and `b`, in their nearest periodic image. */
// @inline
export function measure(a: usize, b: usize): void {
  dx = coordinateOf(b, 0) - coordinateOf(a, 0);
  dy = coordinateOf(b, 1) - coordinateOf(a, 1);
  dz = coordinateOf(b, 2) - coordinateOf(a, 2);
  if (Job.periodic) {
    dx = nearestImage(dx, Job.periodX);
    dy = nearestImage(dy, Job.periodY);
    dz = nearestImage(dz, Job.periodZ);
  }
  // The squares are added in the caller's order of x, y and z.
  const squared = Job.permuted ? dx * dx + dz * dz + dy * dy : dx * dx + dy * dy + dz * dz;
  Pair.squared = squared;
  Pair.second = 0;
  if (Job.second == Second.None) return;
  const pi = Job.onSky ? piOnSky(a, b) : dz;
  if (Job.second == Second.Pi) {
    Pair.squared = Job.onSky ? max<f64>(0, squared - pi * pi) : dx * dx + dy * dy;
    Pair.second = pi;
  } else if (squared > 0) {
    Pair.second = max<f64>(-1, min<f64>(1, pi / sqrt(squared)));
  }
}

// @inline
function nearestImage(difference: f64, period: f64): f64 {
  return abs(difference) <= 0.5 * period ? difference : difference - period * nearest(difference / period);
}

// @inline
function piOnSky(a: usize, b: usize): f64 {
  if (Job.sight == Sight.Radial) return distanceOf(b) - distanceOf(a);
  const x = sightAlong(a, b, 0), y = sightAlong(a, b, 1), z = sightAlong(a, b, 2);
  const length = sqrt(x * x + y * y + z * z);
  return length == 0 ? 0 : (dx * x + dy * y + dz * z) / length;
}

// @inline
function sightAlong(a: usize, b: usize, axis: i32): f64 {
  if (Job.sight == Sight.Midpoint) return coordinateOf(a, axis) + coordinateOf(b, axis);
  return coordinateOf(Job.sight == Sight.FirstPoint ? a : b, axis);
}

/** Whether the pair last measured is nearest in the image being walked. If not, it misses by a whole period. */
export function isInImage(a: usize, b: usize): bool {
  if (!Job.periodic) return true;
  return abs(keyOf(b, 0) - keyOf(a, 0) + f64x2.extract_lane(Image.shiftXY, 0) - dx) < 0.5 * Job.periodX &&
    abs(keyOf(b, 1) - keyOf(a, 1) + f64x2.extract_lane(Image.shiftXY, 1) - dy) < 0.5 * Job.periodY &&
    abs(keyOf(b, 2) - keyOf(a, 2) + f64x2.extract_lane(Image.shiftZD, 0) - dz) < 0.5 * Job.periodZ;
}

/** The separation of the pair last measured: a length, or an angle in radians. */
// @inline
function separation(): f64 {
  const length = sqrt(Pair.squared);
  return Job.sum == Sum.Angles ? angleOf(length) : length;
}

export function angleOf(chord: f64): f64 {
  return 2 * Math.asin(min<f64>(1, 0.5 * chord));
}

/** Counts `pairs` pairs that all lie as the records `a` and `b` do, and weigh `weight` before any upweight. */
export function countPair(a: usize, b: usize, pairs: f64, weight: f64): void {
  measure(a, b);
  if (Pair.squared >= Job.rowReach || !isInImage(a, b)) return;
  if (Job.chordReach > 0) {
    const squaredChord = squaredChordOf(a, b);
    if (squaredChord < Job.chordCut) return;
    weight *= upweightAt(squaredChord);
  }
  const row = rowOf(Pair.squared);
  if (Job.sum == Sum.Neighbors) {
    addNeighbors(b, row, <u32> pairs);
    return;
  }
  const separations = Job.averaged ? pairs * separation() : 0;
  addToTotal(row, columnOf(Job.signed ? Pair.second : abs(Pair.second)), pairs, weight, separations);
  if (Job.mirrored) addToTotal(row, columnOf(-Pair.second), pairs, weight, separations);
}

/** The padded row of a square that is below the last edge. */
// @inline
export function rowOf(squared: f64): i32 {
  return binOf(Job.rowEdges, Job.rows, squared);
}

// @inline
export function columnOf(value: f64): i32 {
  return binOf(Job.columnEdges, Job.columns + 1, value);
}

/** Whether points `i` and `j` of one leaf make a pair that is to be counted. */
// @inline
export function pairsWithinLeaf(i: u32, j: u32): bool {
  return Job.bothOrders ? i != j : i < j;
}

export function countLeavesExactly(a: Node, b: Node): void {
  for (let i: u32 = 0; i < a.count; i++) {
    for (let j: u32 = 0; j < b.count; j++) {
      if (a == b && !pairsWithinLeaf(i, j)) continue;
      countPair(a.point(i), b.point(j), 1, weightOfPair(a.point(i), b.point(j)));
    }
  }
}

/** Counts two distinct nodes, each a leaf or coincident. A coincident one is measured once. */
export function countCoincident(a: Node, b: Node): void {
  const stepA = a.coincident ? a.count : 1, stepB = b.coincident ? b.count : 1;
  for (let i: u32 = 0; i < a.count; i += stepA) {
    const weightA = a.coincident ? a.weight : weightOf(a.point(i));
    for (let j: u32 = 0; j < b.count; j += stepB) {
      const weightB = b.coincident ? b.weight : weightOf(b.point(j));
      countPair(a.point(i), b.point(j), <f64> stepA * stepB, weightA * weightB);
    }
  }
}
