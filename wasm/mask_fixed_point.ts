/**
 * The mask kernel's numbers. It tests |a - b|^2 < e^2 as a.a / 2 - a.b < (e^2 - b.b) / 2, for points a of the first
 * leaf and b of the second, in 16-bit fixed point, eight pairs at a time.
 *
 * Let H bound |a|, and D bound |b| + H / 2, so that H D bounds the left side. Then a is held in units of H / `FULL`, b
 * in units of D / `FULL`, and both sides in units of 2^15 H D / `FULL`^2, which is what their Q15 product gives.
 */
import { square } from "./bounds.ts";
import { Frame, LONGEST, SHORTEST } from "./frame.ts";
import { Job } from "./job.ts";
import { type Node, RUN_BYTES } from "./node.ts";
import { FIXED_RUN_BYTES, FIXED_SQUARES, FIXED_X, FIXED_Y, FIXED_Z, ROW_FAR, ROW_NEAR, ROWS } from "./scratch.ts";
import { Constants, lane, mulAdd, signBits, storeTransposed, toBytes, UNIT_ROUNDOFF } from "./simd.ts";

/** The coordinates that enter a distance, as bits: x and y, and z. */
export const ACROSS = 1;
export const ALONG = 2;

/** This keeps the left side below 32640 in size, so a right side that saturates is never within the guard of it. */
const FULL = 32700.0;
const Q15 = 32768.0;

/**
 * The error of the test, in its units: sqrt(3) / 2 from rounding a, as much from rounding b, 1.5 from rounding their
 * three products, 1.5 from a.a / 2, and 1 from truncating both terms on the right.
 */
const FIXED_POINT_ERROR = 5.8;

/** Twice the guard must fit in a signed byte. */
const MAX_GUARD = 60;

export class Fixed {
  /** Units of b in a length, and half the units of the test in a squared length. */
  static ofLength: f32;
  static ofSquare: f32;
  /** In each int16, the Q15 factor that turns a.a, in units of H^2 / `FULL`, into a.a / 2 in the test's units. */
  static ofFirstSquares: v128 = f32x4.splat(0);
  /** In each int32, the error of the test, rounded up. */
  static guard: v128 = f32x4.splat(0);
  /** The error of a squared distance in float32. */
  static floatGuard: f32;
}

/** The leaf whose points are in the `FIXED_` runs. */
let converted: usize;
/** Its H in z alone, and in the other axes. */
let halfAlong: f32, halfOthers: f32;

export function forgetFixedLeaf(): void {
  converted = 0;
}

// @inline
export function squaredLengthOf(axes: i32, sides: v128): f32 {
  const squares = f32x4.mul(sides, sides);
  const across = axes & ACROSS ? f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) : 0;
  return across + (axes & ALONG ? f32x4.extract_lane(squares, 2) : 0);
}

/** Sets `Fixed` for the two leaves in `Frame`, or returns false if it would leave too much in doubt. */
// @inline
export function chooseUnits(axes: i32): bool {
  const half = axes == ALONG ? halfAlong : halfOthers, farthest = sqrt(squaredLengthOf(axes, Frame.secondSpan));
  const reach = farthest + half, slack = <f32> Frame.slack, inverse = <f32> 1 / (half * (farthest + <f32> 0.5 * half));
  Fixed.ofLength = <f32> FULL * half * inverse;
  Fixed.ofSquare = <f32> (0.5 * FULL * FULL / Q15) * inverse;
  const factors = truncate(<f32> (0.5 * FULL) * half * half * inverse + <f32> 0.5);
  Fixed.ofFirstSquares = i16x8.narrow_i32x4_s(factors, factors);
  // With R the reach: 2 R times 2.8 u R from the positions, and at most 10 u R^2 from squaring, adding and scaling.
  Fixed.floatGuard = <f32> (16 * UNIT_ROUNDOFF) * reach * reach + (reach + reach + slack) * slack;
  const error = <f32> FIXED_POINT_ERROR + Fixed.floatGuard * Fixed.ofSquare;
  Fixed.guard = truncate(error + 1);
  return half > <f32> SHORTEST && reach < <f32> LONGEST && error < <f32> MAX_GUARD;
}

/** The whole part of a small number, in each int32. */
// @inline
export function truncate(value: f32): v128 {
  return i32x4.relaxed_trunc_f32x4_s(f32x4.splat(value));
}

/** Fills the `FIXED_` runs, unless they hold this leaf already. With `apart`, z has its own H and its own a.a. */
// @inline
export function convertFirstLeaf(a: Node, apart: bool): void {
  if (converted == changetype<usize>(a)) return;
  converted = changetype<usize>(a);
  convertAxes(a, apart ? ACROSS : ACROSS | ALONG);
  if (apart) convertAxes(a, ALONG);
}

function convertAxes(a: Node, axes: i32): void {
  const half = sqrt(squaredLengthOf(axes, Frame.half));
  if (axes == ALONG) halfAlong = half;
  else halfOthers = half;
  const scale = f32x4.splat(<f32> (FULL / half)), squareScale = f32x4.splat(<f32> (FULL / square(half)));
  for (let offset: usize = 0; offset < FIXED_RUN_BYTES; offset += 16) {
    const from = a.block + 2 * offset, to = Job.scratch + offset;
    const x0 = v128.load(from), y0 = v128.load(from, RUN_BYTES), z0 = v128.load(from, 2 * RUN_BYTES);
    const x1 = v128.load(from + 16), y1 = v128.load(from + 16, RUN_BYTES), z1 = v128.load(from + 16, 2 * RUN_BYTES);
    if (axes & ACROSS) v128.store(to, toWords(x0, x1, scale), FIXED_X);
    if (axes & ACROSS) v128.store(to, toWords(y0, y1, scale), FIXED_Y);
    if (axes & ALONG) v128.store(to, toWords(z0, z1, scale), FIXED_Z);
    const squares = toWords(squaredLength(axes, x0, y0, z0), squaredLength(axes, x1, y1, z1), squareScale);
    v128.store(to + squaresRun(axes), squares);
  }
}

/** Where the first leaf's a.a lies. */
// @inline
export function squaresRun(axes: i32): usize {
  return FIXED_SQUARES + (axes == ALONG ? FIXED_RUN_BYTES : 0);
}

// @inline
function toWords(first: v128, second: v128, scale: v128): v128 {
  return i16x8.narrow_i32x4_s(
    i32x4.relaxed_trunc_f32x4_s(f32x4.nearest(f32x4.mul(first, scale))),
    i32x4.relaxed_trunc_f32x4_s(f32x4.nearest(f32x4.mul(second, scale))),
  );
}

/**
 * Each point of the second leaf is a row. This writes its x, y and z, each as an int16 twice, and its b.b / 2 as an
 * int32; and in float32 its least and greatest squared distance from the first leaf's box.
 */
// @inline
export function placeRows(b: Node, axes: i32): void {
  const offsetX = lane(Frame.offset, 0), offsetY = lane(Frame.offset, 1), offsetZ = lane(Frame.offset, 2);
  const halfX = lane(Frame.half, 0), halfY = lane(Frame.half, 1), halfZ = lane(Frame.half, 2);
  const ofLength = f32x4.splat(Fixed.ofLength), ofSquare = f32x4.splat(Fixed.ofSquare);
  const zero = f32x4.splat(0), block = b.block, scratch = Job.scratch;
  for (let offset: usize = 0; offset < RUN_BYTES; offset += 16) {
    const x = axes & ACROSS ? f32x4.add(v128.load(block + offset), offsetX) : zero;
    const y = axes & ACROSS ? f32x4.add(v128.load(block + offset, RUN_BYTES), offsetY) : zero;
    const z = axes & ALONG ? f32x4.add(v128.load(block + offset, 2 * RUN_BYTES), offsetZ) : zero;
    storeTransposed(
      scratch + ROWS + 4 * offset,
      axes & ACROSS ? toWordPairs(x, ofLength) : zero,
      axes & ACROSS ? toWordPairs(y, ofLength) : zero,
      axes & ALONG ? toWordPairs(z, ofLength) : zero,
      i32x4.relaxed_trunc_f32x4_s(f32x4.mul(squaredLength(axes, x, y, z), ofSquare)),
    );
    const near = squaredLength(axes, gapTo(x, halfX), gapTo(y, halfY), gapTo(z, halfZ));
    v128.store(scratch + offset, near, ROW_NEAR);
    const far = squaredLength(axes, reachAcross(x, halfX), reachAcross(y, halfY), reachAcross(z, halfZ));
    v128.store(scratch + offset, far, ROW_FAR);
  }
}

// @inline
function toWordPairs(values: v128, scale: v128): v128 {
  return i8x16.relaxed_swizzle(mulAdd(values, scale, Constants.rounder), Constants.lowWordTwice);
}

// @inline
function squaredLength(axes: i32, x: v128, y: v128, z: v128): v128 {
  if (axes == ALONG) return f32x4.mul(z, z);
  const across = mulAdd(y, y, f32x4.mul(x, x));
  return axes == ACROSS ? across : mulAdd(z, z, across);
}

// @inline
function gapTo(position: v128, half: v128): v128 {
  return f32x4.pmax(f32x4.sub(f32x4.abs(position), half), f32x4.splat(0));
}

// @inline
function reachAcross(position: v128, half: v128): v128 {
  return f32x4.add(f32x4.abs(position), half);
}

/** A bit for each row whose float32 in `run` is below `limit`. */
// @inline
export function rowsBelow(run: usize, limit: f32): u32 {
  const limits = f32x4.splat(limit);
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
