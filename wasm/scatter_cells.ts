/**
 * The scatter kernel's third pass: it replaces each pair's values by the address of its cell. A pair that is nearer to
 * an edge than its error gets the address 0, and is listed in `DOUBTS`.
 */
import { AxisSlot, Lookup, Second } from "./abi.ts";
import { Axis, Job } from "./job.ts";
import { Addresses, First, Logarithm, Other } from "./scatter_lookup.ts";
import { DOUBTS, STRIP_BYTES, STRIP_PI, STRIPS } from "./scratch.ts";
import { clamp, Constants, mulAdd, mulSubtract, UNIT_ROUNDOFF } from "./simd.ts";

/** Returns the number of doubts. Each case gets its own copy of the loop. */
export function findCells(strips: u32): u32 {
  if (Job.second == Second.None) return findAlone(strips);
  if (Other.lookup == Lookup.Table) return findWithTable(strips);
  return Job.second == Second.Pi ? findWithPi(strips) : findWithMu(strips);
}

function findAlone(strips: u32): u32 {
  return findByFirst(strips, Second.None, Lookup.Even);
}

function findWithPi(strips: u32): u32 {
  return findByFirst(strips, Second.Pi, Lookup.Even);
}

function findWithMu(strips: u32): u32 {
  return findByFirst(strips, Second.Mu, Lookup.Even);
}

function findWithTable(strips: u32): u32 {
  return findByFirst(strips, Job.second, Lookup.Table);
}

// @inline
function findByFirst(strips: u32, second: Second, otherLookup: Lookup): u32 {
  if (First.lookup == Lookup.Even) return findAll(strips, Lookup.Even, second, otherLookup);
  if (First.lookup == Lookup.Log) return findAll(strips, Lookup.Log, second, otherLookup);
  return findAll(strips, Lookup.Table, second, otherLookup);
}

/** A lane of `sure` has its sign bit set if the pair is clear of all edges. */
// @inline
function findAll(strips: u32, firstLookup: Lookup, second: Second, otherLookup: Lookup): u32 {
  const scale1 = First.scale, offset1 = First.offset, max1 = First.max, tolerance1 = First.tolerance;
  const scale2 = Other.scale, offset2 = Other.offset, max2 = Other.max, tolerance2 = Other.tolerance;
  const min1 = firstLookup == Lookup.Table ? Constants.half : f32x4.splat(0);
  const min2 = otherLookup == Lookup.Table ? Constants.half : f32x4.splat(0);
  const shift1 = firstLookup == Lookup.Table ? <i32> Axis.at(0).get(AxisSlot.CellShift) : 0;
  const shift2 = otherLookup == Lookup.Table ? <i32> Axis.at(1).get(AxisSlot.CellShift) : 0;
  const table1 = firstLookup == Lookup.Table ? tableOrigin(Axis.at(0), shift1) : min1, width1 = cellWidth(shift1);
  const table2 = otherLookup == Lookup.Table ? tableOrigin(Axis.at(1), shift2) : min2, width2 = cellWidth(shift2);
  const start = Job.scratch + STRIPS, end = start + strips * STRIP_BYTES;
  let doubts: u32 = 0;
  for (let values = start; values < end; values += 16) {
    const length = v128.load(values);
    const place = firstLookup == Lookup.Log ? logPosition(length, scale1, offset1) : mulAdd(length, scale1, offset1);
    const position1 = clamp(place, min1, max1);
    let index: v128, sure: v128;
    if (firstLookup == Lookup.Table) {
      const entries = entriesOf(position1, table1, shift1), low = lowEntries(entries), high = highEntries(entries);
      index = tableBins(position1, low, high);
      sure = f32x4.gt(tableMargins(position1, low, high, width1), tolerance1);
    } else {
      index = f32x4.nearest(position1);
      const off = f32x4.sub(position1, index);
      // For logarithms, the size of this is at most the margin that the constant errors leave.
      sure = mulAdd(off, off, firstLookup == Lookup.Log ? Logarithm.tolerance : tolerance1);
      if (firstLookup == Lookup.Log) sure = mulAdd(sure, length, tolerance1);
    }
    if (second != Second.None) {
      // At s = 0, mu is NaN and is clamped to the first bin, but its margin times s is 0, which is doubt.
      const pi = v128.and(v128.load(values, STRIP_PI), Other.keptBits), isMu = second == Second.Mu;
      const position2 = clamp(mulAdd(isMu ? f32x4.div(pi, length) : pi, scale2, offset2), min2, max2);
      let column: v128, clear: v128;
      if (otherLookup == Lookup.Table) {
        const entries = entriesOf(position2, table2, shift2), low = lowEntries(entries), high = highEntries(entries);
        const margins = tableMargins(position2, low, high, width2);
        column = tableBins(position2, low, high);
        clear = f32x4.gt(isMu ? f32x4.mul(margins, length) : margins, tolerance2);
      } else {
        column = f32x4.nearest(position2);
        const off = f32x4.sub(position2, column);
        // 1/4 - off^2 is at most the margin, 1/2 - |off|.
        clear = isMu
          ? mulSubtract(mulSubtract(off, off, Constants.quarter), length, tolerance2)
          : mulAdd(off, off, tolerance2);
      }
      index = mulAdd(index, Addresses.rowCells, column);
      sure = v128.and(sure, clear);
    }
    const cells = i32x4.add(i32x4.mul(i32x4.relaxed_trunc_f32x4_s(index), Addresses.cellBytes), Addresses.base);
    v128.store(values, cells);
    if (i32x4.bitmask(sure) == 0xf) continue;
    v128.store(values, v128.and(cells, i32x4.shr_s(sure, 31)));
    store<usize>(Job.scratch + 4 * doubts++, values, DOUBTS);
  }
  return doubts;
}

// @inline
function logPosition(length: v128, scale: v128, offset: v128): v128 {
  const m = v128.or(v128.and(length, Constants.mantissaBits), Constants.one);
  const low = mulAdd(f32x4.convert_i32x4_s(length), scale, mulAdd(m, Logarithm.linear, offset));
  return mulAdd(f32x4.mul(m, m), mulAdd(m, mulAdd(m, Logarithm.quartic, Logarithm.cubic), Logarithm.quadratic), low);
}

/**
 * Where the entry of cell 0 would be, in a table that starts at position 1/2. An entry is two float32: the only edge
 * within one cell of its own, and the padded bin below that edge. With no such edge the first is infinite, and with
 * several it is NaN, as the margin then is.
 */
// @inline
function tableOrigin(axis: Axis, shift: i32): v128 {
  return i32x4.splat(<u32> axis.get(AxisSlot.Table) - 8 * (reinterpret<u32>(<f32> 0.5) >> shift));
}

/** A cell and its neighbours are each wider than this share of any position in it. */
// @inline
function cellWidth(shift: i32): v128 {
  return f32x4.splat(<f32> (UNIT_ROUNDOFF * <f64> (1 << shift)));
}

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
  const above = f32x4.ge(position, v128.shuffle<f32>(low, high, 0, 2, 4, 6));
  return f32x4.add(v128.shuffle<f32>(low, high, 1, 3, 5, 7), v128.and(above, Constants.one));
}

// @inline
function tableMargins(position: v128, low: v128, high: v128, width: v128): v128 {
  const toEdge = f32x4.abs(f32x4.sub(position, v128.shuffle<f32>(low, high, 0, 2, 4, 6)));
  return f32x4.pmin(toEdge, f32x4.mul(position, width));
}
