import type { SchemaElement } from "hyparquet";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { ColumnValues, ScalarValues, Table } from "../../core/mod.ts";
import { type FlatColumn, flatten } from "../cells/mod.ts";
import { UNITS_KEY } from "./units.ts";

const GROUP_ROWS = 1 << 17;

const TYPES: Record<FlatColumn["element"], Pick<SchemaElement, "type" | "converted_type">> = {
  int8: { type: "INT32", converted_type: "INT_8" },
  int16: { type: "INT32", converted_type: "INT_16" },
  int32: { type: "INT32" },
  int64: { type: "INT64" },
  uint8: { type: "INT32", converted_type: "UINT_8" },
  uint16: { type: "INT32", converted_type: "UINT_16" },
  uint32: { type: "INT32", converted_type: "UINT_32" },
  uint64: { type: "INT64", converted_type: "UINT_64" },
  float32: { type: "FLOAT" },
  float64: { type: "DOUBLE" },
  boolean: { type: "BOOLEAN" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
};

/** A Snappy-compressed Parquet file, a row group at a time. */
export function* encodeTable({ names, columns, units, rowCount }: Table): Iterable<Uint8Array> {
  const schema = [
    { name: "root", num_children: names.length },
    ...names.flatMap((name) => schemaOf(name, columns[name])),
  ];
  const kvMetadata = [{ key: UNITS_KEY, value: JSON.stringify(units) }];
  const writer = new ByteWriter(), parquet = new ParquetWriter({ writer, schema, kvMetadata });
  for (let start = 0; start < rowCount; start += GROUP_ROWS) {
    const columnData = names.map((name) => sourceOf(name, columns[name].slice(start, start + GROUP_ROWS)));
    parquet.write({ columnData, rowGroupSize: GROUP_ROWS });
    yield writer.getBytes();
    // The writer counts the file's bytes apart from its buffer's.
    writer.index = 0;
  }
  parquet.finish();
  yield writer.getBytes();
}

function schemaOf(name: string, column: ColumnValues): Omit<SchemaElement, "logical_type">[] {
  const { element, values, offsets } = flatten(column),
    hasGaps = Array.isArray(values) && (values as unknown[]).includes(null);
  const leaf = { ...TYPES[element], repetition_type: hasGaps ? "OPTIONAL" : "REQUIRED" } as const;
  return offsets === undefined ? [{ name, ...leaf }] : [
    { name, converted_type: "LIST", repetition_type: "REQUIRED", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", ...leaf },
  ];
}

function sourceOf(name: string, column: ColumnValues): { name: string; data: unknown[]; encoding?: "PLAIN" } {
  const data = Array.from(
    column as ArrayLike<unknown>,
    (cell) => typeof cell === "object" && cell ? [...cell as ScalarValues] : cell,
  );
  // A dictionary would take -0 for 0, and rarely helps with measurements.
  const sample = Array.isArray(data[0]) ? column[0] : column;
  return {
    name,
    data,
    encoding: sample instanceof Float64Array || sample instanceof Float32Array ? "PLAIN" : undefined,
  };
}
