/**
 * The leaf kernel for many bins. It chooses the strips of pairs that may be in range, measures them four at a time,
 * finds their cells four at a time, and adds to those cells one at a time. Separate passes are faster than one loop,
 * whose long chain of dependent steps would fill the processor's queues.
 */
import { LEAF_SIZE, Sum } from "./abi.ts";
import { countPair, pairsWithinLeaf } from "./exact.ts";
import { Job } from "./job.ts";
import { type Node, pointAt } from "./node.ts";
import { weightOfPair } from "./pair_weights.ts";
import { weightOf } from "./point.ts";
import { findCells, listDoubt } from "./scatter_cells.ts";
import { cellsAreFew, setTolerances } from "./scatter_lookup.ts";
import { addBitWeights, doubtClosePairs } from "./scatter_pair_weights.ts";
import { addSeparations } from "./scatter_separations.ts";
import { measureStrips } from "./scatter_values.ts";
import { boundErrors, Errors } from "./scatter_errors.ts";
import { chooseStrips, rowsOf } from "./scatter_rows.ts";
import { DOUBTS, QUARTER_SIZE, STRIP_BYTES, STRIP_PI, STRIPS } from "./scratch.ts";
import { Cells, flushIfFull, hasManyCells, noteTerms } from "./tally.ts";

/**
 * Counts two leaves, of which some pairs may be within the chord's reach if `isClose`. Returns false, having counted
 * nothing, if float32 cannot decide enough.
 */
export function countByScatter(a: Node, b: Node, allInRange: bool, isClose: bool): bool {
  if (!cellsAreFew() || !boundErrors(a, b)) return false;
  const strips = chooseStrips(a, b, allInRange);
  if (strips == 0) return true;
  setTolerances();
  measureStrips(a);
  let doubts = findCells(strips);
  if (Errors.wide) doubts = doubtOpposites(strips, doubts);
  if (isClose) doubts = doubtClosePairs(a, doubts);
  if (a == b || a.count < <u32> LEAF_SIZE) discardNonPairs(a, b);
  for (let i: u32 = 0; i < doubts; i++) settleDoubts(a, b, load<usize>(Job.scratch + 4 * i, DOUBTS));
  if (Job.sum == Sum.Pairs) addPairs(strips);
  else if (Job.averaged) addSeparations(a, b);
  else if (Job.bitWords == 0) addWeights(a, b);
  if (Job.bitWords > 0) addBitWeights(a, b);
  if (hasManyCells()) flushFullCells(strips);
  else noteTerms(strips * QUARTER_SIZE);
  return true;
}

function flushFullCells(strips: u32): void {
  for (let pair: u32 = 0; pair < strips * QUARTER_SIZE; pair++) {
    flushIfFull(load<usize>(Job.scratch + 4 * pair, STRIPS));
  }
}

/** Adds to the doubts the pairs whose pi is NaN, and returns their new number. A strip may be listed twice. */
function doubtOpposites(strips: u32, doubts: u32): u32 {
  for (let strip = Job.scratch + STRIPS, end = strip + strips * STRIP_BYTES; strip < end; strip += STRIP_BYTES) {
    const pi0 = v128.load(strip, STRIP_PI), pi1 = v128.load(strip + 16, STRIP_PI);
    const known0 = f32x4.eq(pi0, pi0), known1 = f32x4.eq(pi1, pi1);
    if (!i32x4.all_true(v128.and(known0, known1))) listDoubt(strip, known0, known1, doubts++);
  }
  return doubts;
}

/** Sends to the padding the lanes beyond a leaf's last point, and those that are no pair within one leaf. */
function discardNonPairs(a: Node, b: Node): void {
  for (let quarter: u32 = 0, strip = Job.scratch + STRIPS; quarter < 4; quarter++) {
    for (let rows = rowsOf(quarter); rows != 0; rows &= rows - 1, strip += STRIP_BYTES) {
      const row = ctz(rows), start = quarter * QUARTER_SIZE;
      if (start + QUARTER_SIZE <= a.count && (a != b || row - start >= <u32> QUARTER_SIZE)) continue;
      for (let lane: u32 = 0; lane < <u32> QUARTER_SIZE; lane++) {
        const isPair = start + lane < a.count && (a != b || pairsWithinLeaf(start + lane, row));
        if (!isPair) store<usize>(strip + 4 * lane, Cells.start);
      }
    }
  }
}

/** Counts in float64 those pairs of a strip that have no cell. */
function settleDoubts(a: Node, b: Node, strip: usize): void {
  let quarter: u32 = 0, earlier = (strip - Job.scratch - STRIPS) / STRIP_BYTES;
  while (earlier >= popcnt(rowsOf(quarter))) earlier -= popcnt(rowsOf(quarter++));
  const pointB = b.point(nthBit(rowsOf(quarter), earlier));
  for (let lanes = zeroLanes(strip) | (zeroLanes(strip + 16) << 4); lanes != 0; lanes &= lanes - 1) {
    store<usize>(strip + 4 * ctz(lanes), Cells.start);
    const pointA = a.point(quarter * QUARTER_SIZE + ctz(lanes));
    countPair(pointA, pointB, 1, weightOfPair(pointA, pointB));
  }
}

// @inline
function zeroLanes(address: usize): u32 {
  return i32x4.bitmask(i32x4.eq(v128.load(address), i32x4.splat(0)));
}

/** The place of the set bit that has `earlier` set bits below it. */
// @inline
function nthBit(bits: u32, earlier: u32): u32 {
  let place: u32 = 0;
  for (let step: u32 = 16; step > 0; step >>= 1) {
    place += step & -u32(popcnt(bits & ((1 << (place + step)) - 1)) <= earlier);
  }
  return place;
}

function addPairs(strips: u32): void {
  for (let strip = Job.scratch + STRIPS, end = strip + strips * STRIP_BYTES; strip < end; strip += STRIP_BYTES) {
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
function addWeights(a: Node, b: Node): void {
  const points = b.points, recordBytes = Job.recordBytes;
  for (let quarter: u32 = 0, strip = Job.scratch + STRIPS; quarter < 4; quarter++) {
    let rows = rowsOf(quarter);
    if (rows == 0) continue;
    const start = quarter * QUARTER_SIZE;
    const w0 = termOf(a, start), w1 = termOf(a, start + 1), w2 = termOf(a, start + 2), w3 = termOf(a, start + 3);
    const w4 = termOf(a, start + 4), w5 = termOf(a, start + 5), w6 = termOf(a, start + 6), w7 = termOf(a, start + 7);
    for (; rows != 0; rows &= rows - 1, strip += STRIP_BYTES) {
      const factor = f64x2.replace_lane(w0, 1, weightOf(points + ctz(rows) * recordBytes));
      addTwo(load<u64>(strip), w0, w1, factor);
      addTwo(load<u64>(strip, 8), w2, w3, factor);
      addTwo(load<u64>(strip, 16), w4, w5, factor);
      addTwo(load<u64>(strip, 24), w6, w7, factor);
    }
  }
}

// @inline
function termOf(leaf: Node, index: u32): v128 {
  return f64x2(1, weightOf(pointAt(leaf, index)));
}

// @inline
function addTwo(cells: u64, firstTerm: v128, secondTerm: v128, factor: v128): void {
  const first = <usize> cells, second = <usize> (cells >> 32);
  v128.store(first, f64x2.relaxed_madd(firstTerm, factor, v128.load(first)));
  v128.store(second, f64x2.relaxed_madd(secondTerm, factor, v128.load(second)));
}
