import { checkKeys, flag, oneOf, quote, type Table, wholeNumber } from "../core/mod.ts";
import { degreesPerUnit } from "./angle_units.ts";
import { CATALOG_KEYS, type CatalogKey, type FileCatalog } from "./catalog_keys.ts";
import { chooseColumns, type ColumnChoices } from "./choose_columns.ts";
import { FORMAT_NAMES, FORMAT_OPTIONS, type FormatName, openTable } from "./formats.ts";
import { type Source, withInput } from "./input/mod.ts";
import { columnLabel, type FormatOptions, type TableFile } from "./table/mod.ts";

/** Options of {@linkcode readCatalog}. */
export interface ReadCatalogOptions extends FormatOptions {
  /** For a catalog key, a column's name, its number from 1, or null for none. Other keys go by their usual names. */
  columns?: ColumnChoices;
  /** The file's format. By default its content decides. */
  format?: FormatName;
}

/**
 * Reads a catalog from a FITS binary table or a CSV file. Columns are found by their usual names in any letter case,
 * and only those are decoded. A file that is damaged or ambiguous is refused, with the place and the reason.
 *
 * @example
 * ```ts ignore
 * const galaxies = await readCatalog("galaxies.fits"); // { ra, dec, z }
 * const randoms = await readCatalog("randoms.csv", { columns: { z: "z_obs", weights: 5 } });
 * ```
 */
export async function readCatalog(source: Source, options: ReadCatalogOptions = {}): Promise<FileCatalog> {
  checkOptions(options);
  return await withInput("readCatalog", source, async (input) => {
    const file = await openTable(input, options);
    return readColumns(file, chooseColumns(file.headings, options.columns ?? {}));
  });
}

function checkOptions(options: ReadCatalogOptions): void {
  checkKeys("readCatalog", options, ["columns", "format", ...FORMAT_OPTIONS]);
  const { columns = {}, format, hdu, header, decimal } = options;
  checkKeys("columns", columns, CATALOG_KEYS);
  for (const [key, choice] of Object.entries(columns)) checkNameOrNumber(`columns.${key}`, choice ?? undefined, 1);
  checkNameOrNumber("hdu", hdu, 0);
  oneOf("format", format, FORMAT_NAMES);
  oneOf("decimal", decimal, [".", ","]);
  flag("header", header);
}

function checkNameOrNumber(name: string, value: unknown, first: number): void {
  if (typeof value === "number") wholeNumber(name, value, first);
  else if (value !== undefined && (typeof value !== "string" || value === "")) {
    throw new TypeError(`${name} must be a name or a number from ${first}, but is ${quote(value)}`);
  }
}

async function readColumns(file: TableFile, chosen: Map<CatalogKey, number>): Promise<FileCatalog> {
  const label = (index: number): string => columnLabel(file.headings, index);
  // Units are looked up first, so that a bad one is refused before a large file is read.
  const wanted = [...chosen].map(([key, index]) => {
    const isAngle = key === "ra" || key === "dec";
    return { key, index, factor: isAngle ? degreesPerUnit(label(index), file.headings[index].unit) : 1 };
  });
  const indices = [...new Set(chosen.values())];
  const table = await file.read(indices);
  indices.forEach((index, position) => checkFinite(table, position, label(index)));

  const catalog: FileCatalog = {};
  for (const { key, index, factor } of wanted) {
    const { values } = table.columns[indices.indexOf(index)];
    const isShared = wanted.some((other) => other.index === index && other.key !== key);
    catalog[key] = scale(isShared ? values.slice() : values, factor);
  }
  return catalog;
}

function checkFinite(table: Table, position: number, label: string): void {
  const { values } = table.columns[position];
  for (let row = 0; row < values.length; row++) {
    if (Number.isFinite(values[row])) continue;
    const found = Number.isNaN(values[row]) ? "empty, null or NaN" : values[row];
    throw new RangeError(`${table.locate(row)}, ${label}: the value is ${found}, but must be a finite number`);
  }
}

function scale(values: Float64Array, factor: number): Float64Array {
  if (factor === 1) return values;
  for (let row = 0; row < values.length; row++) values[row] *= factor;
  return values;
}
