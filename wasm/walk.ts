/** The dual-tree walk. Its stack is in memory, so that it can stop after any node pair and go on later. */
import { Second, Sum } from "./abi.ts";
import { boundMu, boundPair, Bounds, leastSquaredChord } from "./bounds.ts";
import { columnOf, countCoincident, countLeavesExactly, rowOf } from "./exact.ts";
import { Fields } from "./field_job.ts";
import { sumFields } from "./field_kernel.ts";
import { gainOfSplitting, proxiesWillDo } from "./field_slop.ts";
import { setFrame } from "./frame.ts";
import { edgeAt, Job } from "./job.ts";
import { countByMasks } from "./mask_kernel.ts";
import type { Node } from "./node.ts";
import { countByScatter } from "./scatter_kernel.ts";
import { STACK } from "./scratch.ts";
import { Sheet } from "./sheet.ts";
import { addInBulk, addNeighbors, Bulk } from "./tally.ts";

/** A stack entry is the addresses of two nodes. */
const ENTRY_BYTES: usize = 8;

/** The cost of two leaves, in units of a visit that opens nothing. */
const KERNEL_COST = 32;
const FIELD_COST = 128;
const EXACT_COST = 512;

/** The second node is split only when its size is this many times the first's, so a first leaf is used many times. */
const SPLIT_RATIO: f32 = 16;

/** Stands for a column when the pairs may lie in more than one. */
const SEVERAL = -1;

/** The bytes on the stack. */
let height: usize;

export function clearWalk(): void {
  height = 0;
}

// @inline
export function walkIsOver(): bool {
  return height == 0;
}

export function startWalk(a: Node, b: Node): void {
  storeEntry(Job.scratch + STACK, a, b);
  height = ENTRY_BYTES;
}

// @inline
function storeEntry(entry: usize, a: Node, b: Node): void {
  store<u64>(entry, <u64> changetype<u32>(a) | (<u64> changetype<u32>(b) << 32));
}

/** Drops, counts or splits node pairs until none is left or `budget` is spent. Returns what is left of that. */
export function walk(budget: i32): i32 {
  const bottom = Job.scratch + STACK;
  let top = bottom + height;
  while (budget > 0 && top > bottom) {
    top -= ENTRY_BYTES;
    const entry = load<u64>(top);
    let a = changetype<Node>(<u32> entry), b = changetype<Node>(<u32> (entry >> 32));
    // Goes down the left children, and leaves the right ones on the stack.
    for (; mayCount(a, b); top += ENTRY_BYTES, budget--) {
      const overlap = Job.sameCatalog && a.points < b.end && b.points < a.end;
      if (Job.sumsFields) {
        if ((a.isLeaf && b.isLeaf) || (!overlap && proxiesWillDo(a, b))) {
          sumFields(a, b);
          budget -= FIELD_COST;
          break;
        }
      } else if (!overlap && mayShareBin() && weighAsProducts()) {
        const cost = countInBulk(a, b);
        budget -= cost;
        if (cost > 0) break;
      }
      const wholeA = a.isLeaf || (a.coincident && !overlap), wholeB = b.isLeaf || (b.coincident && !overlap);
      if (wholeA && wholeB) {
        budget -= countPoints(a, b);
        break;
      }
      if (wholeA || (!wholeB && (overlap ? b.count > a.count : splitsSecond(a, b)))) {
        storeEntry(top, a, b.right);
        b = b.left;
      } else {
        storeEntry(top, a.right, b);
        a = a.left;
      }
    }
    budget--;
  }
  height = top - bottom;
  return budget;
}

// @inline
function splitsSecond(a: Node, b: Node): bool {
  if (!Job.sumsFields || !Fields.hasSlop) return b.size > SPLIT_RATIO * a.size;
  return gainOfSplitting(b) > gainOfSplitting(a);
}

/** Sets `Bounds`, unless it is clear without them that no pair counts. */
// @inline
function mayCount(a: Node, b: Node): bool {
  // Within one catalog, a pair is met from its earlier point.
  if (Job.sameCatalog && !Job.bothOrders && b.end <= a.points) return false;
  boundPair(a, b);
  if (Bounds.low >= Job.rowReach || Bounds.high < Job.rowStart) return false;
  if (!Job.cutsColumns) return true;
  if (Job.second == Second.Mu) boundMu(a, b);
  return meetsColumns(Bounds.secondLow, Bounds.secondHigh) ||
    (Job.mirrored && meetsColumns(-Bounds.secondHigh, -Bounds.secondLow));
}

// @inline
function meetsColumns(low: f64, high: f64): bool {
  return low < Job.columnEnd && high >= Job.columnStart;
}

/** Whether the bounds are narrow enough to be worth looking up among the edges. */
// @inline
function mayShareBin(): bool {
  return Bounds.high < Bounds.low * Job.rowRatio + Job.rowFloor && Bounds.high - Bounds.low < Job.rowWidth &&
    (Job.second != Second.Pi || Bounds.secondHigh - Bounds.secondLow < Job.columnWidth);
}

/** Whether every pair within `Bounds` weighs the product of its points' weights, so that those can be summed first. */
// @inline
function weighAsProducts(): bool {
  return !Job.weighsPairs || (Job.bitWords == 0 && !mayBeCloseOnSky());
}

// @inline
function mayBeCloseOnSky(): bool {
  return Job.chordReach > 0 && leastSquaredChord() <= Job.chordReach;
}

/** Counts the pairs and returns the cost if they all lie in one bin, and otherwise returns 0. */
// @inline
function countInBulk(a: Node, b: Node): i32 {
  const row = rowOf(Bounds.low);
  if (Bounds.high >= edgeAt(Job.rowEdges, row) || !findColumn(a, b)) return 0;
  Sheet.isUsed = true;
  if (Job.sum != Sum.Neighbors) {
    addInBulk(row, <f64> a.count * <f64> b.count, a.weight * b.weight);
    return 1;
  }
  for (let i: u32 = 0; i < b.count; i++) addNeighbors(b.point(i), row, a.count);
  return b.count;
}

/** Returns whether all pairs lie in one column, and if so sets `Bulk`. */
// @inline
function findColumn(a: Node, b: Node): bool {
  if (Job.second == Second.None) return true;
  if (Job.second == Second.Mu) boundMu(a, b);
  Bulk.column = onlyColumn(Bounds.secondLow, Bounds.secondHigh);
  if (!Job.mirrored || Bulk.column == SEVERAL) return Bulk.column != SEVERAL;
  Bulk.mirrorColumn = onlyColumn(-Bounds.secondHigh, -Bounds.secondLow);
  return Bulk.mirrorColumn != SEVERAL;
}

// @inline
function onlyColumn(low: f64, high: f64): i32 {
  const column = columnOf(low);
  return column > Job.columns || high < edgeAt(Job.columnEdges, column) ? column : SEVERAL;
}

/** Counts two nodes that are each a leaf or coincident, and returns the cost. */
function countPoints(a: Node, b: Node): i32 {
  Sheet.isUsed = true;
  if (a != b && (a.coincident || b.coincident)) {
    countCoincident(a, b);
    return KERNEL_COST;
  }
  setFrame(a, b);
  if (tryMasks(a, b)) return KERNEL_COST;
  const allInRange = Bounds.high < Job.rowReach &&
    (Job.second != Second.Pi || max(-Bounds.secondLow, Bounds.secondHigh) < Job.columnReach);
  const isClose = mayBeCloseOnSky();
  if (Job.sum != Sum.Neighbors && countByScatter(a, b, allInRange, isClose)) {
    return isClose ? EXACT_COST : KERNEL_COST;
  }
  countLeavesExactly(a, b);
  return EXACT_COST;
}

// @inline
function tryMasks(a: Node, b: Node): bool {
  if (Job.maskEdges < 0 || !weighAsProducts()) return false;
  const first = rowOf(Bounds.low), last = Bounds.high < Job.rowReach ? rowOf(Bounds.high) : Job.rows + 1;
  if (last - first > Job.maskEdges) return false;
  const onlyLimitsPi = Job.second == Second.Pi && Job.columns == 1 && Job.columnStart == -Infinity;
  if (!onlyLimitsPi) return findColumn(a, b) && countByMasks(a, b, first, last, false);
  Bulk.column = 1;
  return countByMasks(a, b, first, last, Bounds.secondHigh >= Job.columnEnd);
}
