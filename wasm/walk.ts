/** The dual-tree walk. Its stack is in memory, so that it can stop after any node pair and go on later. */
import { Second, Sum } from "./abi.ts";
import { boundMu, boundPair, Bounds } from "./bounds.ts";
import { columnOf, countCoincident, countLeavesExactly } from "./exact.ts";
import { setFrame } from "./frame.ts";
import { binOf, edgeAt, Job } from "./job.ts";
import { countByMasks } from "./mask_kernel.ts";
import type { Node } from "./node.ts";
import { countByScatter } from "./scatter_kernel.ts";
import { STACK } from "./scratch.ts";
import { addInBulk, addNeighbors, Bulk } from "./tally.ts";

/** A stack entry is four uint32: two nodes, and the first and last padded row that their pairs can have. */
const ENTRY_BYTES: usize = 16;

/** The cost of a node pair, in units of a visit that opens nothing. */
const KERNEL_COST = 32;
const EXACT_COST = 512;

/** The second node is split only when it is this much larger, so one first leaf meets many second leaves in a row. */
const SPLIT_RATIO: f32 = 16;

/** Stands for a column when the pairs may lie in more than one. */
const SEVERAL = -1;

let top: usize;

export function clearWalk(): void {
  top = Job.scratch + STACK;
}

// @inline
export function walkIsOver(): bool {
  return top == Job.scratch + STACK;
}

// @inline
export function push(a: Node, b: Node, first: i32, last: i32): void {
  store<u64>(top, <u64> changetype<u32>(a) | (<u64> changetype<u32>(b) << 32));
  store<u64>(top, <u64> first | (<u64> last << 32), 8);
  top += ENTRY_BYTES;
}

/** Walks until the stack is empty or `budget` is spent, and returns what is left of it. */
export function walk(budget: i32): i32 {
  while (budget > 0 && !walkIsOver()) {
    top -= ENTRY_BYTES;
    const nodes = load<u64>(top), rows = load<u64>(top, 8);
    budget -= visit(
      changetype<Node>(<u32> nodes),
      changetype<Node>(<u32> (nodes >> 32)),
      <i32> rows,
      <i32> (rows >> 32),
    );
  }
  return budget;
}

/** Drops, counts or splits a node pair, and returns the cost. */
// @inline
function visit(a: Node, b: Node, first: i32, last: i32): i32 {
  // Within one tree, a pair is met from its earlier point.
  if (Job.sameTree && !Job.bothOrders && b.point(b.count) <= a.points) return 1;
  boundPair(a, b);
  if (isOutOfRange(a, b)) return 1;
  const overlap = Job.sameTree && a.points < b.point(b.count) && b.points < a.point(a.count);
  const narrow = isNarrow();
  if (narrow) {
    first = binOf(Job.rowEdges, first, last, Bounds.low);
    last = binOf(Job.rowEdges, first, last, Bounds.high);
    if (first == last && !overlap && findColumn(a, b)) return countInBulk(a, b, first);
  }
  const wholeA = a.isLeaf || (a.coincident && !overlap), wholeB = b.isLeaf || (b.coincident && !overlap);
  if (wholeA && wholeB) return countPoints(a, b, first, last, narrow);
  if (wholeA || (!wholeB && (overlap ? b.count > a.count : b.size > SPLIT_RATIO * a.size))) {
    push(a, b.right, first, last);
    push(a, b.left, first, last);
  } else {
    push(a.right, b, first, last);
    push(a.left, b, first, last);
  }
  return 1;
}

// @inline
function isOutOfRange(a: Node, b: Node): bool {
  if (Bounds.low >= Job.rowReach || Bounds.high < Job.rowStart) return true;
  if (!Job.cutsColumns) return false;
  if (Job.second == Second.Mu) boundMu(a, b);
  return missesColumns(Bounds.secondLow, Bounds.secondHigh) &&
    (!Job.mirrored || missesColumns(-Bounds.secondHigh, -Bounds.secondLow));
}

// @inline
function missesColumns(low: f64, high: f64): bool {
  return low >= Job.columnEnd || high < Job.columnStart;
}

/** Whether the bounds are narrow enough for bulk counting or masks, and so are worth looking up among the edges. */
// @inline
function isNarrow(): bool {
  return Bounds.high - Bounds.low < Job.rowWindow &&
    (Job.second != Second.Pi || Bounds.secondHigh - Bounds.secondLow < Job.columnWindow);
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

// @inline
function countInBulk(a: Node, b: Node, row: i32): i32 {
  if (Job.sum != Sum.Neighbors) {
    addInBulk(row, <f64> a.count * <f64> b.count, a.weight * b.weight);
    return 1;
  }
  for (let i: u32 = 0; i < b.count; i++) addNeighbors(b.point(i), row, a.count);
  return b.count;
}

function countPoints(a: Node, b: Node, first: i32, last: i32, narrow: bool): i32 {
  if (a != b && (a.coincident || b.coincident)) {
    countCoincident(a, b);
    return KERNEL_COST;
  }
  setFrame(a, b);
  if (narrow && tryMasks(a, b, first, last)) return KERNEL_COST;
  const allInRange = Bounds.high < Job.rowReach &&
    (Job.second != Second.Pi || max(-Bounds.secondLow, Bounds.secondHigh) < Job.columnReach);
  if (Job.sum != Sum.Neighbors && countByScatter(a, b, allInRange)) return KERNEL_COST;
  countLeavesExactly(a, b);
  return EXACT_COST;
}

// @inline
function tryMasks(a: Node, b: Node, first: i32, last: i32): bool {
  if (last - first > Job.maskEdges) return false;
  if (Job.second != Second.Pi || Job.columns > 1 || Job.columnStart > -Infinity) {
    return findColumn(a, b) && countByMasks(a, b, first, last, false);
  }
  Bulk.column = 1;
  return countByMasks(a, b, first, last, Bounds.secondHigh >= Job.columnEnd);
}
