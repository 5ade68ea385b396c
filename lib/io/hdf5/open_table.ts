import type { Dataset } from "h5wasm";
import { type ColumnValues, quote } from "../../core/mod.ts";
import { emptyColumn, numberedBatches, typeOfElement } from "../cells/mod.ts";
import { asDamage, damaged, guarded, type Input } from "../input/mod.ts";
import { type Batch, columnLabel, type FormatOptions, type TableFile } from "../table/mod.ts";
import { decodeField } from "./decode_field.ts";
import { type Field, fieldsOf, rowBytesOf, rowsOf } from "./fields.ts";
import { findTable } from "./find_table.ts";
import { LentFile } from "./lent_file.ts";
import { soundLibrary } from "./library.ts";

const SLICE_BYTES = 1 << 24;

/** Rows that were never written take no room, so a small file can claim any number. Deflate packs by 1032 at most. */
const MAX_EXPANSION = 1100;
const FREE_BYTES = 1 << 24;

/** HDF5's filters that the library has: deflate, shuffle, Fletcher's checksum, szip, n-bit and scale-offset. */
const LAST_OWN_FILTER = 6;

/** Opens a table in an HDF5 file. */
export function openTable(input: Input, { group }: FormatOptions): Promise<TableFile> {
  return openWith(input, (file) => {
    const fields = file.attempt(() => fieldsOf(findTable(file.root, group)));
    if (fields.length === 0) throw new RangeError("the table has no columns");
    return tableOf(file, fields);
  });
}

/** Opens a file for as long as the table that `find` makes of it is open. */
export async function openWith(input: Input, find: (file: LentFile) => TableFile): Promise<TableFile> {
  const source = await input.randomAccess(), library = await soundLibrary();
  const file = guarded("HDF5", () => new LentFile(library, source));
  try {
    return { ...find(file), close: () => guarded("HDF5", () => file.close()) };
  } catch (error) {
    guarded("HDF5", () => file.close());
    throw asDamage("HDF5", error);
  }
}

function tableOf(file: LentFile, fields: Field[]): TableFile {
  const headings = fields.map(({ name, unit, element, count }) => ({
    name,
    unit,
    type: typeOfElement(element, count !== undefined),
    storedAs: element,
    vectorLength: count,
  }));
  const rowCount = rowsOf(fields[0].dataset);
  const empty = (index: number): ColumnValues => {
    const { element, count } = fields[index];
    if (element !== undefined) return emptyColumn(element, count !== undefined);
    throw new RangeError(
      `${columnLabel(headings, index)} has an HDF5 type that cannot be read; it is not a plain number, text or array`,
    );
  };
  return {
    headings,
    expectedRows: Math.min(rowCount, file.size),
    batches: (indices) =>
      numberedBatches("HDF5", slices(file, indices.map((i) => fields[i]), rowCount), indices.map(empty)),
  };
}

function* slices(file: LentFile, fields: Field[], total: number): Iterable<Omit<Batch, "locate">> {
  const datasets = [...new Set(fields.map(({ dataset }) => dataset))];
  for (const dataset of datasets) file.attempt(() => checkDataset(dataset, file.size));
  const step = sliceRows(datasets);
  for (let start = 0; start < total; start += step) {
    const rowCount = Math.min(step, total - start);
    const rows = new Map(datasets.map((dataset) => [dataset, file.readRows(dataset, start, rowCount)]));
    yield { rowCount, columns: fields.map((field) => decodeField(file, field, rows.get(field.dataset)!, rowCount)) };
  }
}

/** Whole chunks where memory allows, since a chunk is unpacked anew for each slice that touches it. */
function sliceRows(datasets: Dataset[]): number {
  const rowBytes = datasets.reduce((sum, dataset) => sum + rowBytesOf(dataset), 1);
  const fitting = Math.ceil(SLICE_BYTES / rowBytes),
    chunk = Math.max(1, ...datasets.map(({ metadata }) => metadata.chunks?.[0] ?? 1));
  return Math.min(Math.ceil(fitting / chunk) * chunk, 8 * fitting);
}

export function checkDataset(dataset: Dataset, fileSize: number): void {
  const { path, filters, metadata } = dataset, foreign = filters.find(({ id }) => id > LAST_OWN_FILTER);
  if (foreign) {
    throw new RangeError(
      `${quote(path)} is packed with the filter ${quote(foreign.name || foreign.id)}, which is not supported; use gzip`,
    );
  }
  // The library would give fill values in place of the files that it cannot see.
  if (metadata.virtual_sources?.length) {
    throw new RangeError(`${quote(path)} is a virtual dataset, which is not supported; read its sources`);
  }
  const claimed = rowsOf(dataset) * Math.max(1, rowBytesOf(dataset));
  if (!(claimed >= 0 && claimed <= Math.max(FREE_BYTES, MAX_EXPANSION * fileSize))) {
    throw damaged("HDF5", `${quote(path)} claims ${claimed} bytes, but the file has ${fileSize}`);
  }
}
