import assert from "node:assert/strict";
import { readBins } from "../../lib/io/mod.ts";
import { bytesOf, utf16, withEachSource } from "./files.ts";

const CLEAN = "0.1 0.5\n0.5 2.25\n2.25 10\n";
const EDGES = Float64Array.of(0.1, 0.5, 2.25, 10);

Deno.test("readBins returns the edges from any source", () =>
  withEachSource(CLEAN, async (source) => assert.deepEqual(await readBins(source), EDGES)));

Deno.test("readBins takes the ways in which bin files are saved", async () => {
  const spellings = [
    "  2.25\t1e1\r\n\r\n  0.1  0.50 # first\r\n5e-1 2.25",
    `\ufeff# rp bins\nrmin rmax\n${CLEAN}`,
    utf16(`\ufeff${CLEAN}`, true),
    CLEAN.replaceAll("\n", "\r"),
    CLEAN.replaceAll("\n", ",\n"),
    ...[",", ", ", ";", "\xa0"].map((delimiter) => CLEAN.replaceAll(" ", delimiter)),
    ...[" ", ";"].map((delimiter) => CLEAN.replaceAll(".", ",").replaceAll(" ", delimiter)),
    CLEAN.replace(/\S+/g, '"$&"').replaceAll(" ", ","),
  ];
  for (const content of spellings) assert.deepEqual(await readBins(bytesOf(content)), EDGES);
});

Deno.test("readBins refuses what is not a row of adjoining bins", async () => {
  const cases: [string, RegExp][] = [
    ["1 2\n\n2.5 3\n", /leave a gap: the one on line 1 ends at 2, but the one on line 3 starts at 2.5/],
    ["1 2\n1.5 3\n", /overlap: the one on line 1 ends at 2, but the one on line 2 starts at 1.5/],
    ["1 2\n1 2\n", /overlap/],
    ["1 2\n2 2\n", /line 2: the low edge 2 must be below the high edge 2/],
    ["1 2\n2\n", /line 2 is "2", but must hold two numbers/],
    ["1 2 1.5\n", /line 1 is "1 2 1.5"/],
    ["1 2\n2 inf\n", /line 2: "inf" is not a finite number/],
    ["O.1 O.5\n0.5 1\n", /line 1: "O.1" is not a finite number/],
    ["1 2\nlow high\n", /line 2: "low" is not a finite number/],
    ["0 1,000\n", /"1,000" could mark decimals or thousands/],
    ["0.5 1,000\n", /"1,000" has a comma, but "0.5"/],
    ["# nothing\n", /there are no bins/],
    ["", /there are no bins/],
  ];
  for (const [content, message] of cases) await assert.rejects(readBins(bytesOf(content)), message);
});
