import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { Input } from "../../lib/io/input/mod.ts";
import { bytesReader } from "../../lib/io/input/readers.ts";
import { readTable } from "../../lib/io/mod.ts";
import { encodeTable, openTable } from "../../lib/io/parquet/mod.ts";
import { toTable } from "../../lib/io/to_table.ts";
import { withEachSource } from "./files.ts";
import { assertSameTable, EVERY_TYPE, fuzz, joined, refusesTable } from "./typed_tables.ts";

Deno.test("Parquet keeps every type and the units", async () => {
  const bytes = await joined(encodeTable(EVERY_TYPE));
  await withEachSource(bytes, async (source) => assertSameTable(await readTable(source), EVERY_TYPE));
  assertSameTable(await readTable(gzipSync(bytes)), EVERY_TYPE);
});

Deno.test("an empty Parquet table keeps its types", async () => {
  const empty = toTable({ x: new Float32Array(), id: new BigInt64Array() });
  assertSameTable(await readTable(await joined(encodeTable(empty))), empty);
});

Deno.test("only the chosen columns of a Parquet file are read, a row group at a time", async () => {
  const x = Float64Array.from({ length: 140_000 }, (_, i) => Math.sin(i));
  const reader = bytesReader(await joined(encodeTable(toTable({ other: x.map(Math.exp), x }))));
  let bytesRead = 0;
  const readAt = (into: Uint8Array, at: number): number => (bytesRead += into.length, reader.readAt(into, at));
  const file = await openTable(new Input({ ...reader, readAt })), batches = await Array.fromAsync(file.batches([1]));
  assert.deepEqual(batches.map(({ columns }) => columns), [[x.slice(0, 131_072)], [x.slice(131_072)]]);
  assert.equal(batches[1].locate(0), "row 131073");
  assert.ok(bytesRead < 0.6 * reader.size);
});

Deno.test("Parquet's nulls are gaps, astropy's units are found, and a date fails only if used", async () => {
  const yaml = "datatype:\n- {name: when, datatype: object}\n- {name: n, unit: km / s, datatype: int32}\n";
  const bytes = new Uint8Array(parquetWriteBuffer({
    columnData: [{ name: "when", data: [new Date(0), null] }, { name: "n", data: [null, 2], type: "INT32" }],
    kvMetadata: [{ key: "table_meta_yaml", value: yaml }, { key: "units", value: "see the paper" }],
  }));
  assertSameTable(await readTable(bytes, { columns: ["n"] }), toTable({ n: [NaN, 2] }, { n: "km / s" }));
  await refusesTable(bytes, /column "when" has the Parquet type TIMESTAMP/);
});

Deno.test("damaged Parquet gives a table or a refusal", async () => {
  await fuzz(await joined(encodeTable(EVERY_TYPE)), 500);
});
