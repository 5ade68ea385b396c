/** Two leaves in one float32 frame, whose origin is the centre of the first. Both leaf kernels work in it. */
import { LEAF_SIZE } from "./abi.ts";
import { Image } from "./image.ts";
import { Job } from "./job.ts";
import type { Node } from "./node.ts";
import { scalesXY, scalesZD } from "./tree.ts";

/** The kernels refuse lengths outside this range, so that their products neither overflow nor lose digits. */
export const SHORTEST = 1e-8;
export const LONGEST = 1e8;

/** Each field has a float32 for each key. */
export class Frame {
  /** The centre of the second leaf. */
  static offset: v128 = f32x4.splat(0);
  /** The half sides of the first leaf. */
  static half: v128 = f32x4.splat(0);
  /** The offset's size plus the half sides of the second leaf, which bounds its points. */
  static secondSpan: v128 = f32x4.splat(0);
  /**
   * The offset's size plus both leaves' half sides, which bounds any difference between their points. Let R be its
   * length. The three terms are each rounded once and their lengths add up to at most sqrt(3) R, and moving a point of
   * the second leaf rounds once more. So a pair's separation is within 2.8 u R of that of its keys.
   */
  static span: v128 = f32x4.splat(0);
  /** How far folding and shifting by a period may move a separation. */
  static slack: f64;
}

// @inline
export function setFrame(a: Node, b: Node): void {
  const centerAXY = a.centerXY, centerAZD = a.centerZD, centerBXY = b.centerXY, centerBZD = b.centerZD;
  const offsetXY = f64x2.add(f64x2.sub(centerBXY, centerAXY), Image.shiftXY);
  const offsetZD = f64x2.add(f64x2.sub(centerBZD, centerAZD), Image.shiftZD);
  Frame.offset = toFloat32(offsetXY, offsetZD);
  Frame.half = toFloat32(halfSides(a.lowXY, centerAXY, a.highXY), halfSides(a.lowZD, centerAZD, a.highZD));
  const halfB = toFloat32(halfSides(b.lowXY, centerBXY, b.highXY), halfSides(b.lowZD, centerBZD, b.highZD));
  Frame.secondSpan = f32x4.add(f32x4.abs(Frame.offset), halfB);
  Frame.span = f32x4.add(Frame.secondSpan, Frame.half);
  Frame.slack = v128.any_true(v128.or(Image.slackXY, Image.slackZD)) ? 2 * Job.foldSlack * Job.lengthScale : 0;
}

/** A rounded centre is not quite in the middle. */
// @inline
function halfSides(low: v128, center: v128, high: v128): v128 {
  return f64x2.pmax(f64x2.sub(center, low), f64x2.sub(high, center));
}

// @inline
function toFloat32(xy: v128, zd: v128): v128 {
  const first = f32x4.demote_f64x2_zero(f64x2.mul(xy, scalesXY()));
  const second = f32x4.demote_f64x2_zero(f64x2.mul(zd, scalesZD()));
  return v128.shuffle<u64>(first, second, 0, 2);
}

/** A bit for each point of a leaf. */
// @inline
export function pointBits(leaf: Node): u32 {
  return u32.MAX_VALUE >> (LEAF_SIZE - leaf.count);
}
