import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { readCatalog, readTable, writeTable } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { filesIn, withFolder } from "./files.ts";

const COLUMNS = {
  id: BigInt64Array.of(2n ** 62n + 1n, -(2n ** 61n) - 3n, 5n),
  flux: Float64Array.of(0.1 + 0.2, -1e-300, NaN),
  name: ["NGC 1", 'say "hi", twice', "c"],
  seen: [true, false, true],
};

Deno.test("a table comes back from every format, gzipped or not", async (t) => {
  for (const ending of ["fits", "arrow", "parquet", "csv", "ecsv", "txt"].flatMap((it) => [it, `${it}.gz`])) {
    await t.step(ending, () =>
      withFolder(async (folder) => {
        await writeTable(COLUMNS, `${folder}/t.${ending}`, { units: { flux: "Jy" } });
        const units = /^(csv|txt)/.test(ending) ? {} : { flux: "Jy" };
        assert.deepEqual(await readTable(`${folder}/t.${ending}`), {
          names: Object.keys(COLUMNS),
          columns: COLUMNS,
          units,
          rowCount: 3,
        });
        assert.deepEqual(filesIn(folder), [`t.${ending}`]);
      }));
  }
});

Deno.test("a catalog honours declared units, and takes elements of vectors", () =>
  withFolder(async (folder) => {
    const path = pathToFileURL(`${folder}/t`);
    const table = { ra: [12, 6], dec: [Math.PI / 4, 0], flux: [[1, 2], [3, 4]] };
    await writeTable(table, path, { format: "fits", units: { ra: "h", dec: "rad" } });
    const { ra, dec, weights } = await readCatalog(path, { columns: { dec: "$2", weights: "flux[2]" } });
    assertClose("values", [...ra, ...dec, ...weights], [180, 90, 45, 0, 2, 4], 1e-15);
    await assert.rejects(readCatalog(path, { columns: { weights: "flux" } }), /is a vector; pick one element/);
    await assert.rejects(
      readCatalog(path, { select: "flux[0] > 1" }),
      /row 1, select: .* no element 0; its 2 are numbered from 1/,
    );
  }));

Deno.test("a table that cannot be written leaves the old file and nothing else", () =>
  withFolder(async (folder) => {
    const path = `${folder}/t.fits`;
    await writeTable({ a: [1] }, path);
    const refusals = [
      [{ a: ["Ångström"] }, {}, /t.fits: .*"a"/],
      [{ a: [1], b: [1, 2] }, {}, /"b" has 2 rows, but column "a" has 1/],
      [{ a: [1, "2"] }, {}, /"a" at row 1 is "2"/],
      [{ a: [-1n, 2n ** 63n] }, {}, /does not fit in 64 bits/],
      [{ a: 1 }, {}, /"a" must be an array/],
      [{}, {}, /at least one column/],
      [{ a: [1] }, { units: { b: "m" } }, /"b", which is not a column/],
      [{ a: [1] }, { precision: 3 }, /precision applies to text/],
    ];
    for (const [table, options, message] of refusals) await assert.rejects(writeTable(table, path, options), message);
    await assert.rejects(writeTable({ a: [1] }, `${folder}/t.xyz`), /does not show a format/);
    await assert.rejects(writeTable({ a: [1] }, `${folder}/none/t.csv`), /its folder does not exist/);
    assert.deepEqual([filesIn(folder), (await readTable(path)).columns], [["t.fits"], { a: Float64Array.of(1) }]);
  }));

Deno.test("vectors of 64-bit integers keep their gaps", () =>
  withFolder(async (folder) => {
    const cells = [[2n ** 60n + 1n, null], [2n, 3n]];
    for (const ending of ["fits", "arrow", "parquet", "ecsv"]) {
      await writeTable({ cells }, `${folder}/t.${ending}`);
      assert.deepEqual(
        (await readTable(`${folder}/t.${ending}`)).columns.cells.map((cell) => [...cell]),
        cells,
        ending,
      );
    }
  }));

Deno.test("a catalog large enough for a worker to prepare its memory is read whole", () =>
  withFolder(async (folder) => {
    const size = 6e6, x = new Uint8Array(size).map((_, i) => i % 251), path = `${folder}/t.fits`;
    await writeTable({ x, y: x.map((value) => value + 1), z: x.map((value) => value + 2) }, path);
    const catalog = await readCatalog(path);
    for (const [offset, key] of [..."xyz"].entries()) {
      assert.ok(catalog[key].length === size && catalog[key].every((value, i) => value === x[i] + offset), key);
    }
  }));
