/**
 * Takes the pairs that the field kernel has measured into their bins. Finding the bins and adding to them are loops of
 * their own: in one loop, each load would wait for the address of the last pair's store, and so for its logarithm.
 */
import { FieldSum } from "./abi.ts";
import { valueOf } from "./choice.ts";
import { isInImage, measure, Pair, rowOf } from "./exact.ts";
import { FIELD_CELL_BYTES, fieldCellAt } from "./field_cells.ts";
import { Fields, Places } from "./field_job.ts";
import { Doubles, fma, logOfRoot, squaredArcOf } from "./field_math.ts";
import { Job } from "./job.ts";
import { type Node, pointAt } from "./node.ts";

/** Two pairs, one in each lane. */
@unmanaged
export class Entry {
  /** The turned fields, times their weights. */
  secondImaginary: v128;
  secondReal: v128;
  firstImaginary: v128;
  firstReal: v128;
  weight: v128;
  pairs: v128;
  /** The squared separation, and then the separation. */
  squared: v128;
  logarithm: v128;
  /** Four uint32: the places of each pair's proxies in their blocks. Then each pair's padded bin takes the first's. */
  lanes: v128;
}

export const ENTRY_BYTES: usize = offsetof<Entry>();

/** Entries are added once they take this much room. Another row must fit beyond that. */
export const FULL_BYTES: usize = 80 * ENTRY_BYTES;

// @inline
export function addEntries<FirstSpin>(start: usize, end: usize, a: Node, b: Node): void {
  for (let address = start; Fields.arcs && address < end; address += ENTRY_BYTES) {
    changetype<Entry>(address).squared = squaredArcOf(changetype<Entry>(address).squared);
  }
  takeRoots(start, end);
  for (let address = findBins(start, end); address < end; address = findBins(address + ENTRY_BYTES, end)) {
    settle(changetype<Entry>(address), a, b);
  }
  addToBins<FirstSpin>(start, end);
}

function takeRoots(start: usize, end: usize): void {
  for (let address = start; address < end; address += ENTRY_BYTES) {
    const entry = changetype<Entry>(address), squared = entry.squared;
    entry.logarithm = logOfRoot(squared);
    entry.squared = f64x2.sqrt(squared);
  }
}

/** The bins of the entry at which `findBins` has stopped. */
let likelyBins: v128 = f64x2.splat(0);

/** Stops at an entry with a pair that is too near an edge to be sure of, and returns its address, or else `end`. */
function findBins(start: usize, end: usize): usize {
  const perLog = Places.perLog, perLength = Places.perLength, offset = Places.offset, rounder = Doubles.rounder;
  for (let address = start; address < end; address += ENTRY_BYTES) {
    const entry = changetype<Entry>(address), logR = entry.logarithm, r = entry.squared;
    const place = f64x2.pmin(Places.last, f64x2.pmax(f64x2.splat(0), fma(logR, perLog, fma(r, perLength, offset))));
    const bins = f64x2.add(place, rounder), miss = f64x2.sub(f64x2.sub(bins, rounder), place);
    if (v128.any_true(f64x2.gt(f64x2.mul(miss, miss), Places.sure))) {
      likelyBins = bins;
      return address;
    }
    entry.lanes = bins;
  }
  return end;
}

/** Finds the bins by the formulas that define them. Proxies for several points have no exact bin. */
function settle(entry: Entry, a: Node, b: Node): void {
  const lanes = entry.lanes, point = pointAt(a, i32x4.extract_lane(lanes, 0));
  const low = pointAt(b, i32x4.extract_lane(lanes, 1)), high = pointAt(b, i32x4.extract_lane(lanes, 3));
  entry.lanes = a.isLeaf && b.isLeaf ? i64x2(exactBin(point, low), exactBin(point, high)) : likelyBins;
}

function exactBin(a: usize, b: usize): i32 {
  measure(a, b);
  return Pair.squared < Job.rowReach && isInImage(a, b) ? rowOf(Pair.squared) : 0;
}

function addToBins<FirstSpin>(start: usize, end: usize): void {
  const cells = fieldCellAt(0);
  for (let address = start; address < end; address += ENTRY_BYTES) {
    const entry = changetype<Entry>(address), bins = entry.lanes, weight = entry.weight;
    const low = cells + 2 * FIELD_CELL_BYTES * i32x4.extract_lane(bins, 0);
    const high = cells + 2 * FIELD_CELL_BYTES * i32x4.extract_lane(bins, 2) + FIELD_CELL_BYTES;
    const real = entry.secondReal, imaginary = entry.secondImaginary;
    if (valueOf<FirstSpin>() > 0) addProducts(low, high, FieldSum.ImaginaryReal, entry.firstImaginary, real, imaginary);
    addProducts(low, high, FieldSum.RealReal, entry.firstReal, real, imaginary);
    addProducts(low, high, FieldSum.Separation, weight, entry.squared, entry.logarithm);
    addToCells(low, high, FieldSum.Pairs, entry.pairs, weight);
  }
}

// @inline
function addProducts(low: usize, high: usize, sum: FieldSum, factor: v128, first: v128, second: v128): void {
  addToCells(low, high, sum, f64x2.mul(factor, first), f64x2.mul(factor, second));
}

/** Adds to a sum and the next, for both lanes. */
// @inline
function addToCells(low: usize, high: usize, sum: FieldSum, first: v128, second: v128): void {
  v128.store(low + 8 * sum, f64x2.add(v128.load(low + 8 * sum), v128.shuffle<f64>(first, second, 0, 2)));
  v128.store(high + 8 * sum, f64x2.add(v128.load(high + 8 * sum), v128.shuffle<f64>(first, second, 1, 3)));
}
