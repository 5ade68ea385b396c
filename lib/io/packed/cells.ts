import type { ColumnValues, ScalarValues } from "../../core/mod.ts";

/** Evenly spaced cells: one column of some rows, or the elements of one vector. */
export interface Cells {
  view: DataView;
  /** Where the first cell starts. */
  at: number;
  /** Bytes from one cell to the next. */
  stride: number;
  count: number;
  /** An earlier result that may be overwritten. */
  spare?: ColumnValues;
  /** Reports a cell that cannot be understood. */
  fault?(index: number, message: string): void;
}

/** Turns cells into values, which share no memory with the cells. */
export type Decoder<Values extends ColumnValues = ScalarValues> = (cells: Cells) => Values;

/** Decodes cells that each hold `length` elements of `size` bytes. */
export function vectorDecoder(element: Decoder, size: number, length: number): Decoder<ScalarValues[]> {
  return ({ view, at, stride, count }) =>
    Array.from({ length: count }, (_, row) => element({ view, at: at + row * stride, stride: size, count: length }));
}

/** Decodes text of `width` bytes, of which `trim` gives the part that is not padding. */
export function textDecoder(width: number, trim: (bytes: Uint8Array) => Uint8Array): Decoder<string[]> {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true }), latin1 = new TextDecoder("latin1");
  return ({ view, at, stride, count }) =>
    Array.from({ length: count }, (_, row) => {
      const bytes = trim(new Uint8Array(view.buffer, view.byteOffset + at + row * stride, width));
      // Bytes beyond ASCII have no declared encoding. Text in another one is hardly ever valid UTF-8.
      const text = utf8.decode(bytes);
      return text.includes("\ufffd") ? latin1.decode(bytes) : text;
    });
}

/** Integers with a gap wherever they equal `blank`. Without one, they keep their type. */
export function withGaps(values: ScalarValues, blank: number | bigint | undefined): ScalarValues {
  const integers = values as (number | bigint)[];
  if (blank === undefined || !integers.includes(blank)) return values;
  if (typeof blank === "bigint") return Array.from(values as BigInt64Array, (value) => value === blank ? null : value);
  return new Float64Array(values as Int32Array).map((value) => value === blank ? NaN : value);
}
