/** Functions of two float64 at a time. */
import { angleOf } from "./exact.ts";

/** Below this squared chord, five terms of its series give the squared angle to 7e-12. */
const SHORT_CHORD = 0.04;

/** The bits of sqrt(1/2), and of 2^52, below which a whole number can stand in a float64's low bits. */
const ROOT_HALF_BITS: i64 = 0x3fe6a09e667f3bcd;
const TWO_TO_52_BITS: i64 = 0x4330000000000000;
const EXPONENT_BIAS: i64 = 1023;

/** V8 loads a mutable global in one instruction, but rebuilds a constant vector with three at each use. */
export class Doubles {
  static one: v128 = f64x2.splat(0);
  static quarter: v128 = f64x2.splat(0);
  /** Adding 1.5 2^52 rounds a float64 to a whole number, which then stands in its low bits. */
  static rounder: v128 = f64x2.splat(0);
  /** A squared sine is known to this share of its squared chord. */
  static sineError: v128 = f64x2.splat(0);
  static tiny: v128 = f64x2.splat(0);
}

let toExponent: v128 = f64x2.splat(0), mantissaBits: v128 = f64x2.splat(0), rootHalf: v128 = f64x2.splat(0);
let twoTo52: v128 = f64x2.splat(0), biasedZero: v128 = f64x2.splat(0), halfLog2: v128 = f64x2.splat(0);
let third: v128 = f64x2.splat(0), fifth: v128 = f64x2.splat(0), seventh: v128 = f64x2.splat(0);
let ninth: v128 = f64x2.splat(0);

export function setDoubles(): void {
  Doubles.one = f64x2.splat(1);
  Doubles.quarter = f64x2.splat(0.25);
  Doubles.rounder = f64x2.splat(6755399441055744);
  Doubles.sineError = f64x2.splat(4 * f64.EPSILON);
  Doubles.tiny = f64x2.splat(1e-300);
  toExponent = i64x2.splat((EXPONENT_BIAS << 52) - ROOT_HALF_BITS);
  mantissaBits = i64x2.splat((<i64> 1 << 52) - 1);
  rootHalf = i64x2.splat(ROOT_HALF_BITS);
  twoTo52 = i64x2.splat(TWO_TO_52_BITS);
  biasedZero = i64x2.splat(TWO_TO_52_BITS + EXPONENT_BIAS);
  halfLog2 = f64x2.splat(0.5 * Math.LN2);
  third = f64x2.splat(1.0 / 3);
  fifth = f64x2.splat(1.0 / 5);
  seventh = f64x2.splat(1.0 / 7);
  ninth = f64x2.splat(1.0 / 9);
}

/** a b + c. */
// @inline
export function fma(a: v128, b: v128, c: v128): v128 {
  return f64x2.relaxed_madd(a, b, c);
}

/** c - a b. */
// @inline
export function fms(a: v128, b: v128, c: v128): v128 {
  return f64x2.relaxed_nmadd(a, b, c);
}

/**
 * Half the logarithm. With the square as 2^e m, and m from sqrt(1/2) to sqrt(2), that is e ln(2) / 2 + atanh(t), where
 * t = (m - 1) / (m + 1) is within 0.172. The series stops before t^11 / 11, which is 3.5e-10. For 0 it gives -355.
 */
// @inline
export function logOfRoot(squared: v128): v128 {
  const moved = i64x2.add(squared, toExponent), m = i64x2.add(v128.and(moved, mantissaBits), rootHalf);
  const exponent = f64x2.sub(v128.or(i64x2.shr_u(moved, 52), twoTo52), biasedZero);
  const t = f64x2.div(f64x2.sub(m, Doubles.one), f64x2.add(m, Doubles.one)), t2 = f64x2.mul(t, t);
  const series = fma(fma(fma(fma(ninth, t2, seventh), t2, fifth), t2, third), t2, Doubles.one);
  return fma(exponent, halfLog2, f64x2.mul(t, series));
}

export function squaredArcOf(squaredChord: v128): v128 {
  if (v128.any_true(f64x2.gt(squaredChord, f64x2.splat(SHORT_CHORD)))) {
    const chord = f64x2.sqrt(squaredChord);
    const angle = f64x2(angleOf(f64x2.extract_lane(chord, 0)), angleOf(f64x2.extract_lane(chord, 1)));
    return f64x2.mul(angle, angle);
  }
  const high = fma(
    fma(f64x2.splat(1.0 / 3150), squaredChord, f64x2.splat(1.0 / 560)),
    squaredChord,
    f64x2.splat(1.0 / 90),
  );
  return f64x2.mul(squaredChord, fma(fma(high, squaredChord, f64x2.splat(1.0 / 12)), squaredChord, Doubles.one));
}
