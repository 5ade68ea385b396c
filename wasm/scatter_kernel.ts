/**
 * The leaf kernel for many bins. Three short passes, which each keep the processor busy, measure the pairs four at a
 * time, find their cells four at a time, and add to those cells one at a time.
 */
import { LEAF_SIZE, Sum } from "./abi.ts";
import { countPair, measure, pairsWithinLeaf, separation } from "./exact.ts";
import { Job } from "./job.ts";
import { weightAt } from "./mask_sums.ts";
import type { Node } from "./node.ts";
import { weightOf } from "./point.ts";
import { findCells } from "./scatter_bins.ts";
import { boundErrors } from "./scatter_errors.ts";
import { measureStrips } from "./scatter_strips.ts";
import { DOUBTS, QUARTER_SIZE, STRIP_BYTES, STRIP_NAMES, STRIPS } from "./scratch.ts";
import { Cells, noteTerms } from "./tally.ts";

/** Counts two leaves. Returns false, having counted nothing, if float32 cannot decide enough. */
export function countByScatter(a: Node, b: Node, allInRange: bool): bool {
  if (!boundErrors(a, b)) return false;
  const strips = measureStrips(a, b, allInRange);
  if (strips == 0) return true;
  const doubts = findCells(strips);
  if (a == b || a.count < <u32> LEAF_SIZE) discardNonPairs(a, b, strips);
  for (let i: u32 = 0; i < doubts; i++) settleDoubts(a, b, load<usize>(Job.scratch + 4 * i, DOUBTS));
  if (Job.sum == Sum.Pairs) addPairs(strips);
  else if (Job.sum == Sum.Weights) addWeights(a, b, strips);
  else addSeparations(a, b, strips);
  noteTerms(strips * QUARTER_SIZE);
  return true;
}

// @inline
function stripAt(index: u32): usize {
  return Job.scratch + STRIPS + index * STRIP_BYTES;
}

// @inline
function nameOf(index: u32): u32 {
  return load<u8>(Job.scratch + index, STRIP_NAMES);
}

/** The strip's point in the second leaf. */
// @inline
function rowOf(name: u32): u32 {
  return name % LEAF_SIZE;
}

/** The strip's first point in the first leaf. */
// @inline
function startOf(name: u32): u32 {
  return name / LEAF_SIZE * QUARTER_SIZE;
}

/** Sends to the padding the lanes beyond a leaf's last point, and those that are no pair within one leaf. */
function discardNonPairs(a: Node, b: Node, strips: u32): void {
  for (let strip: u32 = 0; strip < strips; strip++) {
    const row = rowOf(nameOf(strip)), start = startOf(nameOf(strip));
    if (start + QUARTER_SIZE <= a.count && (a != b || row - start >= <u32> QUARTER_SIZE)) continue;
    for (let lane: u32 = 0; lane < <u32> QUARTER_SIZE; lane++) {
      const isPair = start + lane < a.count && (a != b || pairsWithinLeaf(start + lane, row));
      if (!isPair) store<usize>(stripAt(strip) + 4 * lane, Cells.start);
    }
  }
}

function settleDoubts(a: Node, b: Node, strip: usize): void {
  const name = nameOf((strip - stripAt(0)) / STRIP_BYTES), pointB = b.point(rowOf(name));
  for (let lane: u32 = 0; lane < <u32> QUARTER_SIZE; lane++) {
    if (load<usize>(strip + 4 * lane) != 0) continue;
    store<usize>(strip + 4 * lane, Cells.start);
    const pointA = a.point(startOf(name) + lane);
    countPair(pointA, pointB, 1, weightOf(pointA) * weightOf(pointB));
  }
}

function addPairs(strips: u32): void {
  for (let strip = stripAt(0), end = stripAt(strips); strip < end; strip += STRIP_BYTES) {
    incrementTwo(load<u64>(strip));
    incrementTwo(load<u64>(strip, 8));
    incrementTwo(load<u64>(strip, 16));
    incrementTwo(load<u64>(strip, 24));
  }
}

/** Addresses are read two at a time, which halves their bounds checks. */
// @inline
function incrementTwo(cells: u64): void {
  const first = <usize> cells, second = <usize> (cells >> 32);
  store<u32>(first, load<u32>(first) + 1);
  store<u32>(second, load<u32>(second) + 1);
}

/** One multiply-add of (1, w1) and (1, w2) gives a cell both its count and its weight. */
function addWeights(a: Node, b: Node, strips: u32): void {
  const points = b.points, recordBytes = Job.recordBytes, one = f64x2.splat(1);
  let strip = stripAt(0), names = Job.scratch + STRIP_NAMES;
  for (const end = names + strips; names < end;) {
    let name: u32 = load<u8>(names);
    const start = startOf(name), nextQuarter = name - rowOf(name) + LEAF_SIZE;
    const w0 = termOf(a, start), w1 = termOf(a, start + 1), w2 = termOf(a, start + 2), w3 = termOf(a, start + 3);
    const w4 = termOf(a, start + 4), w5 = termOf(a, start + 5), w6 = termOf(a, start + 6), w7 = termOf(a, start + 7);
    do {
      const factor = f64x2.replace_lane(one, 1, weightOf(points + rowOf(name) * recordBytes));
      addTwo(load<u64>(strip), w0, w1, factor);
      addTwo(load<u64>(strip, 8), w2, w3, factor);
      addTwo(load<u64>(strip, 16), w4, w5, factor);
      addTwo(load<u64>(strip, 24), w6, w7, factor);
      strip += STRIP_BYTES;
      name = load<u8>(++names);
    } while (names < end && name < nextQuarter);
  }
}

// @inline
function termOf(leaf: Node, index: u32): v128 {
  return f64x2(1, weightAt(leaf, index));
}

// @inline
function addTwo(cells: u64, firstTerm: v128, secondTerm: v128, factor: v128): void {
  const first = <usize> cells, second = <usize> (cells >> 32);
  v128.store(first, f64x2.relaxed_madd(firstTerm, factor, v128.load(first)));
  v128.store(second, f64x2.relaxed_madd(secondTerm, factor, v128.load(second)));
}

/** Float32 is too coarse for the mean of a few short separations, so each is measured again. */
function addSeparations(a: Node, b: Node, strips: u32): void {
  for (let strip: u32 = 0; strip < strips; strip++) {
    const pointB = b.point(rowOf(nameOf(strip))), start = startOf(nameOf(strip));
    for (let lane: u32 = 0; lane < min<u32>(QUARTER_SIZE, a.count - start); lane++) {
      const cell = load<usize>(stripAt(strip) + 4 * lane), pointA = a.point(start + lane);
      measure(pointA, pointB);
      v128.store(cell, f64x2.add(v128.load(cell), f64x2(1, weightOf(pointA) * weightOf(pointB))));
      store<f64>(cell, load<f64>(cell, 16) + separation(), 16);
    }
  }
}
