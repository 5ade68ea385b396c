/**
 * The scatter kernel's third pass: it replaces each pair's values by the address of its cell. A pair that is nearer to
 * an edge than its error gets the address 0, and is listed in `DOUBTS`.
 */
import { Lookup, Second } from "./abi.ts";
import {
  type ByEven,
  type ByLog,
  type ByTable,
  valueOf,
  type WithMu,
  type WithoutSecond,
  type WithPi,
} from "./choice.ts";
import { Job } from "./job.ts";
import { Addresses, First, Logarithm, Other } from "./scatter_lookup.ts";
import { DOUBTS, STRIP_BYTES, STRIP_PI, STRIPS } from "./scratch.ts";
import { clamp, Constants, evenLanes, mulAdd, mulSubtract, oddLanes } from "./simd.ts";

/** Returns the number of doubts. Each case gets its own copy of the loop. */
export function findCells(strips: u32): u32 {
  if (Job.second == Second.None) return findByFirst<WithoutSecond, ByEven>(strips);
  return Job.second == Second.Pi ? findByOther<WithPi>(strips) : findByOther<WithMu>(strips);
}

// @inline
function findByOther<S>(strips: u32): u32 {
  return Other.lookup == Lookup.Even ? findByFirst<S, ByEven>(strips) : findByFirst<S, ByTable>(strips);
}

// @inline
function findByFirst<S, L2>(strips: u32): u32 {
  if (First.lookup == Lookup.Even) return findAll<ByEven, S, L2>(strips);
  return First.lookup == Lookup.Log ? findAll<ByLog, S, L2>(strips) : findAll<ByTable, S, L2>(strips);
}

function findAll<L1, S, L2>(strips: u32): u32 {
  const firstLookup = valueOf<L1>(), second = valueOf<S>(), otherLookup = valueOf<L2>();
  const start = Job.scratch + STRIPS, end = start + strips * STRIP_BYTES;
  let doubts: u32 = 0;
  for (let strip = start; strip < end; strip += STRIP_BYTES) {
    const sure0 = findFour(strip, firstLookup, second, otherLookup);
    const sure1 = findFour(strip + 16, firstLookup, second, otherLookup);
    if (i32x4.bitmask(v128.and(sure0, sure1)) != 0xf) listDoubt(strip, sure0, sure1, doubts++);
  }
  return doubts;
}

/** Makes a strip doubt number `index`, and takes the cells from its pairs that have no sign bit in `sure`. */
// @inline
export function listDoubt(strip: usize, sure0: v128, sure1: v128, index: u32): void {
  v128.store(strip, v128.and(v128.load(strip), i32x4.shr_s(sure0, 31)));
  v128.store(strip + 16, v128.and(v128.load(strip + 16), i32x4.shr_s(sure1, 31)));
  store<usize>(Job.scratch + 4 * index, strip, DOUBTS);
}

/** Stores four pairs' addresses. Returns a set sign bit for each pair that is clear of all edges. */
// @inline
function findFour(values: usize, firstLookup: Lookup, second: Second, otherLookup: Lookup): v128 {
  const length = v128.load(values);
  const place = firstLookup == Lookup.Log ? logPosition(length) : mulAdd(length, First.scale, First.offset);
  const position1 = clamp(place, lowestPosition(firstLookup), First.max);
  let index: v128, sure: v128;
  if (firstLookup == Lookup.Table) {
    const entries = entriesOf(position1, First.table, First.cellShift),
      low = lowEntries(entries),
      high = highEntries(entries);
    index = tableBins(position1, low, high);
    sure = f32x4.gt(tableMargins(position1, low, high, First.cellWidth), First.tolerance);
  } else {
    index = f32x4.nearest(position1);
    const off = f32x4.sub(position1, index);
    // For logarithms, the size of this is at most the margin that the constant errors leave.
    sure = mulAdd(off, off, firstLookup == Lookup.Log ? Logarithm.tolerance : First.tolerance);
    if (firstLookup == Lookup.Log) sure = mulAdd(sure, length, First.tolerance);
  }
  if (second != Second.None) {
    // At s = 0, mu is NaN and is clamped to the first bin, but its margin times s is 0, which is doubt.
    const pi = v128.and(v128.load(values, STRIP_PI), Other.keptBits), isMu = second == Second.Mu;
    const along = mulAdd(isMu ? f32x4.div(pi, length) : pi, Other.scale, Other.offset);
    const position2 = clamp(along, lowestPosition(otherLookup), Other.max);
    let column: v128, clear: v128;
    if (otherLookup == Lookup.Table) {
      const entries = entriesOf(position2, Other.table, Other.cellShift),
        low = lowEntries(entries),
        high = highEntries(entries);
      const margins = tableMargins(position2, low, high, Other.cellWidth);
      column = tableBins(position2, low, high);
      clear = f32x4.gt(isMu ? f32x4.mul(margins, length) : margins, Other.tolerance);
    } else {
      column = f32x4.nearest(position2);
      const off = f32x4.sub(position2, column);
      // 1/4 - off^2 is at most the margin, 1/2 - |off|.
      clear = isMu
        ? mulSubtract(mulSubtract(off, off, Constants.quarter), length, Other.tolerance)
        : mulAdd(off, off, Other.tolerance);
    }
    index = mulAdd(index, Addresses.rowCells, column);
    sure = v128.and(sure, clear);
  }
  v128.store(values, i32x4.add(i32x4.mul(i32x4.relaxed_trunc_f32x4_s(index), Addresses.cellBytes), Addresses.base));
  return sure;
}

// @inline
function lowestPosition(lookup: Lookup): v128 {
  return lookup == Lookup.Table ? Constants.half : f32x4.splat(0);
}

// @inline
function logPosition(length: v128): v128 {
  const m = v128.or(v128.and(length, Constants.mantissaBits), Constants.one);
  const low = mulAdd(f32x4.convert_i32x4_s(length), First.scale, mulAdd(m, Logarithm.linear, First.offset));
  return mulAdd(f32x4.mul(m, m), mulAdd(m, mulAdd(m, Logarithm.quartic, Logarithm.cubic), Logarithm.quadratic), low);
}

/**
 * The addresses of table entries. An entry is two float32: the only edge within one cell of its own, and the padded bin
 * below that edge. With no such edge the first is infinite, and with several it is NaN, as the margin then is.
 */
// @inline
function entriesOf(position: v128, origin: v128, shift: i32): v128 {
  return i32x4.add(i32x4.shl(i32x4.shr_u(position, shift), 3), origin);
}

// @inline
function lowEntries(entries: v128): v128 {
  return v128.load64_lane(i32x4.extract_lane(entries, 1), v128.load64_zero(i32x4.extract_lane(entries, 0)), 1);
}

// @inline
function highEntries(entries: v128): v128 {
  return v128.load64_lane(i32x4.extract_lane(entries, 3), v128.load64_zero(i32x4.extract_lane(entries, 2)), 1);
}

// @inline
function tableBins(position: v128, low: v128, high: v128): v128 {
  const above = f32x4.ge(position, evenLanes(low, high));
  return f32x4.add(oddLanes(low, high), v128.and(above, Constants.one));
}

// @inline
function tableMargins(position: v128, low: v128, high: v128, width: v128): v128 {
  const toEdge = f32x4.abs(f32x4.sub(position, evenLanes(low, high)));
  return f32x4.pmin(toEdge, f32x4.mul(position, width));
}
