import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { Random } from "../../lib/core/mod.ts";
import { readCatalog, type ReadCatalogOptions } from "../../lib/io/mod.ts";
import { bytesOf, plain, read, refuses, withFile, withServer } from "./files.ts";
import { doubles, fits, table } from "./fits_builder.ts";

const CSV = "ra,dec\n1,2\n";
const FITS = fits(table(doubles({ ra: [1], dec: [2] })));

/** The number of the column that each key gets, in a file with this header. */
async function chosen(header: string, columns?: ReadCatalogOptions["columns"]): Promise<Record<string, number>> {
  const catalog = await read(`${header}\n${header.split(",").map((_, i) => i + 1)}`, { columns });
  return Object.fromEntries(Object.entries(catalog).map(([key, [value]]) => [key, value]));
}

Deno.test("columns are found by their usual names in any case", async () => {
  assert.deepEqual(await chosen("id,DEJ2000,RAJ2000,Redshift,WEIGHT"), { dec: 2, ra: 3, z: 4, weights: 5 });
  assert.deepEqual(await chosen("ALPHA_J2000,DELTA_J2000,cz,patch,x"), { ra: 1, dec: 2, cz: 3, patch: 4 });
  assert.deepEqual(await chosen("X,Y,Z,redshift,w"), { x: 1, y: 2, z: 3, weights: 5 });
});

Deno.test("columns are chosen by name or number, or left out", async () => {
  assert.deepEqual(await chosen("a,B,b,w", { ra: "A", dec: "b", z: 2, weights: null }), { ra: 1, dec: 3, z: 2 });
  assert.deepEqual(await chosen("ra,dec,z,cz,d", { distance: "d" }), { ra: 1, dec: 2, distance: 5 });
  assert.deepEqual(await chosen("ra,dec,z", { redshift: "z" }), { ra: 1, dec: 2, redshift: 3 });
  assert.deepEqual(await chosen("x,y,w", { ra: "x", dec: "y" }), { ra: 1, dec: 2, weights: 3 });
  assert.deepEqual(await chosen("ra,dec,x,y,z", { x: "x" }), { x: 3, y: 4, z: 5 });
  assert.deepEqual(await chosen("ra,dec,x,y,z,redshift", { ra: 1, z: 6 }), { ra: 1, dec: 2, z: 6 });
});

Deno.test("columns that are ambiguous or absent are refused", async () => {
  await assert.rejects(chosen("ra,dec,w,weight"), /column "w" and column "weight" could both be weights/);
  await assert.rejects(chosen("ra,dec,ra", { ra: "ra" }), /"ra" could be column 1 \("ra"\) or column 3 \("ra"\)/);
  await assert.rejects(chosen("ra,dec,x,y"), /both sky .* and Cartesian/);
  await assert.rejects(chosen("ra,dec,x,y,z", { ra: "ra" }), /could be a redshift or a Cartesian coordinate/);
  await assert.rejects(chosen("x,y,z,u,v,w"), /could be a weight or a velocity/);
  await assert.rejects(chosen("ra,b"), /no positions.*columns are "ra", "b"/);
  await assert.rejects(chosen("ra,dec,z_obs", { z: "zobs" }), /columns.z: .*"zobs".*Did you mean "z_obs"/);
  await assert.rejects(chosen("ra,dec", { z: 3 }), /columns.z is 3, but the file has only 2 columns/);
});

Deno.test("bad options are refused", async () => {
  const cases: [unknown, RegExp][] = [
    [{ colums: {} }, /no option "colums". Did you mean "columns"/],
    [{ columns: { weight: 1 } }, /Did you mean "weights"/],
    [{ columns: { ra: 0 } }, /columns.ra must be a whole number of at least 1/],
    [{ columns: { ra: true } }, /columns.ra must be a name or a number from 1/],
    [{ hdu: 1.5 }, /hdu must be a whole number/],
    [{ hdu: 1 }, /the option hdu does not apply to a text file/],
    [{ header: "yes" }, /header must be true or false/],
    [{ decimal: ";" }, /decimal must be one of/],
    [{ format: "xls" }, /format must be one of "fits", "arrow"/],
    [{ format: "fits" }, /format is "fits", but the file does not start like one/],
  ];
  for (const [options, message] of cases) await assert.rejects(read(CSV, options as ReadCatalogOptions), message);
  await assert.rejects(readCatalog(3 as unknown as string), /needs a path, a URL or bytes, but got 3/);
});

Deno.test("every kind of source is read, in the format that its content shows", async () => {
  for (const content of [bytesOf(CSV), FITS]) {
    const check = async (...sources: Parameters<typeof readCatalog>[0][]): Promise<void> => {
      for (const source of sources) assert.deepEqual(plain(await readCatalog(source)), { ra: [1], dec: [2] });
    };
    await check(Uint8Array.from(content).buffer, Uint8Array.from([9, ...content, 9]).subarray(1, -1));
    await withFile(content, (path) => check(path, pathToFileURL(path), pathToFileURL(path).href));
    await withServer(content, (url) => check(url, url.href));
  }
});

Deno.test("errors name the file", async () => {
  await withFile("ra,dec\n1,2\n3,x\n", async (path) => {
    await assert.rejects(readCatalog(path), { message: `${path}: line 3, column "dec": "x" is not a decimal number` });
    await assert.rejects(readCatalog(`${path}2`), { name: "NotFound", message: `${path}2: there is no such file` });
  });
  await assert.rejects(readCatalog(import.meta.dirname!), /io: this is a folder/);
  await withServer(CSV, (url) => assert.rejects(readCatalog(`${url}2?key=1`), /catalog2: the server answered 404/));
});

Deno.test("other formats are refused by name", async () => {
  await refuses("", /the file is empty/);
  await refuses("BZh91AY&SY", /bzip2-compressed/);
  await refuses(new Uint8Array([0x80, 4, 0x95, 1]), /pickle/);
  await refuses("<!DOCTYPE html>\n<p>Sign in, please", /a web page/);
  await refuses(new Uint8Array([4, 0, 0, 0, 1]), /no known format/);
});

Deno.test("damaged files give finite columns of one length, or an error that names them", async () => {
  const random = new Random(1);
  const damage = bytesOf("\0\n\r\"',;#=.-19EK ");
  const originals = [bytesOf('ra,dec,name\n1.5,2,"a"\n3,4e1,b\n5,6,c\n'), FITS];
  for (let run = 0; run < 3000; run++) {
    const bytes = Uint8Array.from(originals[run % 2]);
    const cardValue = (): number => 2880 * random.below(2) + 80 * random.below(13) + [10, 11, 28, 29][random.below(4)];
    for (let i = 0; i < 2; i++) {
      bytes[run % 2 ? cardValue() : random.below(bytes.length)] = damage[random.below(damage.length)];
    }
    const result = await read(bytes).catch((error: Error) => error);
    if (result instanceof Error) assert.match(String(result), /^RangeError: the given bytes: (?!Invalid|Offset|Array)/);
    else assert.ok(result.ra.length === result.dec.length && [...result.ra, ...result.dec].every(Number.isFinite));
  }
});
