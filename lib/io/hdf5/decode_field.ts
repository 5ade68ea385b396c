import type { ColumnValues, ScalarValues } from "../../core/mod.ts";
import { cutCells, fromBytes } from "../cells/mod.ts";
import { type Field, rowBytesOf } from "./fields.ts";
import type { LentFile } from "./lent_file.ts";

const UTF8 = new TextDecoder();

/** HDF5's number for strings that are padded with blanks, as Fortran writes them. */
const BLANK_PADDED = 2;

/** One column from the bytes of its dataset's rows. */
export function decodeField(file: LentFile, field: Field, rows: Uint8Array, rowCount: number): ColumnValues {
  const { count = 1, type } = field, bytes = gather(field, rows, rowCount);
  if (field.isSwapped) {
    for (let at = 0; at < bytes.length; at += type.size) bytes.subarray(at, at + type.size).reverse();
  }
  const values = decodeValues(file, field, bytes, rowCount * count);
  return field.count === undefined ? values : cutCells(values, rowCount, (row) => row * count);
}

function gather({ dataset, offset, type, count = 1 }: Field, rows: Uint8Array, rowCount: number): Uint8Array {
  const width = type.size * count, stride = rowBytesOf(dataset);
  if (offset + width > stride) throw new Error("a column lies outside its row");
  if (width === stride) return rows;
  const bytes = new Uint8Array(width * rowCount);
  for (let from = offset, to = 0; to < bytes.length; from += stride) {
    for (let i = 0; i < width; i++) bytes[to++] = rows[from + i];
  }
  return bytes;
}

/** So many values from their packed bytes. */
export function decodeValues(
  file: LentFile,
  { element, type }: Field,
  bytes: Uint8Array,
  length: number,
): ScalarValues {
  if (element === "boolean") return Array.from(bytes, (byte) => byte !== 0);
  if (element !== "text") return fromBytes(element!, bytes, length);
  if (type.vlen) {
    return Array.from(fromBytes("uint32", bytes, length) as Uint32Array, (pointer) => file.takeText(pointer));
  }
  return Array.from({ length }, (_, i) => {
    const cell = bytes.subarray(i * type.size, (i + 1) * type.size), end = cell.indexOf(0);
    const text = UTF8.decode(end < 0 ? cell : cell.subarray(0, end));
    return type.strpad === BLANK_PADDED ? text.trimEnd() : text;
  });
}
