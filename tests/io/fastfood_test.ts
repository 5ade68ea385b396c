import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readCatalog, readTable } from "../../lib/io/mod.ts";
import { readFastFood } from "../counts/reference_data.ts";
import { plain, read, refuses, withEachSource } from "./files.ts";
import { fastFood } from "./npy_builder.ts";

const MOCK = "data/mr19/Mr19_mock_northonly.rdcz.ff", MOCK_URL = new URL(`../../../shared/${MOCK}`, import.meta.url);
const SKY = { ra: [10, 350], dec: [-5, 70], cz: [6000, 20000], weights: [0.5, 1] };

function file(columns: number[][], boxsize = 420): Uint8Array {
  return fastFood(columns.map((values) => Float64Array.from(values)), boxsize);
}

Deno.test("fast-food is read in either precision and byte order", async () => {
  for (const kind of [Float32Array, Float64Array]) {
    for (const isBigEndian of [false, true]) {
      await withEachSource(
        fastFood(Object.values(SKY).map((values) => new kind(values)), 420, isBigEndian),
        async (source) => {
          assert.deepEqual(plain(await readCatalog(source)), SKY);
        },
      );
    }
  }
});

Deno.test("fast-food columns are named only where their values leave no doubt", async () => {
  const names = async (columns: number[][], boxsize?: number): Promise<string> =>
    (await readTable(file(columns, boxsize))).names.join(" ");
  assert.equal(await names([[1, 400], [1, 400], [1, 400]]), "x y z");
  assert.equal(await names([[1, 79], [1, 79], [1, 79]], 80), "x y z");
  assert.equal(await names([[1, 400], [1, 400], [1, 400], [0, 1], [0, 1], [0, 1]]), "x y z col4 col5 col6");
  const distances = [SKY.ra, SKY.dec, [100, 3000]];
  assert.equal(await names(distances), "col1 col2 col3");
  assert.equal(await names([SKY.ra, [85, 160], SKY.cz]), "col1 col2 col3");
  await refuses(file(distances), /found no positions.*3 columns without names/);
  assert.deepEqual((await read(file(distances), { columns: { ra: 1, dec: 2, distance: 3 } })).distance, [100, 3000]);
});

Deno.test("fast-food whose records do not add up is refused", async () => {
  await refuses(file(Object.values(SKY)).subarray(0, -1), /truncated: it ends inside record 7/);
  await refuses(file([SKY.ra, SKY.dec]), /truncated: .* at least three columns/);
  await refuses(file([SKY.ra, SKY.dec, [1, 2, 3]]), /column 3 has 24 bytes, which are not the header's 2 rows/);
  await refuses(new Uint8Array(file(Object.values(SKY))).fill(1, -1), /record 7 is damaged/);
});

Deno.test("Corrfunc's mock is read without options", { ignore: !existsSync(MOCK_URL) }, async () => {
  assert.deepEqual(await readCatalog(MOCK_URL), readFastFood(MOCK));
});
