/**
 * The scatter kernel's second pass: it turns each pair's values into the address of its cell. A pair that is nearer to
 * an edge than its error gets the address 0, and its strip is listed in `DOUBTS`.
 */
import { AxisSlot, Second } from "./abi.ts";
import { mulAdd, UNIT_ROUNDOFF } from "./frame.ts";
import { Axis, Job } from "./job.ts";
import { Errors } from "./scatter_errors.ts";
import { DOUBTS, STRIP_BYTES, STRIP_SECOND, STRIPS } from "./scratch.ts";
import { Cells } from "./tally.ts";

/** Adding 1.5 2^23 rounds a float32 to a whole number, which then stands in its low bits. */
const ROUNDER: f32 = 12582912;

/** How an axis finds its bins. */
const ABSENT = 0;
const EVEN = 1;
const TABLE = 2;

/** Returns the number of doubtful strips. */
export function findCells(strips: u32): u32 {
  const first = lookupOf(Axis.at(0)), second = Job.second == Second.None ? ABSENT : lookupOf(Axis.at(1));
  if (second == ABSENT) return first == EVEN ? findEven(strips) : findTable(strips);
  if (second == EVEN) return first == EVEN ? findEvenEven(strips) : findTableEven(strips);
  return first == EVEN ? findEvenTable(strips) : findTableTable(strips);
}

function findEven(strips: u32): u32 {
  return find(strips, EVEN, ABSENT);
}

function findTable(strips: u32): u32 {
  return find(strips, TABLE, ABSENT);
}

function findEvenEven(strips: u32): u32 {
  return find(strips, EVEN, EVEN);
}

function findTableEven(strips: u32): u32 {
  return find(strips, TABLE, EVEN);
}

function findEvenTable(strips: u32): u32 {
  return find(strips, EVEN, TABLE);
}

function findTableTable(strips: u32): u32 {
  return find(strips, TABLE, TABLE);
}

// @inline
function lookupOf(axis: Axis): i32 {
  return axis.get(AxisSlot.Table) == 0 ? EVEN : TABLE;
}

// @inline
function splatOf(axis: Axis, field: AxisSlot): v128 {
  return f32x4.splat(<f32> axis.get(field));
}

/** The error of a position: that of the value, and four roundings of its size from mapping it and from the edge. */
// @inline
function toleranceOf(axis: Axis, error: f64): f64 {
  return (error + 4 * UNIT_ROUNDOFF * Errors.longest) * axis.get(AxisSlot.Scale);
}

/**
 * Mu errs by (the errors of pi and s) / s, and by a few roundings of a number below 1. So its margin is compared after
 * multiplying it by s, with s at its longest in the terms that did not divide by it.
 */
// @inline
function secondTolerance(axis: Axis): f64 {
  if (Job.second == Second.Pi) return toleranceOf(axis, Errors.ofPi) + axis.get(AxisSlot.Error);
  const error = Errors.ofPi + Errors.ofS + 4 * UNIT_ROUNDOFF * Errors.longest;
  return toleranceOf(axis, error) + axis.get(AxisSlot.Error) * (Errors.longest + Errors.ofS);
}

/** What must be added to row bits times `rowBytes` plus column bits times `cellBytes` to get an address. */
// @inline
function baseAddresses(firstLookup: i32, secondLookup: i32): v128 {
  const rounder = reinterpret<u32>(ROUNDER);
  const excess = (firstLookup == EVEN ? rounder * Cells.rowBytes : 0) +
    (secondLookup == EVEN ? rounder * Job.cellBytes : 0);
  // Neighbouring pairs often share a bin. With a copy for each lane they need not wait for each other.
  const copies = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(Job.cellCopies > 1 ? Cells.copyBytes : 0));
  return i32x4.add(i32x4.splat(Cells.start - excess), copies);
}

// @inline
function find(strips: u32, firstLookup: i32, secondLookup: i32): u32 {
  const rows = Axis.at(0), columns = Axis.at(1), isMu = Job.second == Second.Mu;
  const scale1 = splatOf(rows, AxisSlot.Scale), offset1 = splatOf(rows, AxisSlot.Offset);
  const min1 = splatOf(rows, AxisSlot.Min), max1 = splatOf(rows, AxisSlot.Max);
  const scale2 = splatOf(columns, AxisSlot.Scale), offset2 = splatOf(columns, AxisSlot.Offset);
  const min2 = splatOf(columns, AxisSlot.Min), max2 = splatOf(columns, AxisSlot.Max);
  const shift1 = <i32> rows.get(AxisSlot.CellShift), table1 = tableOrigin(rows, shift1);
  const shift2 = <i32> columns.get(AxisSlot.CellShift), table2 = tableOrigin(columns, shift2);
  const width1 = cellWidth(shift1), width2 = cellWidth(shift2);
  const firstError = Job.second == Second.Pi ? Errors.ofRp : Errors.ofS;
  const tolerance1 = f32x4.splat(<f32> (toleranceOf(rows, firstError) + rows.get(AxisSlot.Error)));
  const tolerance2 = f32x4.splat(<f32> secondTolerance(columns));
  const keptBits = i32x4.splat(Job.signed ? -1 : 0x7fffffff), base = baseAddresses(firstLookup, secondLookup);
  const rowBytes = i32x4.splat(Cells.rowBytes), cellBytes = i32x4.splat(Job.cellBytes);
  const start = Job.scratch + STRIPS, end = start + strips * STRIP_BYTES, doubts = Job.scratch + DOUBTS;
  let doubtCount: u32 = 0, lastDoubt: usize = 0;

  // Steps of 16 and 48 bytes in turn reach both halves of each strip.
  for (let values = start, stride: usize = 16; values < end; values += stride, stride = STRIP_BYTES - stride) {
    const first = v128.load(values), position1 = clamp(mulAdd(first, scale1, offset1), min1, max1);
    let bin: v128, margin: v128;
    if (firstLookup == EVEN) {
      bin = evenBins(position1);
      margin = evenMargins(position1, bin);
    } else {
      const entries = entriesOf(position1, table1, shift1), low = lowEntries(entries), high = highEntries(entries);
      bin = tableBins(position1, low, high);
      margin = tableMargins(position1, low, high, width1);
    }
    let addresses = i32x4.add(base, i32x4.mul(bin, rowBytes)), sure = f32x4.gt(margin, tolerance1);
    if (secondLookup != ABSENT) {
      const position2 = clamp(mulAdd(v128.and(v128.load(values, STRIP_SECOND), keptBits), scale2, offset2), min2, max2);
      if (secondLookup == EVEN) {
        bin = evenBins(position2);
        margin = evenMargins(position2, bin);
      } else {
        const entries = entriesOf(position2, table2, shift2), low = lowEntries(entries), high = highEntries(entries);
        bin = tableBins(position2, low, high);
        margin = tableMargins(position2, low, high, width2);
      }
      addresses = i32x4.add(addresses, i32x4.mul(bin, cellBytes));
      sure = v128.and(sure, f32x4.gt(isMu ? f32x4.mul(margin, first) : margin, tolerance2));
    }
    if (i32x4.bitmask(sure) != 0xf) {
      addresses = v128.bitselect(addresses, i32x4.splat(0), sure);
      const strip = values & ~16;
      if (strip != lastDoubt) store<usize>(doubts + 4 * doubtCount++, strip);
      lastDoubt = strip;
    }
    v128.store(values, addresses);
  }
  return doubtCount;
}

/** A NaN comes out as `low`. Only mu at s = 0 is NaN, and its margin times s is then 0, which is doubt. */
// @inline
function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

// @inline
function evenBins(position: v128): v128 {
  return f32x4.add(position, f32x4.splat(ROUNDER));
}

// @inline
function evenMargins(position: v128, bins: v128): v128 {
  return f32x4.sub(f32x4.splat(0.5), f32x4.abs(f32x4.sub(position, f32x4.sub(bins, f32x4.splat(ROUNDER)))));
}

/**
 * A table's entry is a float32 and an int32: the only edge within one cell of its own, and the padded bin below that
 * edge. With no such edge the float32 is infinite, and with several it is NaN.
 */
// @inline
function tableOrigin(axis: Axis, shift: i32): v128 {
  return i32x4.splat(<u32> axis.get(AxisSlot.Table) - 8 * (reinterpret<u32>(<f32> axis.get(AxisSlot.Min)) >> shift));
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
  const addresses = i64x2.extract_lane(entries, 0);
  return v128.load64_lane(<usize> (addresses >>> 32), v128.load64_zero(<usize> addresses), 1);
}

// @inline
function highEntries(entries: v128): v128 {
  const addresses = i64x2.extract_lane(entries, 1);
  return v128.load64_lane(<usize> (addresses >>> 32), v128.load64_zero(<usize> addresses), 1);
}

// @inline
function tableBins(position: v128, low: v128, high: v128): v128 {
  return i32x4.sub(
    v128.shuffle<i32>(low, high, 1, 3, 5, 7),
    f32x4.ge(position, v128.shuffle<f32>(low, high, 0, 2, 4, 6)),
  );
}

// @inline
function tableMargins(position: v128, low: v128, high: v128, width: v128): v128 {
  const toEdge = f32x4.abs(f32x4.sub(position, v128.shuffle<f32>(low, high, 0, 2, 4, 6)));
  return f32x4.pmin(toEdge, f32x4.mul(position, width));
}
