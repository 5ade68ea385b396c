import assert from "node:assert/strict";
import fc from "fast-check";
import { encodeTables, escapeCardText } from "../../lib/io/fits/mod.ts";
import { toTable } from "../../lib/io/to_table.ts";
import { GG, load, readShearProduct, save, tomography, writeShearProduct } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { inScratchFolder } from "../cli/run.ts";
import { BINS, galaxies, JACKKNIFE } from "../fields/redshift_bins.ts";
import { output, pythonWith, works } from "./peers.ts";

const python = pythonWith("astropy"), catalogs = [galaxies(1), galaxies(2)];
const sources = [
  { fileName: `données/${"long ".repeat(30)}星🌌.fits`, method: "LensMC", selection: "FIELD == 'north' && Z / 2 < 1" },
  { fileName: " a\\u0041&", method: "KSB", selection: `x'\n${"END".padEnd(80)}'' / '` },
];
const result = await tomography(catalogs, { ...BINS, ...JACKKNIFE, sources });

const piece = fc.constantFrom("'", "'", " ", "/", "&", "=", "é", "\\u0041", "x".repeat(21));
const texts = fc.sample(fc.array(piece, { maxLength: 25, size: "max" }), { numRuns: 150, seed: 1 }).map((a) =>
  a.join("")
);

async function writeAwkward(path) {
  await save(result, path);
  const product = await readShearProduct(path);
  const listed = texts.map((text) => ({ ...product.catalogs[0], fileName: text, selection: text }));
  await writeShearProduct({ ...product, catalogs: [...product.catalogs, ...listed] }, path);
}

/** A product with only what Euclid defines, in other spellings, and with a table of another name. */
function foreign({ keywords = {}, columns = {}, ids = [0, 1] } = {}) {
  const primary = {
    THMIN: 1,
    THMAX: 100,
    OATH: 0.02,
    THUNIT: "ARCMIN",
    BINSCALE: "Logarithmic",
    COORDSYS: "Spherical",
  };
  const cards = { ...primary, SHE_SOFT: "BFD", SHE_SEL: "all", SOFTNAME: "other", SOFTVERS: "2.1", ...keywords };
  const common = { THETA: [3, 30], XI_M: [3, 4], xi_x: [5, 6], WEIGHT: [7, 8], SQRT_D: [0.5, 1], SQRT_DCOR: [0.25, 2] };
  const tables = ids.map((id) => ({
    name: "SHEARSHEAR2D_2PCF",
    table: toTable({ N_PAIR: [9, 10], XI_P: [id + 1, 2], ...common, ...columns }),
    cards: [["BIN_ID1", 0], ["BIN_ID2", id]],
  }));
  const extensions = [{ name: "SUMMARY", table: toTable({ THETA: [1] }) }, ...tables];
  const chunks = encodeTables(extensions, Object.entries(cards).filter(([, value]) => value !== undefined));
  return Uint8Array.from(Array.from(chunks, (chunk) => [...chunk]).flat());
}

Deno.test("a saved tomography is the product, and loads whole", () =>
  inScratchFolder(async () => {
    await save(result, "both.fits");
    await writeShearProduct(result, "bare.fits.gz");
    assert.deepEqual(await load("both.fits"), result);
    assert.match(Deno.inspect((await load("both.fits")).results[0]), /^GG: r /);
    const product = await readShearProduct("both.fits"), plain = await tomography(catalogs, BINS);
    assert.deepEqual(await load("bare.fits.gz"), product);
    for (const name of ["edges", "meanr", "xip", "xim", "weight", "npairs"]) {
      assertClose(name, product[name], result[name]);
    }
    for (const name of ["sqrtD", "sqrtDcor"]) {
      assertClose(name, product[name], plain.varxip.map(Math.sqrt), 1e-12);
    }
    assert.deepEqual(product.binPairs, [[1, 1], [1, 2], [2, 2]]);
    assert.deepEqual(
      product.catalogs,
      sources.map((one, i) => ({ ...one, use: "ShearShear", info: "Shear", order: i + 1 })),
    );
    await save(product, "again.fits");
    assert.deepEqual(await readShearProduct("again.fits"), product);
  }));

Deno.test("XI_X is the first bin's tangential shear times the second's cross shear", () =>
  inScratchFolder(async () => {
    const bin = (size, shift, t, x) => {
      // Points along one slanted line, where every pair has the same direction.
      const along = Array.from({ length: size }, (_, i) => shift + i / size),
        [cos, sin] = [Math.cos(0.8), Math.sin(0.8)];
      const [g1, g2] = [x * sin - t * cos, -t * sin - x * cos].map((value) => along.map(() => value));
      return { x: along.map((s) => s * Math.cos(0.4)), y: along.map((s) => s * Math.sin(0.4)), g1, g2 };
    };
    for (const sizes of [[2, 90], [90, 2]]) {
      const pair = [bin(sizes[0], 0, 0.1, 0.2), bin(sizes[1], 2, 0.3, 0.5)];
      await save(await tomography(pair, { minSep: 0.001, maxSep: 4, nbins: 1, binSlop: 0 }), "x.fits");
      const { xix, xip, xim, coordinates } = await readShearProduct("x.fits");
      assertClose("xix", xix, [0.1 * 0.2, 0.1 * 0.5, 0.3 * 0.5], 1e-9);
      assertClose("xip and xim", [xip[1], xim[1]], [0.03 + 0.1, 0.03 - 0.1], 1e-9);
      assert.equal(coordinates, "cartesian");
    }
  }));

Deno.test("any text comes back from a header", () =>
  inScratchFolder(async () => {
    await writeAwkward("x.fits");
    assert.deepEqual((await readShearProduct("x.fits")).catalogs.slice(2).map(({ selection }) => selection), texts);
  }));

Deno.test("another program's product is read", async () => {
  const product = await readShearProduct(foreign());
  assert.deepEqual(await load(foreign()), product);
  const { sepUnits, binType, openAngle, software, binPairs, catalogs, warnings } = product;
  assert.deepEqual([sepUnits, binType, openAngle, software], ["arcmin", "log", 0.02, "other"]);
  assert.deepEqual([binPairs, catalogs, warnings], [[[0, 0], [0, 1]], [], []]);
  const expected = { edges: [1, 10, 100], xip: [1, 2, 2, 2], xix: [5, 6, 5, 6], sqrtDcor: [0.25, 2, 0.25, 2] };
  for (const [name, values] of Object.entries(expected)) assertClose(name, product[name], values, 1e-14);
  const heard = [];
  await readShearProduct(foreign({ columns: { THETA: [3, 4] } }), { onWarning: (text) => heard.push(text) });
  assert.match(heard.join(), /THETA lies outside its bin in 2 rows/);
});

Deno.test("what is no product is refused by name", async () => {
  for (
    const [bytes, pattern] of [
      [foreign({ keywords: { THUNIT: undefined } }), /THUNIT of HDU 0 .* missing/],
      [foreign({ keywords: { BINSCALE: "cubic" } }), /BINSCALE .* LOG or LINEAR/],
      [foreign({ columns: { XI_M: undefined } }), /HDU 2 has no column XI_M/],
      [foreign({ ids: [1, 1] }), /several tables for the redshift bins 0 and 1/],
      [foreign({ ids: [] }), /no table SHEARSHEAR2D_2PCF/],
      [foreign().subarray(0, -2880), /truncated/],
      [new TextEncoder().encode("1 2\n"), /not a FITS file/],
    ]
  ) await assert.rejects(readShearProduct(bytes), pattern);
  await assert.rejects(writeShearProduct(await GG(catalogs[0], BINS), "x.fits"), /needs a result of tomography/);
  const shard = await tomography(catalogs, { ...BINS, shard: { index: 0, count: 2 } });
  await assert.rejects(writeShearProduct(shard, "x.fits"), /only shard 0 of 2/);
});

Deno.test("a product that is cut off between two tables is refused", () =>
  inScratchFolder(async () => {
    await writeShearProduct(result, "x.fits");
    // Each table is a block of header and a block of rows.
    const cut = (await Deno.readFile("x.fits")).subarray(0, -2 * 2880);
    for (const read of [load, readShearProduct]) await assert.rejects(read(cut), /truncated: it has 2 of the 3 tables/);
  }));

Deno.test("the product passes fitsverify", { ignore: !works("fitsverify", ["-h"]) }, () =>
  inScratchFolder(async () => {
    await save(result, "both.fits");
    await writeAwkward("bare.fits");
    for (const path of ["both.fits", "bare.fits"]) assert.match(output("fitsverify", ["-q", path]), /verification OK/);
  }));

Deno.test(
  "astropy finds every keyword and column",
  { ignore: python === undefined },
  () =>
    inScratchFolder(async () => {
      await writeAwkward("x.fits");
      const script = `import json; from astropy.io import fits
f = fits.open("x.fits"); f.verify("exception"); h, t = f[0].header, f[2]
print(json.dumps([dict(h), [k for k in h if isinstance(h[k], float)], dict(t.header), t.columns.names, list(t.data["XI_M"])]))`;
      const [primary, floats, header, names, xim] = JSON.parse(output(python, ["-c", script]));
      const expected = {
        ...{
          THMIN: 5,
          THMAX: 40,
          OATH: 0,
          THUNIT: "arcmin",
          BINSCALE: "LOG",
          COORDSYS: "SPHERICAL",
          SOFTNAME: "twopoint",
        },
        ...{ SHE_SOFT: "LensMC; KSB", SHE_SEL: escapeCardText(`${sources[0].selection}; ${sources[1].selection}`) },
        ...{ Selection1: sources[0].selection, CatalogSHE2: "KSB", CatalogUse1: "ShearShear", CatalogInfo1: "Shear" },
        ...{
          CatalogOrder2: 2,
          ...Object.fromEntries(texts.map((text, i) => [`CatalogFileName${i + 3}`, escapeCardText(text)])),
        },
      };
      for (const [keyword, value] of Object.entries(expected)) assert.equal(primary[keyword], value, keyword);
      assert.deepEqual(floats, ["THMIN", "THMAX", "OATH"]);
      assert.deepEqual([header.EXTNAME, header.BIN_ID1, header.BIN_ID2, header.TFORM8], [
        "SHEARSHEAR2D_2PCF",
        1,
        2,
        "D",
      ]);
      assert.equal(names.join(), "THETA,XI_P,XI_M,XI_X,WEIGHT,SQRT_D,SQRT_DCOR,N_PAIR");
      assertClose("XI_M", xim, result.results[1].xim);
    }),
);
