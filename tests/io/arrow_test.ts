import assert from "node:assert/strict";
import * as arrow from "apache-arrow";
import { unpackLz4Block, unpackLz4Frame } from "../../lib/io/cells/mod.ts";
import { encodeTable, openTable, toArrowTable } from "../../lib/io/arrow/mod.ts";
import { withInput } from "../../lib/io/input/mod.ts";
import { readCatalog, readTable } from "../../lib/io/mod.ts";
import { toTable } from "../../lib/io/to_table.ts";
import { withEachSource } from "./files.ts";
import { assertSameTable, EVERY_TYPE, fuzz, joined, refusesTable } from "./typed_tables.ts";

Deno.test("Arrow keeps every type, the units and the metadata", async () => {
  const metadata = new Map([["note", "é"]]), bytes = await joined(encodeTable(EVERY_TYPE, { metadata }));
  await withEachSource(bytes, async (source) => assertSameTable(await readTable(source), EVERY_TYPE));
  assert.deepEqual((await withInput("test", bytes, openTable)).metadata, metadata);
  assert.deepEqual([...arrow.tableFromIPC(bytes).getChild("signedGaps")!], EVERY_TYPE.columns.signedGaps);
});

Deno.test("an empty Arrow table keeps its types", async () => {
  const empty = toTable({ x: new Float32Array(), id: new BigInt64Array() });
  assertSameTable(await readTable(await joined(encodeTable(empty, {}))), empty);
});

Deno.test("Arrow's nulls, dictionaries, half floats and batches are read from files and streams", async () => {
  const batch = new arrow.Table({
    when: arrow.vectorFromArray([new Date(0), new Date(1)]),
    pair: arrow.vectorFromArray([{ a: 1, b: "x" }, { a: 2, b: "y" }]),
    count: arrow.vectorFromArray([7, null], new arrow.Int16()),
    half: arrow.vectorFromArray([0.5, -2], new arrow.Float16()),
    kind: arrow.vectorFromArray([null, "star"]),
    fixed: arrow.vectorFromArray([[1, 2], [3, 4]], new arrow.FixedSizeList(2, new arrow.Field("v", new arrow.Int8()))),
  });
  for (const layout of ["file", "stream"] as const) {
    const bytes = arrow.tableToIPC(batch.concat(batch), layout);
    assert.deepEqual((await readTable(bytes, { columns: [3, 4, 5, 6], firstRow: 2, lastRow: 3 })).columns, {
      count: Float64Array.of(NaN, 7),
      half: Float32Array.of(-2, 0.5),
      kind: ["star", ""],
      fixed: [Int8Array.of(3, 4), Int8Array.of(1, 2)],
    });
    await refusesTable(bytes, /column "when" has the Arrow type/);
    await assert.rejects(readCatalog(bytes, { columns: { x: "count", y: "half", z: "half" }, firstRow: 3 }), /row 4/);
  }
});

Deno.test("an LZ4 block may copy from the block before it", () => {
  const header = [4, 0x22, 0x4d, 0x18, 0x40, 0x40, 0], stored = [2, 0, 0, 0x80, 1, 2];
  const frame = Uint8Array.of(...header, ...stored, 5, 0, 0, 0, 0x01, 2, 0, 0x10, 9, 0, 0, 0, 0);
  assert.deepEqual(unpackLz4Frame(frame, 8), Uint8Array.of(1, 2, 1, 2, 1, 2, 1, 9));
  assert.equal(unpackLz4Block(Uint8Array.of(0), 0).length, 0);
  assert.throws(() => unpackLz4Frame(frame, 6), /LZ4/);
  assert.throws(() => unpackLz4Frame(frame.with(18, 3), 8), /LZ4/);
});

Deno.test("damaged Arrow gives a table or a refusal", async () => {
  const stream = arrow.tableToIPC(toArrowTable(EVERY_TYPE), "stream");
  await refusesTable(await joined([stream, stream]), /other data follows/);
  await refusesTable(stream.slice(0, -8), /truncated/);
  await fuzz(stream, 300);
  await fuzz(await joined(encodeTable(EVERY_TYPE, {})), 300);
});

Deno.test("columns that share memory are each written whole", async () => {
  const all = Float64Array.of(1, 2, 3, 4, 5), head = all.subarray(0, 4);
  const table = toTable({ x: head, same: head, shifted: all.subarray(1), id: new BigInt64Array(all.buffer, 8) });
  assertSameTable(await readTable(await joined(encodeTable(table, {}))), table);
  assertSameTable(await readTable(arrow.tableToIPC(toArrowTable(table))), table);
});

Deno.test("a false number of rows takes no memory", async () => {
  const rows = 1_000_003, column = new Float64Array(rows);
  const bytes = await joined(encodeTable(toTable({ x: column, y: column, z: column }), {}));
  const words = new BigInt64Array(bytes.buffer, 0, 128);
  words[words.indexOf(BigInt(rows))] = 2_000_000_000n;
  const before = Deno.memoryUsage().rss;
  await assert.rejects(readCatalog(bytes), /columns differ in length/);
  // Room for one row for each byte of the file would be 24 times its size.
  assert.ok(Deno.memoryUsage().rss - before < 8 * bytes.length);
});
