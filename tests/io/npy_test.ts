import assert from "node:assert/strict";
import { readTable } from "../../lib/io/mod.ts";
import { refuses, withEachSource, withFolder } from "./files.ts";
import { output, pythonWith } from "./peers.ts";
import { npy } from "./npy_builder.ts";

const python = pythonWith("numpy");

Deno.test("NumPy's plain types are decoded in either byte order", async () => {
  const cases: [string, string, unknown][] = [
    ["|b1", "01", [true]],
    ["|i1", "ff", Int8Array.of(-1)],
    [">u2", "0102", Uint16Array.of(258)],
    ["<i4", "feffffff", Int32Array.of(-2)],
    [">u8", "ffffffffffffffff", BigUint64Array.of(2n ** 64n - 1n)],
    ["<f2", "003e", Float32Array.of(1.5)],
    [">f8", "c000000000000000", Float64Array.of(-2)],
    [">c8", "3f800000 40000000", [Float32Array.of(1, 2)]],
    ["|S3", "612000", ["a "]],
    [">U3", "000003b1 0001f30c 00000000", ["α🌌"]],
    ["|V2", "0102", [Uint8Array.of(1, 2)]],
    ["<M8[s]", "0000000000000080", [null]],
  ];
  for (const [code, data, values] of cases) {
    assert.deepEqual((await readTable(npy(`'${code}'`, "(1,)", data))).columns, { col1: values }, code);
  }
});

Deno.test("NumPy records may have padding, titles, sub-arrays and records inside", async () => {
  const descr = `[(('A title', "it's"), '|u1'), ('', '|V1'), ('m', '|i1', (2, 2)), ('in', [('\\u03b1', '>i2')])]`;
  assert.deepEqual((await readTable(npy(descr, "(1L,)", "07 ff 01020304 0100"))).columns, {
    "it's": Uint8Array.of(7),
    m: [Int8Array.of(1, 2, 3, 4)],
    "in.α": Int16Array.of(256),
  });
});

Deno.test("a long NumPy matrix gives the same columns in either order", async () => {
  const rows = 300_001, counting = Int32Array.from({ length: 3 * rows }, (_, i) => i);
  for (const isFortran of [false, true]) {
    const column = (j: number): Int32Array => new Int32Array(rows).map((_, i) => isFortran ? j * rows + i : 3 * i + j);
    await withEachSource(npy("'<i4'", `(${rows}, 3)`, counting, isFortran), async (source) => {
      assert.deepEqual((await readTable(source, { columns: [3, 1] })).columns, { col3: column(2), col1: column(0) });
    });
  }
  assert.deepEqual((await readTable(npy("'<f4'", "(0, 2)", "", true))).columns.col2, new Float32Array());
});

Deno.test("NumPy arrays that are no tables, or claim too much, are refused", async () => {
  await refuses(npy("'|O'", "(1,)", "80"), /pickled Python objects/);
  await refuses(npy("[('x', '<f8'), ('y', '|O')]", "(1,)", "80"), /pickled Python objects/);
  await refuses(npy("'|u1'", "(1, 1, 1)", "00"), /shape \(1, 1, 1\), but a table has at most two/);
  await refuses(npy("'|u1'", "(3, 1000000)", ""), /save its transpose/);
  await refuses(npy("__import__('os')", "(1,)", ""), /header is damaged/);
  await refuses(npy("[".repeat(5000), "(1,)", ""), /header is damaged/);
  await assert.rejects(
    readTable(npy("'<f16'", "(1,)", "00".repeat(16))),
    /"<f16", whose layout depends on the machine/,
  );
  for (const isFortran of [false, true]) {
    await withEachSource(
      npy("'<f8'", "(100000000000000, 2)", "00", isFortran),
      (source) => assert.rejects(readTable(source), /the file is truncated/),
    );
  }
});

Deno.test("files that NumPy writes are read", { ignore: !python }, async () => {
  const script = `
import sys, numpy as np
dtype = np.dtype([("é", "i1"), ("星", ">f8"), ("name", "U3"), ("v", "f4", 2)], align=True)
records = np.array([(1, 0.1, "α", (1, 2)), (-2, 5, "abc", (3, 4))], dtype)
np.save(sys.argv[1] + "/a.npy", records)
np.savez(sys.argv[1] + "/b.npz", records)
np.savez_compressed(sys.argv[1] + "/c.npz", boxsize=420, **{n: np.asfortranarray(records[n]) for n in dtype.names})`;
  await withFolder(async (folder) => {
    output(python!, ["-c", script, folder]);
    for (const name of ["a.npy", "b.npz", "c.npz"]) {
      assert.deepEqual((await readTable(`${folder}/${name}`)).columns, {
        "é": Int8Array.of(1, -2),
        "星": Float64Array.of(0.1, 5),
        name: ["α", "abc"],
        v: [Float32Array.of(1, 2), Float32Array.of(3, 4)],
      });
    }
  });
});
