/** From Arrow's buffers to columns. Every length and offset is checked, which apache-arrow's own vectors leave out. */
import { DataType, Precision } from "apache-arrow";
import type { ColumnValues, ScalarValues } from "../../core/mod.ts";
import { cutCells, type Element, fromBytes, fromCells, withGaps } from "../cells/mod.ts";
import { isView, type StoredArray } from "./stored_arrays.ts";

/** The values of each dictionary, by its id. */
export type Dictionaries = Map<number, unknown[]>;

const FLOATS = { [Precision.HALF]: "float16", [Precision.SINGLE]: "float32", [Precision.DOUBLE]: "float64" } as const;
const VIEW_BYTES = 16, LONGEST_INLINE = 12;
const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

export function isListType(type: DataType): boolean {
  return DataType.isList(type) || DataType.isLargeList(type) || DataType.isFixedSizeList(type);
}

/** What the values are, inside any lists, if they can be read. */
export function elementOf(type: DataType): Element | undefined {
  if (isListType(type)) return elementOf(type.children[0].type);
  if (DataType.isDictionary(type)) return isListType(type.dictionary) ? undefined : elementOf(type.dictionary);
  if (DataType.isInt(type) && [8, 16, 32, 64].includes(type.bitWidth)) {
    return `${type.isSigned ? "int" : "uint"}${type.bitWidth}`;
  }
  if (DataType.isFloat(type)) return FLOATS[type.precision];
  if (DataType.isBool(type)) return "boolean";
  return DataType.isUtf8(type) || DataType.isLargeUtf8(type) || DataType.isUtf8View(type) ? "text" : undefined;
}

export function decodeArray(array: StoredArray, dictionaries: Dictionaries): ColumnValues {
  const { type, length, buffers } = array, element = elementOf(type)!, isGap = gapsOf(array);
  if (length === 0) return isListType(type) ? [] : fromCells(element, []);
  if (isListType(type)) {
    return decodeLists(array, dictionaries).map((cell, row) => isGap?.(row) ? cell.slice(0, 0) : cell);
  }
  if (DataType.isDictionary(type)) {
    const codes = decodeScalars(array, elementOf(type.indices)!), entries = dictionaries.get(type.id) ?? [];
    return fromCells(
      element,
      Array.from(codes as Int32Array, (code, row) => isGap?.(row) ? null : entryOf(entries, code)),
    );
  }
  const values = isView(type)
    ? decodeViews(buffers.slice(1).map((load) => load()), length, isGap)
    : decodeScalars(array, element);
  return isGap ? withGaps(element, values, isGap) : values;
}

function entryOf(entries: unknown[], code: number): unknown {
  if (entries[code] === undefined) throw new Error(`a dictionary has no entry ${code}`);
  return entries[code];
}

function gapsOf({ nullCount, buffers, length }: StoredArray): ((row: number) => boolean) | undefined {
  if (nullCount === 0) return undefined;
  const isValid = bitsOf(buffers[0](), length);
  return (row) => !isValid(row);
}

function bitsOf(bytes: Uint8Array, length: number): (row: number) => boolean {
  if (8 * bytes.length < length) throw new Error(`${bytes.length} bytes cannot hold ${length} bits`);
  return (row) => (bytes[row >>> 3] >> (row & 7) & 1) === 1;
}

function decodeScalars(array: StoredArray, element: Element): ScalarValues {
  const { buffers, length } = array;
  if (element === "boolean") {
    const bit = bitsOf(buffers[1](), length);
    return Array.from({ length }, (_, row) => bit(row));
  }
  if (element !== "text") return fromBytes(element, buffers[1](), length);
  const bytes = buffers[2](), offsetOf = offsetsOf(array, bytes.length);
  return Array.from({ length }, (_, row) => UTF8.decode(bytes.subarray(offsetOf(row), offsetOf(row + 1))));
}

/** Text as Polars keeps it: short values in place, and long ones in further buffers. */
function decodeViews([views, ...stores]: Uint8Array[], length: number, isGap?: (row: number) => boolean): string[] {
  const words = fromBytes("uint32", views, 4 * length) as Uint32Array;
  return Array.from({ length }, (_, row) => {
    if (isGap?.(row)) return "";
    const size = words[4 * row], isInline = size <= LONGEST_INLINE;
    const store = isInline ? views : stores[words[4 * row + 2]],
      start = isInline ? VIEW_BYTES * row + 4 : words[4 * row + 3];
    if (!(start + size <= store?.length)) throw new Error("a text lies outside its buffer");
    return UTF8.decode(store.subarray(start, start + size));
  });
}

function offsetsOf({ type, buffers, length }: StoredArray, limit: number): (row: number) => number {
  if (DataType.isFixedSizeList(type)) {
    if (!(type.listSize > 0 && type.listSize * length <= limit)) throw new Error("a list lacks some of its values");
    return (row) => row * type.listSize;
  }
  const isLarge = DataType.isLargeUtf8(type) || DataType.isLargeList(type);
  const offsets = fromBytes(isLarge ? "uint64" : "uint32", buffers[1](), length + 1) as Uint32Array | BigUint64Array;
  if (offsets.some((offset, i) => offset > (offsets[i + 1] ?? limit))) throw new Error("its offsets are out of order");
  return (row) => Number(offsets[row]);
}

/** Lists of lists become flat cells. */
function decodeLists(array: StoredArray, dictionaries: Dictionaries): ScalarValues[] {
  let offsetOf = (row: number): number => row, inner = array;
  for (; isListType(inner.type); inner = inner.children[0]) {
    const outer = offsetOf, own = inner.length === 0 ? () => 0 : offsetsOf(inner, inner.children[0].length);
    offsetOf = (row) => own(outer(row));
  }
  return cutCells(decodeArray(inner, dictionaries) as ScalarValues, array.length, offsetOf);
}
