/**
 * The kernels' entry points. Each thread calls `begin`, then `step` until it says `Done`, then `finish`. Threads may
 * join at any time: they build the trees together, and then take pairs of subtrees from a shared counter.
 */
import { Counter, Slot, Step, TreeSlot } from "./abi.ts";
import { buildStep, treesAreBuilt } from "./build_tasks.ts";
import { flushFieldCells, openFieldCells } from "./field_cells.ts";
import { readFields } from "./field_job.ts";
import { chooseImage, IMAGES } from "./image.ts";
import { Job, readJob, slot } from "./job.ts";
import { forgetFixedLeaf } from "./mask_fixed_point.ts";
import { forgetSubsets } from "./mask_sums.ts";
import type { Node } from "./node.ts";
import { readLookups } from "./scatter_lookup.ts";
import { handInSheet, joinRing, openSheet, Sheet } from "./sheet.ts";
import { setConstants } from "./simd.ts";
import { Subtree } from "./subtree.ts";
import { flushCells, openCells } from "./tally.ts";
import { clearWalk, startWalk, walk, walkIsOver } from "./walk.ts";

export { multiplyPanels } from "./panels.ts";

/** The work in one step, in the walk's units: about a millisecond. */
const STEP_BUDGET = 20000;

/** The subtrees of the task at hand, and the number of its periodic images that are still to be walked. */
let taskA: Node = changetype<Node>(0), taskB: Node = changetype<Node>(0);
let imagesLeft: i32;
let hasTask: bool;

/** Joins the job, with the addresses of this thread's private memory. */
export function begin(scratch: usize, ring: usize, cells: usize): void {
  readJob(scratch);
  joinRing(ring);
  if (Job.sumsFields) {
    readFields();
    openFieldCells(cells);
  } else {
    openCells(cells);
    readLookups();
  }
  setConstants();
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
    if (imagesLeft == 0) {
      const found = nextTask();
      if (found != Step.Worked) return found;
    }
    chooseImage(--imagesLeft);
    startWalk(taskA, taskB);
  }
  return Step.Worked;
}

/** Hands in what this thread has counted. */
export function finish(): void {
  if (!Sheet.isUsed) return;
  if (Job.sumsFields) flushFieldCells();
  else flushCells(1);
  handInSheet();
}

/** The sheet is opened first, so that no thread waits with a task in hand when the collector has run out of them. */
function nextTask(): Step {
  if (hasTask) atomic.add<u32>(4 * Counter.CountTasksDone, 1);
  hasTask = false;
  if (slot(Slot.ByPatch) != 0) finish();
  const partners = <u32> slot(Slot.SecondLength), tasks = <u32> slot(Slot.FirstLength) * partners;
  if (atomic.load<u32>(4 * Counter.NextCountTask) >= tasks) return Step.Done;
  if (!openSheet()) return Step.Blocked;
  const task = atomic.add<u32>(4 * Counter.NextCountTask, 1);
  if (task >= tasks) return Step.Done;
  startTask(Subtree.at(Slot.FirstList, task / partners), Subtree.at(Slot.SecondList, task % partners));
  return Step.Worked;
}

function startTask(first: Subtree, second: Subtree): void {
  hasTask = true;
  taskA = first.root;
  taskB = second.root;
  Sheet.firstPatch = first.tree.get(TreeSlot.Patch);
  Sheet.secondPatch = second.tree.get(TreeSlot.Patch);
  imagesLeft = Job.periodic ? IMAGES : 1;
}
