import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readCatalog } from "../../lib/io/mod.ts";
import { read, refuses, utf16, withEachSource } from "./files.ts";

const CLEAN = "ra,dec\n10.5,-3.25\n200,0.125\n";
const EXPECTED = { ra: [10.5, 200], dec: [-3.25, 0.125] };
const BY_NUMBER = { columns: { ra: 1, dec: 2 } };
const WINDOW = 4 << 20;

const SPELLINGS: Record<string, string | Uint8Array> = {
  "no final line break": CLEAN.trim(),
  "CRLF": CLEAN.replaceAll("\n", "\r\n"),
  "CR": CLEAN.replaceAll("\n", "\r"),
  "a byte-order mark": `\ufeff# note\n${CLEAN}`,
  "UTF-16 LE": utf16(`\ufeff${CLEAN}`, true),
  "UTF-16 BE": utf16(`\ufeff${CLEAN}`, false),
  "UTF-16 without a mark": utf16(CLEAN, true),
  "Windows-1252": Buffer.from("ra,dec,é\n10.5\xa0,-3.25,café\n200,0.125,°\n", "latin1"),
  "tabs": CLEAN.replaceAll(",", "\t"),
  "bars": CLEAN.replaceAll(",", "|"),
  "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
  "quoted decimal commas": 'ra,dec\n"10,5","-3,25"\n200,"0,125"\n',
  "Excel's sep line": `sep=;\n${CLEAN.replaceAll(",", ";")}`,
  "quotes around everything": CLEAN.replace(/[^,\n]+/g, '"$&"'),
  "spaces around cells": CLEAN.replace(/[^,\n]+/g, " $& "),
  "tabs after commas": CLEAN.replaceAll(",", ",\t"),
  "trailing delimiters": CLEAN.replaceAll("\n", ",\n"),
  "blank rows": `\n${CLEAN.replaceAll("\n", "\n \n,\n")}`,
  "titles": `My galaxies\nsecond try,\n\n${CLEAN}`,
  "comments": `# it's, "open\n${CLEAN.replaceAll("\n", "\n# note, more\n")}`,
  "a header in a comment": `# made by numpy\n# ${CLEAN}`,
  "other number forms": "ra,dec\n+1.05E1,\u22123.25\n2.D2,.125\n",
  "awkward text": 'name,ra,dec\n "a, ""b""\nc;5",10.5,-3.25\n12\'30",200,0.125\n',
  "bad values in an unused column": "ra,dec,mag\n10.5,-3.25,\n200,0.125,n/a\n",
};

for (const [name, content] of Object.entries(SPELLINGS)) {
  Deno.test(`CSV with ${name} gives the clean numbers`, async () => assert.deepEqual(await read(content), EXPECTED));
}

Deno.test("CSV without a header keeps its first row, and without rows is empty", async () => {
  assert.deepEqual(await read("10.5,-3.25,a\n200,0.125,b", BY_NUMBER), EXPECTED);
  assert.deepEqual(await read("10,5;-3,25\n200;0,125", BY_NUMBER), EXPECTED);
  await refuses("10.5,-3.25\n", /no positions.*2 columns without names/);
  assert.deepEqual(await read("ra,dec\n"), { ra: [], dec: [] });
});

Deno.test("a header of numbers takes the user's word", async () => {
  const content = CLEAN.replace("ra,dec", "0,1");
  await refuses(content, /line 1 .* could be a header or a row/, BY_NUMBER);
  assert.deepEqual(await read(content, { ...BY_NUMBER, header: true }), EXPECTED);
  assert.deepEqual((await read(content, { ...BY_NUMBER, header: false })).dec, [1, -3.25, 0.125]);
});

Deno.test("a bad cell is refused with its line, column and value", async () => {
  const above = '# note\nra,dec,name\n1,2,"two\r\nlines"\n\n3,4,a\n';
  for (const cell of ["none yet", "0x10", "1e", "1.2.3", "-", ".", "1 2", "5%", "1_0"]) {
    await assert.rejects(read(`${above}5,${cell},b\n`), {
      message: `the given bytes: line 7, column "dec": "${cell}" is not a decimal number`,
    });
  }
  for (const cell of ["", '""', "NaN", "null", "n/a", "--"]) {
    await refuses(`${above}5,${cell},b\n\n7,8,c`, /line 7, column "dec": the value is empty, null or NaN/);
  }
  for (const cell of ["-inf", "-1e999"]) await refuses(`${above}5,${cell},b`, /line 7, .* is -Infinity/);
  await refuses("ra,dec\nabc,def\n1,2\n", /line 2, column "ra": "abc"/);
});

Deno.test("rows are never lost or made up", async () => {
  await refuses(`${CLEAN}5\n`, /line 4 has 1 cell \("5"\), but the table has 2 columns/);
  await refuses("ra,dec\n1,5,2,5\n", /line 2 has 4 cells, but the table has 2 columns/);
  await refuses(`${CLEAN}#12,5\n`, /line 4 starts with "#12", so it could be a comment or a row/);
  await refuses('ra,dec,name\n1,2,"a\n3,4,b\n', /line 2 opens a quote/);
  await refuses('ra,dec,name\n1,2,"a\n3,4,"b"\n', /line 2 opens a quote/);
  await refuses("name,ra,dec\na,1,2\nb,3,4\nTotal,4,6\n\n", /line 4 is labelled "Total"/);
});

Deno.test("a comma that may separate thousands is not guessed at", async () => {
  const content = "x;y\n1,234;5\n12,500;6\n";
  await refuses(content, /line 2, column "x": the comma in "1,234" could mark decimals or thousands/);
  assert.deepEqual((await read(content, { decimal: "," })).x, [1.234, 12.5]);
  assert.deepEqual((await read(`${content}0,5;7\n`)).x, [1.234, 12.5, 0.5]);
  await refuses(content, /"1,234" has a comma, but the option decimal is "."/, { decimal: "." });
  await refuses("x;y\n1,5;2\n3;12.345\n", /line 3, column "y": "12.345" has a point, but "1,5" \(line 2/);
});

Deno.test("text that is no table is refused", async () => {
  await refuses("#\n\n", /only comments and blank lines/);
  await refuses(`${CLEAN}1,${"2".repeat(WINDOW)}`, /line 4 is longer than 4 MiB/);
});

Deno.test("a record may be cut by the edge of the window in a number, a quote or a line break", async () => {
  const rows = '1.5,2.5,"a""\r\nb"\r\n3.5,4.5,c\r\n';
  const header = "x,y,name\r\n" + "0,0,\r\n".repeat(40);
  for (const cut of [0, 2, 9, 11, 12, 13, 15, 16, 17, 18]) {
    const content = `${header}${"0,0,".padEnd(WINDOW - header.length - cut - 2, "p")}\r\n${rows}`;
    assert.deepEqual((await read(content)).y.slice(40), [0, 2.5, 4.5]);
    if (cut === 17) await refuses(`${content}5,,d`, /line 46, column "y"/);
  }
});

Deno.test("a CSV file of many windows is read whole", async () => {
  // Rows get shorter, so the first window underestimates their number.
  const x = Float64Array.from({ length: 300_000 }, (_, i) => i < 100_000 ? Math.sqrt(i) : i), y = x.map((x) => 1 - x);
  const content = "x,y,name\n" + Array.from(x, (x, i) => `${x},${y[i]},é\n`).join("");
  await withEachSource(content, async (source) => assert.deepEqual(await readCatalog(source), { x, y }));
  assert.deepEqual(await readCatalog(utf16(content, true)), { x, y });
});
