/** The types of single values in formats that declare them, and columns of each. */
import type { ColumnValues, ScalarValues } from "../../core/mod.ts";
import type { ColumnType } from "../table/mod.ts";

export const ARRAY_CLASSES = {
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type Element = keyof typeof ARRAY_CLASSES | "float16" | "boolean" | "text";

/** The type of the values, if they are in a typed array. */
export function packedElement(values: ColumnValues): keyof typeof ARRAY_CLASSES | undefined {
  const names = Object.keys(ARRAY_CLASSES) as (keyof typeof ARRAY_CLASSES)[];
  return names.find((name) => values instanceof ARRAY_CLASSES[name]);
}

/** The type of a column of such values, or of lists of them. */
export function typeOfElement(element: Element | undefined, isVector: boolean): ColumnType {
  if (element === undefined) return "unreadable";
  if (isVector) return "vector";
  return element === "boolean" || element === "text" ? element : "number";
}

export function emptyColumn(element: Element, isVector: boolean): ColumnValues {
  return isVector ? [] : fromCells(element, []);
}

/** Little-endian numbers, which may share the memory of `bytes`. Half floats are widened. */
export function fromBytes(
  element: Exclude<Element, "boolean" | "text">,
  bytes: Uint8Array,
  count: number,
): ScalarValues {
  const kind = element === "float16" ? Float16Array : ARRAY_CLASSES[element], width = kind.BYTES_PER_ELEMENT;
  if (!(count * width <= bytes.length)) throw new Error(`${bytes.length} bytes cannot hold ${count} numbers`);
  const aligned = bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes);
  const values = new kind(aligned.buffer as ArrayBuffer, aligned.byteOffset, count);
  return values instanceof Float16Array ? new Float32Array(values) : values;
}

/** A column from single values, among which null and undefined are gaps. */
export function fromCells(element: Element, cells: ArrayLike<unknown>): ScalarValues {
  if (element === "text") return Array.from(cells, (cell) => (cell ?? "") as string);
  if (element === "boolean") return Array.from(cells, (cell) => (cell ?? null) as boolean | null);
  const values = new ARRAY_CLASSES[element === "float16" ? "float32" : element](cells.length);
  let hasGaps = false;
  for (let i = 0; i < cells.length; i++) {
    if (cells[i] === null || cells[i] === undefined) hasGaps = true;
    else values[i] = cells[i] as number | bigint;
  }
  return hasGaps ? withGaps(element, values, (i) => cells[i] === null || cells[i] === undefined) : values;
}

/** A copy of `values` in a type that can show its gaps. */
export function withGaps(element: Element, values: ScalarValues, isGap: (index: number) => boolean): ScalarValues {
  if (Array.isArray(values) || values instanceof BigInt64Array || values instanceof BigUint64Array) {
    const gap = element === "text" ? "" : null;
    return Array.from(values as ArrayLike<unknown>, (value, i) => isGap(i) ? gap : value) as ScalarValues;
  }
  const floats = values instanceof Float32Array ? values.slice() : new Float64Array(values);
  for (let i = 0; i < floats.length; i++) if (isGap(i)) floats[i] = NaN;
  return floats;
}
