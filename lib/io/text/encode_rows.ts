/** What the text formats share in writing. */
import type { ColumnValues } from "../../core/mod.ts";
import { isMissing, isSummaryLabel, isValue } from "./cells.ts";

/** The text of a column's cell in a row. */
export type CellWriter = (row: number) => string;

/** How a format spells what is not a number. */
export interface Spelling {
  text(text: string, row: number): string;
  gap: string;
  precision?: number;
}

const CHUNK_CHARACTERS = 1 << 16;

/** The header's lines and then the rows, as UTF-8. */
export function* encodeLines(header: string[], rowCount: number, lineAt: CellWriter): Iterable<Uint8Array> {
  const encoder = new TextEncoder();
  let chunk = header.map((line) => `${line}\n`).join("");
  for (let row = 0; row < rowCount; row++) {
    chunk += `${lineAt(row)}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield encoder.encode(chunk);
    chunk = "";
  }
  yield encoder.encode(chunk);
}

export function joinCells(writers: CellWriter[], delimiter: string): CellWriter {
  return (row) => {
    let line = writers[0](row);
    for (let i = 1; i < writers.length; i++) line += delimiter + writers[i](row);
    return line;
  };
}

export function scalarWriter(values: ColumnValues, { text, gap, precision }: Spelling): CellWriter {
  if (values instanceof Float64Array || values instanceof Float32Array) {
    // Whole numbers are labels or counts, which rounding would falsify.
    const digits = precision && !values.every((value) => Number.isSafeInteger(value) || Number.isNaN(value))
      ? precision
      : undefined;
    return (row) => formatFloat(values[row], digits);
  }
  return (row) => {
    const value = values[row];
    if (typeof value === "string") return text(value, row);
    if (typeof value === "boolean") return value ? "True" : "False";
    return value === null ? gap : String(value);
  };
}

/** A number as Python reads it. One beyond 2^53 gets an exponent, or it would read back as an integer. */
function formatFloat(value: number, precision?: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0";
  const rounded = precision === undefined ? value : Number(value.toPrecision(precision));
  if (Math.abs(rounded) <= Number.MAX_SAFE_INTEGER) return String(rounded);
  return (Number.isFinite(rounded) ? rounded : value).toExponential();
}

export function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Text in quotes if it could pass for anything else: several cells, a comment, a value, a gap, a rule or a header. */
export function quoteIfNeeded(text: string): string {
  const isRisky = /[\s",;|#]|^[-=:+\\]/.test(text) || isValue(text) || isMissing(text) || isSummaryLabel(text);
  return isRisky ? inQuotes(text) : text;
}
