import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { Field, FixedSizeList, Int64, Table, tableToIPC, vectorFromArray } from "apache-arrow";
import { Random } from "../../lib/core/mod.ts";
import { readCatalog, readTable, toArrow, writeTable } from "../../mod.ts";
import { bytesOf, refuses, withFolder } from "./files.ts";
import { doubles, fits, table } from "./fits_builder.ts";
import { npy, zip } from "./npy_builder.ts";
import { pythonWith } from "./peers.ts";
import { filesFromPython } from "./typed_tables.ts";

const PYTHON = pythonWith("astropy") && pythonWith("h5py");
const PYCORR = new URL("../../../shared/data/pycorr/catalogs/data_1.txt", import.meta.url);

const TYPED = ["fits", "arrow", "parquet", "ecsv"];
const XY = { x: [1, 2, 3], y: [4, 5, 6] };
/** None of the first two survives a float64. */
const LONGS = BigInt64Array.of(0x0123456789abcdefn, -0x7fffffffffffffffn, -2n);
const LOW = [0x89abcdef, 1, 0xfffffffe], HIGH = [0x01234567, 0x80000000, 0xffffffff];
const B = { columns: { bitWeights: "b" } };

async function bits(source, options = B) {
  const { x, bitWeights } = await readCatalog(typeof source === "string" ? bytesOf(source) : source, options);
  assert.ok(bitWeights.every((word) => word instanceof Uint32Array && word.length === x.length));
  return bitWeights.map((word) => [...word]);
}

async function written(columns, ending, options?) {
  let bytes;
  await withFolder(async (folder) => {
    await writeTable(columns, `${folder}/t.${ending}`, options);
    bytes = await Deno.readFile(`${folder}/t.${ending}`);
  });
  return bytes;
}

const fileWith = (b, ending) => written({ ...XY, b }, ending);
const fitsWith = (column) => fits(table([...doubles(XY), { name: "b", ...column }]));

Deno.test("the declared type decides the number of words, and every bit is kept", async (t) => {
  const small = [[1, 2, 3], [0, 0, 0]];
  const cases = [
    [LONGS, [LOW, HIGH]],
    [new BigUint64Array(LONGS.buffer), [LOW, HIGH]],
    [BigInt64Array.of(1n, 2n, 3n), small],
    [Int32Array.from(LOW), [LOW]],
    [Uint32Array.from(LOW), [LOW]],
    [Float64Array.of(-(2 ** 31), 2 ** 32 - 1, -0), [[2 ** 31, 2 ** 32 - 1, 0]]],
    [Array.from(LONGS, (long, i) => BigInt64Array.of(long, BigInt(i + 1))), [LOW, HIGH, ...small]],
    [LOW.map((low, i) => Int32Array.of(HIGH[i], low, 7)), [HIGH, LOW, [7, 7, 7]]],
  ];
  for (const ending of TYPED) {
    await t.step(ending, async () => {
      for (const [b, words] of cases) {
        const file = await fileWith(b, ending);
        assert.deepEqual(await bits(file), words);
        assert.deepEqual(await bits(file, { ...B, select: "x != 2" }), words.map(([a, , c]) => [a, c]));
        assert.deepEqual(await bits(file, { ...B, firstRow: 2, lastRow: 2 }), words.map(([, b]) => [b]));
        assert.deepEqual(await bits(file, { ...B, select: "x > 9" }), words.map(() => []));
        assert.deepEqual(await bits([file, file]), words.map((word) => [...word, ...word]));
      }
    });
  }
});

Deno.test("NumPy arrays and VOTables give their bits", async () => {
  const x = npy("'<f8'", "(3,)", Float64Array.from(XY.x));
  const npz = (b) => zip({ "x.npy": x, "y.npy": x, "b.npy": b });
  assert.deepEqual(await bits(npz(npy("'<i8'", "(3,)", LONGS))), [LOW, HIGH]);
  assert.deepEqual(await bits(npz(npy("'<u4'", "(3, 2)", LONGS))), [LOW, HIGH]);
  const fields = '<FIELD name="x" datatype="int"/><FIELD name="y" datatype="int"/><FIELD name="b" datatype="long"/>';
  const rows = Array.from(LONGS, (long) => `<TR><TD>1</TD><TD>2</TD><TD>${long}</TD></TR>`).join("");
  const votable = `<VOTABLE><RESOURCE><TABLE>${fields}<DATA><TABLEDATA>${rows}</TABLEDATA></DATA></TABLE></RESOURCE>`;
  assert.deepEqual(await bits(`${votable}</VOTABLE>`), [LOW, HIGH]);
});

Deno.test("DESI's and eBOSS's layouts are read as astropy and h5py write them", { ignore: !PYTHON }, async () => {
  const files = await filesFromPython(
    PYTHON,
    `
import h5py, numpy as np
from astropy.table import Table
longs = np.array([${LONGS}], "i8")
words = np.array([[${LOW}], [${HIGH}]], "u4").T
t = Table(dict(x=[1., 2, 3], y=[4., 5, 6], BITWEIGHTS=np.c_[longs, ~longs], WEIGHT_BW=words.astype("i4")))
t["U"] = longs.astype("u8")
t.write("t.fits"); t.write("t.ecsv"); t.write("compound.hdf5", path="t"); np.save("t.npy", t.as_array())
with h5py.File("group.hdf5", "w") as f:
    for name in t.colnames: f[name] = t[name].data.astype(t[name].dtype.newbyteorder(">"))
`,
  );
  const inverse = [LOW, HIGH].map((word) => word.map((value) => 0xffffffff - value));
  assert.equal(Object.keys(files).length, 5);
  for (const [name, file] of Object.entries(files)) {
    const words = await bits(file, { columns: { bitWeights: ["bitweights", "WEIGHT_BW", "U"] } });
    assert.deepEqual(words, [LOW, HIGH, ...inverse, LOW, HIGH, LOW, HIGH], name);
  }
});

Deno.test("a table without rows has the words that it declares", async () => {
  const none = doubles({ x: [], y: [] }), empty = npy("[('x', '<f8'), ('y', '<f8'), ('b', '<i4', (3,))]", "(0,)", "");
  assert.deepEqual(await bits(fits(table([...none, { name: "b", form: "2K", width: 16 }]))), [[], [], [], []]);
  assert.deepEqual(await bits(empty), [[], [], []]);
  const x = vectorFromArray([1]), b = vectorFromArray([[1n, 2n]], new FixedSizeList(2, new Field("", new Int64())));
  assert.deepEqual(await bits(tableToIPC(new Table({ x, y: x, b }).slice(0, 0))), [[], [], [], []]);
  const lists = fits(table([...none, { name: "b", form: "PK", width: 8 }]));
  assert.deepEqual(await bits(lists), []);
  assert.deepEqual(await bits([lists, fitsWith({ form: "K", values: LONGS }), lists]), [LOW, HIGH]);
});

Deno.test("a gap is refused unless its row is dropped, and does not change the width", async () => {
  const gap = /(row 2|line \d+), column "b"(, element 2)?: the value is empty, null or NaN/;
  for (const ending of TYPED) {
    const scalars = await fileWith([LONGS[0], null, LONGS[2]], ending);
    const vectors = await fileWith([[1n, 2n], [3n, null], [5n, 6n]], ending);
    for (const file of [scalars, vectors]) await refuses(file, gap, B);
    assert.deepEqual(await bits(scalars, { ...B, select: "isfinite(b)" }), [[LOW[0], LOW[2]], [HIGH[0], HIGH[2]]]);
    assert.deepEqual(await bits(vectors, { ...B, select: "isfinite(b[2])" }), [[1, 5], [0, 0], [2, 6], [0, 0]]);
  }
  const blanked = fitsWith({ form: "J", values: [-1, 9, 4], cards: { TNULL: 9 } });
  await refuses(blanked, gap, B);
  assert.deepEqual(await bits(blanked, { ...B, select: "isfinite(b)" }), [[0xffffffff, 4]]);
});

Deno.test("columns that cannot hold their bits, or differ in length, are refused", async () => {
  for (const ending of TYPED) {
    const refused = async (b, message) => refuses(await fileWith(b, ending), message, B);
    await refused(Float32Array.from(LOW), /column "b" is stored as float32/);
    await refused(Int16Array.of(1, 2, -1), /stored as int16/);
    await refused(XY.x.map((x) => Uint8Array.of(x, 0, 0, 0)), /stored as uint8/);
    await refused([true, false, true], /stored as boolean/);
    await refused([1, 2 ** 32, 3], /column "b": the value is 4294967296, but/);
    await refused([[1n], [2n, 3n], [4n]], /column "b": the vector has a length of 2, but the first has 1/);
    await refused([new Int32Array(), Int32Array.of(1), Int32Array.of(2)], /column "b": the vector is empty/);
  }
  await refuses(fitsWith({ form: "K", values: LONGS, cards: { TSCAL: 2 } }), /row 1, .* within 64 bits/, B);
  const files = [fitsWith({ form: "K", values: LONGS }), fitsWith({ form: "J", values: XY.x })];
  await assert.rejects(bits(files), /bitWeights has 32 bits here, but 64 in the files before/);
});

Deno.test("a column of text is one word, whatever it holds", async () => {
  const text = (cell) => `x,y,b\n1.5,2,7\n1,2,${cell}\n1,2,8\n`;
  const good = { "-1": 0xffffffff, "-2147483648": 2 ** 31, "4294967295": 0xffffffff, '"12"': 12, "5.0": 5 };
  for (const [cell, word] of Object.entries({ ...good, "2.344659533000000000e+09": 2344659533, "1.2e1": 12 })) {
    assert.deepEqual(await bits(text(cell)), [[7, word, 8]], cell);
  }
  assert.deepEqual(await bits('x,y,b\n1,2,"-1"\n1,2,"3"\n'), [[0xffffffff, 3]]);
  for (const cell of ["4294967296", "-2147483649", "0.5", "81985529216486895", "18446744073709551615"]) {
    await refuses(text(cell), new RegExp(`line 3, column "b": the value is ${cell}, but .* within 32 bits`), B);
    assert.deepEqual(await bits(text(cell), { ...B, firstRow: 3 }), [[8]], cell);
  }
  for (const cell of ["", "inf", "0xff", "true"]) await refuses(text(cell), /line 3, column "b"/, B);
  assert.deepEqual(await bits("|x  |y  |b   |\n|int|int|long|\n 1   2   -1   \n"), [[0xffffffff]]);
});

Deno.test("a number whose last digits are cut off is refused as bits, and only as bits", async () => {
  for (const cell of ["2.34466e+09", "2.34465953E9", "2D9"]) {
    const text = `# x y b\n1.5 2 7\n1.5 2 7\n1.5 2 ${cell}\n3e5 2 8\n`;
    await refuses(text, /line 4, column "b": "2.*9" may have been rounded/, B);
    assert.deepEqual(await bits(text, { ...B, select: "isfinite(b)" }), [[7, 7, 8]]);
    assert.ok((await readCatalog(bytesOf(text), { columns: { weights: "b" } })).weights[2] >= 2e9);
  }
});

Deno.test("bits stay with their rows across batches", async () => {
  const random = new Random(5), x = Float64Array.from({ length: 70_000 }, (_, i) => i);
  const words = [0, 1, 2, 3].map(() => Uint32Array.from(x, () => random.below(2 ** 32)));
  const long = (word, row) => BigInt(words[word][row]) + (BigInt(words[word + 1][row]) << 32n);
  const vectors = await written({ x, y: x, b: Array.from(x, (i) => BigInt64Array.of(long(0, i), long(2, i))) }, "fits");
  const text = await written({ x, y: x, bitWeights: words }, "txt");
  const expected = words.map((word) => [...word].filter((_, i) => i >= 100 && i % 3 > 0));
  for (const [file, bitWeights] of [[vectors, 3], [text, [3, 4, 5, 6]]]) {
    assert.deepEqual(await bits(file, { columns: { bitWeights }, firstRow: 101, select: "x % 3 > 0" }), expected);
  }
});

Deno.test("bit weights are read only if named, in the order given, and patch by its name", async () => {
  const text = "x,y,BITWEIGHTS,w,PATCH\n1,2,3,4,5\n", read = (columns) => readCatalog(bytesOf(text), { columns });
  for (const bitWeights of [undefined, null]) {
    assert.deepEqual(Object.keys(await read({ bitWeights })), ["x", "y", "weights", "patch"]);
  }
  const { bitWeights, weights, patch } = await read({ bitWeights: ["w", "$3"] });
  assert.deepEqual([bitWeights, weights, patch], [
    [Uint32Array.of(4), Uint32Array.of(3)],
    undefined,
    Float64Array.of(5),
  ]);
  const refusals = [
    [[], /empty list/],
    [[3, "bitweights"], /column "BITWEIGHTS" twice/],
    [[3, null], /columns.bitWeights\[1\] must be a name or a number/],
    [0, /columns.bitWeights must be a whole number/],
    [9, /only 5 columns/],
    ["3", /number goes without quotes/],
    ["BITWEIGHT", /Did you mean "BITWEIGHTS"/],
    ["w & 1", /no expressions/],
  ];
  for (const [bitWeights, message] of refusals) await assert.rejects(read({ bitWeights }), message);
  await assert.rejects(read({ weights: ["w"] }), /columns.weights must be a name or a number/);
});

Deno.test("a catalog's bit weights are written as one column a word", async () => {
  // With as many words as rows, they could pass for a vector column.
  const catalog = { ...XY, patch: Int32Array.of(2, 0, 1), bitWeights: [Int32Array.from(LOW), HIGH, [1n, -1n, 0n]] };
  const columns = { bitWeights: ["bitWeights1", "bitWeights2", "bitWeights3"] };
  for (const ending of [...TYPED, "csv", "txt"]) {
    const file = await written(catalog, ending, /csv|txt/.test(ending) ? { precision: 3 } : {});
    assert.deepEqual(await bits(file, { columns }), [LOW, HIGH, [1, 0xffffffff, 0]], ending);
    assert.deepEqual((await readCatalog(file)).patch, Float64Array.of(2, 0, 1), ending);
  }
  await assert.rejects(written({ ...XY, bitWeights: [LOW, LONGS] }, "fits"), /bitWeights\[1\] at row 0 is 8198/);
  await assert.rejects(written({ ...XY, bitWeights: [[1, 2]] }, "fits"), /"bitWeights1" has 2 rows/);
  await assert.rejects(written({ ...catalog, bitWeights2: LOW }, "fits"), /has one of that name/);
  await assert.rejects(toArrow(catalog), /needs a result/);
});

Deno.test("a table's own vector column called bitWeights is written as it was read", async () => {
  const original = await readTable(fits(table([...doubles(XY), { name: "bitWeights", form: "3J", width: 12 }])));
  assert.deepEqual(await readTable(await written(original, "fits")), original);
});

Deno.test("pycorr's catalog gives its 64 realisations", { ignore: !existsSync(PYCORR) }, async () => {
  const rows = Deno.readTextFileSync(PYCORR).trim().split("\n").slice(1).map((line) => line.split(" ").map(Number));
  const words = await bits(PYCORR, { columns: { bitWeights: [4, 5], weights: 6 } });
  assert.deepEqual(words, [3, 4].map((cell) => rows.map((row) => row[cell])));
});
