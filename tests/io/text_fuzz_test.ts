import assert from "node:assert/strict";
import fc from "fast-check";
import { readTable } from "../../lib/io/mod.ts";
import { bytesOf } from "./files.ts";

const SAMPLES = [
  'title\nra,dec,name,id\n1.5,2,"a, b",1237648720693755919\n3,-4e2,c,2\n',
  "# ra dec z\n01 00 00.0 -00 30 00 0.5\n02 00 00.0 +10 15 00 0.25\n",
  "#   1 FLUX  flux [count]\n#   3 X  position\n1 2 3\n4 5 6\n",
  "ra;dec;ok\ndeg;deg;\n---;---;--\n1,5;2;true\n3;4,25;false\n",
  "\\a = 1\n|  ra|name|   n|\n|real|char|long|\n| deg|    |    |\n|null|null|null|\n  1.5 M 31    2\n",
  "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: a, datatype: int64, unit: m}\n" +
  "# - {name: v, datatype: string, subtype: 'str[2]'}\na v\n" + '1 "[""a"",""b""]"\n',
].map(bytesOf);

const byte = fc.oneof(fc.constantFrom(...bytesOf('\n\r\t ,;|"#-.09[]:\\')), fc.nat(255));
const edit = fc.record({ at: fc.nat(), removed: fc.nat(6), added: fc.array(byte, { maxLength: 3 }) });

Deno.test("damaged text gives a table or a clear error", async () => {
  const damaged = fc.tuple(fc.constantFrom(...SAMPLES), fc.array(edit, { maxLength: 4 })).map(([sample, edits]) =>
    Uint8Array.from(
      edits.reduce((bytes, it) => bytes.toSpliced(it.at % bytes.length, it.removed, ...it.added), [...sample]),
    )
  );
  const check = (bytes: Uint8Array): Promise<void> =>
    readTable(bytes).then(
      ({ columns, rowCount }) => Object.values(columns).forEach((values) => assert.equal(values.length, rowCount)),
      (error) => assert.ok(error instanceof RangeError && !/undefined|Invalid|Maximum/.test(error.message), error),
    );
  await fc.assert(fc.asyncProperty(damaged, check), { seed: 1, numRuns: 2000 });
});

Deno.test("rows read alike with and without the shortcut for plain numbers", async () => {
  const odd = fc.stringMatching(/^[-+.,;e#" \t\r019a]{0,4}$/),
    number = fc.double({ min: -1e17, max: 1e17, noNaN: true });
  const cell = fc.oneof(odd, number.map(String), fc.integer().map((n) => String(n / 1000)), fc.nat().map(String));
  const rows = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { maxLength: 2 });
  const check = async (delimiter: string, rows: string[][]): Promise<void> => {
    const lines = [["x", "name", "y"], ...Array(20).fill(["0.5", "a", "1"]), ...rows];
    const bytes = bytesOf(lines.map((cells) => `${cells.join(delimiter)}\n`).join(""));
    // Asking for text rules the shortcut out.
    const [quick, full] = await Promise.all(
      [[1, 3], [1, 3, 2]].map((columns) =>
        readTable(bytes, { columns, delimiter }).then(({ columns: { x, y } }) => [x, y], (error) => error.message)
      ),
    );
    assert.deepEqual(quick, full);
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(" ", ",", "\t"), rows, check), { seed: 1, numRuns: 1000 });
});
