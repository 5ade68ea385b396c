/** The numbers with which the scatter kernel finds bins, as vectors of float32. */
import { AxisSlot, Lookup, Second } from "./abi.ts";
import { square } from "./bounds.ts";
import { Axis, Job } from "./job.ts";
import { Errors } from "./scatter_errors.ts";
import { UNIT_ROUNDOFF } from "./simd.ts";
import { Cells } from "./tally.ts";

/** Float32 holds the whole numbers up to this. */
const MAX_CELLS: u32 = 1 << 24;

/** A float32 has this many values in each octave. */
const OCTAVE = 8388608.0;

/**
 * The bits of a float32, over 2^23 and less 127, fall short of its log2 by a function of its mantissa, from 1 to 2.
 * This is that function's Chebyshev interpolant, lowest power first. It errs by 1.15e-4, and float32 adds under 6e-5.
 */
const LOG_0 = -1.4983531, LOG_1 = 3.0292114, LOG_2 = -2.0783352, LOG_3 = 0.62603218, LOG_4 = -0.078440676;
const LOG_ERROR = 2e-4;

/** An axis's slots. Without a table, positions are moved to start at 0, and `Addresses.base` makes up for that. */
export class First {
  static lookup: Lookup;
  static scale: v128 = f32x4.splat(0);
  static offset: v128 = f32x4.splat(0);
  static max: v128 = f32x4.splat(0);
  /** What a margin is compared with. Its form depends on the lookup. */
  static tolerance: v128 = f32x4.splat(0);
  /** Where the table's entry for cell 0 would be. */
  static table: v128 = f32x4.splat(0);
  static cellShift: i32;
  /** A cell and its neighbours are each wider than this share of any position in it. */
  static cellWidth: v128 = f32x4.splat(0);
}

export class Other {
  static lookup: Lookup;
  static scale: v128 = f32x4.splat(0);
  static offset: v128 = f32x4.splat(0);
  static max: v128 = f32x4.splat(0);
  static tolerance: v128 = f32x4.splat(0);
  static table: v128 = f32x4.splat(0);
  static cellShift: i32;
  static cellWidth: v128 = f32x4.splat(0);
  /** A mask that clears the sign of pi, unless that is binned. */
  static keptBits: v128 = f32x4.splat(0);
}

/** For `Lookup.Log`: the polynomial's terms times the scale, and the tolerance for errors that are constant. */
export class Logarithm {
  static linear: v128 = f32x4.splat(0);
  static quadratic: v128 = f32x4.splat(0);
  static cubic: v128 = f32x4.splat(0);
  static quartic: v128 = f32x4.splat(0);
  static tolerance: v128 = f32x4.splat(0);
}

/** A cell's address is (row `rowCells` + column) `cellBytes` + `base`. */
export class Addresses {
  static rowCells: v128 = f32x4.splat(0);
  static cellBytes: v128 = f32x4.splat(0);
  static base: v128 = f32x4.splat(0);
}

// @inline
function splat(value: f64): v128 {
  return f32x4.splat(<f32> value);
}

/** The padded bin at position 0. */
function firstBinOf(axis: Axis): f64 {
  return axis.get(AxisSlot.Lookup) == Lookup.Table ? 0 : axis.get(AxisSlot.Min);
}

/** Takes up the job's axes and this thread's cells. */
export function readLookups(): void {
  const first = Axis.at(0), other = Axis.at(1);
  const firstRow = firstBinOf(first), firstColumn = Job.second == Second.None ? 0 : firstBinOf(other);
  First.lookup = <Lookup> first.get(AxisSlot.Lookup);
  First.scale = splat(first.get(AxisSlot.Scale));
  First.offset = splat(first.get(AxisSlot.Offset) - firstRow);
  First.max = splat(first.get(AxisSlot.Max) - firstRow);
  First.cellShift = <i32> first.get(AxisSlot.CellShift);
  First.table = tableOrigin(first, First.cellShift);
  First.cellWidth = splat(UNIT_ROUNDOFF * <f64> (1 << First.cellShift));
  if (First.lookup == Lookup.Log) readLogarithm(first, firstRow);
  Other.lookup = <Lookup> other.get(AxisSlot.Lookup);
  Other.scale = splat(other.get(AxisSlot.Scale));
  Other.offset = splat(other.get(AxisSlot.Offset) - firstColumn);
  Other.max = splat(other.get(AxisSlot.Max) - firstColumn);
  Other.cellShift = <i32> other.get(AxisSlot.CellShift);
  Other.table = tableOrigin(other, Other.cellShift);
  Other.cellWidth = splat(UNIT_ROUNDOFF * <f64> (1 << Other.cellShift));
  Other.keptBits = i32x4.splat(Job.signed ? -1 : 0x7fffffff);

  // Neighbouring pairs often share a bin. With a copy of the cells for each lane they need not wait for each other.
  const copies = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(Job.cellCopies > 1 ? Cells.copyBytes : 0));
  const origin = Cells.start + <u32> firstRow * Cells.rowBytes + <u32> firstColumn * Job.cellBytes;
  Addresses.rowCells = splat(Cells.rowBytes / Job.cellBytes);
  Addresses.cellBytes = i32x4.splat(Job.cellBytes);
  Addresses.base = i32x4.add(copies, i32x4.splat(origin));
}

/** A table starts at position 1/2. */
function tableOrigin(axis: Axis, shift: i32): v128 {
  return i32x4.splat(<u32> axis.get(AxisSlot.Table) - 8 * (reinterpret<u32>(<f32> 0.5) >> shift));
}

function readLogarithm(axis: Axis, firstRow: f64): void {
  const scale = axis.get(AxisSlot.Scale);
  First.scale = splat(scale / OCTAVE);
  First.offset = splat(scale * (LOG_0 - 127) + axis.get(AxisSlot.Offset) - firstRow);
  Logarithm.linear = splat(scale * LOG_1);
  Logarithm.quadratic = splat(scale * LOG_2);
  Logarithm.cubic = splat(scale * LOG_3);
  Logarithm.quartic = splat(scale * LOG_4);
  Logarithm.tolerance = toleranceFor(Lookup.Even, scale * LOG_ERROR + 2 * axis.get(AxisSlot.Error));
}

// @inline
export function cellsAreFew(): bool {
  return Cells.copyBytes / MAX_CELLS < Job.cellBytes;
}

/** Takes up the `Errors` of two leaves. */
// @inline
export function setTolerances(): void {
  const first = Axis.at(0), other = Axis.at(1), error = Job.second == Second.Pi ? Errors.ofRp : Errors.ofS;
  // With k bins for each factor of e, a value v that errs by d moves by at most k d / (v - d) bins. That is within a
  // margin m < 1/2 if m v > d (k + 1/2).
  First.tolerance = First.lookup == Lookup.Log
    ? splat(1.01 * error * (Math.LOG2E * first.get(AxisSlot.Scale) + 0.5))
    : toleranceFor(First.lookup, positionError(first, error) + first.get(AxisSlot.Error));
  if (Job.second == Second.Pi) {
    Other.tolerance = toleranceFor(Other.lookup, positionError(other, Errors.ofPi) + other.get(AxisSlot.Error));
  } else if (Job.second == Second.Mu) {
    // Mu errs by (the errors of pi and s) / s, and by a few roundings of a number below 1. So its margin is compared
    // after multiplying it by s, with s at its longest in the terms that did not divide by it.
    const ofMu = positionError(other, Errors.ofPi + Errors.ofS + 4 * UNIT_ROUNDOFF * Errors.longest);
    Other.tolerance = splat(ofMu + (other.get(AxisSlot.Error) + UNIT_ROUNDOFF) * (Errors.longest + Errors.ofS));
  }
}

/** The error of a position: that of the value, and four roundings of its size from mapping it and from the edge. */
// @inline
function positionError(axis: Axis, error: f64): f64 {
  return (error + 4 * UNIT_ROUNDOFF * Errors.longest) * axis.get(AxisSlot.Scale);
}

/** For even bins: minus the square of how far a sure position may be from a whole number, less two roundings. */
// @inline
function toleranceFor(lookup: Lookup, error: f64): v128 {
  const farthest = 0.5 - error - UNIT_ROUNDOFF;
  return splat(lookup == Lookup.Table ? error : farthest > 0 ? -square(farthest) : 1);
}
