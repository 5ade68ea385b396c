/** The scatter kernel's first pass: it finds the strips that may hold a pair in range. */
import { LEAF_SIZE, Second } from "./abi.ts";
import { Bounds, lesser, square } from "./bounds.ts";
import { Frame, pointBits } from "./frame.ts";
import { Job } from "./job.ts";
import { type Node, RUN_BYTES } from "./node.ts";
import { Errors } from "./scatter_errors.ts";
import { QUARTER_SIZE, ROW_DEPTH, ROW_X, ROW_Y, ROW_Z, ROWS, STRIP_ROWS } from "./scratch.ts";
import { clamp, lane, mulAdd, storeTransposed } from "./simd.ts";

/** A quarter's part of each run in a leaf's block. */
export const QUARTER_BYTES: usize = 4 * QUARTER_SIZE;

/** Fills `ROWS` and `STRIP_ROWS` for two leaves, and returns the number of strips. */
export function chooseStrips(a: Node, b: Node, allInRange: bool): u32 {
  placeRows(b);
  let strips: u32 = 0;
  for (let quarter: u32 = 0; quarter < 4; quarter++) {
    const start = quarter * QUARTER_SIZE, lanes = a.block + quarter * QUARTER_BYTES;
    let rows = start < a.count ? pointBits(b) : 0;
    if (a == b && !Job.bothOrders) rows &= u32.MAX_VALUE << (start + 1);
    if (!allInRange) rows &= Job.onSky ? rowsInReachOnSky(lanes, originDistance(a)) : rowsInReachInBox(lanes);
    store<u32>(Job.scratch + 4 * quarter, rows, STRIP_ROWS);
    strips += popcnt(rows);
  }
  return strips;
}

/** The rows that have a strip with a quarter. */
// @inline
export function rowsOf(quarter: u32): u32 {
  return load<u32>(Job.scratch + 4 * quarter, STRIP_ROWS);
}

/** On the sky, the distance of the frame's origin. */
// @inline
export function originDistance(a: Node): v128 {
  return f32x4.splat(<f32> (f64x2.extract_lane(a.centerZD, 1) * Job.lengthScale));
}

// @inline
function placeRows(b: Node): void {
  const shift = Frame.offset, block = b.block, scratch = Job.scratch, onSky = Job.onSky;
  const shiftX = lane(shift, 0), shiftY = lane(shift, 1), shiftZ = lane(shift, 2), shiftDepth = lane(shift, 3);
  for (let offset: usize = 0; offset < RUN_BYTES; offset += 16) {
    const x = f32x4.add(v128.load(block + offset), shiftX), y = f32x4.add(v128.load(block + offset, RUN_BYTES), shiftY);
    const z = f32x4.add(v128.load(block + offset, 2 * RUN_BYTES), shiftZ);
    const depth = onSky ? f32x4.add(v128.load(block + offset, 3 * RUN_BYTES), shiftDepth) : z;
    v128.store(scratch + offset, x, ROW_X);
    v128.store(scratch + offset, y, ROW_Y);
    v128.store(scratch + offset, z, ROW_Z);
    if (onSky) v128.store(scratch + offset, depth, ROW_DEPTH);
    storeTransposed(scratch + ROWS + 4 * offset, x, y, z, depth);
  }
}

function rowsInReachInBox(lanes: usize): u32 {
  return rowsInReach(lanes, false, f32x4.splat(0));
}

function rowsInReachOnSky(lanes: usize, origin: v128): u32 {
  return rowsInReach(lanes, true, origin);
}

/** A bit for each row that comes within reach of the box around a quarter. The limits allow for twice each error. */
// @inline
function rowsInReach(lanes: usize, onSky: bool, origin: v128): u32 {
  const lowX = least(lanes), lowY = least(lanes + RUN_BYTES), lowZ = least(lanes + 2 * RUN_BYTES);
  const highX = greatest(lanes), highY = greatest(lanes + RUN_BYTES), highZ = greatest(lanes + 2 * RUN_BYTES);
  const lowDepth = onSky ? least(lanes + 3 * RUN_BYTES) : lowZ;
  const highDepth = onSky ? greatest(lanes + 3 * RUN_BYTES) : highZ;
  const nearest = f32x4.add(lowDepth, origin);
  const projected = Job.second == Second.Pi, margin = 2 * Errors.ofS;
  let reach = sqrt(Job.rowReach) * Job.lengthScale;
  if (projected && onSky) {
    const longestS = sqrt(Job.rowReach + square(Job.columnReach)) * Job.lengthScale;
    reach = lesser((reach + Errors.ofRp) / sqrt(Bounds.shrink), longestS + Errors.ofRp);
  }
  const limit = f32x4.splat(<f32> square(reach + margin));
  const depthLimit = f32x4.splat(<f32> ((Job.columnReach + (onSky ? Bounds.lean : 0)) * Job.lengthScale + margin));
  let inReach: u32 = 0;
  for (let row: u32 = 0, rows = Job.scratch; row < <u32> LEAF_SIZE; row += 4, rows += 16) {
    const x = gap(v128.load(rows, ROW_X), lowX, highX), y = gap(v128.load(rows, ROW_Y), lowY, highY);
    const z = gap(v128.load(rows, ROW_Z), lowZ, highZ);
    let across = mulAdd(y, y, f32x4.mul(x, x)), along = z;
    if (onSky) {
      const depth = v128.load(rows, ROW_DEPTH);
      along = gap(depth, lowDepth, highDepth);
      across = f32x4.mul(mulAdd(z, z, across), f32x4.mul(nearest, f32x4.add(depth, origin)));
    }
    const near = projected
      ? v128.and(f32x4.le(across, limit), f32x4.le(f32x4.abs(along), depthLimit))
      : f32x4.le(mulAdd(along, along, across), limit);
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

/** How far a value lies outside an interval, with a sign. */
// @inline
function gap(value: v128, low: v128, high: v128): v128 {
  return f32x4.sub(value, clamp(value, low, high));
}
