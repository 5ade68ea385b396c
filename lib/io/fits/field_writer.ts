/** How a column is laid out in the rows and the heap of a binary table. */
import { type ColumnValues, quote, type ScalarValues } from "../../core/mod.ts";
import { typeOf } from "../table/mod.ts";
import type { Card } from "./cards.ts";
import { type Storage, storageFor, withoutOffset } from "./storage.ts";

export interface FieldWriter {
  /** Keywords without the column's number. */
  cards: Card[];
  /** Bytes in each row. */
  width: number;
  /** Stores one row's cell. Rows come in order. */
  put(view: DataView, at: number, row: number): void;
  heap?: { size: number; cells: ScalarValues[]; storage: Storage };
}

/** Beyond this, the 32-bit descriptors P would be negative. */
const LARGEST_SHORT_HEAP = 2 ** 31 - 1;

/** Plans a column. Cells of variable length go into the heap from the byte `heapStart` on. */
export function fieldWriter(name: string, values: ColumnValues, heapStart: number, alwaysHeap = false): FieldWriter {
  const label = `column ${quote(name)}`;
  if (typeOf(values) !== "vector") {
    const storage = storageFor([values as ScalarValues], (_, row) => `${label} at row ${row}`);
    const put: FieldWriter["put"] = (view, at, row) => storage.put(view, at, values[row] as never);
    return { cards: cardsFor(fixedForm(storage, 1), storage), width: storage.size, put };
  }
  const cells = values as ScalarValues[], { length } = cells[0];
  const storage = storageFor(cells, (row, element) => `${label} at row ${row}, element ${element},`);
  if (!alwaysHeap && length > 0 && cells.every((cell) => cell.length === length)) return fixedVectors(cells, storage);
  if (storage.letter !== "A" || cells.every((cell) => cell.length === 0)) {
    return heapVectors(cells, withoutOffset(storage, cells), heapStart);
  }
  throw new RangeError(`${label} holds lists of text of different lengths, which FITS cannot hold`);
}

export function putCell(view: DataView, at: number, cell: ScalarValues, { put, size }: Storage): void {
  for (let i = 0; i < cell.length; i++) put(view, at + i * size, cell[i] as never);
}

function fixedVectors(cells: ScalarValues[], storage: Storage): FieldWriter {
  const { length } = cells[0], cards = cardsFor(fixedForm(storage, length), storage);
  // TDIM tells several strings from one long one, and a vector of one element from a scalar.
  if (storage.letter === "A") cards.push(["TDIM", `(${storage.size},${length})`]);
  else if (length === 1) cards.push(["TDIM", "(1)"]);
  return { cards, width: length * storage.size, put: (view, at, row) => putCell(view, at, cells[row], storage) };
}

function heapVectors(cells: ScalarValues[], storage: Storage, heapStart: number): FieldWriter {
  const size = storage.size * cells.reduce((sum, { length }) => sum + length, 0);
  const longest = cells.reduce((most, { length }) => Math.max(most, length), 0);
  const isShort = heapStart + size <= LARGEST_SHORT_HEAP, half = isShort ? 4 : 8;
  const putCount = (view: DataView, at: number, count: number): void =>
    isShort ? view.setInt32(at, count) : view.setBigInt64(at, BigInt(count));
  let offset = heapStart;
  const put: FieldWriter["put"] = (view, at, row) => {
    putCount(view, at, cells[row].length);
    putCount(view, at + half, offset);
    offset += cells[row].length * storage.size;
  };
  // Characters in the heap would be read as text, so cells that are all empty and of no type are stored as numbers.
  const form = `1${isShort ? "P" : "Q"}${storage.letter === "A" ? "D" : storage.letter}(${longest})`;
  return { cards: cardsFor(form, storage), width: 2 * half, put, heap: { size, cells, storage } };
}

function fixedForm({ letter, size }: Storage, length: number): string {
  const repeat = letter === "A" ? size * length : length;
  return repeat === 1 ? letter : `${repeat}${letter}`;
}

function cardsFor(form: string, { zero, blank }: Storage): Card[] {
  const cards: Card[] = [["TFORM", form]];
  if (zero !== undefined) cards.push(["TSCAL", 1], ["TZERO", zero]);
  if (blank !== undefined) cards.push(["TNULL", blank]);
  return cards;
}
