/**
 * The leaf kernel for few edges. For each point b of the second leaf (a row) and each edge e, it makes a 32-bit mask
 * of the first leaf's points a that lie inside e. Bins are differences of masks, so no pair is handled by itself.
 *
 * The test |a - b|^2 < e^2 is done as (K + a.a) - 2 a.b < (K + e^2) - b.b. With M a power of two above R^2 (see
 * `Frame.span`) and K = 3M, both sides and all partial sums lie in [2M, 4M). There float32 is fixed point with a step
 * of 4 u M, so subtracting their bits as integers gives both the answer and its margin.
 */
import { LEAF_SIZE, Second } from "./abi.ts";
import { square } from "./bounds.ts";
import { isInImage, measure, Pair } from "./exact.ts";
import { Frame, LONGEST, pointBits, SHORTEST } from "./frame.ts";
import { lane, mulAdd, signBits, toBytes, UNIT_ROUNDOFF } from "./simd.ts";
import { edgeAt, Job } from "./job.ts";
import { releaseRows } from "./mask_sums.ts";
import { type Node, RUN_BYTES } from "./node.ts";
import { ROW_ALLOWED, ROW_FAR, ROW_INSIDE, ROW_NEAR, ROW_SQUARE, ROW_X, ROW_Y, ROW_Z } from "./scratch.ts";

/**
 * The error of the test, in steps: 1.4 from the positions (2 R times 2.8 u R), 1.75 from K + a.a, 2 from adding
 * -2 a.b, 0.75 from b.b and 1 from the right side's two sums. That makes 6.9.
 */
const GUARD_STEPS = 8;
/** Twice the guard must fit in a signed byte. */
const MAX_GUARD_STEPS = 60;

/** The coordinates that enter a distance, as bits. */
const ACROSS = 1;
const ALONG = 2;

let leafA: Node = changetype<Node>(0), leafB: Node = changetype<Node>(0);
/** The rows that still have pairs, and the number of those pairs. */
let liveRows: u32, livePairs: u32;
/** Whether some rows pair with only a part of the first leaf, as `ROW_ALLOWED` says. */
let restricted: bool;
/** K, the step of float32 near it, and the guard in steps. */
let bias: f64, step: f64, guardSteps: i32;

/**
 * Counts two leaves whose pairs lie in the padded rows `first` to `last`. With `cutDepth`, only pairs with |pi| below
 * the second axis's last edge count. Returns false, having counted nothing, if float32 cannot decide enough.
 */
export function countByMasks(a: Node, b: Node, first: i32, last: i32, cutDepth: bool): bool {
  leafA = a;
  leafB = b;
  allowPairs();
  if (cutDepth) {
    if (!chooseBias(ALONG)) return false;
    sweepAlong();
  }
  if (Job.second == Second.Pi) {
    if (!chooseBias(ACROSS)) return false;
    sweepAcross(first, last);
  } else {
    if (!chooseBias(ACROSS | ALONG)) return false;
    sweepSpace(first, last);
  }
  return true;
}

function sweepAlong(): void {
  sweep(ALONG, 1, 2);
}

function sweepAcross(first: i32, last: i32): void {
  sweep(ACROSS, first, last);
}

function sweepSpace(first: i32, last: i32): void {
  sweep(ACROSS | ALONG, first, last);
}

// @inline
function allowPairs(): void {
  const allowed = Job.scratch + ROW_ALLOWED, points = pointBits(leafA);
  liveRows = pointBits(leafB);
  livePairs = leafA.count * leafB.count;
  restricted = leafA == leafB;
  if (!restricted) {
    for (let offset: usize = 0; offset < RUN_BYTES; offset += 16) v128.store(allowed + offset, i32x4.splat(points));
    return;
  }
  for (let row: u32 = 0; row < <u32> LEAF_SIZE; row++) {
    store<u32>(allowed + 4 * row, Job.bothOrders ? points & ~(1 << row) : (1 << row) - 1);
  }
  livePairs = (livePairs - leafA.count) >> (Job.bothOrders ? 0 : 1);
}

// @inline
function chooseBias(axes: i32): bool {
  const squares = f32x4.mul(Frame.span, Frame.span);
  const across = axes & ACROSS ? f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) : 0;
  const squaredSpan = <f32> 1.01 * (across + (axes & ALONG ? f32x4.extract_lane(squares, 2) : 0));
  if (!(squaredSpan > SHORTEST * SHORTEST && squaredSpan < LONGEST * LONGEST)) return false;
  const powerOfTwo: f64 = reinterpret<f32>((reinterpret<u32>(squaredSpan) & 0x7f800000) + 0x00800000);
  bias = 3 * powerOfTwo;
  step = 4 * UNIT_ROUNDOFF * powerOfTwo;
  guardSteps = GUARD_STEPS;
  if (Frame.slack == 0) return true;
  const slackSteps = (2 * sqrt<f64>(squaredSpan) + Frame.slack) * Frame.slack / step;
  if (slackSteps > MAX_GUARD_STEPS - GUARD_STEPS) return false;
  guardSteps += <i32> ceil(slackSteps);
  return true;
}

/** Writes each row's -2 b and b.b, and its least and greatest squared distance from the first leaf's box. */
// @inline
function placeRows(axes: i32): void {
  const offsetX = lane(Frame.offset, 0), offsetY = lane(Frame.offset, 1), offsetZ = lane(Frame.offset, 2);
  const halfX = lane(Frame.half, 0), halfY = lane(Frame.half, 1), halfZ = lane(Frame.half, 2);
  const zero = f32x4.splat(0), minusTwo = f32x4.splat(-2), block = leafB.block, scratch = Job.scratch;
  for (let offset: usize = 0; offset < RUN_BYTES; offset += 16) {
    const rows = scratch + offset;
    let squares = zero, near = zero, far = zero;
    if (axes & ACROSS) {
      const x = f32x4.add(v128.load(block + offset), offsetX);
      const y = f32x4.add(v128.load(block + offset, RUN_BYTES), offsetY);
      v128.store(rows, f32x4.mul(x, minusTwo), ROW_X);
      v128.store(rows, f32x4.mul(y, minusTwo), ROW_Y);
      squares = addSquare(y, f32x4.mul(x, x));
      near = addSquare(gapTo(y, halfY), addSquare(gapTo(x, halfX), zero));
      far = addSquare(f32x4.add(f32x4.abs(y), halfY), addSquare(f32x4.add(f32x4.abs(x), halfX), zero));
    }
    if (axes & ALONG) {
      const z = f32x4.add(v128.load(block + offset, 2 * RUN_BYTES), offsetZ);
      v128.store(rows, f32x4.mul(z, minusTwo), ROW_Z);
      squares = addSquare(z, squares);
      near = addSquare(gapTo(z, halfZ), near);
      far = addSquare(f32x4.add(f32x4.abs(z), halfZ), far);
    }
    v128.store(rows, squares, ROW_SQUARE);
    v128.store(rows, near, ROW_NEAR);
    v128.store(rows, far, ROW_FAR);
  }
}

// @inline
function addSquare(value: v128, sum: v128): v128 {
  return mulAdd(value, value, sum);
}

// @inline
function gapTo(position: v128, half: v128): v128 {
  return f32x4.pmax(f32x4.sub(f32x4.abs(position), half), f32x4.splat(0));
}

/** A bit for each row whose float32 in `run` is below `limit`. */
// @inline
function rowsBelow(run: usize, limit: f64): u32 {
  const limits = f32x4.splat(<f32> limit);
  return signBits(sixteenBelow(run, limits), sixteenBelow(run + 64, limits));
}

// @inline
function sixteenBelow(run: usize, limits: v128): v128 {
  return toBytes(
    f32x4.lt(v128.load(run), limits),
    f32x4.lt(v128.load(run, 16), limits),
    f32x4.lt(v128.load(run, 32), limits),
    f32x4.lt(v128.load(run, 48), limits),
  );
}

/** base + p.q, over the chosen axes. */
// @inline
function addDot(axes: i32, base: v128, px: v128, py: v128, pz: v128, qx: v128, qy: v128, qz: v128): v128 {
  const across = axes & ACROSS ? mulAdd(py, qy, mulAdd(px, qx, base)) : base;
  return axes & ALONG ? mulAdd(pz, qz, across) : across;
}

/** Goes inwards through the edges between the padded bins `last` and `first`. */
// @inline
function sweep(axes: i32, first: i32, last: i32): void {
  placeRows(axes);
  // The first leaf lives in locals: those that find no register go to the stack, which is read without bounds checks.
  const xs = leafA.block, ys = xs + RUN_BYTES, zs = ys + RUN_BYTES, k = f32x4.splat(<f32> bias);
  const x0 = run(axes & ACROSS, xs, 0), y0 = run(axes & ACROSS, ys, 0), z0 = run(axes & ALONG, zs, 0);
  const x1 = run(axes & ACROSS, xs, 1), y1 = run(axes & ACROSS, ys, 1), z1 = run(axes & ALONG, zs, 1);
  const x2 = run(axes & ACROSS, xs, 2), y2 = run(axes & ACROSS, ys, 2), z2 = run(axes & ALONG, zs, 2);
  const x3 = run(axes & ACROSS, xs, 3), y3 = run(axes & ACROSS, ys, 3), z3 = run(axes & ALONG, zs, 3);
  const x4 = run(axes & ACROSS, xs, 4), y4 = run(axes & ACROSS, ys, 4), z4 = run(axes & ALONG, zs, 4);
  const x5 = run(axes & ACROSS, xs, 5), y5 = run(axes & ACROSS, ys, 5), z5 = run(axes & ALONG, zs, 5);
  const x6 = run(axes & ACROSS, xs, 6), y6 = run(axes & ACROSS, ys, 6), z6 = run(axes & ALONG, zs, 6);
  const x7 = run(axes & ACROSS, xs, 7), y7 = run(axes & ACROSS, ys, 7), z7 = run(axes & ALONG, zs, 7);
  const k0 = addDot(axes, k, x0, y0, z0, x0, y0, z0), k1 = addDot(axes, k, x1, y1, z1, x1, y1, z1);
  const k2 = addDot(axes, k, x2, y2, z2, x2, y2, z2), k3 = addDot(axes, k, x3, y3, z3, x3, y3, z3);
  const k4 = addDot(axes, k, x4, y4, z4, x4, y4, z4), k5 = addDot(axes, k, x5, y5, z5, x5, y5, z5);
  const k6 = addDot(axes, k, x6, y6, z6, x6, y6, z6), k7 = addDot(axes, k, x7, y7, z7, x7, y7, z7);
  const scratch = Job.scratch, guard = guardSteps * step, band = i8x16.splat(<i8> (2 * guardSteps + 1));

  for (let bin = last; bin > first && liveRows != 0; bin--) {
    const exactEdge = axes == ALONG ? Job.columnReach : edgeAt(Job.rowEdges, bin - 1);
    const edge = (axes == ALONG ? square(exactEdge) : exactEdge) * square(Job.lengthScale);
    const whole = restricted ? 0 : liveRows & rowsBelow(scratch + ROW_FAR, edge - guard);
    const cut = liveRows & rowsBelow(scratch + ROW_NEAR, edge + guard) & ~whole;
    const threshold = f32x4.splat(<f32> (bias + edge - guard));
    let pairs = leafA.count * popcnt(whole), occupied: u32 = 0, doubtful: u32 = 0;
    for (let rows = cut; rows != 0; rows &= rows - 1) {
      const row = scratch + 4 * ctz(rows), rowBit = rows & -rows;
      const x = rowValue(axes & ACROSS, row + ROW_X), y = rowValue(axes & ACROSS, row + ROW_Y);
      const z = rowValue(axes & ALONG, row + ROW_Z), limit = f32x4.sub(threshold, v128.load32_splat(row, ROW_SQUARE));
      const low = toBytes(
        i32x4.sub(addDot(axes, k0, x0, y0, z0, x, y, z), limit),
        i32x4.sub(addDot(axes, k1, x1, y1, z1, x, y, z), limit),
        i32x4.sub(addDot(axes, k2, x2, y2, z2, x, y, z), limit),
        i32x4.sub(addDot(axes, k3, x3, y3, z3, x, y, z), limit),
      );
      const high = toBytes(
        i32x4.sub(addDot(axes, k4, x4, y4, z4, x, y, z), limit),
        i32x4.sub(addDot(axes, k5, x5, y5, z5, x, y, z), limit),
        i32x4.sub(addDot(axes, k6, x6, y6, z6, x, y, z), limit),
        i32x4.sub(addDot(axes, k7, x7, y7, z7, x, y, z), limit),
      );
      // A negative margin is surely inside, and one above twice the guard surely outside.
      if (v128.any_true(i8x16.sub_sat_u(band, i8x16.min_u(low, high)))) {
        doubtful |= rowBit;
        continue;
      }
      const inside = signBits(low, high) & load<u32>(row, ROW_ALLOWED);
      store<u32>(row, inside, ROW_INSIDE);
      pairs += popcnt(inside);
      occupied |= rowBit & -u32(inside != 0);
    }
    for (; doubtful != 0; doubtful &= doubtful - 1) {
      const inside = maskExactly(ctz(doubtful), exactEdge, axes == ALONG);
      pairs += popcnt(inside);
      occupied |= u32(inside != 0) << ctz(doubtful);
    }
    if (axes == ALONG) allowOnlyInside(occupied);
    else releaseRows(leafA, leafB, bin, livePairs - pairs, liveRows & ~whole, occupied);
    liveRows = whole | occupied;
    livePairs = pairs;
  }
  if (axes != ALONG) releaseRows(leafA, leafB, first, livePairs, liveRows, 0);
}

/** Vector `index` of a run, if its axis is used. */
// @inline
function run(used: i32, address: usize, index: i32): v128 {
  return used ? v128.load(address + 16 * index) : f32x4.splat(0);
}

// @inline
function rowValue(used: i32, address: usize): v128 {
  return used ? v128.load32_splat(address) : f32x4.splat(0);
}

/** Makes one row's mask in float64. */
function maskExactly(row: u32, edge: f64, inDepth: bool): u32 {
  const b = leafB.point(row), address = Job.scratch + 4 * row;
  let inside: u32 = 0;
  for (let points = load<u32>(address, ROW_ALLOWED); points != 0; points &= points - 1) {
    const a = leafA.point(ctz(points));
    measure(a, b);
    if ((inDepth ? abs(Pair.second) : Pair.squared) < edge && isInImage(a, b)) inside |= points & -points;
  }
  store<u32>(address, inside, ROW_INSIDE);
  return inside;
}

// @inline
function allowOnlyInside(rows: u32): void {
  restricted = restricted || rows != 0;
  for (; rows != 0; rows &= rows - 1) {
    const address = Job.scratch + 4 * ctz(rows);
    store<u32>(address, load<u32>(address, ROW_INSIDE), ROW_ALLOWED);
  }
}
