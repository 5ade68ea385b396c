/** A result as JSON, which every saved format holds. `docs/files.md` describes it. */
import { type ColumnValues, isResult, presentable, quote, type Result } from "../../core/mod.ts";

const FORMAT = "twopoint";

/** The newest version that can be read, and the one that is written. */
const VERSION = 1;

const MAX_DEPTH = 100;

/** Longer arrays, such as a large covariance, are written as their bytes, which is far smaller and faster. */
const MOST_VALUES_SPELT = 2 ** 16;

const ARRAY_CLASSES = [
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
];

/** The numbers that JSON cannot spell. */
const SPECIAL_NUMBERS = new Map<unknown, number>([["NaN", NaN], ["Infinity", Infinity], ["-Infinity", -Infinity], [
  "-0",
  -0,
]]);

type Columns = Readonly<Record<string, ColumnValues>>;

/** The JSON text of a result. A field that is one of `columns` is only referred to. */
export function toDocument(result: Result, columns: Columns = {}): string {
  const names = new Map<unknown, string>(Object.entries(columns).map(([name, values]) => [values, name]));
  const encode = (value: unknown, path: string, depth: number): unknown => {
    if (depth > MAX_DEPTH) throw new RangeError(`${path.slice(0, 60)} is nested more than ${MAX_DEPTH} deep`);
    if (typeof value === "number") return typeof spell(value) === "number" ? value : { $number: spell(value) };
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (depth === 1 && names.has(value)) return { $column: names.get(value) };
    const kind = ARRAY_CLASSES.find((kind) => value instanceof kind);
    if (kind !== undefined) return { $array: kind.name, ...encodeValues(value as Float64Array) };
    if (Array.isArray(value)) return Array.from(value, (item, i) => encode(item, `${path}[${i}]`, depth + 1));
    if (!isPlainObject(value)) throw new TypeError(`${path} is ${quote(value)}, but only plain data can be saved`);
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    return Object.fromEntries(
      fields.map(([key, field]) => [key.replace(/^\$/, "$$$$"), encode(field, `${path}.${key}`, depth + 1)]),
    );
  };
  return JSON.stringify({ format: FORMAT, version: VERSION, result: encode(result, "result", 0) });
}

/** The result in a JSON text, which may refer to a table's columns. Those are read once the version is known. */
export async function fromDocument(text: string, readColumns?: () => Promise<Columns>): Promise<Result> {
  const { format, version, result } = parseJson(text);
  if (format !== FORMAT) throw notSaved();
  if (!Number.isInteger(version) || version as number < 1) throw damaged(`its format version is ${quote(version)}`);
  if (version as number > VERSION) {
    throw new RangeError(
      `the file has format version ${version}, but this twopoint reads up to version ${VERSION}; upgrade it`,
    );
  }
  const decoded = decode(result, await readColumns?.() ?? {}, 0);
  if (!isResult(decoded)) throw damaged("it lacks its kind, options or warnings");
  return presentable(decoded);
}

export function notSaved(): RangeError {
  return new RangeError(
    "this is not a result that twopoint saved as .json, .arrow or .fits. For a table, use readTable",
  );
}

function damaged(reason: string): RangeError {
  return new RangeError(`the saved result is damaged: ${reason}`);
}

function parseJson(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text) ?? {};
  } catch (error) {
    throw new RangeError(`the file is truncated or is not JSON: ${(error as Error).message}`);
  }
}

function encodeValues(values: Float64Array): { values: (number | string)[] } | { base64: string } {
  if (values.length <= MOST_VALUES_SPELT) return { values: Array.from(values, spell) };
  return { base64: new Uint8Array(values.buffer, values.byteOffset, values.byteLength).toBase64() };
}

function spell(value: number): number | string {
  return Object.is(value, -0) ? "-0" : Number.isFinite(value) ? value : String(value);
}

function unspell(value: unknown): number {
  const number = typeof value === "number" ? value : SPECIAL_NUMBERS.get(value);
  if (number === undefined) throw damaged(`${quote(value)} stands where a number belongs`);
  return number;
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function decode(value: unknown, columns: Columns, depth: number): unknown {
  if (depth > MAX_DEPTH) throw damaged(`it is nested more than ${MAX_DEPTH} deep`);
  if (Array.isArray(value)) return value.map((item) => decode(item, columns, depth + 1));
  if (!isPlainObject(value)) return value;
  if ("$number" in value) return unspell(value.$number);
  if ("$array" in value) return decodeArray(value);
  if ("$column" in value) return columnOf(columns, value.$column);
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key.replace(/^\$\$/, "$$"), decode(field, columns, depth + 1)]),
  );
}

function decodeArray({ $array, values, base64 }: Record<string, unknown>): unknown {
  const kind = ARRAY_CLASSES.find(({ name }) => name === $array);
  const broken = (): RangeError => damaged(`it has a broken array of type ${quote($array)}`);
  if (kind === undefined) throw broken();
  if (Array.isArray(values)) return new kind(values.map(unspell));
  try {
    return new kind(Uint8Array.fromBase64(base64 as string).buffer);
  } catch {
    throw broken();
  }
}

function columnOf(columns: Columns, name: unknown): Float64Array {
  const values = typeof name === "string" ? columns[name] : undefined;
  if (values instanceof Float64Array) return values;
  throw damaged(`its table has no float64 column ${quote(name)}`);
}
