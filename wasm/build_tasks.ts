/**
 * Shares the building of the trees among threads. A task splits one of a tree's top nodes, or builds a whole subtree
 * at `BuildDepth`. They are listed level by level.
 */
import { Counter, Slot, Step, TreeSlot } from "./abi.ts";
import { Fields } from "./field_job.ts";
import { slot } from "./job.ts";
import { depthOf, Subtree, type Tree } from "./subtree.ts";
import { buildSubtree, mergeChildren, placeNode, splitNode } from "./tree.ts";

/** A top node's state is 0 at first, then `SPLIT`, and one more for each finished child. */
const SPLIT: u32 = 1;

const PAGE_BYTES: u32 = 4096;
const PAGES_IN_STEP: u32 = 64;

export function treesAreBuilt(): bool {
  return atomic.load<u32>(4 * Counter.TreesBuilt) == <u32> slot(Slot.NewTrees);
}

/** Does the next task, if it is ready. */
export function buildStep(): Step {
  if (atomic.load<u32>(4 * Counter.RecordsReady) == 0) return touchPages();
  const task = atomic.load<u32>(4 * Counter.NextBuildTask);
  if (task == <u32> slot(Slot.BuildLength)) return Step.Blocked;
  const subtree = Subtree.at(Slot.BuildList, task), tree = subtree.tree, heapIndex = subtree.heapIndex;
  if (heapIndex > 1 && atomic.load<u32>(stateOf(tree, heapIndex >> 1)) < SPLIT) return Step.Blocked;
  if (atomic.cmpxchg<u32>(4 * Counter.NextBuildTask, task, task + 1) == task) runTask(tree, heapIndex);
  return Step.Worked;
}

/**
 * While the caller writes the records, the other threads touch the trees' memory from its far end. The first write to a
 * page makes the system provide it, which takes longer than filling it.
 */
function touchPages(): Step {
  const end = <usize> slot(Slot.NewEnd), pages = (end - <usize> slot(Slot.NewStart)) / PAGE_BYTES;
  if (atomic.load<u32>(4 * Counter.NextPages) >= pages) return Step.Blocked;
  const first = atomic.add<u32>(4 * Counter.NextPages, PAGES_IN_STEP);
  for (let page = first; page < min(pages, first + PAGES_IN_STEP); page++) {
    atomic.add<u32>(end - (page + 1) * PAGE_BYTES, 0);
  }
  return Step.Worked;
}

function runTask(tree: Tree, heapIndex: u32): void {
  const node = tree.nodeAt(heapIndex);
  Fields.builtSpin = tree.get(TreeSlot.Spin);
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
    mergeChildren(tree.nodeAt(parent));
  }
  atomic.add<u32>(4 * Counter.TreesBuilt, 1);
}

function stateOf(tree: Tree, heapIndex: u32): usize {
  return tree.get(TreeSlot.BuildStates) + 4 * heapIndex;
}
