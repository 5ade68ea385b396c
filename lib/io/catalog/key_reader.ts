/** From a file's columns to the finite numbers of one catalog key. */
import { type ColumnValues, type NumberValues, type Numeric, quote } from "../../core/mod.ts";
import { atRow, compileOption, type Expression, type KeptRows, numeric, UsedColumns } from "../rows/mod.ts";
import { columnLabel } from "../table/mod.ts";
import { parseNumber } from "../text/parse_number.ts";
import { degreesPerUnit, startsWithHours } from "./angle_units.ts";
import type { CatalogKey } from "./catalog_keys.ts";
import { parseSexagesimal } from "./sexagesimal.ts";

/**
 * Gives a key's values in the kept rows of a batch. They are valid until the next call. Where `weights` has 0, they need
 * not be finite.
 */
export type KeyReader = (kept: KeptRows & { weights?: Float64Array }) => Float64Array;

/** `source` is a column's index, or an expression. */
export function keyReader(key: CatalogKey, source: number | string, columns: UsedColumns): KeyReader {
  if (typeof source === "number") return columnReader(key, source, columns);
  return expressionReader({ option: `columns.${key}`, source }, columns);
}

function columnReader(key: CatalogKey, index: number, columns: UsedColumns): KeyReader {
  const { name, type, unit } = columns.headings[index], label = columnLabel(columns.headings, index);
  if (type === "vector") {
    throw new RangeError(
      `${label} is a vector; pick one element, as in columns: { ${key}: ${quote(`\${${name || index + 1}}[1]`)} }`,
    );
  }
  const isAngle = key === "ra" || key === "dec", place = columns.use(index);
  const factor = isAngle ? degreesPerUnit(label, unit) : 1, inHours = startsWithHours(key === "ra", unit);
  const fromText = (text: string): number => {
    const number = text === "" ? NaN : parseNumber(isAngle && factor === 1 ? text.replace(/°$/, "") : text);
    const value = number !== undefined ? factor * number : isAngle ? parseSexagesimal(text, inHours) : undefined;
    if (value !== undefined) return value;
    throw new RangeError(`${quote(text)} is not ${isAngle ? "a number or a sexagesimal angle" : "a decimal number"}`);
  };
  const read = rowByRow(label, (row) => {
    const value = columns.values[place][row];
    return typeof value === "string" ? fromText(value.trim()) : factor * Number(numeric(value));
  });
  let buffer = new Float64Array();
  return (kept) => {
    const values = columns.values[place], { rows } = kept;
    if (!isNumbers(values)) return checkFinite(read(kept), kept, () => label);
    if (values instanceof Float64Array && factor === 1 && rows === undefined) {
      return checkFinite(values, kept, () => label);
    }
    if (buffer.length < values.length) buffer = new Float64Array(values.length);
    buffer.set(values);
    return checkFinite(pickAndScale(buffer, rows ?? values.length, factor), kept, () => label);
  };
}

function isNumbers(values: ColumnValues): values is NumberValues {
  return !Array.isArray(values) && !(values instanceof BigInt64Array || values instanceof BigUint64Array);
}

/** Moves the values at some ascending rows, or at so many first ones, to the front, times a factor. */
function pickAndScale(values: Float64Array, rows: Uint32Array | number, factor: number): Float64Array {
  if (typeof rows !== "number") { for (let i = 0; i < rows.length; i++) values[i] = factor * values[rows[i]]; }
  else if (factor !== 1) { for (let i = 0; i < rows; i++) values[i] *= factor; }
  return values.subarray(0, typeof rows === "number" ? rows : rows.length);
}

/** `selector` is the setting that an error recommends for dropping rows, or null if there is none. */
export function expressionReader(expression: Expression, columns: UsedColumns, selector?: string | null): KeyReader {
  const { option, source } = expression, inputs = new UsedColumns(columns.headings);
  compileOption(expression, inputs);
  const read = rowByRow(option, compileOption(expression, columns).at);
  // A missing input is a better clue than the expression that it spoils.
  const culprit = (row: number): string => {
    const missing = inputs.indices.find((index) => isMissing(columns.values[columns.use(index)][row]));
    return missing === undefined ? `${option} (${quote(source)})` : columnLabel(columns.headings, missing);
  };
  return (kept) => checkFinite(read(kept), kept, culprit, selector);
}

function isMissing(value: unknown): boolean {
  return value === null || (typeof value === "number" && !Number.isFinite(value));
}

function rowByRow(label: string, valueAt: (row: number) => Numeric): KeyReader {
  let buffer = new Float64Array();
  return ({ batch, rows }) => {
    const count = rows?.length ?? batch.rowCount;
    if (buffer.length < count) buffer = new Float64Array(batch.rowCount);
    let i = 0;
    try {
      for (; i < count; i++) buffer[i] = Number(valueAt(rows === undefined ? i : rows[i]));
    } catch (error) {
      throw atRow(batch, rows?.[i] ?? i, label, error);
    }
    return buffer.subarray(0, count);
  };
}

function checkFinite(
  values: Float64Array,
  { batch, rows, weights }: Parameters<KeyReader>[0],
  labelAt: (row: number) => string,
  selector: string | null = "The option select",
): Float64Array {
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i]) || weights?.[i] === 0) continue;
    const row = rows?.[i] ?? i, found = Number.isNaN(values[i]) ? "empty, null or NaN" : values[i];
    throw new RangeError(
      `${batch.locate(row)}, ${labelAt(row)}: the value is ${found}, but must be a finite number.` +
        (selector === null ? "" : ` ${selector} can drop such rows, with isfinite.`),
    );
  }
  return values;
}
