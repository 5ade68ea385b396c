/** Corrfunc's fast-food format: Fortran records, three of header and then one for each column. */
import type { Input } from "../input/mod.ts";
import { numberDecoder } from "../packed/mod.ts";
import type { Batch, TableFile } from "../table/mod.ts";
import { columnNames, type Range } from "./column_names.ts";

/** Five integers, of which the second counts the rows; nine floats, the first the size of the box; a redshift. */
const HEADER_LENGTHS = [20, 36, 4];
const MARKER = 4;
const BATCH_ROWS = 1 << 16;
const MOST_COLUMNS = 10_000;

/** Gives the values of a column from the row `start` on, a batch at most. */
type Column = (start: number, spare?: Floats) => Floats;
type Floats = Float32Array | Float64Array;

/** The file is held whole, because only its values show what the columns are. */
export async function openTable(input: Input): Promise<TableFile> {
  const bytes = await input.readAll(), isLittleEndian = bytes[0] !== 0, records = splitRecords(bytes, isLittleEndian);
  if (records.length < HEADER_LENGTHS.length + 3) {
    throw new RangeError(
      "the file is truncated: a fast-food file has three records of header and at least three columns",
    );
  }
  const odd = HEADER_LENGTHS.findIndex((length, i) => records[i].byteLength !== length);
  if (odd >= 0) {
    throw new RangeError(
      `record ${odd + 1} has ${records[odd].byteLength} bytes, but in a fast-food file has ${HEADER_LENGTHS[odd]}`,
    );
  }
  const rowCount = records[0].getInt32(4, isLittleEndian), boxsize = records[1].getFloat32(0, isLittleEndian);
  const columns = records.slice(HEADER_LENGTHS.length).map((record, i) =>
    columnIn(record, i + 1, rowCount, isLittleEndian)
  );
  const names = columnNames(columns.slice(0, 3).map((column) => rangeOf(column, rowCount)), boxsize, columns.length);
  return {
    headings: columns.map((_, i) => ({ name: names[i] ?? "", type: "number" })),
    expectedRows: rowCount,
    async *batches(indices: number[]): AsyncGenerator<Batch> {
      let values: Floats[] = [];
      for (let start = 0; start === 0 || start < rowCount; start += BATCH_ROWS) {
        values = indices.map((index, i) => columns[index](start, values[i]));
        yield {
          rowCount: Math.min(BATCH_ROWS, rowCount - start),
          columns: values,
          locate: (row) => `row ${start + row + 1}`,
        };
      }
    },
  };
}

/** Each record has its length before and after it. */
function splitRecords(bytes: Uint8Array, isLittleEndian: boolean): DataView[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), records: DataView[] = [];
  for (let at = 0; at < bytes.length;) {
    const label = `record ${records.length + 1}`, start = at + MARKER;
    const length = start <= bytes.length ? view.getUint32(at, isLittleEndian) : 0;
    at = start + length + MARKER;
    if (at > bytes.length) throw new RangeError(`the file is truncated: it ends inside ${label}`);
    if (view.getUint32(start + length, isLittleEndian) !== length) {
      throw new RangeError(`${label} is damaged: the lengths before and after it differ`);
    }
    if (records.length >= HEADER_LENGTHS.length + MOST_COLUMNS) {
      throw new RangeError(`the file has more than ${MOST_COLUMNS} columns`);
    }
    records.push(new DataView(bytes.buffer, bytes.byteOffset + start, length));
  }
  return records;
}

function columnIn(view: DataView, number: number, rowCount: number, isLittleEndian: boolean): Column {
  const stride = [8, 4].find((size) => size * rowCount === view.byteLength);
  if (stride === undefined) {
    throw new RangeError(
      `column ${number} has ${view.byteLength} bytes, which are not the header's ${rowCount} rows of float32 or float64`,
    );
  }
  const decode = numberDecoder(stride === 4 ? "f4" : "f8", isLittleEndian);
  return (start, spare) =>
    decode({ view, at: start * stride, stride, count: Math.min(BATCH_ROWS, rowCount - start), spare }) as Floats;
}

function rangeOf(column: Column, rowCount: number): Range {
  let low = Infinity, high = -Infinity, values: Floats | undefined;
  for (let start = 0; start < rowCount; start += BATCH_ROWS) {
    values = column(start, values);
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
  }
  return { low, high };
}
