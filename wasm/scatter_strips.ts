/** The scatter kernel's first pass: it finds the strips that may hold a pair in range, and measures their pairs. */
import { LEAF_SIZE, Second, Sight } from "./abi.ts";
import { Bounds, square } from "./bounds.ts";
import { Frame, mulAdd, mulSubtract, pointBits } from "./frame.ts";
import { Job } from "./job.ts";
import { type Node, RUN_BYTES } from "./node.ts";
import { Errors } from "./scatter_errors.ts";
import {
  QUARTER_SIZE,
  ROW_DEPTH,
  ROW_DISTANCE,
  ROW_X,
  ROW_Y,
  ROW_Z,
  STRIP_BYTES,
  STRIP_NAMES,
  STRIP_SECOND,
  STRIPS,
} from "./scratch.ts";

const QUARTER_BYTES: usize = 4 * QUARTER_SIZE;

/** The number of strips so far. */
let strips: u32;
/** On the sky, the distance of the frame's origin. */
let originDistance: f32;

/** Fills `STRIPS` and `STRIP_NAMES` for two leaves, and returns the number of strips. */
export function measureStrips(a: Node, b: Node, allInRange: bool): u32 {
  originDistance = <f32> (f64x2.extract_lane(a.centerZD, 1) * Job.lengthScale);
  placeRows(b);
  strips = 0;
  for (let quarter: u32 = 0; quarter * QUARTER_SIZE < a.count; quarter++) {
    const lanes = a.block + quarter * QUARTER_BYTES;
    let rows = pointBits(b);
    if (a == b && !Job.bothOrders) rows &= u32.MAX_VALUE << (quarter * QUARTER_SIZE + 1);
    if (!allInRange) rows &= Job.onSky ? rowsInReachOnSky(lanes) : rowsInReachInBox(lanes);
    if (Job.onSky) measureOnSky(lanes, rows, quarter * LEAF_SIZE);
    else measureInBox(lanes, rows, quarter * LEAF_SIZE);
  }
  return strips;
}

function placeRows(b: Node): void {
  const offset = Frame.offset, center = f32x4.splat(<f32> (f64x2.extract_lane(b.centerZD, 1) * Job.lengthScale));
  const x = v128.shuffle<f32>(offset, offset, 0, 0, 0, 0), y = v128.shuffle<f32>(offset, offset, 1, 1, 1, 1);
  const z = v128.shuffle<f32>(offset, offset, 2, 2, 2, 2), depth = v128.shuffle<f32>(offset, offset, 3, 3, 3, 3);
  for (let lanes = b.block, rows = Job.scratch, end = lanes + RUN_BYTES; lanes < end; lanes += 16, rows += 16) {
    v128.store(rows, f32x4.add(v128.load(lanes), x), ROW_X);
    v128.store(rows, f32x4.add(v128.load(lanes, RUN_BYTES), y), ROW_Y);
    v128.store(rows, f32x4.add(v128.load(lanes, 2 * RUN_BYTES), z), ROW_Z);
    if (!Job.onSky) continue;
    v128.store(rows, f32x4.add(v128.load(lanes, 3 * RUN_BYTES), depth), ROW_DEPTH);
    v128.store(rows, f32x4.add(v128.load(lanes, 3 * RUN_BYTES), center), ROW_DISTANCE);
  }
}

function rowsInReachInBox(lanes: usize): u32 {
  return rowsInReach(lanes, false);
}

function rowsInReachOnSky(lanes: usize): u32 {
  return rowsInReach(lanes, true);
}

/** A bit for each row that comes within reach of the box around a quarter. The limits allow for twice each error. */
// @inline
function rowsInReach(lanes: usize, onSky: bool): u32 {
  const lowX = least(lanes), lowY = least(lanes + RUN_BYTES), lowZ = least(lanes + 2 * RUN_BYTES);
  const highX = greatest(lanes), highY = greatest(lanes + RUN_BYTES), highZ = greatest(lanes + 2 * RUN_BYTES);
  const lowDepth = onSky ? least(lanes + 3 * RUN_BYTES) : lowZ,
    highDepth = onSky ? greatest(lanes + 3 * RUN_BYTES) : highZ;
  const nearest = f32x4.add(lowDepth, f32x4.splat(originDistance));
  const projected = Job.second == Second.Pi, margin = 2 * Errors.ofS;
  let reach = sqrt(Job.rowReach) * Job.lengthScale;
  if (projected && onSky) reach = (reach + Errors.ofRp) / sqrt(Bounds.shrink);
  const limit = f32x4.splat(<f32> square(reach + margin));
  const depthLimit = f32x4.splat(<f32> ((Job.columnReach + (onSky ? Bounds.lean : 0)) * Job.lengthScale + margin));
  let inReach: u32 = 0;
  for (let row: u32 = 0, rows = Job.scratch; row < <u32> LEAF_SIZE; row += 4, rows += 16) {
    const x = gap(v128.load(rows, ROW_X), lowX, highX), y = gap(v128.load(rows, ROW_Y), lowY, highY);
    const z = gap(v128.load(rows, ROW_Z), lowZ, highZ);
    const depth = onSky ? gap(v128.load(rows, ROW_DEPTH), lowDepth, highDepth) : z;
    let across = mulAdd(y, y, f32x4.mul(x, x));
    if (onSky) across = f32x4.mul(mulAdd(z, z, across), f32x4.mul(nearest, v128.load(rows, ROW_DISTANCE)));
    const near = projected
      ? v128.and(f32x4.le(across, limit), f32x4.le(depth, depthLimit))
      : f32x4.le(mulAdd(depth, depth, across), limit);
    inReach |= i32x4.bitmask(near) << row;
  }
  return inReach;
}

/** The least of a quarter's eight values, in every lane. */
// @inline
function least(lanes: usize): v128 {
  const four = f32x4.pmin(v128.load(lanes), v128.load(lanes, 16));
  const two = f32x4.pmin(four, v128.shuffle<f32>(four, four, 2, 3, 0, 1));
  return f32x4.pmin(two, v128.shuffle<f32>(two, two, 1, 0, 3, 2));
}

// @inline
function greatest(lanes: usize): v128 {
  const four = f32x4.pmax(v128.load(lanes), v128.load(lanes, 16));
  const two = f32x4.pmax(four, v128.shuffle<f32>(four, four, 2, 3, 0, 1));
  return f32x4.pmax(two, v128.shuffle<f32>(two, two, 1, 0, 3, 2));
}

// @inline
function gap(value: v128, low: v128, high: v128): v128 {
  return f32x4.sub(value, f32x4.pmin(f32x4.pmax(value, low), high));
}

function measureInBox(lanes: usize, rows: u32, quarterName: u32): void {
  const x0 = v128.load(lanes), y0 = v128.load(lanes, RUN_BYTES), z0 = v128.load(lanes, 2 * RUN_BYTES);
  const x1 = v128.load(lanes + 16), y1 = v128.load(lanes + 16, RUN_BYTES), z1 = v128.load(lanes + 16, 2 * RUN_BYTES);
  const scratch = Job.scratch, second = Job.second;
  let strip = scratch + STRIPS + strips * STRIP_BYTES, name = scratch + STRIP_NAMES + strips;
  strips += popcnt(rows);
  for (; rows != 0; rows &= rows - 1, strip += STRIP_BYTES) {
    const row = scratch + 4 * ctz(rows);
    const x = v128.load32_splat(row, ROW_X), y = v128.load32_splat(row, ROW_Y), z = v128.load32_splat(row, ROW_Z);
    store<u8>(name++, quarterName + ctz(rows));
    measureFourInBox(strip, second, f32x4.sub(x, x0), f32x4.sub(y, y0), f32x4.sub(z, z0));
    measureFourInBox(strip + 16, second, f32x4.sub(x, x1), f32x4.sub(y, y1), f32x4.sub(z, z1));
  }
}

// @inline
function measureFourInBox(values: usize, second: Second, dx: v128, dy: v128, dz: v128): void {
  const across = mulAdd(dy, dy, f32x4.mul(dx, dx));
  if (second == Second.Pi) {
    v128.store(values, f32x4.sqrt(across));
    v128.store(values, dz, STRIP_SECOND);
    return;
  }
  const s = f32x4.sqrt(mulAdd(dz, dz, across));
  v128.store(values, s);
  if (second == Second.Mu) v128.store(values, f32x4.div(dz, s), STRIP_SECOND);
}

function measureOnSky(lanes: usize, rows: u32, quarterName: u32): void {
  const x0 = v128.load(lanes), y0 = v128.load(lanes, RUN_BYTES), z0 = v128.load(lanes, 2 * RUN_BYTES);
  const x1 = v128.load(lanes + 16), y1 = v128.load(lanes + 16, RUN_BYTES), z1 = v128.load(lanes + 16, 2 * RUN_BYTES);
  const depth0 = v128.load(lanes, 3 * RUN_BYTES), depth1 = v128.load(lanes + 16, 3 * RUN_BYTES);
  const d0 = f32x4.add(depth0, f32x4.splat(originDistance)), d1 = f32x4.add(depth1, f32x4.splat(originDistance));
  const scratch = Job.scratch, sight = Job.sight, projected = Job.second == Second.Pi;
  let strip = scratch + STRIPS + strips * STRIP_BYTES, name = scratch + STRIP_NAMES + strips;
  strips += popcnt(rows);
  for (; rows != 0; rows &= rows - 1, strip += STRIP_BYTES) {
    const row = scratch + 4 * ctz(rows);
    const x = v128.load32_splat(row, ROW_X), y = v128.load32_splat(row, ROW_Y), z = v128.load32_splat(row, ROW_Z);
    const depth = v128.load32_splat(row, ROW_DEPTH), d = v128.load32_splat(row, ROW_DISTANCE);
    store<u8>(name++, quarterName + ctz(rows));
    const chord0 = squaredLength(f32x4.sub(x, x0), f32x4.sub(y, y0), f32x4.sub(z, z0));
    const chord1 = squaredLength(f32x4.sub(x, x1), f32x4.sub(y, y1), f32x4.sub(z, z1));
    if (sight == Sight.Midpoint) {
      measureFromMidpoint(strip, projected, chord0, f32x4.sub(depth, depth0), d0, d);
      measureFromMidpoint(strip + 16, projected, chord1, f32x4.sub(depth, depth1), d1, d);
    } else {
      measureFromOnePoint(strip, projected, sight, chord0, f32x4.sub(depth, depth0), d0, d);
      measureFromOnePoint(strip + 16, projected, sight, chord1, f32x4.sub(depth, depth1), d1, d);
    }
  }
}

// @inline
function squaredLength(x: v128, y: v128, z: v128): v128 {
  return mulAdd(z, z, mulAdd(y, y, f32x4.mul(x, x)));
}

/** With q = d1 d2 c^2, the line of sight has l^2 = (d1 + d2)^2 - q; pi l = d2^2 - d1^2; (rp l)^2 = q (4 d1 d2 - q). */
// @inline
function measureFromMidpoint(values: usize, projected: bool, chord: v128, rise: v128, d1: v128, d2: v128): void {
  const product = f32x4.mul(d1, d2), q = f32x4.mul(product, chord), sum = f32x4.add(d1, d2);
  const sight = f32x4.sub(f32x4.mul(sum, sum), q), along = f32x4.mul(rise, sum);
  if (projected) {
    const inverse = f32x4.div(f32x4.splat(1), f32x4.sqrt(sight));
    const across = f32x4.mul(q, f32x4.sub(f32x4.mul(f32x4.splat(4), product), q));
    v128.store(values, f32x4.mul(f32x4.sqrt(across), inverse));
    v128.store(values, f32x4.mul(along, inverse), STRIP_SECOND);
  } else {
    const squared = mulAdd(rise, rise, q);
    v128.store(values, f32x4.sqrt(squared));
    v128.store(values, f32x4.div(along, f32x4.sqrt(f32x4.mul(sight, squared))), STRIP_SECOND);
  }
}

/** With a lever of -d2 or d1: pi = d2 - d1 + lever c^2 / 2, and rp^2 = lever^2 c^2 (1 - c^2 / 4). Radial rp^2 is q. */
// @inline
function measureFromOnePoint(
  values: usize,
  projected: bool,
  sight: Sight,
  chord: v128,
  rise: v128,
  d1: v128,
  d2: v128,
): void {
  const lever = sight == Sight.FirstPoint ? f32x4.neg(d2) : sight == Sight.EndPoint ? d1 : f32x4.splat(0);
  const sag = f32x4.mul(f32x4.mul(lever, f32x4.splat(0.5)), chord);
  const pi = f32x4.add(rise, sag), q = f32x4.mul(f32x4.mul(d1, d2), chord);
  if (projected) {
    const across = sight == Sight.Radial ? q : mulSubtract(sag, sag, f32x4.mul(f32x4.mul(lever, lever), chord));
    v128.store(values, f32x4.sqrt(across));
    v128.store(values, pi, STRIP_SECOND);
  } else {
    const s = f32x4.sqrt(mulAdd(rise, rise, q));
    v128.store(values, s);
    v128.store(values, f32x4.div(pi, s), STRIP_SECOND);
  }
}
