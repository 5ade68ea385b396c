import { LEAF_SIZE, NODE_BYTES } from "./abi.ts";
import { Job } from "./job.ts";

/** A leaf's block holds one run of float32 for each key, measured from the centre of its box. */
export const RUN_BYTES: usize = 4 * LEAF_SIZE;

/** A node of a k-d tree. Nodes lie in preorder, so a left child follows its parent. */
@unmanaged
export class Node {
  /** The tight box of the keys, as pairs of float64: (x, y) and (z, distance). */
  lowXY: v128;
  lowZD: v128;
  highXY: v128;
  highZD: v128;
  weight: f64;
  /** The box's squared diagonal, in units of the largest separation. It is -1 if all points are at one place. */
  size: f32;
  count: u32;
  /** The addresses of the first record, and of the byte after the last. */
  points: usize;
  end: usize;
  /** The address of the first leaf's block, or for `Sum.Fields` of its own. */
  block: usize;
  /** The address of the right child, or 0 in a leaf. */
  rightAddress: usize;

  /** Whether any of the points can stand for the others. */
  // @inline
  get coincident(): bool {
    return this.size < 0;
  }

  // @inline
  get isLeaf(): bool {
    return this.rightAddress == 0;
  }

  // @inline
  get left(): Node {
    return changetype<Node>(changetype<usize>(this) + NODE_BYTES);
  }

  // @inline
  get right(): Node {
    return changetype<Node>(this.rightAddress);
  }

  // @inline
  get centerXY(): v128 {
    return f64x2.mul(f64x2.add(this.lowXY, this.highXY), f64x2.splat(0.5));
  }

  // @inline
  get centerZD(): v128 {
    return f64x2.mul(f64x2.add(this.lowZD, this.highZD), f64x2.splat(0.5));
  }

  // @inline
  get nearestDistance(): f64 {
    return f64x2.extract_lane(this.lowZD, 1);
  }

  // @inline
  get farthestDistance(): f64 {
    return f64x2.extract_lane(this.highZD, 1);
  }

  /** The address of the record `index`. */
  // @inline
  point(index: u32): usize {
    return this.points + index * Job.recordBytes;
  }

  /** The node `depth` levels down, turning right at each set bit of `path`, from the highest. */
  descendant(path: u32, depth: u32): Node {
    let node = changetype<Node>(changetype<usize>(this));
    while (depth-- > 0) node = (path >> depth) & 1 ? node.right : node.left;
    return node;
  }
}

/** The record in a leaf's lane. Lanes beyond the last point repeat it, which keeps them inside every box. */
// @inline
export function pointAt(leaf: Node, lane: u32): usize {
  return leaf.point(min(lane, leaf.count - 1));
}
