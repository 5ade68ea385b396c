import { Job } from "./job.ts";

export const IMAGES = 27;

/** The periodic image of the second tree that is being walked. A pair counts only in the image that is nearest. */
export class Image {
  /** What is added to the second tree's keys. */
  static shiftXY: v128 = f64x2.splat(0);
  static shiftZD: v128 = f64x2.splat(0);
  /** How far a shifted difference of keys may lie from the separation that float64 gives for the pair. */
  static slackXY: v128 = f64x2.splat(0);
  static slackZD: v128 = f64x2.splat(0);
}

/** Chooses one of the `IMAGES`. Image 0 is not shifted. */
export function chooseImage(index: i32): void {
  const x = periodsAway(index % 3), y = periodsAway(index / 3 % 3), z = periodsAway(index / 9);
  Image.shiftXY = f64x2(x * Job.periodX, y * Job.periodY);
  Image.shiftZD = f64x2(z * Job.periodZ, 0);
  Image.slackXY = f64x2(slackOf(x), slackOf(y));
  Image.slackZD = f64x2(slackOf(z), 0);
}

// @inline
function periodsAway(digit: i32): f64 {
  return digit == 2 ? -1 : digit;
}

// @inline
function slackOf(periods: f64): f64 {
  return Job.folded || periods != 0 ? Job.foldSlack : 0;
}
