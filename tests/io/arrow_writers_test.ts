import assert from "node:assert/strict";
import { readTable } from "../../lib/io/mod.ts";
import { pythonWith } from "./peers.ts";
import { filesFromPython, fuzz } from "./typed_tables.ts";

const PYTHON = pythonWith("polars") && pythonWith("pyarrow");

const SCRIPT = `
import polars, pyarrow as pa, pyarrow.feather, pyarrow.parquet
table = pa.table({
    "pair": [{"a": 1, "b": "x"}] * 90,
    "x": [1.5, None, 3] * 30,
    "text": ["longer than twelve bytes", None, "é"] * 30,
    "kind": pa.array(["a", None, "b"] * 30).dictionary_encode(),
    "nested": [[[1], [2, 3]], None, []] * 30,
})
table = table.cast(table.schema.set(1, table.schema[1].with_metadata({"unit": "rad"})))
for codec in ["lz4", "zstd"]:
    pa.feather.write_feather(table, f"pyarrow_{codec}.arrow", compression=codec, chunksize=50)
    polars.from_arrow(table).write_ipc(f"polars_{codec}.arrow", compression=codec)
polars.from_arrow(table).write_parquet("polars.parquet")
for i, codec in enumerate(["none", "snappy", "gzip", "brotli", "lz4", "zstd"]):
    pa.parquet.write_table(table, f"pyarrow_{codec}.parquet", compression=codec, row_group_size=50,
                           data_page_version=f"{1 + i % 2}.0", write_page_checksum=codec == "gzip")
`;

Deno.test("what pyarrow and Polars write is read", { ignore: !PYTHON }, async () => {
  const columns = ["x", "text", "kind", "nested"];
  for (const [name, bytes] of Object.entries(await filesFromPython(PYTHON!, SCRIPT))) {
    const table = await readTable(bytes, { columns, firstRow: 88 });
    assert.deepEqual(table.columns, {
      x: Float64Array.of(1.5, NaN, 3),
      text: ["longer than twelve bytes", "", "é"],
      kind: ["a", "", "b"],
      nested: [BigInt64Array.of(1n, 2n, 3n), new BigInt64Array(), new BigInt64Array()],
    }, name);
    if (name.startsWith("pyarrow")) assert.deepEqual(table.units, { x: "rad" }, name);
    await fuzz(bytes, 50, { columns });
  }
});
