import assert from "node:assert/strict";
import { readCatalog, readTable } from "../../lib/io/mod.ts";
import { read, refuses, withEachSource } from "./files.ts";
import { npy, zip } from "./npy_builder.ts";

const doubles = (...values: number[]): Uint8Array => npy("'<f8'", `(${values.length},)`, Float64Array.from(values));
const XY = { "x.npy": doubles(1, 2), "y.npy": doubles(3, 4) };

Deno.test("the arrays of a .npz archive are its columns, however it is packed", async () => {
  const x = Float64Array.from({ length: 140_000 }, (_, i) => i), y = new Float32Array(x.length).fill(2);
  const members = { "y.npy": npy("'<f4'", `(${x.length},)`, y), "x.npy": npy("'<f8'", `(${x.length},)`, x) };
  for (const options of [{ isZip64: true }, { isDeflated: true }]) {
    await withEachSource(zip(members, options), async (source) => {
      assert.deepEqual(await readCatalog(source), { x, y: Float64Array.from(y) });
      assert.equal((await readTable(source, { lastRow: 3 })).rowCount, 3);
    });
  }
});

Deno.test("a matrix in a .npz archive is a table alone, and a vector column beside others", async () => {
  const matrix = npy("'|u1'", "(2, 2)", "01020304", true), cube = npy("'|u1'", "(2, 2, 2)", "0001020304050607", true);
  assert.deepEqual(await read(zip({ "pos.npy": matrix }), { columns: { x: 1, y: 2 } }), { x: [1, 2], y: [3, 4] });
  assert.deepEqual((await readTable(zip({ "pos.npy": matrix, "cube.npy": cube }))).columns, {
    pos: [Uint8Array.of(1, 3), Uint8Array.of(2, 4)],
    cube: [Uint8Array.of(0, 4, 2, 6), Uint8Array.of(1, 5, 3, 7)],
  });
});

Deno.test("pickles and arrays of other lengths in a .npz archive are errors only if used", async () => {
  const file = zip({ ...XY, "edges.npy": doubles(1, 2, 3), "notes.npy": npy("'|O'", "()", "80") });
  assert.deepEqual(await read(file), { x: [1, 2], y: [3, 4] });
  await refuses(file, /array "edges" has 3 rows, but array "x" has 2/, { columns: { x: "x", z: "edges" } });
  await refuses(file, /array "notes": the array holds pickled/, { columns: { z: "notes" } });
});

Deno.test("a .npz archive that is damaged, foreign or too large is refused", async () => {
  const file = zip(XY), flipped = Uint8Array.from(file);
  flipped[file.indexOf("PK\x01\x02") - 1] ^= 1;
  await refuses(flipped, /"y.npy" is damaged: its checksum is wrong/);
  await refuses(file.subarray(0, -30), /the file is truncated/);
  await refuses(zip(XY, { isDeflated: true, isZip64: true, claim: 2 ** 40 }), /claims 1099511627776 bytes/);
  await refuses(zip(XY, { isDeflated: true, claim: 20 }), /longer than the 20 bytes/);
  await refuses(zip({ "x.npy": npy("'<f8'", "(1000000000000,)", "") }), /array "x" needs 8000000000000 bytes/);
  await refuses(zip({ "table.csv": doubles() }), /no NumPy array with rows; unpack it to read "table.csv"/);
  await refuses(zip({ "xl/workbook.xml": doubles() }), /Excel workbook/);
  const large = zip({ "x.npy": new Uint8Array(2 ** 24 + 2 ** 20) }, { isZip64: true, claim: 2 ** 34 + 1 });
  large[large.lastIndexOf("PK\x01\x02") + 10] = 8;
  await refuses(large, /the limit is 16 GiB/);
});
