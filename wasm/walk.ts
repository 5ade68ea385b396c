/** The dual-tree walk. Its stack is in memory, so that it can stop after any node pair and go on later. */
import { Second, Sum } from "./abi.ts";
import { boundPair, Bounds } from "./bounds.ts";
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

/** With more edges than this between two leaves, finding each pair's bin beats a mask for each edge. */
const MASK_EDGES = 16;

/** The second node is split only when it is this much larger, so one first leaf meets many second leaves in a row. */
const SPLIT_RATIO: f32 = 4;

/** What `Bulk.column` is when the pairs may lie in more than one. */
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
  if (Bounds.low >= Job.rowReach || !findColumns()) return 1;
  first = binOf(Job.rowEdges, first, last, Bounds.low);
  last = binOf(Job.rowEdges, first, last, Bounds.high);
  if (last == 0) return 1;

  const overlap = Job.sameTree && a.points < b.point(b.count) && b.points < a.point(a.count);
  if (first == last && Bulk.column != SEVERAL && !overlap && !Job.averaged) return countInBulk(a, b, first);
  const wholeA = a.isLeaf || (a.coincident && !overlap), wholeB = b.isLeaf || (b.coincident && !overlap);
  if (wholeA && wholeB) return countPoints(a, b, first, last);
  if (wholeA || (!wholeB && (overlap ? b.count > a.count : b.size > SPLIT_RATIO * a.size))) {
    push(a, b.right, first, last);
    push(a, b.left, first, last);
  } else {
    push(a.right, b, first, last);
    push(a.left, b, first, last);
  }
  return 1;
}

/** Sets `Bulk` from the bounds, and returns whether any pair can be in range on the second axis. */
// @inline
function findColumns(): bool {
  Bulk.column = 1;
  if (Job.second == Second.None) return true;
  Bulk.column = onlyColumn(Bounds.secondLow, Bounds.secondHigh);
  if (!Job.mirrored) return !isPadding(Bulk.column);
  Bulk.mirrorColumn = onlyColumn(-Bounds.secondHigh, -Bounds.secondLow);
  if (Bulk.mirrorColumn == SEVERAL) Bulk.column = SEVERAL;
  return !isPadding(Bulk.column) || !isPadding(Bulk.mirrorColumn);
}

// @inline
function onlyColumn(low: f64, high: f64): i32 {
  const column = columnOf(low);
  return column > Job.columns || high < edgeAt(Job.columnEdges, column) ? column : SEVERAL;
}

// @inline
function isPadding(column: i32): bool {
  return column == 0 || column > Job.columns;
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

function countPoints(a: Node, b: Node, first: i32, last: i32): i32 {
  if (a != b && (a.coincident || b.coincident)) {
    countCoincident(a, b);
    return KERNEL_COST;
  }
  setFrame(a, b);
  if (tryMasks(a, b, first, last)) return KERNEL_COST;
  const allInRange = last <= Job.rows &&
    (Job.second != Second.Pi || max(-Bounds.secondLow, Bounds.secondHigh) < Job.columnReach);
  if (Job.sum != Sum.Neighbors && countByScatter(a, b, allInRange)) return KERNEL_COST;
  countLeavesExactly(a, b);
  return EXACT_COST;
}

// @inline
function tryMasks(a: Node, b: Node, first: i32, last: i32): bool {
  if (Job.onSky || Job.averaged || (last - first > MASK_EDGES && Job.sum != Sum.Neighbors)) return false;
  if (Bulk.column != SEVERAL) return countByMasks(a, b, first, last, false);
  const onlyCutsDepth = Job.second == Second.Pi && Job.columns == 1 && edgeAt(Job.columnEdges, 0) == -Infinity;
  if (!onlyCutsDepth) return false;
  Bulk.column = 1;
  return countByMasks(a, b, first, last, true);
}
