/** Turns the mask kernel's masks into sums. A bin's weight is never a difference of sums, which could cancel. */
import { Sum } from "./abi.ts";
import { Job } from "./job.ts";
import { type Node, pointAt, RUN_BYTES } from "./node.ts";
import { weightOf } from "./point.ts";
import { QUARTER_SIZE, ROW_HELD, ROW_MASKS, SUBSET_TABLE_BYTES, SUBSET_WEIGHTS } from "./scratch.ts";
import { addInBulk, addNeighbors } from "./tally.ts";

/** The leaf whose subsets have their weights in `SUBSET_WEIGHTS`. */
let tabulated: usize;

export function forgetSubsets(): void {
  tabulated = 0;
}

/** Remembers the rows' masks, so that it can be told which pairs leave them. */
// @inline
export function holdRows(): void {
  for (let address = Job.scratch, end = address + RUN_BYTES; address < end; address += 16) {
    v128.store(address, v128.load(address, ROW_MASKS), ROW_HELD);
  }
}

/**
 * Adds to the padded row `bin` the pairs that `rows` held, but for those that `insideRows` still have in their masks.
 * `pairs` is the number added.
 */
// @inline
export function releaseRows(a: Node, b: Node, bin: i32, pairs: u32, rows: u32, insideRows: u32): void {
  if (Job.sum == Sum.Pairs) addInBulk(bin, pairs, 0);
  else if (pairs > 0) releaseEachRow(a, b, bin, pairs, rows, insideRows);
}

function releaseEachRow(a: Node, b: Node, bin: i32, pairs: u32, rows: u32, insideRows: u32): void {
  const counted = <u32> (bin - 1) < <u32> Job.rows, weighted = Job.sum == Sum.Weights, scratch = Job.scratch;
  if (counted && weighted && tabulated != changetype<usize>(a)) tabulateSubsets(a);
  const points = b.points, recordBytes = Job.recordBytes;
  let weight: f64 = 0;
  for (let left = counted ? rows : insideRows; left != 0; left &= left - 1) {
    const row = ctz(left), address = scratch + 4 * row;
    const inside = load<u32>(address, ROW_MASKS) & -((insideRows >> row) & 1);
    const released = load<u32>(address, ROW_HELD) & ~inside;
    store<u32>(address, inside, ROW_HELD);
    if (!counted) continue;
    if (weighted) weight += weightOf(points + row * recordBytes) * subsetWeight(scratch, released);
    else if (released != 0) addNeighbors(points + row * recordBytes, bin, popcnt(released));
  }
  if (weighted) addInBulk(bin, pairs, weight);
}

// @inline
function subsetWeight(scratch: usize, mask: u32): f64 {
  const first = load<f64>(scratch + 8 * (mask & 0xff), SUBSET_WEIGHTS);
  const second = load<f64>(scratch + 8 * ((mask >> 8) & 0xff), SUBSET_WEIGHTS + SUBSET_TABLE_BYTES);
  const third = load<f64>(scratch + 8 * ((mask >> 16) & 0xff), SUBSET_WEIGHTS + 2 * SUBSET_TABLE_BYTES);
  const fourth = load<f64>(scratch + 8 * (mask >> 24), SUBSET_WEIGHTS + 3 * SUBSET_TABLE_BYTES);
  return (first + second) + (third + fourth);
}

function tabulateSubsets(leaf: Node): void {
  tabulated = changetype<usize>(leaf);
  for (let quarter: u32 = 0; quarter < 4; quarter++) {
    const table = Job.scratch + SUBSET_WEIGHTS + quarter * SUBSET_TABLE_BYTES, start = quarter * QUARTER_SIZE;
    // The eight subsets of the first three points stay in registers, and are added to each subset of the others.
    const ofFirst = f64x2(0, weightAt(leaf, start)),
      withSecond = f64x2.add(ofFirst, f64x2.splat(weightAt(leaf, start + 1)));
    const third = f64x2.splat(weightAt(leaf, start + 2));
    const withThird = f64x2.add(ofFirst, third), withBoth = f64x2.add(withSecond, third);
    for (let others: u32 = 0; others < 32; others++) {
      const rest = others == 0
        ? 0
        : load<f64>(table + 64 * (others & (others - 1))) + weightAt(leaf, start + 3 + ctz(others));
      const base = f64x2.splat(rest), entries = table + 64 * others;
      v128.store(entries, f64x2.add(base, ofFirst));
      v128.store(entries, f64x2.add(base, withSecond), 16);
      v128.store(entries, f64x2.add(base, withThird), 32);
      v128.store(entries, f64x2.add(base, withBoth), 48);
    }
  }
}

// @inline
function weightAt(leaf: Node, lane: u32): f64 {
  return weightOf(pointAt(leaf, lane));
}
