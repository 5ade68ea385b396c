/**
 * A thread's histograms. Its totals are what it hands back. The scatter kernel adds to smaller working cells, with
 * padding for pairs out of range, and those are moved into the totals before they can overflow or lose digits.
 */
import { Second, Sum, TOTAL_BYTES } from "./abi.ts";
import { Job } from "./job.ts";
import { weightOf } from "./point.ts";
import { Sheet } from "./sheet.ts";

/**
 * After each round of this many pairs, the cells that hold at least an eighth as many are emptied. So a plain sum has
 * under 2^19.2 terms, and is good to 7e-11 of the sum of their sizes, inside the promised 1e-10.
 */
const PLAIN_SUM_TERMS: u32 = 1 << 19;
const UINT32_TERMS: u32 = 1 << 31;

/** A cell is a uint32 of pairs; or float64 of pairs and weight; or of pairs, separation and perhaps, here, weight. */
export const CELL_WEIGHT: usize = 16;

let termsLeft: i64;

export class Cells {
  /** The first cell is padding, so it also takes the pairs that must not count. */
  static start: usize;
  static rowBytes: usize;
  static copyBytes: usize;
}

/** The padded column of the node pair at hand, if it has only one; and that of its reverse, for `Job.mirrored`. */
export class Bulk {
  static column: i32;
  static mirrorColumn: i32;
}

export function openCells(address: usize): void {
  Bulk.column = 1;
  Cells.start = address;
  Cells.rowBytes = (Job.second == Second.None ? 1 : Job.columns + 2) * Job.cellBytes;
  Cells.copyBytes = (Job.rows + 2) * Cells.rowBytes;
  memory.fill(Cells.start, 0, Job.cellCopies * Cells.copyBytes);
  termsLeft = termsBetweenFlushes();
}

/** Adds to the total of a padded row and column, unless they are out of range. */
// @inline
export function addToTotal(row: i32, column: i32, pairs: f64, weight: f64, separation: f64): void {
  if (<u32> (row - 1) >= <u32> Job.rows || <u32> (column - 1) >= <u32> Job.columns) return;
  const total = Sheet.totals + ((row - 1) * Job.columns + column - 1) * TOTAL_BYTES;
  store<f64>(total, load<f64>(total) + pairs);
  if (Job.sum == Sum.Pairs) return;
  // Kahan's summation.
  const before = load<f64>(total, 8), term = weight - load<f64>(total, 16), after = before + term;
  store<f64>(total, after, 8);
  store<f64>(total, after - before - term, 16);
  store<f64>(total, load<f64>(total, 24) + separation, 24);
}

/** Adds pairs that lie in one padded row and in the columns of `Bulk`. */
// @inline
export function addInBulk(row: i32, pairs: f64, weight: f64): void {
  addToTotal(row, Bulk.column, pairs, weight, 0);
  if (Job.mirrored) addToTotal(row, Bulk.mirrorColumn, pairs, weight, 0);
}

/** Adds to the number of neighbours that a point of the second tree has in a padded row. */
// @inline
export function addNeighbors(point: usize, row: i32, neighbors: u32): void {
  if (<u32> (row - 1) >= <u32> Job.rows) return;
  atomic.add<u32>(Job.neighbors + 4 * (<u32> weightOf(point) * Job.rows + row - 1), neighbors);
}

/** Notes that the cells have taken `terms` more pairs. */
// @inline
export function noteTerms(terms: u32): void {
  termsLeft -= terms;
  if (termsLeft < 0) flushCells(PLAIN_SUM_TERMS / 8);
}

/** Moves the cells with at least `least` pairs into the totals. */
export function flushCells(least: f64): void {
  const padding = Job.second == Second.None ? 0 : 1;
  for (let copy: u32 = 0; copy < Job.cellCopies; copy++) {
    for (let row = 1; row <= Job.rows; row++) {
      let cell = Cells.start + copy * Cells.copyBytes + row * Cells.rowBytes + padding * Job.cellBytes;
      for (let column = 1; column <= Job.columns; column++, cell += Job.cellBytes) flushCell(cell, row, column, least);
    }
  }
  termsLeft = termsBetweenFlushes();
}

/** Whether a cell that sums separations also has a weight. With equal weights it needs none. */
// @inline
export function hasCellWeights(): bool {
  return Job.cellBytes > CELL_WEIGHT;
}

// @inline
function flushCell(cell: usize, row: i32, column: i32, least: f64): void {
  const plain = Job.sum == Sum.Pairs;
  const pairs = plain ? <f64> load<u32>(cell) : load<f64>(cell);
  if (pairs < least) return;
  const weight = Job.sum == Sum.Weights ? load<f64>(cell, 8) : hasCellWeights() ? load<f64>(cell, CELL_WEIGHT) : 0;
  const separation = Job.averaged ? load<f64>(cell, 8) : 0;
  addToTotal(row, column, pairs, weight, separation);
  if (Job.mirrored) addToTotal(row, Job.columns + 1 - column, pairs, weight, separation);
  if (plain) store<u32>(cell, 0);
  else v128.store(cell, f64x2.splat(0));
  if (hasCellWeights()) store<f64>(cell, 0, CELL_WEIGHT);
}

function termsBetweenFlushes(): i64 {
  return Job.sum == Sum.Pairs ? UINT32_TERMS : PLAIN_SUM_TERMS;
}

/** Whether reading all cells after each round would cost more than calling `flushIfFull` on each that is added to. */
// @inline
export function hasManyCells(): bool {
  return Job.sum != Sum.Pairs && Cells.copyBytes > PLAIN_SUM_TERMS / 2 * Job.cellBytes;
}

// @inline
export function flushIfFull(cell: usize): void {
  if (load<f64>(cell) < PLAIN_SUM_TERMS) return;
  const offset = cell - Cells.start,
    column = Job.second == Second.None ? 1 : <i32> (offset % Cells.rowBytes / Job.cellBytes);
  flushCell(cell, <i32> (offset / Cells.rowBytes), column, 1);
}
