/** Where each column lies in the rows of a dataset. */
import type { Dataset, Group, Metadata } from "h5wasm";
import { product, quote } from "../../core/mod.ts";
import { ARRAY_CLASSES, type Element, unitsInYaml } from "../cells/mod.ts";
import { type Found, isCompound } from "./find_table.ts";

/** HDF5's numbers for its classes of types. */
const [INTEGER, FLOAT, STRING, ENUM] = [0, 1, 3, 8];

const MAX_COLUMNS = 10_000;

export interface Field {
  name: string;
  unit?: string;
  dataset: Dataset;
  /** The bytes before it in a row. */
  offset: number;
  /** The type of one value. */
  type: Metadata;
  /** Undefined if the column cannot be read. */
  element?: Element;
  /** The values in each cell of a vector column. */
  count?: number;
  /** Whether the library leaves it big-endian. */
  isSwapped?: boolean;
}

export function fieldsOf(table: Found): Field[] {
  if ("whole" in table) return isCompound(table.whole) ? memberFields(table.whole) : matrixFields(table.whole);
  const [first] = table.columns, odd = table.columns.find((dataset) => rowsOf(dataset) !== rowsOf(first));
  if (odd) {
    throw new RangeError(
      `${quote(table.path)} is not a table: ${quote(nameOf(first))} has ${rowsOf(first)} rows, but ${
        quote(nameOf(odd))
      } has ${rowsOf(odd)}`,
    );
  }
  return table.columns.map((dataset) => ({
    name: nameOf(dataset),
    unit: unitsOf(dataset)[0],
    dataset,
    offset: 0,
    ...cellOf(dataset.metadata, dataset.shape!.slice(1)),
  }));
}

export function rowsOf({ shape }: Dataset): number {
  return shape![0];
}

export function rowBytesOf({ shape, metadata }: Dataset): number {
  return metadata.size * product(shape!.slice(1));
}

function nameOf({ path }: Dataset): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function memberFields(dataset: Dataset): Field[] {
  if (dataset.shape!.length > 1) {
    throw new RangeError(`${quote(dataset.path)} is a compound dataset of several dimensions, not a table`);
  }
  const { members } = dataset.metadata.compound_type!, units = unitsOf(dataset), described = astropyUnits(dataset);
  // The library converts a compound only if all its numbers are big-endian.
  const isConverted = !members.some(hasLittleEndian);
  return members.map((member, i) => ({
    name: member.name,
    unit: described.get(member.name) ?? (units.length === members.length ? units[i] : undefined),
    dataset,
    offset: member.offset,
    isSwapped: !isConverted && !hasLittleEndian(member) && cellOf(member, []).element !== "text",
    ...cellOf(member, []),
  }));
}

function hasLittleEndian({ littleEndian, compound_type, array_type }: Metadata): boolean {
  return array_type ? hasLittleEndian(array_type) : compound_type?.members.some(hasLittleEndian) ?? littleEndian;
}

function matrixFields(dataset: Dataset): Field[] {
  const [rows, length] = dataset.shape!, units = unitsOf(dataset), cell = cellOf(dataset.metadata, []);
  if (length > MAX_COLUMNS) {
    throw new RangeError(
      `${
        quote(dataset.path)
      } has ${rows} rows of ${length} columns, and the limit is ${MAX_COLUMNS} columns; is it transposed?`,
    );
  }
  return Array.from(
    { length },
    (_, i) => ({
      name: "",
      unit: units[units.length === 1 ? 0 : i],
      dataset,
      offset: i * dataset.metadata.size,
      ...cell,
    }),
  );
}

export function cellOf(type: Metadata, shape: number[]): Pick<Field, "type" | "element" | "count"> {
  if (type.array_type) return cellOf(type.array_type, [...shape, ...type.array_type.shape!]);
  return { type, element: elementOf(type), count: shape.length > 0 ? product(shape) : undefined };
}

function elementOf({ type, size, signed, enum_type }: Metadata): Element | undefined {
  if (type === STRING) return "text";
  // h5py stores booleans as this enumeration.
  if (size === 1 && Object.keys(enum_type?.members ?? {}).sort().join() === "FALSE,TRUE") return "boolean";
  if (type !== FLOAT && type !== INTEGER && type !== ENUM) return undefined;
  const element = `${type === FLOAT ? "float" : signed ? "int" : "uint"}${8 * size}`;
  return element in ARRAY_CLASSES || element === "float16" ? element as Element : undefined;
}

/** The attribute `unit` or `units`: one for the dataset, or one for each of its columns. */
function unitsOf(dataset: Dataset): (string | undefined)[] {
  const name = Object.keys(dataset.attrs).find((name) => /^units?$/i.test(name));
  const units: unknown[] = name === undefined ? [] : [dataset.attrs[name].value].flat();
  return units.map((unit) => typeof unit === "string" && unit.trim() || undefined);
}

/** astropy describes a table's columns in lines of YAML in the dataset beside it. */
function astropyUnits({ parent, path }: Dataset): Map<string, string> {
  const name = `${path.slice(path.lastIndexOf("/") + 1)}.__table_column_meta__`;
  const lines = (parent as Group).keys().includes(name) ? ((parent as Group).get(name) as Dataset).value : [];
  return new Map(unitsInYaml(Array.isArray(lines) ? lines.join("\n") : ""));
}
