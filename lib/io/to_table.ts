/** From what a caller hands to `writeTable` to a checked table. */
import { type ColumnValues, isList, quote, type ScalarValues, type Table } from "../core/mod.ts";
import { toWord } from "./catalog/mod.ts";

/** Columns by name: typed arrays, or arrays of numbers, bigints, booleans, strings or arrays. Null is a gap. */
export type TableColumns = Readonly<Record<string, ArrayLike<unknown>>>;

export function toTable(given: unknown, units: Readonly<Record<string, string>> = {}): Table {
  if (typeof given !== "object" || given === null || isList(given) || given instanceof Promise) {
    throw new TypeError(`a table must be an object of columns, or come from readTable, but is ${quote(given)}`);
  }
  const table = isTable(given) ? given : { names: [], columns: given as TableColumns, units: {} };
  // A column that was read under this name has a cell for each row, not a list for each word.
  const source = (table.names as string[]).includes("bitWeights") ? table.columns : withWordColumns(table.columns);
  const present = Object.keys(source).filter((name) => source[name] !== undefined);
  // A caller may have added columns to a table, or deleted some.
  const names = [...new Set([...table.names.filter((name) => present.includes(name)), ...present])];
  if (names.length === 0) throw new RangeError("a table needs at least one column");
  const columns = Object.fromEntries(names.map((name) => [name, toColumn(name, source[name])]));
  const rowCount = columns[names[0]].length, odd = names.find((name) => columns[name].length !== rowCount);
  if (odd !== undefined) {
    throw new RangeError(
      `column ${quote(odd)} has ${columns[odd].length} rows, but column ${quote(names[0])} has ${rowCount}`,
    );
  }
  for (const [name, unit] of Object.entries(units)) {
    if (!names.includes(name)) throw new RangeError(`units names ${quote(name)}, which is not a column`);
    if (typeof unit !== "string") {
      throw new TypeError(`the unit of ${quote(name)} must be a string, but is ${quote(unit)}`);
    }
  }
  // Without a prototype, a column called "constructor" has no unit.
  return { names, columns, units: Object.assign(Object.create(null), table.units, units), rowCount };
}

function isTable(value: object): value is Table {
  const { names, columns } = value as Table;
  return Array.isArray(names) && typeof columns === "object" && columns !== null && !isList(columns);
}

/** A catalog's `bitWeights` become the unsigned 32-bit columns bitWeights1, bitWeights2 and so on. */
function withWordColumns(columns: TableColumns): TableColumns {
  const { bitWeights, ...others } = columns;
  if (!Array.isArray(bitWeights) || !bitWeights.some(isList)) return columns;
  const words = bitWeights.map((values, i): [string, Uint32Array] => {
    const name = `bitWeights${i + 1}`;
    if (others[name] === undefined) return [name, toWords(`bitWeights[${i}]`, values)];
    throw new RangeError(`bitWeights[${i}] is written as column ${quote(name)}, but the table has one of that name`);
  });
  return { ...others, ...Object.fromEntries(words) };
}

function toWords(label: string, values: unknown): Uint32Array {
  if (values instanceof Uint32Array) return values;
  if (!isList(values)) throw new TypeError(`${label} must be an array, but is ${quote(values)}`);
  return Uint32Array.from(values, (value, row) => {
    const word = toWord(value);
    if (word !== undefined) return word;
    throw new RangeError(`${label} at row ${row} is ${quote(value)}, but must be a whole number within 32 bits`);
  });
}

function toColumn(name: string, values: unknown): ColumnValues {
  const label = `column ${quote(name)}`;
  if (!isList(values)) throw new TypeError(`${label} must be an array, but is ${quote(values)}`);
  if (!Array.isArray(values) || !values.some(isList)) return toScalars(values, (row) => `${label} at row ${row}`);
  const cells = Array.from(values, (cell, row) => {
    if (!isList(cell)) throw new TypeError(`${label} holds arrays, but at row ${row} is ${quote(cell)}`);
    return toScalars(cell, (element) => `${label} at row ${row}, element ${element},`);
  });
  const present = (cell: ScalarValues): unknown => (cell as unknown[]).find((value) => value !== null);
  const known = cells.filter((cell) => present(cell) !== undefined), type = typeof present(known[0] ?? []);
  const odd = known.find((cell) => typeof present(cell) !== typeof present(known[0]));
  if (odd) throw new TypeError(`${label} at row ${cells.indexOf(odd)} holds another type than the rows before it`);
  // Integers with a gap in some cells are float64 there.
  const isMixed = type === "number" && known.some((cell) => cell.constructor !== known[0].constructor);
  return isMixed ? cells.map((cell) => Float64Array.from(cell as Float64Array)) : cells;
}

function toScalars(values: ArrayLike<unknown>, place: (index: number) => string): ScalarValues {
  if (!Array.isArray(values)) {
    const isOdd = values instanceof Uint8ClampedArray || values instanceof Float16Array;
    return isOdd ? Float32Array.from(values) : values as ScalarValues;
  }
  const type = typeof (values.find((value) => value !== null) ?? 0);
  for (const [index, value] of values.entries()) {
    if (value === null || (typeof value === type && ["number", "bigint", "boolean", "string"].includes(type))) continue;
    throw new TypeError(
      `${place(index)} is ${quote(value)}, but a column must hold only numbers, bigints, booleans or strings`,
    );
  }
  if (type === "number") return Float64Array.from(values, (value) => value ?? NaN);
  if (type === "string") return values.map((value) => value ?? "");
  return type === "bigint" ? toIntegers(values, place) : values;
}

function toIntegers(values: (bigint | null)[], place: (index: number) => string): ScalarValues {
  const isSigned = !values.some((value) => value !== null && value >= 2n ** 63n);
  const odd = values.findIndex((value) =>
    value !== null && value !== (isSigned ? BigInt.asIntN : BigInt.asUintN)(64, value)
  );
  if (odd >= 0) throw new RangeError(`${place(odd)} is ${values[odd]}, which does not fit in 64 bits with the others`);
  if (values.includes(null)) return values;
  return isSigned ? BigInt64Array.from(values as bigint[]) : BigUint64Array.from(values as bigint[]);
}
