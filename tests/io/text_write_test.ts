import assert from "node:assert/strict";
import fc from "fast-check";
import { readTable } from "../../lib/io/mod.ts";
import type { EncodeOptions, EncodeTable } from "../../lib/io/table/mod.ts";
import { encodeCsv, encodeEcsv, encodeText } from "../../lib/io/text/mod.ts";
import { toTable } from "../../lib/io/to_table.ts";
import { bytesOf, withFile } from "./files.ts";

const ENCODERS = { csv: encodeCsv, ecsv: encodeEcsv, text: encodeText };
const PYTHON = "/usr/bin/python3";
const MIXED = {
  x: Float64Array.of(0.1 + 0.2, -0, NaN, 1e20),
  "long id": BigInt64Array.of(2n ** 63n - 1n, -1n, 0n, 5n),
  flag: [true, false, null, true],
  name: ['a "b", c', "", "007", "#1"],
};

async function encode(encoder: EncodeTable, columns: object, options: EncodeOptions = {}, units = {}): Promise<string> {
  const decoder = new TextDecoder();
  let text = "";
  for await (const chunk of encoder(toTable(columns, units), options)) text += decoder.decode(chunk);
  return text;
}

async function assertRoundTrip(encoder: EncodeTable, columns: object): Promise<void> {
  const text = await encode(encoder, columns);
  assert.deepEqual((await readTable(bytesOf(text))).columns, columns, text);
}

function python(...args: string[]): Deno.CommandOutput | undefined {
  try {
    return new Deno.Command(PYTHON, { args: ["-c", ...args] }).outputSync();
  } catch {
    return undefined;
  }
}

for (const [format, encoder] of Object.entries(ENCODERS)) {
  Deno.test(`${format} reads back as it was written`, async () => {
    await assertRoundTrip(encoder, MIXED);
    await assertRoundTrip(encoder, { x: new Float64Array(), y: new Float64Array() });
    for (const [name, values] of Object.entries(MIXED)) await assertRoundTrip(encoder, { [name]: values });
  });

  Deno.test(`${format} keeps any numbers and awkward text`, async () => {
    const pieces = ["a", "1", " ", ",", ";", "|", '"', "'", "#", "=", "-", "é", "nan", "true", "deg", "total", "\t"];
    const text = fc.array(fc.constantFrom(...pieces, ...(format === "text" ? [] : ["\n", "\r"])), { maxLength: 3 });
    const rows = fc.array(fc.tuple(text.map((parts) => parts.join("")), fc.double()), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(rows, fc.boolean(), (rows, isAlone) => {
        const name = rows.map(([name]) => name), x = Float64Array.from(rows, ([, x]) => x);
        return assertRoundTrip(encoder, isAlone ? { name } : { name, x });
      }),
      { seed: 1, numRuns: 500 },
    );
  });
}

Deno.test("CSV holds no formula, and its numbers stay numbers", async () => {
  const columns = { "=a": ["=1+1", "+1", "-1", "@x", "\tx", "\rx"], 2020: new Float64Array(6).fill(-1) };
  const lines = (await encode(encodeCsv, columns)).split("\n");
  assert.deepEqual(lines, [`"2020",'=a`, "-1,'=1+1", "-1,'+1", "-1,'-1", "-1,'@x", `-1,"'\tx"`, `-1,"'\rx"`, ""]);
  await assertRoundTrip(encodeCsv, columns);
});

Deno.test("plain text has comments, names and the precision asked for", async () => {
  const columns = { r: [1 / 3, 2e-9], n: Int32Array.of(123456, 7) };
  const text = await encode(encodeText, columns, { precision: 3, comments: ["one\ntwo"] });
  assert.equal(text, "# one\n# two\n# r n\n0.333 123456\n2e-9 7\n");
});

Deno.test("ECSV keeps types, vectors and units", async () => {
  const columns = {
    a: Float32Array.of(0.1, 2),
    b: Uint8Array.of(1, 255),
    c: [2n ** 64n - 1n, null],
    v: [Float64Array.of(1, NaN), Float64Array.of(-Infinity)],
    w: [['a"', "b c"], ["", "]"]],
  };
  await assertRoundTrip(encodeEcsv, columns);
  assert.deepEqual((await readTable(bytesOf(await encode(encodeEcsv, columns, {}, { a: "km / s" })))).units, {
    a: "km / s",
  });
});

Deno.test("what a format cannot hold is refused by name", async () => {
  await assert.rejects(encode(encodeCsv, { v: [[1, 2]] }), /column "v" is a vector, which CSV cannot hold/);
  await assert.rejects(encode(encodeText, { s: ["a\nb"] }), /column "s" has a line break at row 0/);
  await assert.rejects(encode(encodeText, { 5: [1] }), /column called "5"/);
});

Deno.test({
  name: "astropy reads what is written",
  ignore: !python("import importlib.util as u; assert u.find_spec('astropy')")?.success,
  async fn() {
    const script = `import json, sys
from astropy.io import ascii
for format, text in json.load(open(sys.argv[1])).items():
    t = ascii.read(text, format=format, guess=False)
    assert t["x"][0] == 0.1 + 0.2 and int(t["long id"][0]) == 2**63 - 1 and t["name"][0] == 'a "b", c', t
    assert format != "ecsv" or (t["x"].unit == "deg" and t["flag"].mask[2] and t["v"].shape == (4, 2)), t`;
    const files = {
      csv: await encode(encodeCsv, MIXED),
      commented_header: await encode(encodeText, MIXED),
      ecsv: await encode(encodeEcsv, { ...MIXED, v: Array(4).fill([1, NaN]) }, { comments: ["a: b"] }, { x: "deg" }),
    };
    await withFile(JSON.stringify(files), (path) => {
      const { success, stderr } = python(script, path)!;
      return Promise.resolve(assert.ok(success, new TextDecoder().decode(stderr)));
    });
  },
});
