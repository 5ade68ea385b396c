/**
 * The leaf kernel for few edges. For each point of the second leaf (a row) and each edge, it makes a 32-bit mask of the
 * first leaf's points that lie inside the edge. Bins are differences of masks, so no pair is handled by itself.
 */
import { LEAF_SIZE, Second, Sum } from "./abi.ts";
import { square } from "./bounds.ts";
import { type One, type Two, valueOf, type Zero } from "./choice.ts";
import { isInImage, measure, Pair } from "./exact.ts";
import { Frame, pointBits } from "./frame.ts";
import { edgeAt, Job } from "./job.ts";
import {
  ACROSS,
  ALONG,
  chooseUnits,
  convertFirstLeaf,
  Fixed,
  placeRows,
  rowsBelow,
  squaredLengthOf,
  squaresRun,
  truncate,
} from "./mask_fixed_point.ts";
import { holdRows, releaseRows } from "./mask_sums.ts";
import { type Node, RUN_BYTES } from "./node.ts";
import { FIXED_X, FIXED_Y, FIXED_Z, ROW_DOUBTS, ROW_FAR, ROW_MASKS, ROW_NEAR, ROWS } from "./scratch.ts";
import { lane, signBits } from "./simd.ts";

/** The axes of a sweep, less 1. */
type Across = Zero;
type Along = One;
type Everywhere = Two;

/** The rows that still have pairs, and the number of those pairs. `ROW_MASKS` says which they are. */
let liveRows: u32, livePairs: u32;
/** Whether some rows began with only a part of the first leaf. */
let restricted: bool;

/**
 * Counts two leaves whose pairs lie in the padded rows `first` to `last`. With `cutDepth`, only pairs with |pi| below
 * the second axis's last edge count. Returns false, having counted nothing, if too much would be in doubt.
 */
// @inline
export function countByMasks(a: Node, b: Node, first: i32, last: i32, cutDepth: bool): bool {
  const projected = Job.second == Second.Pi;
  convertFirstLeaf(a, projected);
  startRows(a, b);
  if (!projected) return sweep<Everywhere>(a, b, first, last);
  return (!cutDepth || sweep<Along>(a, b, 1, 2)) && sweep<Across>(a, b, first, last);
}

// @inline
function startRows(a: Node, b: Node): void {
  const masks = Job.scratch + ROW_MASKS, points = pointBits(a);
  liveRows = pointBits(b);
  livePairs = a.count * b.count;
  restricted = a == b;
  if (!restricted) {
    for (let offset: usize = 0; offset < RUN_BYTES; offset += 16) v128.store(masks + offset, i32x4.splat(points));
    return;
  }
  for (let row: u32 = 0; row < <u32> LEAF_SIZE; row++) {
    store<u32>(masks + 4 * row, Job.bothOrders ? points & ~(1 << row) : (1 << row) - 1);
  }
  livePairs = (livePairs - a.count) >> (Job.bothOrders ? 0 : 1);
}

/** Goes inwards through the edges between the padded bins `last` and `first`. */
function sweep<Axes>(a: Node, b: Node, first: i32, last: i32): bool {
  const axes = valueOf<Axes>() + 1, scratch = Job.scratch;
  if (liveRows == 0) return true;
  if (!chooseUnits(axes)) return false;
  placeRows(b, axes);
  if (axes != ALONG && Job.sum != Sum.Pairs) holdRows();
  // The first leaf lives in locals: those that find no register go to the stack, which is read without bounds checks.
  const xs = scratch + FIXED_X, ys = scratch + FIXED_Y, zs = scratch + FIXED_Z, ks = scratch + squaresRun(axes);
  const x0 = eight(axes & ACROSS, xs, 0), y0 = eight(axes & ACROSS, ys, 0), z0 = eight(axes & ALONG, zs, 0);
  const x1 = eight(axes & ACROSS, xs, 1), y1 = eight(axes & ACROSS, ys, 1), z1 = eight(axes & ALONG, zs, 1);
  const x2 = eight(axes & ACROSS, xs, 2), y2 = eight(axes & ACROSS, ys, 2), z2 = eight(axes & ALONG, zs, 2);
  const x3 = eight(axes & ACROSS, xs, 3), y3 = eight(axes & ACROSS, ys, 3), z3 = eight(axes & ALONG, zs, 3);
  const k0 = halfSquares(ks, 0), k1 = halfSquares(ks, 1), k2 = halfSquares(ks, 2), k3 = halfSquares(ks, 3);
  const band = i8x16.relaxed_swizzle(i32x4.add(Fixed.guard, Fixed.guard), i8x16.splat(0));

  for (let bin = last; bin > first && liveRows != 0; bin--) {
    const exactEdge = axes == ALONG ? Job.columnReach : edgeAt(Job.rowEdges, bin - 1);
    const edge = <f32> ((axes == ALONG ? square(exactEdge) : exactEdge) * square(Job.lengthScale));
    const whole = restricted ? 0 : liveRows & rowsBelow(scratch + ROW_FAR, edge - Fixed.floatGuard);
    const cut = liveRows & rowsBelow(scratch + ROW_NEAR, edge + Fixed.floatGuard) & ~whole;
    const threshold = i32x4.sub(truncate(edge * Fixed.ofSquare), Fixed.guard);
    let pairs = a.count * popcnt(whole), occupied: u32 = 0, doubtful: u32 = 0;
    for (let rows = cut; rows != 0; rows &= rows - 1) {
      const point = v128.load(scratch + 16 * ctz(rows), ROWS),
        x = lane(point, 0),
        y = lane(point, 1),
        z = lane(point, 2);
      const wide = i32x4.sub(threshold, lane(point, 3)), limit = i16x8.narrow_i32x4_s(wide, wide);
      const low = i8x16.narrow_i16x8_s(
        margins(axes, k0, x0, y0, z0, x, y, z, limit),
        margins(axes, k1, x1, y1, z1, x, y, z, limit),
      );
      const high = i8x16.narrow_i16x8_s(
        margins(axes, k2, x2, y2, z2, x, y, z, limit),
        margins(axes, k3, x3, y3, z3, x, y, z, limit),
      );
      const row = scratch + 4 * ctz(rows), rowBit = rows & -rows, before = load<u32>(row, ROW_MASKS);
      const inside = signBits(low, high) & before;
      store<u32>(row, inside, ROW_MASKS);
      pairs += popcnt(inside);
      occupied |= select(rowBit, 0, inside != 0);
      // A negative margin is surely inside, and one of twice the guard or more surely outside.
      if (!v128.any_true(i8x16.sub_sat_u(band, i8x16.min_u(low, high)))) continue;
      store<u32>(row, signBits(i8x16.lt_u(low, band), i8x16.lt_u(high, band)) & before, ROW_DOUBTS);
      doubtful |= rowBit;
    }
    for (; doubtful != 0; doubtful &= doubtful - 1) {
      const found = settleDoubts(a, b, ctz(doubtful), axes, edge, exactEdge);
      pairs += found;
      occupied |= u32(found != 0) << ctz(doubtful);
    }
    if (axes != ALONG) releaseRows(a, b, bin, livePairs - pairs, liveRows & ~whole, occupied);
    else if (occupied != 0) restricted = true;
    liveRows = whole | occupied;
    livePairs = pairs;
  }
  if (axes != ALONG) releaseRows(a, b, first, livePairs, liveRows, 0);
  return true;
}

/** Eight values of a run, if its axis is used. */
// @inline
function eight(used: i32, run: usize, index: i32): v128 {
  return used ? v128.load(run + 16 * index) : i16x8.splat(0);
}

// @inline
function halfSquares(run: usize, index: i32): v128 {
  return i16x8.relaxed_q15mulr_s(v128.load(run + 16 * index), Fixed.ofFirstSquares);
}

/** The test's left side less `limit`, for eight points of the first leaf and a row. */
// @inline
function margins(axes: i32, k: v128, ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128, limit: v128): v128 {
  const across = axes & ACROSS ? lessProduct(lessProduct(k, ax, bx), ay, by) : k;
  return i16x8.sub_sat_s(axes & ALONG ? lessProduct(across, az, bz) : across, limit);
}

// @inline
function lessProduct(value: v128, first: v128, second: v128): v128 {
  return i16x8.sub(value, i16x8.relaxed_q15mulr_s(first, second));
}

/** Adds to a row's mask those of its doubtful pairs that are inside the edge, and returns their number. */
function settleDoubts(a: Node, b: Node, row: u32, axes: i32, edge: f32, exactEdge: f64): u32 {
  const address = Job.scratch + 4 * row, pointB = f32x4.add(positionOf(b, row), Frame.offset);
  let inside: u32 = 0;
  for (let points = load<u32>(address, ROW_DOUBTS); points != 0; points &= points - 1) {
    // Float32 settles nearly all, from data that is in the cache.
    const excess = squaredLengthOf(axes, f32x4.sub(pointB, positionOf(a, ctz(points)))) - edge;
    let isInside = excess < 0;
    if (abs(excess) <= Fixed.floatGuard) {
      isInside = isExactlyInside(a.point(ctz(points)), b.point(row), axes, exactEdge);
    }
    inside |= u32(isInside) << ctz(points);
  }
  store<u32>(address, load<u32>(address, ROW_MASKS) | inside, ROW_MASKS);
  return popcnt(inside);
}

// @inline
function positionOf(leaf: Node, index: u32): v128 {
  const x = leaf.block + 4 * index;
  return v128.load32_lane(x + 2 * RUN_BYTES, v128.load32_lane(x + RUN_BYTES, v128.load32_zero(x), 1), 2);
}

function isExactlyInside(a: usize, b: usize, axes: i32, edge: f64): bool {
  measure(a, b);
  return (axes == ALONG ? abs(Pair.second) : Pair.squared) < edge && isInImage(a, b);
}
