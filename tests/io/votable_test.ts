import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readTable } from "../../lib/io/mod.ts";
import { toTable } from "../../lib/io/to_table.ts";
import { bytesOf, withEachSource } from "./files.ts";
import { assertSameTable, fuzz, refusesTable } from "./typed_tables.ts";

function votable(fields: string, rows: string[][]): string {
  const data = rows.map((cells) => `\n<TR>${cells.map((cell) => `<TD>${cell}</TD>`).join("")}</TR>`).join("");
  return `<VOTABLE><RESOURCE><TABLE>${fields}<DATA><TABLEDATA>${data}</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>`;
}

const X = '<FIELD name="x" datatype="double"/>';
const SAMPLE = votable(
  `<PARAM name="p" datatype="int" value="1"><VALUES null="1"/></PARAM><FIELD name="ra" datatype="double" unit="rad"/>
  <FIELD ID="n" datatype="short"><VALUES null="-99"/></FIELD><FIELD name="id" datatype="long"/>
  <FIELD name="ok" datatype="boolean"/><FIELD name="s" datatype="char" arraysize="*"/>
  <FIELD name="v" datatype="float" arraysize="2x*"/><FIELD name="bits" datatype="bit" arraysize="2"/>`,
  [[" 1.5E1 ", "0xFFFF", "9007199254740993", "T", "é &amp; <![CDATA[<b>]]>", "1 NaN\n-Inf 4", "10"], [
    "",
    "-99",
    "",
    "?",
    "",
    "",
    "0 1",
  ]],
);
const TABLE = toTable({
  ra: [15, NaN],
  n: [-1, NaN],
  id: [9007199254740993n, null],
  ok: [true, null],
  s: ["é & <b>", ""],
  v: [Float32Array.of(1, NaN, -Infinity, 4), new Float32Array()],
  bits: [[true, false], [false, true]],
}, { ra: "rad" });

Deno.test("a VOTable's types, gaps, arrays and units are read, with any prefix and encoding", async () => {
  await withEachSource(SAMPLE, async (source) => assertSameTable(await readTable(source), TABLE));
  assertSameTable(await readTable(bytesOf(SAMPLE.replace(/<(\/?)(?=[A-Z])/g, "<$1vo:"))), TABLE);
  assertSameTable(
    await readTable(Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${SAMPLE}`, "latin1")),
    TABLE,
  );
});

Deno.test("VOTables of no rows and of many are read", async () => {
  for (const length of [0, 30_000]) {
    const x = Float64Array.from({ length }, (_, i) => i);
    assertSameTable(await readTable(bytesOf(votable(X, Array.from(x, (value) => [`${value}`])))), toTable({ x }));
  }
});

Deno.test("a VOTable's faulty row is named, and can be dropped", async () => {
  for (
    const [cells, message] of [[["1x"], /line 3, column "x": "1x" is not/], [["1", "2"], /line 3 has 2 cells/]] as const
  ) {
    const bytes = bytesOf(votable(X, [["5"], [...cells]]));
    await refusesTable(bytes, message);
    assert.equal((await readTable(bytes, { select: "isfinite(x) && x != 1" })).rowCount, 1);
  }
  await refusesTable(bytesOf(votable(X.replace("double", "short"), [["32768"]])), /not of the type short/);
  const complex = bytesOf(votable(`${X}<FIELD name="c" datatype="floatComplex"/>`, [["1", "1 2"]]));
  await refusesTable(complex, /column "c" has the VOTable type "floatComplex"/);
  assert.equal((await readTable(complex, { columns: ["x"] })).rowCount, 1);
});

Deno.test("what a VOTable reader cannot do is refused by name", async () => {
  const plain = votable(X, [["1"]]);
  const cases: [string, RegExp][] = [
    ...["BINARY", "BINARY2", "FITS"].map((
      name,
    ): [string, RegExp] => [plain.replaceAll("TABLEDATA", name), RegExp(`as ${name},`)]),
    [plain.replace("</TABLE>", "</TABLE><TABLE/>"), /second table/],
    [`<!DOCTYPE VOTABLE [<!ENTITY e "1">]>${votable(X, [["&e;"]])}`, /undefined entity/],
    ['<VOTABLE><INFO name="QUERY_STATUS" value="ERROR">no such table</INFO></VOTABLE>', /failed query: no such table/],
    [plain.replace("</TABLE>", `</TABLE><INFO name="QUERY_STATUS" value="OVERFLOW"/>`), /cut this answer/],
    ["<VOTABLE/>", /holds no table/],
    ['<?xml version="1.0"?><svg/>', /root is <svg>/],
    [`<VOTABLE>${"<a>".repeat(200)}`, /nested/],
  ];
  for (const [text, message] of cases) await refusesTable(bytesOf(text), message);
});

Deno.test("a damaged VOTable gives a table or a refusal", () => fuzz(bytesOf(SAMPLE), 500));
