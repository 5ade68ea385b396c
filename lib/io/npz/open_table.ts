import { quote } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";
import { openTable as openArray } from "../npy/mod.ts";
import { type PackedColumn, rowsPerBatch, sideBySide } from "../packed/mod.ts";
import type { Batch, TableFile } from "../table/mod.ts";
import { arrayBatches, describeArray, type NamedArray } from "./named_array.ts";
import { checkSizes, hasCredibleSize, unpack } from "./unpack.ts";
import { type Member, zipMembers } from "./zip_directory.ts";

interface Place {
  array: NamedArray;
  column: PackedColumn;
}

/** Opens a .npz archive: an array for each column, or one array of records, or one matrix. */
export async function openTable(input: Input): Promise<TableFile> {
  const arrays = await listArrays(zipMembers(await input.randomAccess()));
  const [{ header, member }] = arrays;
  const isWholeTable = arrays.length === 1 && header !== undefined &&
    ("fields" in header.dtype || header.shape.length === 2);
  if (isWholeTable) return openArray(unpack(member));
  const places = arrays.flatMap((array) => array.columns.map((column) => ({ array, column })));
  const credible = arrays.filter(({ member }) => hasCredibleSize(member));
  return {
    headings: places.map(({ column }) => column.heading),
    expectedRows: credible.reduce((most, { extent }) => Math.max(most, extent.rowCount), 0),
    batches: (indices) => batches(indices.map((index) => places[index]), arrays[0]),
  };
}

/** Single values, such as the size of a box, are not columns. */
async function listArrays(members: Member[]): Promise<NamedArray[]> {
  const arrays: NamedArray[] = [],
    stored = members.filter(({ name }) => name.endsWith(".npy") && !name.startsWith("__MACOSX/"));
  checkSizes(stored);
  for (const member of stored) arrays.push(await describeArray(member));
  const columns = arrays.filter(({ header }) => header?.shape.length !== 0);
  if (columns.length > 0) return columns;
  if (members.some(({ name }) => name === "xl/workbook.xml")) {
    throw new RangeError("the file is an Excel workbook; save it as CSV");
  }
  const example = members.length > stored.length
    ? `; unpack it to read ${quote(members.find((it) => !stored.includes(it))!.name)}`
    : "";
  throw new RangeError(`the zip archive holds no NumPy array with rows${example}`);
}

/** Without any column, the rows of `fallback` are counted. */
async function* batches(places: Place[], fallback: NamedArray): AsyncGenerator<Batch> {
  const groups = places.length > 0
    ? Map.groupBy(places, ({ array }) => array)
    : new Map<NamedArray, Place[]>([[fallback, []]]);
  const arrays = [...groups.keys()], batchRows = rowsPerBatch(arrays.map(({ extent }) => extent.width));
  checkEquallyLong(arrays.filter(({ header }) => header !== undefined));
  const decoded = [...groups.values()].flat(), order = places.map((place) => decoded.indexOf(place));
  const sources = [...groups].map(([array, group]) =>
    arrayBatches(array, group.map(({ column }) => column), batchRows)
  );
  for await (const batch of sideBySide(sources)) yield { ...batch, columns: order.map((i) => batch.columns[i]) };
}

function checkEquallyLong(arrays: NamedArray[]): void {
  const [first, ...others] = arrays.map(({ extent }) => extent),
    odd = others.find(({ rowCount }) => rowCount !== first.rowCount);
  if (odd === undefined) return;
  throw new RangeError(
    `${odd.owner} has ${odd.rowCount} rows, but ${first.owner} has ${first.rowCount}; choose columns that are equally long`,
  );
}
