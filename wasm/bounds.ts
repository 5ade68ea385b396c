/** Intervals that hold what float64 gives for every pair between two nodes. */
import { Second, Sight } from "./abi.ts";
import { Image } from "./image.ts";
import { Job } from "./job.ts";
import type { Node } from "./node.ts";

/** A few roundings of float64, with room to spare: 2^-48. */
const ROUNDING = f64.EPSILON * 16;

/**
 * On the sky, keys and coordinates each err by a few 2^-53 of the distance. A midpoint's direction magnifies that by
 * at most 20, as chords beyond `OPPOSITE` are set aside. This share of the distance, 2^-40, covers both.
 */
export const SKY_SLACK = f64.EPSILON * 4096;
const OPPOSITE = 3.99;

/** Lengths below this lose digits when they are squared. */
const TINY = 1e-140;

export class Bounds {
  /** The first axis: s^2, or rp^2. */
  static low: f64;
  static high: f64;
  /** The second axis: pi or mu, with its sign only if that is binned. */
  static secondLow: f64;
  static secondHigh: f64;
  /** On the sky, rp^2 >= shrink d1 d2 chord^2 and |pi| >= |d2 - d1| - lean. They hold for pairs that count. */
  static shrink: f64;
  static lean: f64;
}

let piLow: f64, piHigh: f64, rpLow: f64, rpHigh: f64;
/** On the sky: the squared chord, and how far rounding may move a length and a square. */
let chordLow: f64, chordHigh: f64, slack: f64, squaredSlack: f64;

/** Bounds the first axis, and pi if that is the second. */
// @inline
export function boundPair(a: Node, b: Node): void {
  const lowXY = f64x2.sub(f64x2.add(f64x2.sub(b.lowXY, a.highXY), Image.shiftXY), Image.slackXY);
  const highXY = f64x2.add(f64x2.add(f64x2.sub(b.highXY, a.lowXY), Image.shiftXY), Image.slackXY);
  const lowZD = f64x2.sub(f64x2.add(f64x2.sub(b.lowZD, a.highZD), Image.shiftZD), Image.slackZD);
  const highZD = f64x2.add(f64x2.add(f64x2.sub(b.highZD, a.lowZD), Image.shiftZD), Image.slackZD);
  const nearXY = sumOfLanes(leastSquares(lowXY, highXY)), farXY = sumOfLanes(greatestSquares(lowXY, highXY));
  const near = nearXY + f64x2.extract_lane(leastSquares(lowZD, highZD), 0);
  const far = farXY + f64x2.extract_lane(greatestSquares(lowZD, highZD), 0);
  if (Job.onSky) {
    chordLow = near;
    chordHigh = lesser(far, 4);
    boundOnSky(a, b);
  } else {
    // Rounding is monotonic, so these hold as they are, but for the order in which the squares are added.
    Bounds.low = near * (1 - ROUNDING);
    Bounds.high = far * (1 + ROUNDING);
    piLow = f64x2.extract_lane(lowZD, 0);
    piHigh = f64x2.extract_lane(highZD, 0);
    rpLow = nearXY;
    rpHigh = farXY;
  }
  if (Job.second != Second.Pi) return;
  if (Job.onSky) project(a, b);
  Bounds.low = rpLow;
  Bounds.high = rpHigh;
  setSecond(piLow, piHigh);
}

/** The least squared chord between directions, after `boundPair`. Without distances, the points are unit vectors. */
// @inline
export function leastSquaredChord(): f64 {
  return Job.onSky ? chordLow * (1 - ROUNDING) : Bounds.low;
}

/** The greatest. */
// @inline
export function greatestSquaredChord(): f64 {
  return Job.onSky ? chordHigh : Bounds.high;
}

/** The least squared separation in x and y, after `boundPair` without a line of sight on the sky. */
// @inline
export function leastSquareInPlane(): f64 {
  return rpLow;
}

/** Bounds mu, after `boundPair`. It is slow, and seldom needed. */
export function boundMu(a: Node, b: Node): void {
  if (Job.onSky) {
    boundOnSky(a, b);
    project(a, b);
  }
  setSecond(-greatestMu(-piLow), greatestMu(piHigh));
}

// @inline
function leastSquares(low: v128, high: v128): v128 {
  const gap = f64x2.pmax(f64x2.pmax(low, f64x2.neg(high)), f64x2.splat(0));
  return f64x2.mul(gap, gap);
}

// @inline
function greatestSquares(low: v128, high: v128): v128 {
  return f64x2.pmax(f64x2.mul(low, low), f64x2.mul(high, high));
}

// @inline
export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** `min` and `max` without their care for NaN and -0, which costs branches. */
// @inline
export function lesser(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(first), f64x2.splat(second)), 0);
}

// @inline
export function greater(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(first), f64x2.splat(second)), 0);
}

/** The least and the greatest size of a number in an interval. */
// @inline
function leastSize(low: f64, high: f64): f64 {
  return greater(greater(low, -high), 0);
}

// @inline
function greatestSize(low: f64, high: f64): f64 {
  return greater(-low, high);
}

// @inline
function setSecond(low: f64, high: f64): void {
  Bounds.secondLow = Job.signed ? low : leastSize(low, high);
  Bounds.secondHigh = Job.signed ? high : greatestSize(low, high);
}

/** mu = pi / sqrt(pi^2 + rp^2) grows with pi, and shrinks in size with rp. */
function greatestMu(greatestPi: f64): f64 {
  if (greatestPi == 0) return 0;
  const pi = greatestPi + TINY;
  if (pi > 0) return pi / sqrt(pi * pi + rpLow + f64.MIN_VALUE) * (1 + ROUNDING);
  return pi / sqrt(pi * pi + rpHigh + f64.MIN_VALUE) * (1 - ROUNDING);
}

/** With c the chord between the unit vectors, s^2 = q + (d2 - d1)^2, where q = d1 d2 c^2. */
// @inline
function boundOnSky(a: Node, b: Node): void {
  const nearA = a.nearestDistance, farA = a.farthestDistance, nearB = b.nearestDistance, farB = b.farthestDistance;
  piLow = nearB - farA;
  piHigh = farB - nearA;
  rpLow = nearA * nearB * chordLow;
  rpHigh = farA * farB * chordHigh;
  const low = rpLow + square(leastSize(piLow, piHigh)), high = rpHigh + square(greatestSize(piLow, piHigh));
  slack = SKY_SLACK * greater(farA, farB) + TINY;
  squaredSlack = 4 * slack * (sqrt(high) + slack);
  Bounds.low = low - squaredSlack;
  Bounds.high = high + squaredSlack;
}

/** Turns the bounds on d2 - d1 and q into bounds on pi and rp^2 for the job's line of sight. */
function project(a: Node, b: Node): void {
  const nearA = a.nearestDistance, farA = a.farthestDistance, nearB = b.nearestDistance, farB = b.farthestDistance;
  Bounds.shrink = 1;
  Bounds.lean = 0;

  if (lesser(nearA, nearB) < TINY || chordHigh > OPPOSITE) {
    // The line of sight may point anywhere.
    rpLow = 0;
    rpHigh = Bounds.high;
    piHigh = sqrt(Bounds.high);
    piLow = -piHigh;
    Bounds.shrink = TINY;
    Bounds.lean = Infinity;
  } else if (Job.sight == Sight.Midpoint) {
    tiltToMidpoint(nearA + nearB, farA + farB);
  } else if (Job.sight == Sight.FirstPoint) {
    tiltToOnePoint(nearB, farB, farA);
    piLow -= Bounds.lean;
    piHigh -= 0.5 * nearB * chordLow;
  } else if (Job.sight == Sight.EndPoint) {
    tiltToOnePoint(nearA, farA, farB);
    piLow += 0.5 * nearA * chordLow;
    piHigh += Bounds.lean;
  }
  piLow -= slack;
  piHigh += slack;
  // With a smaller rp than this, a pair has too large a pi to count.
  if (Job.second == Second.Pi) rpLow = greater(rpLow, Bounds.low - square(Job.columnReach));
  rpLow = greater(rpLow - squaredSlack, 0);
  rpHigh += squaredSlack;
}

/** With S = d1 + d2: pi = (d2 - d1) / sqrt(1 - q / S^2), and rp^2 = q (1 - pi^2 / S^2). */
// @inline
function tiltToMidpoint(sumLow: f64, sumHigh: f64): void {
  const stretchLow = 1 / sqrt(1 - rpLow / square(sumHigh));
  const stretchHigh = 1 / sqrt(1 - lesser(0.25 * chordHigh, rpHigh / square(sumLow)));
  piLow = lesser(piLow * stretchLow, piLow * stretchHigh);
  piHigh = greater(piHigh * stretchLow, piHigh * stretchHigh);
  const greatestPi = lesser(greatestSize(piLow, piHigh), Job.second == Second.Pi ? Job.columnReach + slack : Infinity);
  Bounds.shrink = greater(1 - square(greatestPi / sumLow), TINY);
  rpLow *= Bounds.shrink;
  rpHigh *= 1 - square(leastSize(piLow, piHigh) / sumHigh);
}

/**
 * Along the direction to one point, with d the other's distance: pi differs from d2 - d1 by d c^2 / 2, and
 * rp^2 = d^2 c^2 (1 - c^2 / 4), which peaks at c^2 = 2.
 */
function tiltToOnePoint(nearOther: f64, farOther: f64, farOwn: f64): void {
  const sineAtLow = chordLow * (1 - 0.25 * chordLow), sineAtHigh = chordHigh * (1 - 0.25 * chordHigh);
  rpLow = square(nearOther) * lesser(sineAtLow, sineAtHigh);
  rpHigh = square(farOther) * (chordLow <= 2 && chordHigh >= 2 ? 1 : greater(sineAtLow, sineAtHigh));
  Bounds.shrink = nearOther / farOwn * (1 - 0.25 * chordHigh);
  Bounds.lean = 0.5 * farOther * chordHigh;
}

// @inline
export function square(value: f64): f64 {
  return value * value;
}
