/** The columns of an ASCII table, which are fields in Fortran's fixed formats. */
import { quote, type ScalarValues } from "../../core/mod.ts";
import { columnOrUnreadable, type Decoder, type PackedColumn, textDecoder } from "../packed/mod.ts";
import { columnNumbers, headingOf, keepsIntegers, nameOf, scalingOf } from "./column_keywords.ts";
import type { Header } from "./header.ts";
import { scaled } from "./scaling.ts";

/** Fortran leaves out the exponent's letter where it needs the room. */
const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ED]([+-]?\d{1,9})|([+-]\d{1,9}))?$/i;
const NOT_FINITE = /^([+-]?)(?:(nan)|inf|infinity)$/i;
const WIDEST_INT32 = 9;

export function asciiColumns(header: Header): PackedColumn[] {
  return columnNumbers(header).map((number) =>
    columnOrUnreadable(nameOf(header, number), () => asciiColumn(header, number))
  );
}

function asciiColumn(header: Header, number: number): PackedColumn {
  const match = /^([AIFED])(\d{1,9})(?:\.(\d{1,9}))?$/.exec(header.text(`TFORM${number}`)?.toUpperCase() ?? "");
  if (match === null) throw header.invalid(`TFORM${number}`, "a field format such as A8, I6 or E15.7");
  const letter = match[1], width = Number(match[2]), decimals = Number(match[3] ?? 0);
  const offset = header.count(`TBCOL${number}`) - 1;
  if (offset < 0 || offset + width > header.count("NAXIS1")) {
    throw header.invalid(`TBCOL${number}`, `the start of ${width} characters within the row`);
  }
  const heading = headingOf(header, number, letter === "A" ? "text" : "number"), blank = header.text(`TNULL${number}`);
  const raw = textDecoder(width, (bytes) => bytes);
  const fields: Decoder<string[]> = (cells) => raw(cells).map((field) => field.trim() === blank ? "" : field.trimEnd());
  if (letter === "A") return { heading, offset, decode: fields };
  const scaling = scalingOf(header, number), label = `column ${heading.name ? quote(heading.name) : number}`;
  const decode: Decoder = (cells) => {
    const texts = fields(cells).map((field) => field.trimStart());
    const refuse = (row: number): void =>
      cells.fault?.(row, `${label}: ${quote(texts[row])} is not a number in the format ${match[0]}`);
    return scaled(letter === "I" ? integers(texts, width, refuse) : reals(texts, decimals, refuse), scaling);
  };
  const isInteger = letter === "I" && keepsIntegers(header, number);
  return { heading: { ...heading, isInteger, ...letter === "E" && { storedAs: "float32" } }, offset, decode };
}

function integers(texts: string[], width: number, refuse: (row: number) => void): ScalarValues {
  const values = texts.map((text, row) => {
    if (/^[+-]?\d{1,99}$/.test(text)) return BigInt(text);
    if (text !== "") refuse(row);
    return null;
  });
  const isWhole = values.every((value) => value !== null && value === BigInt.asIntN(64, value));
  if (width > WIDEST_INT32) return isWhole ? BigInt64Array.from(values as bigint[]) : values;
  return isWhole ? Int32Array.from(values, Number) : Float64Array.from(values, (value) => Number(value ?? NaN));
}

function reals(texts: string[], decimals: number, refuse: (row: number) => void): Float64Array {
  return Float64Array.from(texts, (text, row) => {
    const value = text === "" ? NaN : parseReal(text, decimals);
    if (value === undefined) refuse(row);
    return value ?? NaN;
  });
}

/** A number without a point has one implied before its last `decimals` digits. */
function parseReal(text: string, decimals: number): number | undefined {
  const [, digits, exponent, bareExponent] = REAL.exec(text) ?? [];
  if (digits !== undefined) {
    return Number(`${digits}e${Number(exponent ?? bareExponent ?? 0) - (digits.includes(".") ? 0 : decimals)}`);
  }
  const special = NOT_FINITE.exec(text);
  return special === null ? undefined : special[2] ? NaN : Number(`${special[1]}Infinity`);
}
