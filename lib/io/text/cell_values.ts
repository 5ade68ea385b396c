/** From the text of cells to values of a column's type. */
import type { ColumnValues, ScalarValues } from "../../core/mod.ts";
import { isMissing, parseBoolean, parseWhole } from "./cells.ts";
import { type CellType, NUMBER_ARRAYS } from "./layout.ts";
import { parseNumber } from "./parse_number.ts";

export type Scalar = number | bigint | boolean | string | null;

/** The tokens of a JSON array, with its brackets left out. `JSON.parse` would round long integers and refuse NaN. */
const ELEMENTS = /"(?:[^"\\]|\\.)*"|[^\s,[\]]+/g;

export function isNumberType(type: CellType): type is keyof typeof NUMBER_ARRAYS {
  return type in NUMBER_ARRAYS;
}

export function gapOf(type: CellType): Scalar {
  return type === "string" ? "" : isNumberType(type) ? NaN : null;
}

/** What a cell of this type should have been, for messages. */
export function describeType(type: CellType): string {
  if (type === "string") return "text";
  return type === "bool"
    ? "true or false"
    : isNumberType(type)
    ? "a decimal number"
    : `a whole number that fits ${type}`;
}

/** The value that `text` spells, or undefined if it spells none of this type. */
export function parseScalar(text: string, type: CellType): Scalar | undefined {
  if (type === "string") return text;
  if (isMissing(text)) return gapOf(type);
  if (isNumberType(type)) return parseNumber(text);
  if (type === "bool") return text === "1" || (text !== "0" && parseBoolean(text));
  const whole = parseWhole(text), wrap = type === "int64" ? BigInt.asIntN : BigInt.asUintN;
  return whole !== undefined && wrap(64, whole) === whole ? whole : undefined;
}

/** A JSON array of any depth, flattened, or undefined if the text is none of this type. */
export function parseVector(text: string, type: CellType): ScalarValues | undefined {
  if (text !== "" && !(text.startsWith("[") && text.endsWith("]"))) return undefined;
  const values = (text.match(ELEMENTS) ?? []).map((token) =>
    type === "string" ? parseString(token) : parseScalar(token, type)
  );
  return values.includes(undefined) ? undefined : pack(values as Scalar[], type) as ScalarValues;
}

/** The values in the typed array of their type, if that holds them all. */
export function pack(values: Scalar[] | Float64Array, type: CellType): ColumnValues {
  if (isNumberType(type)) {
    return narrow(values instanceof Float64Array ? values : Float64Array.from(values as number[]), type);
  }
  if (type === "string" || type === "bool" || (values as Scalar[]).includes(null)) return values as ScalarValues;
  return type === "int64" ? BigInt64Array.from(values as bigint[]) : BigUint64Array.from(values as bigint[]);
}

function narrow(values: Float64Array, type: keyof typeof NUMBER_ARRAYS): ScalarValues {
  if (type === "float64") return values;
  const narrowed = new NUMBER_ARRAYS[type](values.length);
  narrowed.set(values);
  return type === "float32" || values.every((value, i) => value === narrowed[i]) ? narrowed : values;
}

function parseString(token: string): string | undefined {
  try {
    const value: unknown = JSON.parse(token) ?? "";
    return typeof value === "string" ? value : undefined;
  } catch {
    return undefined;
  }
}
