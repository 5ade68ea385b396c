/**
 * Shares the building of the trees among threads. A task splits one of a tree's top nodes, or builds a whole subtree
 * at `BuildDepth`. Tasks are claimed level by level, taking turns between the two trees.
 */
import { Counter, Step, TreeSlot } from "./abi.ts";
import { Job, Tree } from "./job.ts";
import type { Node } from "./node.ts";
import { buildSubtree, mergeChildren, placeNode, splitNode } from "./tree.ts";

/** A top node's state is 0 at first, then `SPLIT`, and one more for each finished child. */
const SPLIT: u32 = 1;

// @inline
export function rootOf(tree: Tree): Node {
  return changetype<Node>(tree.get(TreeSlot.Nodes));
}

// @inline
function treeCount(): u32 {
  return Job.sameTree ? 1 : 2;
}

export function treesAreBuilt(): bool {
  return atomic.load<u32>(4 * Counter.TreesBuilt) == treeCount();
}

/** Does the next task, if it is ready. */
export function buildStep(): Step {
  const task = atomic.load<u32>(4 * Counter.NextBuildTask);
  const tree = Tree.at(task % treeCount());
  const heapIndex = task / treeCount() + 1;
  const depth = depthOf(heapIndex);
  const deepest = max(Tree.at(0).get(TreeSlot.BuildDepth), Tree.at(treeCount() - 1).get(TreeSlot.BuildDepth));
  if (depth > deepest) return Step.Blocked;
  const exists = depth <= tree.get(TreeSlot.BuildDepth);
  if (exists && depth > 0 && atomic.load<u32>(stateOf(tree, heapIndex >> 1)) < SPLIT) return Step.Blocked;
  const claimed = atomic.cmpxchg<u32>(4 * Counter.NextBuildTask, task, task + 1) == task;
  if (claimed && exists) runTask(tree, heapIndex);
  return Step.Worked;
}

function runTask(tree: Tree, heapIndex: u32): void {
  const node = nodeAt(tree, heapIndex);
  if (heapIndex == 1) placeNode(node, tree.get(TreeSlot.Records), tree.get(TreeSlot.Size), tree.get(TreeSlot.Blocks));
  if (depthOf(heapIndex) < tree.get(TreeSlot.BuildDepth)) {
    splitNode(node);
    atomic.store<u32>(stateOf(tree, heapIndex), SPLIT);
    return;
  }
  buildSubtree(node);
  // Whoever finishes a node's second child finishes the node.
  for (let parent = heapIndex >> 1; parent > 0; parent >>= 1) {
    if (atomic.add<u32>(stateOf(tree, parent), 1) == SPLIT) return;
    mergeChildren(nodeAt(tree, parent));
  }
  atomic.add<u32>(4 * Counter.TreesBuilt, 1);
}

function depthOf(heapIndex: u32): u32 {
  return 31 - clz(heapIndex);
}

function nodeAt(tree: Tree, heapIndex: u32): Node {
  return rootOf(tree).descendant(heapIndex, depthOf(heapIndex));
}

function stateOf(tree: Tree, heapIndex: u32): usize {
  return tree.get(TreeSlot.BuildStates) + 4 * heapIndex;
}
