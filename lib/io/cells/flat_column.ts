/** Vector columns as one run of values and the places where cells start. */
import { type ColumnValues, isList, type ScalarValues } from "../../core/mod.ts";
import { type Element, fromCells, packedElement } from "./elements.ts";

export interface FlatColumn {
  element: Exclude<Element, "float16">;
  values: ScalarValues;
  /** For a vector column, where each cell starts, and where the last ends. */
  offsets?: Int32Array;
}

/** Any column, with the type of its values. */
export function flatten(column: ColumnValues): FlatColumn {
  if (!isList(column[0])) return { element: elementOf(column as ScalarValues), values: column as ScalarValues };
  const cells = column as ScalarValues[], offsets = new Int32Array(cells.length + 1), all: unknown[] = [];
  cells.forEach((cell, row) => {
    for (const value of cell) all.push(value);
    offsets[row + 1] = all.length;
  });
  const model = cells.find((cell) => cell.length > 0) ?? cells[0];
  const element = elementOf(Array.isArray(model) ? all as ScalarValues : model);
  return { element, values: fromCells(element, all), offsets };
}

/** The cells of a vector column, each a copy of the values from its offset to the next. */
export function cutCells(values: ScalarValues, count: number, offsetOf: (row: number) => number): ScalarValues[] {
  return Array.from({ length: count }, (_, row) => values.slice(offsetOf(row), offsetOf(row + 1)));
}

function elementOf(values: ScalarValues): FlatColumn["element"] {
  const packed = packedElement(values);
  if (packed) return packed;
  const cells = values as unknown[], first = cells.find((value) => value !== null);
  if (typeof first === "bigint") return cells.some((value) => value as bigint >= 2n ** 63n) ? "uint64" : "int64";
  return typeof first === "string" || cells.length === 0 ? "text" : "boolean";
}
