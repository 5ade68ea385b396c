/**
 * The kernels' entry points. Each thread calls `begin`, then `step` until it says `Done`, then `finish`. Threads may
 * join at any time: they build the trees together, and then take pairs of subtrees from a shared counter.
 */
import { Counter, Step, TreeSlot } from "./abi.ts";
import { buildStep, rootOf, treesAreBuilt } from "./build_tasks.ts";
import { chooseImage, IMAGES } from "./image.ts";
import { Job, readJob, Tree } from "./job.ts";
import { forgetFixedLeaf } from "./mask_fixed_point.ts";
import { forgetSubsets } from "./mask_sums.ts";
import type { Node } from "./node.ts";
import { readLookups } from "./scatter_lookup.ts";
import { setConstants } from "./simd.ts";
import { flushCells, openTally } from "./tally.ts";
import { clearWalk, startWalk, walk, walkIsOver } from "./walk.ts";

/** The work in one step, in the walk's units: about a millisecond. */
const STEP_BUDGET = 20000;

/** The subtrees of the task at hand, and the number of its periodic images that are still to be walked. */
let taskA: Node = changetype<Node>(0), taskB: Node = changetype<Node>(0);
let imagesLeft: i32;
let hasTask: bool;

/** Joins the job, with the addresses of this thread's private memory. */
export function begin(scratch: usize, totals: usize, cells: usize): void {
  readJob(scratch);
  openTally(totals, cells);
  setConstants();
  readLookups();
  forgetFixedLeaf();
  forgetSubsets();
  clearWalk();
  imagesLeft = 0;
  hasTask = false;
}

export function step(): Step {
  if (!treesAreBuilt()) return buildStep();
  for (let budget = STEP_BUDGET; budget > 0; budget = walk(budget)) {
    if (!walkIsOver()) continue;
    if (imagesLeft == 0 && !takeTask()) return Step.Done;
    chooseImage(--imagesLeft);
    startWalk(taskA, taskB);
  }
  return Step.Worked;
}

/** Completes this thread's totals. */
export function finish(): void {
  flushCells(1);
}

function takeTask(): bool {
  if (hasTask) atomic.add<u32>(4 * Counter.CountTasksDone, 1);
  const treeA = Tree.at(0), treeB = Tree.at(1);
  const depthA = treeA.get(TreeSlot.CountDepth), depthB = treeB.get(TreeSlot.CountDepth);
  const task = atomic.add<u32>(4 * Counter.NextCountTask, 1);
  hasTask = task < <u32> 1 << (depthA + depthB);
  if (!hasTask) return false;
  taskA = rootOf(treeA).descendant(task >> depthB, depthA);
  taskB = rootOf(treeB).descendant(task, depthB);
  imagesLeft = Job.periodic ? IMAGES : 1;
  return true;
}
