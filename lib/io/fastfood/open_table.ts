/** Corrfunc's fast-food format: Fortran records, three of header and then one for each column. */
import type { Input, RandomAccess } from "../input/mod.ts";
import { columnBatches, numberDecoder, type StoredColumn } from "../packed/mod.ts";
import type { TableFile } from "../table/mod.ts";
import { columnNames, type Range } from "./column_names.ts";

/** Five integers, of which the second counts the rows; nine floats, the first the size of the box; a redshift. */
const HEADER_LENGTHS = [20, 36, 4];
const MARKER = 4;
const POSITIONS = [0, 1, 2];
const MOST_COLUMNS = 10_000;

interface FortranRecord {
  start: number;
  length: number;
}

/** The positions are read twice, because only their values show what they are. */
export async function openTable(input: Input): Promise<TableFile> {
  const file = await input.randomAccess(), isLittleEndian = file.read(0, 1)[0] !== 0;
  const records = findRecords(file, isLittleEndian);
  checkHeader(records);
  const rowCount = wordAt(file, records[0].start + 4).getInt32(0, isLittleEndian);
  const boxsize = wordAt(file, records[1].start).getFloat32(0, isLittleEndian);
  const columns = records.slice(HEADER_LENGTHS.length).map((record, i) =>
    columnIn(record, i + 1, rowCount, isLittleEndian)
  );
  const names = columnNames(await positionRanges(file, columns), boxsize, columns.length);
  return {
    headings: columns.map((_, i) => ({ name: names[i] ?? "", type: "number" })),
    expectedRows: rowCount,
    batches: (indices) => columnBatches(file, columns, indices),
  };
}

function wordAt(file: RandomAccess, position: number): DataView {
  return new DataView(file.read(position, 4).buffer);
}

/** Each record has its length before and after it. */
function findRecords(file: RandomAccess, isLittleEndian: boolean): FortranRecord[] {
  const records: FortranRecord[] = [], lengthAt = (at: number): number => wordAt(file, at).getUint32(0, isLittleEndian);
  for (let at = 0; at < file.size;) {
    const label = `record ${records.length + 1}`, start = at + MARKER, length = start <= file.size ? lengthAt(at) : 0;
    at = start + length + MARKER;
    if (at > file.size) throw new RangeError(`the file is truncated: it ends inside ${label}`);
    if (lengthAt(start + length) !== length) {
      throw new RangeError(`${label} is damaged: the lengths before and after it differ`);
    }
    if (records.length >= HEADER_LENGTHS.length + MOST_COLUMNS) {
      throw new RangeError(`the file has more than ${MOST_COLUMNS} columns`);
    }
    records.push({ start, length });
  }
  return records;
}

function checkHeader(records: FortranRecord[]): void {
  if (records.length < HEADER_LENGTHS.length + POSITIONS.length) {
    throw new RangeError(
      "the file is truncated: a fast-food file has three records of header and at least three columns",
    );
  }
  const odd = HEADER_LENGTHS.findIndex((length, i) => records[i].length !== length);
  if (odd < 0) return;
  throw new RangeError(
    `record ${odd + 1} has ${records[odd].length} bytes, but in a fast-food file has ${HEADER_LENGTHS[odd]}`,
  );
}

function columnIn(
  { start, length }: FortranRecord,
  number: number,
  rowCount: number,
  isLittleEndian: boolean,
): StoredColumn {
  const owner = `column ${number}`, width = [8, 4].find((size) => size * rowCount === length);
  if (width === undefined) {
    throw new RangeError(
      `${owner} has ${length} bytes, which are not the header's ${rowCount} rows of float32 or float64`,
    );
  }
  return {
    start,
    extent: { owner, width, rowCount },
    decode: numberDecoder(width === 4 ? "f4" : "f8", isLittleEndian),
  };
}

async function positionRanges(file: RandomAccess, columns: StoredColumn[]): Promise<Range[]> {
  let ranges = POSITIONS.map(() => ({ low: Infinity, high: -Infinity }));
  for await (const batch of columnBatches(file, columns, POSITIONS)) {
    ranges = ranges.map((range, i) => widened(range, batch.columns[i] as Float32Array | Float64Array));
  }
  return ranges;
}

function widened({ low, high }: Range, values: Float32Array | Float64Array): Range {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return { low, high };
}
