/**
 * A thread's working sums of fields. Each padded bin has a cell for each of the kernel's two lanes, so that neighbouring
 * pairs need not wait for each other.
 */
import { FieldSum } from "./abi.ts";
import { Job } from "./job.ts";
import { Sheet } from "./sheet.ts";

export const FIELD_CELL_BYTES: usize = 8 * FieldSum.Length;

/** Moving the cells into the totals after this many pairs keeps a sum of 10^12 good to 2e-10 of its terms' sizes. */
const PLAIN_SUM_TERMS = 1 << 20;

let start: usize, termsLeft: i32;

export function openFieldCells(address: usize): void {
  start = address;
  clearCells();
}

/** The cell of a padded bin for the first lane. That for the second follows it. */
// @inline
export function fieldCellAt(bin: u32): usize {
  return start + 2 * FIELD_CELL_BYTES * bin;
}

// @inline
export function noteFieldTerms(terms: i32): void {
  termsLeft -= terms;
  if (termsLeft < 0) flushFieldCells();
}

export function flushFieldCells(): void {
  for (let row = 0; row < Job.rows; row++) {
    const cell = fieldCellAt(row + 1), total = Sheet.totals + row * FIELD_CELL_BYTES;
    for (let at: usize = 0; at < FIELD_CELL_BYTES; at += 16) {
      const both = f64x2.add(v128.load(cell + at), v128.load(cell + at, FIELD_CELL_BYTES));
      v128.store(total + at, f64x2.add(v128.load(total + at), both));
    }
  }
  clearCells();
}

function clearCells(): void {
  memory.fill(start, 0, fieldCellAt(Job.rows + 2) - start);
  termsLeft = PLAIN_SUM_TERMS;
}
