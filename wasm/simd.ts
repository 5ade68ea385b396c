/** Small operations on vectors. */

/** u, the relative error of one rounding to float32: 2^-24. */
export const UNIT_ROUNDOFF = <f64> f32.EPSILON / 2;

/** Sixteen int32 as bytes. Saturation keeps their signs, and their values near 0. */
// @inline
export function toBytes(first: v128, second: v128, third: v128, fourth: v128): v128 {
  return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(first, second), i16x8.narrow_i32x4_s(third, fourth));
}

/** The signs of thirty-two bytes. */
// @inline
export function signBits(low: v128, high: v128): u32 {
  return i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
}

/** a b + c, rounded once or twice as the processor prefers. Every error bound allows for twice. */
// @inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.relaxed_madd(a, b, c);
}

/** c - a b. */
// @inline
export function mulSubtract(a: v128, b: v128, c: v128): v128 {
  return f32x4.relaxed_nmadd(a, b, c);
}

/** One float32 of a vector, in every lane. */
// @inline
export function lane(vector: v128, index: i32): v128 {
  if (index == 0) return v128.shuffle<f32>(vector, vector, 0, 0, 0, 0);
  if (index == 1) return v128.shuffle<f32>(vector, vector, 1, 1, 1, 1);
  return index == 2 ? v128.shuffle<f32>(vector, vector, 2, 2, 2, 2) : v128.shuffle<f32>(vector, vector, 3, 3, 3, 3);
}

/** Lanes 0 and 2 of two vectors. */
// @inline
export function evenLanes(first: v128, second: v128): v128 {
  return v128.shuffle<f32>(first, second, 0, 2, 4, 6);
}

// @inline
export function oddLanes(first: v128, second: v128): v128 {
  return v128.shuffle<f32>(first, second, 1, 3, 5, 7);
}

/** Stores four vectors with their lanes and their order exchanged. */
// @inline
export function storeTransposed(address: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  const lowHead = v128.shuffle<f32>(first, second, 0, 4, 1, 5), lowTail = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
  const highHead = v128.shuffle<f32>(first, second, 2, 6, 3, 7),
    highTail = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
  v128.store(address, v128.shuffle<u64>(lowHead, lowTail, 0, 2));
  v128.store(address, v128.shuffle<u64>(lowHead, lowTail, 1, 3), 16);
  v128.store(address, v128.shuffle<u64>(highHead, highTail, 0, 2), 32);
  v128.store(address, v128.shuffle<u64>(highHead, highTail, 1, 3), 48);
}

/** A NaN comes out as `low`. */
// @inline
export function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

/** V8 loads a mutable global in one instruction, but rebuilds a constant vector with three at each use. */
export class Constants {
  static one: v128 = f32x4.splat(0);
  static half: v128 = f32x4.splat(0);
  static quarter: v128 = f32x4.splat(0);
  static mantissaBits: v128 = f32x4.splat(0);
  /** Adding 1.5 2^23 rounds a float32 to a whole number, which then stands in its low bits. */
  static rounder: v128 = f32x4.splat(0);
  /** The swizzle that copies each lane's low 16 bits over its high ones. */
  static lowWordTwice: v128 = f32x4.splat(0);
  /** A cubic for 1 / sqrt(1 - x / 4) from x = 0 to 1/4, which starts with 1 and errs by 0.8 u. */
  static stretch1: v128 = f32x4.splat(0);
  static stretch2: v128 = f32x4.splat(0);
  static stretch3: v128 = f32x4.splat(0);
}

export function setConstants(): void {
  Constants.one = f32x4.splat(1);
  Constants.half = f32x4.splat(0.5);
  Constants.quarter = f32x4.splat(0.25);
  Constants.mantissaBits = i32x4.splat(0x7fffff);
  Constants.rounder = f32x4.splat(12582912);
  Constants.lowWordTwice = i8x16(0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13);
  Constants.stretch1 = f32x4.splat(0.12500347);
  Constants.stretch2 = f32x4.splat(0.023354532);
  Constants.stretch3 = f32x4.splat(0.0054392368);
}
