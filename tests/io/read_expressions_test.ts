import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { File, ready } from "h5wasm";
import { FCFC_SELECTION, FCFC_VALUES } from "../../lib/core/mod.ts";
import { readExpressions } from "../../lib/io/mod.ts";
import { WINDOW_BYTES } from "../../lib/io/text/layout.ts";
import { utf16, withFile } from "./files.ts";

async function evaluate(content, storage, sources, selection?) {
  const values = sources.map((source) => ({ option: "value", source, dialect: FCFC_VALUES }));
  const select = selection && { option: "selection", source: selection, dialect: FCFC_SELECTION };
  let read;
  await withFile(content, async (path) => void (read = await readExpressions(path, storage, { values, select })));
  return read.columns.map((column) => [...column]);
}

const scan = (content, formatter, sources = ["$1"], selection?) =>
  evaluate(content, { format: "text", formatter }, sources, selection);

Deno.test("a formatter reads a line as scanf does", async () => {
  const cases = [
    ["0.1 0.1", "%f %lf", [Math.fround(0.1), 0.1]],
    [" -1.5E2\t+.5 rest", "%le%lg", [-150, 0.5]],
    ["a 7,skip,8", "%*s %d,%*[^,],%ld", [7, 8]],
    ["123456.5", "%2d%3d%lf", [12, 345, 6.5]],
    ["0x1f 010 ff 17", "%i %i %x %o", [31, 8, 255, 15]],
    ["x=1% (2)", "x=%d%% (%lf)", [1, 2]],
    ["abc5 z6", "%*[a-c]%d %*c%d", [5, 6]],
  ];
  for (const [line, formatter, expected] of cases) {
    assert.deepEqual((await scan(line, formatter, expected.map((_, i) => `$${i + 1}`))).flat(), expected, formatter);
  }
});

Deno.test("a line that does not fit is refused, also where C would cut a number short", async () => {
  const cases = [["1.5", "%d"], ["1,5", "%lf"], ["1D5", "%lf"], ["1.2.3", "%lf"], ["x", "%lf"], ["-", "%d"]];
  for (const [line, formatter] of cases) await assert.rejects(scan(`1\n\n${line}\n`, formatter), /line 3: expected "%/);
  await assert.rejects(scan("1 2\n3\n4 5\n", "%d %d"), /line 2: expected "%d", but found the line's end/);
  await assert.rejects(scan("1;2\n", "%d,%d"), /line 1: expected ",", but found ";2"/);
  await assert.rejects(scan("1\n", "%*d"), /reads no column/);
});

Deno.test("a selection sees text, 64-bit integers and missing values", async () => {
  const text = "1 YES 9007199254740993\n2 NO 9007199254740992\nnan YES 7\n";
  const kept = async (selection) => (await scan(text, "%lf %s %ld", ["$1"], selection))[0];
  assert.deepEqual(await kept('$2 == "YES" && isfinite($1)'), [1]);
  assert.deepEqual(await kept("($3 & 1) == 0"), [2]);
  await assert.rejects(kept("$3 / 2 == 3"), /line 3, .* must be a finite number/);
});

Deno.test("formatted text may have titles, comments, any line ends and any encoding", async () => {
  const storage = { format: "text", formatter: "%lf", skipLines: 1, comment: "!" }, text = "9\n1\n  ! note\n \n2";
  const files = [text, `\ufeff${text}\n`, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r"), gzipSync(text)];
  for (const file of [...files, utf16(text, true)]) assert.deepEqual(await evaluate(file, storage, ["$1"]), [[1, 2]]);
});

Deno.test("no line is lost or miscounted between windows", async () => {
  const numbers = Array.from({ length: Math.ceil(1.1 * WINDOW_BYTES / 100) }, (_, row) => row);
  const text = numbers.map((row) => `${String(row).padStart(99)}\r\n`).join("");
  assert.deepEqual(await scan(text, "%d"), [numbers]);
  await assert.rejects(scan(`${text}x`, "%d"), new RegExp(`line ${numbers.length + 1}:`));
});

Deno.test("HDF5 datasets are named by path, and run along their longer side", async () => {
  const { FS } = await ready, file = new File("/datasets", "w"), data = Float64Array.of(1, 2, 3, 4, 5, 6);
  const group = file.create_group("g");
  group.create_dataset({ name: "tall", data, shape: [3, 2] });
  group.create_dataset({ name: "wide", data, shape: [2, 3] });
  file.create_dataset({ name: "id", data: Int32Array.of(1, 2, 3) });
  file.create_dataset({ name: "all", data });
  file.close();
  const read = (sources, selection?) => evaluate(FS.readFile("/datasets"), { format: "hdf5" }, sources, selection);
  assert.deepEqual(await read(["${g/tall(2)}", "${/g/wide(2)} / 2"], "${id} / 2 == 1"), [[4, 6], [2.5, 3]]);
  await assert.rejects(read(["${g/tall(3)}"]), /has no column 3/);
  await assert.rejects(read(["${none}"]), /there is no dataset "none"/);
  await assert.rejects(read(["${id}", "${all}"]), /"id" has 3 rows, but "all" has 6/);
});
