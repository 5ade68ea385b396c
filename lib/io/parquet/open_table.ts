import { type FileMetaData, parquetMetadata, parquetSchema } from "hyparquet";
import type { ColumnValues } from "../../core/mod.ts";
import { emptyColumn, numberedBatches, typeOfElement } from "../cells/mod.ts";
import { asDamage, guarded, type Input, type RandomAccess } from "../input/mod.ts";
import { type Batch, columnLabel, type TableFile } from "../table/mod.ts";
import { columnsOf, describeType, type ParquetColumn } from "./columns.ts";
import { decodeChunk } from "./decode_chunk.ts";
import { unitsOf } from "./units.ts";

/** Opens a Parquet file, of which only the footer and the chosen columns are read. */
export async function openTable(input: Input): Promise<TableFile> {
  const file = await input.randomAccess(), footer = guarded("Parquet", () => readFooter(file));
  const columns = guarded("Parquet", () => columnsOf(parquetSchema(footer)));
  const metadata = new Map(footer.key_value_metadata?.map(({ key, value }) => [key, value ?? ""]));
  const units = await unitsOf(metadata).catch((error) => Promise.reject(asDamage("Parquet", error)));
  const headings = columns.map(({ name = "", element, isVector }) => ({
    name,
    type: typeOfElement(element, isVector),
    unit: units.get(name),
    storedAs: element,
  }));
  const empty = (index: number): ColumnValues => {
    const column = columns[index];
    if (column.element !== undefined) return emptyColumn(column.element, column.isVector);
    throw new RangeError(
      `${columnLabel(headings, index)} has the Parquet type ${describeType(column)}, which cannot be read`,
    );
  };
  return {
    headings,
    metadata,
    expectedRows: Math.min(Number(footer.num_rows), file.size),
    batches: (indices) =>
      numberedBatches("Parquet", rowGroups(file, footer, indices.map((i) => columns[i])), indices.map(empty)),
  };
}

function readFooter(file: RandomAccess): FileMetaData {
  const tail = file.read(file.size - 8, 8);
  if (String.fromCharCode(...tail.subarray(4)) !== "PAR1") throw new Error("its footer is missing");
  const length = new DataView(tail.buffer).getUint32(0, true) + tail.length;
  const footer = parquetMetadata(file.read(file.size - length, length).buffer, { geoparquet: false });
  const counts = footer.row_groups.map(({ num_rows }) => num_rows);
  if (counts.some((count) => count < 0) || counts.reduce((sum, count) => sum + count, 0n) !== footer.num_rows) {
    throw new Error(`its row groups do not add up to ${footer.num_rows} rows`);
  }
  return footer;
}

function* rowGroups(
  file: RandomAccess,
  footer: FileMetaData,
  columns: ParquetColumn[],
): Iterable<Omit<Batch, "locate">> {
  for (const group of footer.row_groups) {
    const rowCount = Number(group.num_rows);
    const decode = (column: ParquetColumn): ColumnValues => {
      const { meta_data, file_path } = group.columns[column.chunk];
      if (file_path || !meta_data) {
        throw new RangeError("Parquet columns that are encrypted or in other files are not supported");
      }
      return decodeChunk(file, meta_data, column, rowCount);
    };
    yield { rowCount, columns: columns.map(decode) };
  }
}
