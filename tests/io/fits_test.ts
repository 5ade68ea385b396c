import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readCatalog } from "../../lib/io/mod.ts";
import { plain, read, refuses, withEachSource } from "./files.ts";
import { doubles, fits, hdu, table, type TestColumn } from "./fits_builder.ts";

const SKY = { ra: [10.1, 359.9], dec: [-45.3, 0.7] };
const IMAGE = hdu(
  { XTENSION: "IMAGE", BITPIX: -32, NAXIS: 2, NAXIS1: 40, NAXIS2: 30, EXTNAME: "MASK" },
  new Uint8Array(4800),
);

function withWeights(column: Omit<TestColumn, "name">): Uint8Array {
  return fits(table([...doubles(SKY), { name: "WEIGHT", ...column }]));
}

Deno.test("FITS numbers of every type are decoded and scaled", async () => {
  const cases: [Omit<TestColumn, "name">, number[]][] = [
    [{ form: "B", values: [0, 255] }, [0, 255]],
    [{ form: "I", values: [-32768, 258] }, [-32768, 258]],
    [{ form: "1J", values: [-2147483648, 70000] }, [-2147483648, 70000]],
    [{ form: "K", values: [-5n, 2n ** 53n - 1n] }, [-5, 2 ** 53 - 1]],
    [{ form: "E", values: [0.1, -3] }, [Math.fround(0.1), -3]],
    [{ form: "I", values: [-32768, 32767], cards: { TZERO: 32768 } }, [0, 65535]],
    [{ form: "J", values: [4, -8], cards: { TSCAL: 0.25, TZERO: 10, TNULL: 11 } }, [11, 8]],
    [{ form: "K", values: [4, -8], cards: { TSCAL: 0.5, TZERO: 1 } }, [3, -3]],
    [{ form: "K", values: [1n - 2n ** 63n, 7n - 2n ** 63n], cards: { TZERO: 2n ** 63n } }, [1, 7]],
    [{ form: "D", values: [1, -99], cards: { TSCAL: 2, TNULL: -99 } }, [2, -198]],
  ];
  for (const [column, weights] of cases) assert.deepEqual(await read(withWeights(column)), { ...SKY, weights });
});

Deno.test("FITS columns that are not needed are stepped over, whatever their type", async () => {
  const widths = { "11X": 2, "7A": 7, L: 1, "5E": 20, "0D": 0, C: 8, "2M": 32, "1PE(9)": 8, QD: 16, K: 8, D: 8 };
  const others = Object.entries(widths).map(([form, width]) => ({ name: `it's ${form}`, form, width }));
  assert.deepEqual(await read(fits(table([...others, ...doubles(SKY)], {}, 100))), SKY);
});

Deno.test("FITS values that are missing or not scalars are refused", async () => {
  const missing = /row 2, column "WEIGHT": the value is empty, null or NaN/;
  await refuses(withWeights({ form: "E", values: [1, NaN] }), missing);
  await refuses(withWeights({ form: "I", values: [1, -99], cards: { TNULL: -99, TZERO: 5 } }), missing);
  await refuses(withWeights({ form: "K", values: [1, -(2n ** 63n)], cards: { TNULL: -(2n ** 63n) } }), missing);
  await refuses(withWeights({ form: "3E", width: 12 }), /column "WEIGHT" is a vector/);
  await refuses(withWeights({ form: "A", width: 1 }), /row 1, column "WEIGHT": .* is not a decimal number/);
});

Deno.test("declared angle units are turned into degrees", async () => {
  const withUnit = (TUNIT: string, value: number) =>
    fits(table(doubles({ ra: [value], dec: [value], z: [value] }).map((column) => ({ ...column, cards: { TUNIT } }))));
  for (const [unit, value] of Object.entries({ Degrees: 45, rad: Math.PI / 4, h: 3, arcmin: 2700, arcsec: 162000 })) {
    assert.deepEqual(await read(withUnit(unit, value)), { ra: [45], dec: [45], z: [value] });
  }
  await refuses(withUnit("pixel", 1), /column "ra" has the unit "pixel"/);
  const shared = await read(withUnit("h", 3), { columns: { ra: "ra", weights: "ra" } });
  assert.deepEqual([shared.ra, shared.weights], [[45], [3]]);
});

Deno.test("the HDU is the first table, or is chosen by name or number", async () => {
  const other = { x: [1], y: [2] };
  const file = Buffer.concat([
    hdu({ SIMPLE: true, BITPIX: 16, NAXIS: 1, NAXIS1: 1500 }, new Uint8Array(3000)),
    IMAGE,
    table(doubles({ tile: [0] }), { ZIMAGE: true }),
    table(doubles({ card: [0] }), { EXTNAME: "LDAC_IMHEAD" }),
    table(doubles(other), {}, 3e6),
    table(doubles(SKY), { EXTNAME: "Galaxies" }),
  ]);
  await withEachSource(file, async (source) => {
    assert.deepEqual(plain(await readCatalog(source)), other);
    for (const hdu of [5, "GALAXIES"]) assert.deepEqual(plain(await readCatalog(source, { hdu })), SKY);
  });
  await refuses(file, /no HDU "STARS".*1 "MASK" \(an image\).*5 "Galaxies" \(a binary table\)/, { hdu: "STARS" });
  await refuses(file, /HDU 1 is an image/, { hdu: 1 });
  await refuses(fits(IMAGE), /there is no table/);
  await refuses(fits(table(doubles(SKY), { ZTABLE: true })), /HDU 1 is a tile-compressed table/);
});

Deno.test("a FITS table of many batches is read whole, and one of no rows is empty", async () => {
  const x = Float64Array.from({ length: 200_001 }, (_, i) => i), y = x.map((value) => value / -7);
  await withEachSource(fits(table([{ name: "flag", form: "3A", width: 3 }, ...doubles({ x, y })])), async (source) => {
    assert.deepEqual(await readCatalog(source), { x, y });
  });
  assert.deepEqual(await read(fits(table(doubles({ x: [], y: [] })))), { x: [], y: [] });
});

Deno.test("a truncated FITS file is refused, without allocating what it claims", async () => {
  const file = fits(IMAGE, table(doubles(SKY), {}, 50));
  const data = file.length - 2880;
  const cuts = [100, 2884, 4000, 7000, data - 1, data, data + 31, data + 81].map((size) => file.subarray(0, size));
  for (const cut of [...cuts, fits(table(doubles(SKY), { NAXIS2: 1e14 }))]) {
    await withEachSource(cut, (source) => assert.rejects(readCatalog(source), /the file is truncated.*HDU \d/));
  }
  assert.deepEqual(await read(file.subarray(0, data + 82)), SKY);
});

Deno.test("a FITS header that does not add up is refused by keyword", async () => {
  const broken = (cards: Record<string, string | number>) => fits(table(doubles(SKY), cards));
  await refuses(broken({ NAXIS1: 17 }), /NAXIS1 of HDU 1 must be 16, .* but is "17"/);
  await refuses(broken({ NAXIS2: -1 }), /NAXIS2 of HDU 1 must be a whole number/);
  await refuses(broken({ TFIELDS: 3 }), /TFORM3 of HDU 1 .* is missing/);
  await refuses(broken({ TFORM2: "8Z" }), /TFORM2 of HDU 1 .* is "8Z"/);
  await refuses(broken({ TSCAL1: "big" }), /TSCAL1 of HDU 1 must be a number/);
});
