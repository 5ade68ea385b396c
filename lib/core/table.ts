/** Numbers that a float64 holds without loss. A missing one is NaN, so integers with gaps are a `Float64Array`. */
export type NumberValues =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array;

/** One value for each row. Missing text is empty; 64-bit integers and booleans with gaps hold null there. */
export type ScalarValues =
  | NumberValues
  | BigInt64Array
  | BigUint64Array
  | (bigint | null)[]
  | (boolean | null)[]
  | string[];

/** A column. A vector column has an array in each row, flat if the cell has several dimensions. */
export type ColumnValues = ScalarValues | ScalarValues[];

/** Equally long columns under a file's own names, before any of them is given a meaning. */
export interface Table {
  /** The columns' names, in order. */
  names: string[];
  /** The columns by name. */
  columns: Record<string, ColumnValues>;
  /** The units of those columns that declare one. */
  units: Record<string, string>;
  /** The number of rows. */
  rowCount: number;
}
