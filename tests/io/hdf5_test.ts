import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { File, type Group, ready } from "h5wasm";
import { readTable } from "../../lib/io/mod.ts";
import { toTable } from "../../lib/io/to_table.ts";
import { withEachSource, withFile } from "./files.ts";
import { pythonWith } from "./peers.ts";
import { assertSameTable, filesFromPython, fuzz, refusesTable } from "./typed_tables.ts";

const PYTHON = pythonWith("h5py");

const { FS } = await ready;

function hdf5(fill: (root: Group) => void): Uint8Array {
  const file = new File("/written", "w");
  fill(file);
  file.close();
  return FS.readFile("/written");
}

const COLUMNS = { id: BigInt64Array.of(2n ** 62n + 1n, -1n), name: ["é", ""], ra: Float32Array.of(1, 2) };
const TABLE = toTable({ ...COLUMNS, v: [Int16Array.of(1, 2), Int16Array.of(3, 4)] }, { ra: "rad" });

function addColumns(group: Group): void {
  for (const [name, data] of Object.entries(COLUMNS)) {
    const dataset = group.create_dataset({ name, data });
    if (name === "ra") dataset.create_attribute("Units", "rad");
  }
  group.create_dataset({ name: "v", data: Int16Array.of(1, 2, 3, 4), shape: [2, 2], chunks: [1, 2], compression: 4 });
  group.create_dataset({ name: "scalar", data: 420 });
}

const ONE_TABLE = hdf5((root) => addColumns(root.create_group("deep").create_group("gold")));

Deno.test("the only table of an HDF5 file is found, from any source", async () => {
  await withEachSource(ONE_TABLE, async (source) => assertSameTable(await readTable(source), TABLE));
  assertSameTable(await readTable(gzipSync(ONE_TABLE), { group: "deep" }), TABLE);
});

Deno.test("one of several HDF5 tables must be chosen", async () => {
  const bytes = hdf5((root) => {
    addColumns(root.create_group("gold"));
    root.create_dataset({ name: "matrix", data: Float64Array.of(1, 2, 3, 4, 5, 6), shape: [3, 2] });
  });
  await refusesTable(bytes, /2 tables: "\/matrix", "\/gold". Choose one with the option group/);
  await refusesTable(bytes, /no table at "gold\/no\/ne"; the file's tables are "\/matrix"/, { group: "gold/no/ne" });
  assertSameTable(await readTable(bytes, { group: "/gold/" }), TABLE);
  assertSameTable(await readTable(bytes, { group: "matrix" }), toTable({ col1: [1, 3, 5], col2: [2, 4, 6] }));
});

Deno.test("HDF5 files without a proper table are refused", async () => {
  await refusesTable(hdf5(() => {}), /no table in the file/);
  const ragged = hdf5((root) =>
    ["a", "bb"].forEach((name) => root.create_dataset({ name, data: new Float32Array(name.length) }))
  );
  await refusesTable(ragged, /"a" has 1 rows, but "bb" has 2/);
  const unwritten = hdf5((root) =>
    root.create_dataset({ name: "x", data: [1.5], maxshape: [null], chunks: [1] }).resize([2 ** 30])
  );
  await refusesTable(unwritten, /claims 8589934592 bytes/);
  await refusesTable(hdf5((root) => root.create_group("a").create_hard_link("/a", "loop")), /too many groups/);
});

Deno.test("a long HDF5 dataset is read in slices", async () => {
  const x = new Float64Array(2_500_000).map((_, i) => i),
    bytes = hdf5((root) => root.create_dataset({ name: "x", data: x }));
  assert.deepEqual((await readTable(bytes)).columns.x, x);
});

Deno.test("HDF5 needs only the permission to read its file, and prints nothing", async () => {
  const script = `import { readTable } from "${import.meta.resolve("../../lib/io/mod.ts")}";
    const bytes = Deno.readFileSync(Deno.args[0]);
    await readTable(bytes.slice(0, 900)).catch(() => {});
    console.log((await readTable(Deno.args[0])).rowCount);`;
  await withFile(script, (main) =>
    withFile(ONE_TABLE, async (path) => {
      const config = new URL("../../deno.json", import.meta.url).pathname;
      const args = [
        "run",
        "-q",
        "--ext=js",
        "--config",
        config,
        `--allow-read=${path}`,
        main,
        path,
      ];
      const { stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, env: { NO_COLOR: "1" } }).output();
      assert.deepEqual([stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)), ["2\n", ""]);
    }));
});

Deno.test("h5py's compound tables are read in any byte order", { ignore: !PYTHON }, async () => {
  const files = await filesFromPython(
    PYTHON!,
    `
import h5py, numpy as np
for name, (a, b) in {"little": "<<", "big": ">>", "mixed": "><"}.items():
  for text in ["S2", h5py.string_dtype()]:
    kinds = [("x", a + "f8"), ("h", b + "f2"), ("v", a + "i4", 2), ("s", text), ("ok", "?"), ("c", b + "c8")]
    with h5py.File(name + str(text), "w") as file:
        file["t"] = np.array([(1.5, 0.5, (1, 2), "ab", True, 1j)], kinds)
        file["t"].attrs["units"] = ["deg", "", "", "", "", ""]
with h5py.File("nested", "w") as file:
  file["t"] = np.array([(1.5, (1, 2))], [("x", ">f8"), ("inner", [("p", "<f4"), ("q", ">f4")])])
with h5py.File("lzf", "w") as file: file.create_dataset("x", data=np.zeros(99), compression="lzf")`,
  );
  const { lzf, nested, ...tables } = files;
  const expected = toTable({ x: [1.5], h: Float32Array.of(0.5), v: [Int32Array.of(1, 2)], s: ["ab"], ok: [true] }, {
    x: "deg",
  });
  for (const bytes of Object.values(tables)) {
    assertSameTable(await readTable(bytes, { columns: expected.names }), expected);
    await refusesTable(bytes, /column "c" has an HDF5 type that cannot be read/);
  }
  assertSameTable(await readTable(nested, { columns: ["x"] }), toTable({ x: [1.5] }));
  await refusesTable(lzf, /filter "lzf"/);
});

Deno.test("damaged HDF5 gives a table or a refusal, and leaves the library sound", async () => {
  const heap = Buffer.from(ONE_TABLE).indexOf("GCOL");
  await refusesTable(ONE_TABLE.slice().fill(0, heap + 16, heap + 32), /heap of strings/);
  await fuzz(ONE_TABLE, 60);
  assertSameTable(await readTable(ONE_TABLE), TABLE);
});
