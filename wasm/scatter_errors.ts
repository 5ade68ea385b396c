/** How far the scatter kernel's float32 values can lie from the float64 ones, for the two leaves in `Frame`. */
import { Second, Sight } from "./abi.ts";
import { greater, lesser, SKY_SLACK, square } from "./bounds.ts";
import { Frame, LONGEST, SHORTEST } from "./frame.ts";
import { UNIT_ROUNDOFF } from "./simd.ts";
import { Job } from "./job.ts";
import type { Node } from "./node.ts";

/** First-order bounds hold while relative errors stay below this. Their constants leave room for the second order. */
const LARGEST_RELATIVE_ERROR = 1e-3;
/** Distances are multiplied four at a time, so they need a higher floor than `SHORTEST`. */
const NEAREST = 1e-4;

/** Pairs with a larger squared chord are nearly opposite, and are left to float64. */
export const WIDEST_CHORD = 3.5;

/** All in scaled lengths. */
export class Errors {
  /** No value exceeds this. */
  static longest: f64;
  static ofS: f64;
  static ofRp: f64;
  static ofPi: f64;
  /** For a midpoint, whether chords are at most 1/2, and |d2 - d1| at most half of d1 + d2. */
  static narrow: bool;
  /** Whether some chords may be beyond `WIDEST_CHORD`. */
  static wide: bool;
}

/** Sets `Errors`, or returns false if float32 is of no use here. */
export function boundErrors(a: Node, b: Node): bool {
  const span = Frame.span;
  const across = square(f32x4.extract_lane(span, 0)) + square(f32x4.extract_lane(span, 1));
  const length = sqrt(across + square(f32x4.extract_lane(span, 2)));
  if (Job.onSky) return boundErrorsOnSky(a, b, length, f32x4.extract_lane(span, 3));
  // 2.8 u R from the positions, and u R from subtracting them. The sum of squares adds 1.5 u R and its root u R.
  Errors.narrow = Errors.wide = false;
  Errors.longest = length;
  Errors.ofS = Errors.ofRp = 7 * UNIT_ROUNDOFF * length + Frame.slack;
  Errors.ofPi = 4 * UNIT_ROUNDOFF * length + Frame.slack;
  return length > SHORTEST && length < LONGEST;
}

/**
 * As in a box, the chord c errs by 6 u `chord`, and d2 - d1 by 4 u `depth`. A distance is the origin's plus an offset
 * in the frame, so it errs by 2 u times the farthest one plus 3 u `depth`. Let e be its relative error plus 8 u, and T
 * the farthest distance times `chord`. Then sqrt(q) = sqrt(d1 d2) c errs by e T, and s by 1.2 e hypot(T, depth).
 *
 * Each of (d1 + d2)^2 - q, 4 d1 d2 - q and 1 - c^2 / 4 cancels by at most C = 1 / (1 - widest c^2 / 4), and so has a
 * relative error below 4 e C. An rp is sqrt(q) or d c, times the root of one of these or of a ratio of two, which is
 * at most 1: it errs by 6 e C T. A midpoint's pi is d2 - d1 times a factor below sqrt(C) with a relative error of
 * 3 e C. The other lines of sight add d c^2 / 2 to d2 - d1, with an error below e T `chord`.
 *
 * A narrow pair needs no such factors. Its t = (d2 - d1) / (d1 + d2) errs by e / 2, its g < 1.04 by 2 u + e / 20, and
 * 1 - (t g)^2 > 0.73 by 0.8 e. So with e >= 10 u, its pi errs by e `depth`, and its rp by 2 e T.
 */
function boundErrorsOnSky(a: Node, b: Node, chord: f64, depth: f64): bool {
  const nearest = lesser(a.nearestDistance, b.nearestDistance) * Job.lengthScale;
  const farthest = greater(a.farthestDistance, b.farthestDistance) * Job.lengthScale;
  if (nearest < NEAREST || farthest > LONGEST) return false;
  const relative = UNIT_ROUNDOFF * (8 + (2 * farthest + 3 * depth) / nearest);
  const cancellation = 1 / (1 - 0.25 * lesser(square(chord), 1.01 * WIDEST_CHORD));
  if (relative * cancellation > LARGEST_RELATIVE_ERROR) return false;
  const transverse = farthest * chord, longest = sqrt(square(transverse) + square(depth)), slack = SKY_SLACK * farthest;
  Errors.narrow = Job.sight == Sight.Midpoint && chord <= 0.5 && depth <= nearest;
  Errors.wide = square(chord) > 0.99 * WIDEST_CHORD;
  Errors.longest = longest;
  Errors.ofS = 1.2 * relative * longest + slack;
  Errors.ofPi = (Errors.narrow ? 1 : 4 * cancellation * sqrt(cancellation)) * relative * depth + slack;
  if (Job.sight != Sight.Midpoint) Errors.ofPi += relative * transverse * chord;
  if (Job.second == Second.Pi) {
    // Float64 takes rp^2 as s^2 - pi^2, which errs by under 2^-48 s (s + d); rp errs by at most the root of that.
    const ofFloat64 = 2 * UNIT_ROUNDOFF * sqrt(longest * (longest + farthest)) + slack;
    Errors.ofRp = (Errors.narrow ? 2 : 6 * cancellation) * relative * transverse + ofFloat64;
  }
  return longest > SHORTEST;
}
