import assert from "node:assert/strict";
import { readTable, type ReadTableOptions } from "../../lib/io/mod.ts";
import { bytesOf, read, refuses } from "./files.ts";

const CLEAN = "ra dec\n10.5 -3.25\n200 0.125\n";
const ROWS = CLEAN.slice(7);
const EXPECTED = { ra: [10.5, 200], dec: [-3.25, 0.125] };
const BY_NUMBER = { columns: { ra: 1, dec: 2 } };

const SPELLINGS: Record<string, string> = {
  "single blanks": CLEAN,
  "runs of blanks and tabs": CLEAN.replaceAll(" ", " \t\t ").replaceAll("\n", " \r\n  "),
  "decimal commas": CLEAN.replaceAll(".", ","),
  "a header in a comment": `# a mock, seed 4\n#\n# ra dec\n# ------\n${ROWS}`,
  "commas in a commented header": `# ra, dec\n${ROWS}`,
  "blanks in the commented header of tabs": `#ra dec\n${ROWS.replaceAll(" ", "\t")}`,
  "units after commented names": `# ra [deg] dec [deg]\n${ROWS}`,
  "comments after rows": `ra dec\n${ROWS.replaceAll("\n", ' # it"s\n#1 2\n')}`,
  "a title with a number": `Survey 2024 catalog\n${CLEAN}`,
  "a title as wide as the table": `My galaxies\n\n${CLEAN}`,
  "a rule": `ra dec\n---- ----\n${ROWS}`,
  "a line of units": `ra dec\ndeg deg\n${ROWS}`,
  "quoted names": 'name ra dec\n"NGC 253" 10.5 -3.25\n"" 200 0.125\n',
  "blanks in tab-separated names": "name\tra\tdec\nNGC 253\t10.5\t-3.25\nM 31\t200\t0.125\n",
  "bars around every line": "| ra | dec |\n|---|---|\n| 10.5 | -3.25 |\n| 200 | 0.125 |\n",
  "a delimiter after rows only": "ra,dec\n10.5,-3.25,\n200,0.125,\n",
  "Fortran exponents": "ra dec\n1.05D+01 -3.25d0\n2.0D2 1.25D-01\n",
  "an end-of-file mark": `${CLEAN}\x1a`,
};

function table(content: string, options?: ReadTableOptions) {
  return readTable(bytesOf(content), options);
}

for (const [name, content] of Object.entries(SPELLINGS)) {
  Deno.test(`text with ${name} gives the clean numbers`, async () => assert.deepEqual(await read(content), EXPECTED));
}

Deno.test("options say what the content does not", async () => {
  assert.deepEqual(await read(`% note 1\n% ${CLEAN}`, { comment: "%" }), EXPECTED);
  assert.deepEqual(await read(`2\n"open\n${CLEAN}`, { skipLines: 2 }), EXPECTED);
  assert.deepEqual(await read(CLEAN.replaceAll(" ", "&"), { delimiter: "&" }), EXPECTED);
  assert.deepEqual(await read(`ra,dec\n#1,2\n${ROWS.replaceAll(" ", ",")}`, { comment: "#" }), EXPECTED);
  await refuses(`2\n${CLEAN}5 x\n`, /line 5, column "dec"/, { skipLines: 1 });
  await refuses(CLEAN, /skipLines is 9, but the file ends with line 3/, { skipLines: 9 });
  await refuses(CLEAN, /delimiter is "::"/, { delimiter: "::" });
});

Deno.test("a first row is never taken for a header or a title", async () => {
  await refuses(`1 x\n${ROWS}`, /line 1 has words and numbers .* header or a row/, BY_NUMBER);
  await refuses(`#N/A 1\n${ROWS}`, /line 1 starts with "#N\/A"/, BY_NUMBER);
  await refuses("# name ra dec\na ? ?\nb 1 2\n", /line 2 has no names above the columns of numbers/);
  await refuses(`2\n${ROWS}`, /line 1 has 1 cell/, BY_NUMBER);
  await refuses(`null null\n${ROWS}`, /line 1, column 1: the value is empty/, BY_NUMBER);
  await refuses(`1,\n1,2\n3,4\n`, /line 1, column 2: the value is empty/, BY_NUMBER);
  assert.deepEqual((await table("NGC 1\t5\nNGC 2\t6\n")).columns.col1, ["NGC 1", "NGC 2"]);
  assert.deepEqual((await table(",a\nx,foo\ny,bar\n")).columns.a, ["foo", "bar"]);
});

Deno.test("sexagesimal fields with blanks are joined or refused", async () => {
  const rows = "01 00 00.0 -00 30 00 0.5\n02 00 00.0 +10 15 00 0.25\n";
  for (const header of ["ra dec z", "# RAJ2000 DEJ2000 z"]) {
    assert.deepEqual(await read(`${header}\n${rows}`), { ra: [15, 30], dec: [-0.5, 10.25], z: [0.5, 0.25] });
  }
  assert.deepEqual(await read("ra,dec\n01 00 00,-00 30 00\n"), { ra: [15], dec: [-0.5] });
  await refuses(`x y z\n${rows}`, /line 2 has 7 cells, but the table has 3 columns.*sexagesimal/);
});

Deno.test("types are inferred, and long integers are not rounded", async () => {
  const { columns } = await table(
    "id,big,huge,flag,name,mag\n" +
      "1237648720693755919,18446744073709551615,123456789012345678901,true,a,\n" +
      "-2,,1,False,7b,1e3\n",
  );
  assert.deepEqual(columns, {
    id: BigInt64Array.of(1237648720693755919n, -2n),
    big: [2n ** 64n - 1n, null],
    huge: ["123456789012345678901", "1"],
    flag: [true, false],
    name: ["a", "7b"],
    mag: Float64Array.of(NaN, 1000),
  });
  const late = `id\n${`${"1".padStart(999)}\n`.repeat(4300)}9007199254740993\n`;
  await assert.rejects(table(late), /line 4302, column "id": "9007199254740993" would be rounded/);
});

Deno.test("select can drop faulty rows", async () => {
  const content = "ra dec\n10.5 -3.25\n7\n8 oops\n200 0.125\n";
  assert.deepEqual(await read(content, { select: "isfinite(dec)" }), EXPECTED);
  await refuses(content, /line 3 has 1 cell/, { select: "ra > 0" });
  await refuses(content, /line 4, column "dec": "oops" is not a decimal number/, { select: "ra != 7" });
  await refuses(`${content}1 -2 3\n`, /line 6 has 3 cells/, { select: "isfinite(dec) && dec != -2" });
});

Deno.test("SExtractor's columns keep their numbers and units", async () => {
  const { names, units, columns } = await table(
    "#   1 FLUX_APER  two apertures [count]\n#   3 X_IMAGE  position [pixel]\n#   4 VIGNET  pixels\n1 2 3 4 5\n",
  );
  assert.deepEqual(names, ["FLUX_APER", "FLUX_APER_1", "X_IMAGE", "VIGNET", "VIGNET_1"]);
  assert.deepEqual(units, { FLUX_APER: "count", FLUX_APER_1: "count", X_IMAGE: "pixel" });
  assert.deepEqual(columns.X_IMAGE, Float64Array.of(3));
  assert.deepEqual((await table("# 1 million galaxies\n1.5 2 3\n")).names, ["col1", "col2", "col3"]);
});

Deno.test("VizieR's units are kept, and its rule is no row", async () => {
  const { units, columns } = await table(
    '#Title\n\nRA\tName\tv\n"h:m:s"\t \tkm/s\n----\t----\t--\n01 00 00\tM 1 \t  \n',
  );
  assert.deepEqual(units, { RA: "h:m:s", v: "km/s" });
  assert.deepEqual(columns, { RA: ["01 00 00"], Name: ["M 1"], v: Float64Array.of(NaN) });
});

Deno.test("IPAC columns are cut at the bars", async () => {
  const header = "\\key = 1\n|   ra|name |  n|\n|    d|char |int|\n|  rad|     |   |\n|  -99|null | -1|\n";
  const { units, columns } = await table(`${header}   1.5 M 31    2\n   -99 null   -1\n`);
  assert.deepEqual(units, { ra: "rad" });
  assert.deepEqual(columns, { ra: Float64Array.of(1.5, NaN), name: ["M 31", ""], n: Float64Array.of(2, NaN) });
  await assert.rejects(table(`${header}-111.5 M 31    2\n`), /line 6 does not keep its cells within the columns/);
  await assert.rejects(table(`${header}   1.5 M\n`), /line 6 has 2 cells/);
});

Deno.test("ECSV declares types, units and its delimiter", async () => {
  const header = "# %ECSV 1.0\n# ---\n# delimiter: ','\n# datatype:\n# - {name: n, datatype: int16, unit: m / s}\n" +
    "# - {name: 1, datatype: string}\n# - {name: v, datatype: string, subtype: 'int64[2,1]'}\n" +
    "# meta: !!omap\n# - a: !astropy.units.Unit {unit: m}\n";
  const { units, columns } = await table(`${header}n,1,v\n5,007,"[[1],[9007199254740993]]"\n`);
  assert.deepEqual(units, { n: "m / s" });
  assert.deepEqual(columns, { n: Int16Array.of(5), 1: ["007"], v: [BigInt64Array.of(1n, 9007199254740993n)] });
  await assert.rejects(table(`${header}1,n,v\n`), /line 10 .* must repeat the ECSV header's names/);
  await assert.rejects(table("# %ECSV 1.0\n# ---\n# datatype: [\n"), /ECSV header is not valid YAML/);
});

Deno.test("a rule under the header fixes the columns", async () => {
  const { columns } = await table("name mag\n---- ---\nM 31    \n\n   b 2.0\n");
  assert.deepEqual(columns, { name: ["M 31", "b"], mag: Float64Array.of(NaN, 2) });
});
