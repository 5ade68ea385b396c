/** NumPy's data types. */
import { product, quote } from "../../core/mod.ts";
import {
  columnOrUnreadable,
  type Decoder,
  elementNamed,
  numberDecoder,
  type NumberType,
  type PackedColumn,
  textDecoder,
  vectorDecoder,
  withGaps,
} from "../packed/mod.ts";
import type { ColumnHeading, ColumnType } from "../table/mod.ts";
import type { Literal } from "./python_literal.ts";

/** A type such as `<f8`. */
interface PlainType {
  code: string;
  kind: string;
  size: number;
  isLittleEndian: boolean;
  /** The unit of a date or a duration. */
  unit?: string;
}

interface RecordType {
  size: number;
  fields: { name: string; offset: number; dtype: Dtype; shape: number[] }[];
}

export type Dtype = PlainType | RecordType;

/** `parts` values stand for one of the type, as two do for a complex number. */
interface Element {
  type: ColumnType;
  decode: Decoder;
  parts?: number;
  storedAs?: ColumnHeading["storedAs"];
}

/** The refusal of an array that is sound, but holds Python objects. */
export class PickleError extends RangeError {}

const NOT_A_TIME = -(2n ** 63n);
const LAST_CODE_POINT = 0x10ffff;

/** Reads the `descr` of a header. */
export function parseDtype(descr: Literal | undefined): Dtype {
  if (descr === undefined) throw new RangeError("the array's header is damaged: it does not give descr");
  if (Array.isArray(descr)) return recordType(descr);
  if (typeof descr === "string" && /^[<>|=]?O\d*$/.test(descr)) {
    throw new PickleError(
      "the array holds pickled Python objects, which only Python can read; save numbers or strings",
    );
  }
  const match = typeof descr === "string" ? /^([<>|])([biufcSaUVMm])(\d{1,9})(?:\[(\w+)\])?$/.exec(descr) : null;
  if (match === null) throw new RangeError(`the array's type is ${quote(descr)}, which is not one of NumPy's`);
  const [code, order, kind, count, unit] = match;
  return { code, kind, size: Number(count) * (kind === "U" ? 4 : 1), isLittleEndian: order !== ">", unit };
}

export function parseShape(shape: Literal | undefined): number[] {
  if (
    Array.isArray(shape) && shape.every(Number.isSafeInteger) && Number.isSafeInteger(product(shape as number[]))
  ) {
    return shape as number[];
  }
  throw new RangeError("the array's header is damaged: a shape must be a tuple of whole numbers below 2^53");
}

function recordType(entries: Literal[]): RecordType {
  const record: RecordType = { size: 0, fields: [] };
  for (const entry of entries) {
    const [label, descr, axes = []] = Array.isArray(entry) ? entry : [];
    // A field with a title is labelled by both.
    const name = Array.isArray(label) ? label[1] : label;
    if (typeof name !== "string") throw new RangeError("the array's header is damaged: a field has no name");
    const dtype = parseDtype(descr),
      shape = parseShape(axes),
      isPadding = name === "" && "kind" in dtype && dtype.kind === "V";
    if (!isPadding) record.fields.push({ name, offset: record.size, dtype, shape });
    record.size += dtype.size * product(shape);
  }
  return record;
}

/** The columns in cells of this type and shape. Fields of a record inside another are called `outer.inner`. */
export function columnsOf(name: string, dtype: Dtype, shape: number[], offset = 0): PackedColumn[] {
  if ("fields" in dtype && shape.length === 0) {
    return dtype.fields.flatMap((field) =>
      columnsOf(name ? `${name}.${field.name}` : field.name, field.dtype, field.shape, offset + field.offset)
    );
  }
  return [columnOrUnreadable(name, (): PackedColumn => {
    const label = name ? `column ${quote(name)}` : "the array";
    if ("fields" in dtype) throw new RangeError(`${label} has an array of records in each row, which cannot be read`);
    const { type, decode, parts = 1, storedAs } = elementOf(label, dtype), { size, unit } = dtype;
    if (shape.length === 0 && type !== "vector") return { heading: { name, type, unit, storedAs }, offset, decode };
    const vectorLength = parts * product(shape);
    return {
      heading: { name, type: "vector", unit, storedAs, vectorLength },
      offset,
      decode: vectorDecoder(decode, size / parts, vectorLength),
    };
  })];
}

function elementOf(label: string, { code, kind, size, isLittleEndian }: PlainType): Element {
  const type = kind + size, numbers = (type: string): Decoder => numberDecoder(type as NumberType, isLittleEndian);
  if (/^([iu][1248]|f[248])$/.test(type)) {
    return { type: "number", decode: numbers(type), storedAs: elementNamed(type as NumberType) };
  }
  if (type === "b1") {
    return {
      type: "boolean",
      decode: (cells) => Array.from(numbers("u1")(cells) as Uint8Array, Boolean),
    };
  }
  if (type === "c8" || type === "c16") return { type: "vector", decode: numbers(`f${size / 2}`), parts: 2 };
  if (type === "M8" || type === "m8") {
    return {
      type: "number",
      decode: (cells) => withGaps(numbers("i8")(cells), NOT_A_TIME),
    };
  }
  if (size > 0 && kind === "V") return { type: "vector", decode: numbers("u1"), parts: size, storedAs: "uint8" };
  if (size > 0 && kind === "U") return { type: "text", decode: unicodeDecoder(label, size / 4, isLittleEndian) };
  if (size > 0 && "Sa".includes(kind)) return { type: "text", decode: textDecoder(size, withoutPadding) };
  const advice = "fc".includes(kind)
    ? "whose layout depends on the machine; save it as float64"
    : "which cannot be read";
  throw new RangeError(`${label} has the type ${quote(code)}, ${advice}`);
}

function withoutPadding(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

function unicodeDecoder(label: string, length: number, isLittleEndian: boolean): Decoder {
  return ({ view, at, stride, count }) =>
    Array.from({ length: count }, (_, row) => {
      const codeAt = (i: number): number => view.getUint32(at + row * stride + 4 * i, isLittleEndian);
      let end = length, text = "";
      while (end > 0 && codeAt(end - 1) === 0) end--;
      for (let i = 0; i < end; i++) {
        if (codeAt(i) > LAST_CODE_POINT) {
          throw new RangeError(`${label} is damaged: ${codeAt(i)} is not a Unicode character`);
        }
        text += String.fromCodePoint(codeAt(i));
      }
      return text;
    });
}
