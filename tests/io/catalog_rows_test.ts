/** Expressions, row ranges, lists of files and angles, which work alike for every format. */
import assert from "node:assert/strict";
import { readCatalog, readTable } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { bytesOf, plain, read, refuses } from "./files.ts";

const SURVEY = "RA,DEC,Z,W1,W2,SYS\n10,1,0.1,2,3,N\n20,2,0.2,4,5,S\n30,3,-1,6,7,N\n40,4,0.4,8,9,N\n";

Deno.test("columns and select take expressions", async () => {
  const options = { columns: { weights: "w1 * ${W2}", dec: "-$2" }, select: 'SYS == "N" && Z > 0' };
  assert.deepEqual(await read(SURVEY, options), { ra: [10, 40], dec: [-1, -4], z: [0.1, 0.4], weights: [6, 72] });
  assert.deepEqual((await read(SURVEY, { columns: { weights: "1.0" } })).weights, [1, 1, 1, 1]);
  assert.deepEqual((await read(SURVEY, { select: "Z > 5" })).ra, []);
  assert.deepEqual((await read("ra,dec,a-b,a,b\n1,2,3,10,1\n", { columns: { z: "a-b" } })).z, [3]);
});

Deno.test("a wrong expression names its option, and a wrong value its line", async () => {
  await refuses(SURVEY, /select: at character 1 .*no column is called "W3".*"RA", "DEC"/, { select: "W3 > 0" });
  await refuses(SURVEY, /columns.z: .*log is ambiguous/, { columns: { z: "log(W1)" } });
  await refuses(SURVEY, /there is no column 0; the file has 6, numbered from 1/, { select: "$0 > 1" });
  await refuses(SURVEY, /could be a column or a constant/, { columns: { z: "3" } });
  await refuses(SURVEY, /select: the expression gives text/, { select: "SYS" });
  await refuses(SURVEY, /line 4, columns.z \("sqrt\(Z\)"\): the value is .*NaN/, { columns: { z: "sqrt(Z)" } });
  await refuses(SURVEY, /line 2, select: & needs whole numbers, but got 0.1/, { select: "Z & 1" });
  await refuses("ra,dec,a,b\n1,2,3,4\n1,2,3,\n", /line 3, column "b": the value is empty/, { columns: { z: "a + b" } });
});

Deno.test("select can drop rows that are short, or have a gap or a word", async () => {
  const rows = Array.from({ length: 20 }, (_, i) => `${i},2,0.5`);
  for (
    const [bad, message] of [["7,2", /line 5/], ["7,2,", /line 5, column "z"/], ["7,2,oops", /line 5, column "z"/]]
  ) {
    const text = ["ra,dec,z", ...rows.toSpliced(3, 1, bad)].join("\n");
    await refuses(text, message);
    await refuses(text, message, { select: "ra > 1" });
    assert.equal((await read(text, { select: "isfinite(z)" })).ra.length, 19);
  }
});

Deno.test("a row range counts from 1, before select, across batches", async () => {
  assert.deepEqual((await read(SURVEY, { firstRow: 2, lastRow: 3 })).ra, [20, 30]);
  assert.deepEqual((await read(SURVEY, { firstRow: 2, lastRow: 99, select: "Z > 0" })).ra, [20, 40]);
  await refuses(SURVEY, /firstRow is 5, but there are only 4 rows/, { firstRow: 5 });
  await refuses(SURVEY, /lastRow must be a whole number of at least 3/, { firstRow: 3, lastRow: 2 });
  const long = `x,y\n${Array.from({ length: 900_000 }, (_, i) => `${i + 1},0.25`).join("\n")}`;
  const { x } = await readCatalog(bytesOf(long), { firstRow: 400_001, lastRow: 800_000, select: "x % 2 == 0" });
  assertClose("x", x, new Float64Array(200_000).map((_, i) => 400_002 + 2 * i));
});

Deno.test("a list of files is read one after another, if they have the same columns", async () => {
  const files = ["ra,dec\n1,2\n", "# DEC RA\n4 3\n6 5\n"].map(bytesOf);
  assert.deepEqual(plain(await readCatalog(files)), { ra: [1, 3, 5], dec: [2, 4, 6] });
  await assert.rejects(
    readCatalog([...files, bytesOf("ra,dec,w\n1,2,3")]),
    /gives ra, dec, weights, but those before it gave ra, dec/,
  );
  await assert.rejects(readCatalog([]), /empty list/);
  assert.deepEqual((await readTable(["a,b\n1,x\n", "b,a\ny,2\n"].map(bytesOf))).columns, {
    a: Float64Array.of(1, 2),
    b: ["x", "y"],
  });
  await assert.rejects(
    readTable(["a,b\n1,2\n", "a,b\n1,x\n"].map(bytesOf)),
    /"b" is text here, but number in the files before/,
  );
});

Deno.test("sexagesimal angles are hours in RA and degrees in Dec, unless they are marked", async () => {
  const forms = [
    ["12:30:36", "-00:30:36"],
    ["12 30 36.0", "\u221200 30 36"],
    ["12h30m36s", "-0d30m36s"],
    ["187d39m", "-0°30′36″"],
    ["12:30.6", "-0:30.6"],
  ];
  const { ra, dec } = await read(`ra,dec\n${forms.join("\n")}`);
  assertClose("ra", ra, forms.map(() => 187.65), 1e-14);
  assertClose("dec", dec, forms.map(() => -0.51), 1e-14);
  await refuses("ra,dec\n187:39:00,1:2:3", /line 2, column "ra": .* beyond 24 hours/);
  await refuses("ra,dec\n1:2:3,1:75:3", /column "dec": .* minutes or seconds/);
  await refuses("ra,dec\n1:2:3,1:2:3\n1:2:3:4,1:2:3", /line 3, column "ra": .* not a number or a sexagesimal angle/);
  await refuses("x,y\n1:2:3,1", /column "x": "1:2:3" is not a decimal number/);
});

Deno.test("readTable gives all columns or chosen ones, each under a name of its own", async () => {
  assert.deepEqual(await readTable(bytesOf(SURVEY), { columns: ["sys", 1], select: "W1 > 5" }), {
    names: ["SYS", "RA"],
    columns: { SYS: ["N", "N"], RA: Float64Array.of(30, 40) },
    units: {},
    rowCount: 2,
  });
  assert.deepEqual((await readTable(bytesOf("a,,a,__proto__\n1,2,3,4\n"))).names, ["a", "col2", "col3", "__proto__"]);
  assert.deepEqual((await readTable(bytesOf("1 2\n3 4\n"), { columns: ["col2"] })).columns, {
    col2: Float64Array.of(2, 4),
  });
  await assert.rejects(readTable(bytesOf(SURVEY), { columns: ["SIS"] }), /Did you mean "SYS"/);
});
