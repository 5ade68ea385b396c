import * as arrow from "apache-arrow";
import type { ColumnValues, Table } from "../../core/mod.ts";
import { type FlatColumn, flatten } from "../cells/mod.ts";
import type { Chunks, EncodeOptions } from "../table/mod.ts";

/** An Arrow table with the same columns, which shares their memory where it can. Units are field metadata. */
export function toArrowTable(table: Table, metadata: Map<string, string> = new Map()): arrow.Table {
  const children = unshared(table.names.map((name) => table.columns[name])).map(columnData);
  const fields = table.names.map((name, i) => {
    const unit = Object.hasOwn(table.units, name) ? table.units[name] : "";
    return new arrow.Field(name, children[i].type, true, new Map(unit ? [["unit", unit]] : []));
  });
  const schema = new arrow.Schema(fields, new Map(metadata));
  const rows = arrow.makeData({ type: new arrow.Struct(fields), length: table.rowCount, nullCount: 0, children });
  return new arrow.Table(schema, new arrow.RecordBatch(schema, rows));
}

/** An uncompressed Arrow IPC file. */
export function encodeTable(table: Table, { metadata }: EncodeOptions): Chunks {
  return [arrow.tableToIPC(toArrowTable(table, metadata), "file")];
}

/** Arrow's writer merges neighbouring pieces that overlap in memory, so no two columns may lie in one buffer. */
function unshared(columns: ColumnValues[]): ColumnValues[] {
  const taken = new Set<ArrayBufferLike>();
  return columns.map((column) => {
    if (Array.isArray(column)) return column;
    if (taken.has(column.buffer)) return column.slice();
    taken.add(column.buffer);
    return column;
  });
}

function columnData(column: ColumnValues): arrow.Data {
  const flat = flatten(column), child = scalarData(flat);
  if (flat.offsets === undefined) return child;
  const type = new arrow.List(new arrow.Field("item", child.type, true));
  return arrow.makeData({ type, length: column.length, nullCount: 0, valueOffsets: flat.offsets, child });
}

function scalarData({ element, values }: FlatColumn): arrow.Data {
  if (!Array.isArray(values)) return arrow.makeVector(values as Float64Array).data[0];
  const kind = { text: arrow.Utf8, int64: arrow.Int64, uint64: arrow.Uint64 }[element as string] ?? arrow.Bool;
  const builder = arrow.makeBuilder<arrow.DataType>({ type: new kind(), nullValues: [null] });
  for (const value of values) builder.append(value);
  return builder.finish().flush();
}
