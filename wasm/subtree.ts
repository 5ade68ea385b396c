/** Views of the lists of subtrees into which the caller has divided the work. */
import { type Slot, SUBTREE_BYTES, TreeSlot } from "./abi.ts";
import { slot } from "./job.ts";
import type { Node } from "./node.ts";

/** A view of a tree's slots. */
@unmanaged
export class Tree {
  // @inline
  get(field: TreeSlot): u32 {
    return <u32> load<f64>(changetype<usize>(this) + 8 * field);
  }

  /** The root is node 1, and the children of node n are 2 n and 2 n + 1. */
  nodeAt(heapIndex: u32): Node {
    return changetype<Node>(this.get(TreeSlot.Nodes)).descendant(heapIndex, depthOf(heapIndex));
  }
}

@unmanaged
export class Subtree {
  tree: Tree;
  heapIndex: u32;

  // @inline
  static at(list: Slot, index: u32): Subtree {
    return changetype<Subtree>(<usize> slot(list) + index * SUBTREE_BYTES);
  }

  // @inline
  get root(): Node {
    return this.tree.nodeAt(this.heapIndex);
  }
}

// @inline
export function depthOf(heapIndex: u32): u32 {
  return 31 - clz(heapIndex);
}
