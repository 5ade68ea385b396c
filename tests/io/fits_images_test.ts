import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { encodeHeader, paddingAfter } from "../../lib/io/fits/mod.ts";
import { restore } from "../../lib/io/fits_images/quantize.ts";
import { decodeRice, encodeRice } from "../../lib/io/fits_images/rice.ts";
import { imageCoordinates, readCube, readImage, readImageHeader, readImages } from "../../lib/sim/mod.ts";
import { writeCube, writeImage, writeImages } from "../../lib/sim/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { ignore, sharedPath } from "../counts/reference_data.ts";
import { filesIn, withFolder } from "./files.ts";
import { output, pythonWith, works } from "./peers.ts";

const [WIDTH, HEIGHT] = [150, 80];
const INTEGERS = [Uint8Array, Int8Array, Int16Array, Uint16Array, Int32Array, Uint32Array];
const TAN = { type: "tan", jacobian: [0.03, 0.26, -0.25, 0.02], origin: [-400, 900.5], ra: 359.5, dec: -61 };
const SIP = { ...TAN, sip: { a: [[0, 0, 2e-6], [0, 1e-6]], b: [[], [0, 0, 1e-10], [3e-6]] } };
const TPV = { ...TAN, tpv: { pv1: [1e-3, 1.01, 0.002, 0, 0.01], pv2: [0, 0.99, 0, 0, 0.02, 0.03] } };

function imageOf(Kind, valueAt) {
  return { data: Kind.from({ length: WIDTH * HEIGHT }, (_, i) => valueAt(i)), width: WIDTH, height: HEIGHT };
}

/** Flat, quiet, spiky and wild stretches, which take every kind of Rice block. */
function integers(Kind) {
  const random = new Random(1), wild = () => Math.floor(2 ** 32 * random.uniform());
  return imageOf(Kind, (i) => [7, random.poisson(30), i % 29 ? 5 : wild(), wild() >>> (i >> 8) % 32][(i >> 6) % 4]);
}

/** Noise of 10, with a flat row, zeros and a NaN. */
function sky(Kind = Float32Array) {
  const random = new Random(2), image = imageOf(Kind, () => 100 + 10 * random.normal());
  image.data.fill(0.1, 0, WIDTH).fill(0, 400, 420).fill(NaN, 700, 701);
  return image;
}

async function bytesOf(image, options?, name = "a.fits", write = writeImage) {
  let bytes;
  await withFolder(async (folder) => {
    await write(image, `${folder}/${name}`, options);
    bytes = Deno.readFileSync(`${folder}/${name}`);
  });
  return bytes;
}

/** A file of one row, made without the writer of images. */
function fileOf(keywords, bytes = [0]) {
  const NAXIS1 = bytes.length * 8 / Math.abs(keywords.BITPIX ?? 8);
  const header = encodeHeader(Object.entries({ SIMPLE: true, BITPIX: 8, NAXIS: 2, NAXIS1, NAXIS2: 1, ...keywords }));
  return Uint8Array.of(...header, ...bytes, ...new Uint8Array(paddingAfter(bytes.length)));
}

function edited(bytes, from, to) {
  const copy = bytes.slice(), at = new TextDecoder("latin1").decode(bytes).indexOf(from);
  assert.ok(at >= 0);
  copy.set(new TextEncoder().encode(to), at);
  return copy;
}

Deno.test("every type comes back exactly: plain, gzipped, and in tiles of any shape", async () => {
  const ways = [["a.fits"], ["a.fits.gz"], ["a.fz", { quantize: 0 }], ["a.fz", { quantize: 0, compression: "gzip1" }]];
  for (const image of [...INTEGERS.map(integers), sky(), sky(Float64Array)]) {
    const rice = INTEGERS.includes(image.data.constructor) ? [["a.fz"], ["a.fz", { tile: [47, 33] }]] : [];
    for (const [name, options] of [...ways, ...rice]) {
      assert.deepEqual(await readImage(await bytesOf(image, options, name)), { ...image, origin: [1, 1], header: {} });
    }
  }
  for (const pixelType of ["int64", "uint64"]) {
    const { data } = await readImage(await bytesOf({ data: [0, 2 ** 53], width: 2, height: 1 }, { pixelType }));
    assert.deepEqual(data, Float64Array.of(0, 2 ** 53));
  }
});

Deno.test("stored numbers are big-endian, scaled and blanked", async () => {
  const read = async (...args) => (await readImage(fileOf(...args))).data;
  assert.deepEqual(await read({ BITPIX: 16, BZERO: 32768 }, [128, 0, 127, 255]), Uint16Array.of(0, 65535));
  assert.deepEqual(
    await read({ BITPIX: 16, BSCALE: 0.5, BZERO: 1, BLANK: -1 }, [1, 2, 255, 255]),
    Float64Array.of(130, NaN),
  );
  assert.deepEqual(await read({ BITPIX: -64 }, [191, 248, 0, 0, 0, 0, 0, 0]), Float64Array.of(-1.5));
  await assert.rejects(read({ BITPIX: 64 }, [1, 0, 0, 0, 0, 0, 0, 1]), /cannot hold exactly/);
});

Deno.test("Rice codes and dithers are those of the standard", () => {
  // The first pixel, the code 001 for no low bits, and the folded steps 0, 2, 1 in unary.
  const codes = Uint8Array.of(5, 0b001_1_001_0, 0b1_0000000), pixels = new Int32Array(3);
  assert.deepEqual(encodeRice([5, 6, 5], 1), codes);
  assert.ok(decodeRice(codes, pixels, 1, 32));
  assert.deepEqual([...pixels], [5, 6, 5]);
  // The last of the 10,000 random numbers is fixed by the standard. After it, the second picks the start: 65.
  const values = new Float64Array(10_001);
  restore(new Int32Array(10_001), values, { scale: -1, zero: 0.5 }, { method: 1, seed: 1 }, undefined);
  assert.deepEqual([values[9999], values[10_000]], [Math.fround(1043618065 / 2147483647), values[65]]);
});

Deno.test("floats are rounded to their noise without bias, and keep NaN, flat tiles and zeros", async () => {
  const image = sky(), whole = { ...image, data: image.data.with(700, 100) };
  for (
    const options of [{}, { dither: 1, tile: [WIDTH, HEIGHT] }, { dither: 0, compression: "gzip2" }, { quantize: 2 }]
  ) {
    const image = options.tile ? whole : sky();
    const { data } = await readImage(await bytesOf(image, options, "a.fz")), step = 10 / (options.quantize ?? 16);
    assertWithin("pixels", data, image.data, () => 0.75 * step);
    const errors = data.map((value, i) => value - image.data[i] || 0);
    assert.ok(Math.abs(errors.reduce((a, b) => a + b) / errors.length) < 0.01 * step);
    assert.ok(errors.some((error) => error > 0.3 * step));
    if (options.dither === undefined) assert.deepEqual([data[3], data[410]], [image.data[3], 0]);
  }
  const wide = { ...image, data: image.data.with(200, 1e30).with(500, Infinity) };
  const { data } = await readImage(await bytesOf(wide, {}, "a.fz"));
  assert.deepEqual([data[200], data[201], data[500]], [wide.data[200], wide.data[201], Infinity]);
});

Deno.test("the code that ZBLANK names is read as NaN", async () => {
  // It is made that of the exact zeros here.
  const bytes = edited(await bytesOf(sky(), {}, "a.fz"), "GS_XMIN =", "ZBLANK  = -2147483646 /");
  assert.deepEqual([...(await readImage(bytes)).data.slice(399, 421)].map(Number.isNaN), [
    false,
    ...Array(20).fill(true),
    false,
  ]);
});

Deno.test("many images, cubes and keywords", async () => {
  const header = {
    EXTNAME: "MASK",
    GAIN: 4.5,
    N: "12",
    OK: true,
    BIG: 1e20,
    "ESO DET ID": "it's",
    NOTE: "x".repeat(99),
  };
  const images = [integers(Int16Array), { data: Uint8Array.of(1, 2), width: 1, height: 2, header }];
  for (const name of ["a.fits", "a.fz"]) {
    const bytes = await bytesOf(images, {}, name, writeImages),
      { data, ...rest } = await readImage(bytes, { hdu: "mask" });
    assert.deepEqual([data, rest.header], [images[1].data, header]);
    assert.deepEqual(await readImageHeader(bytes, { hdu: name === "a.fz" ? 2 : 1 }), rest);
    assert.deepEqual((await readImages(bytes)).map(({ data }) => data), images.map(({ data }) => data));
    await assert.rejects(readImage(bytes, { hdu: 5 }), /no image in HDU 5.*"MASK" \(an image\)/);
    const planes = [images[0], imageOf(Int16Array, (i) => -i)], cube = await bytesOf(planes, {}, name, writeCube);
    assert.deepEqual((await readCube(cube)).map(({ data }) => data), planes.map(({ data }) => data));
    await assert.rejects(readImage(cube), /cube of 2 planes/);
  }
});

Deno.test("a WCS survives with any origin, and replaces that of the keywords", async () => {
  const base = { data: [0], width: 1, height: 1, origin: [-30, 12], header: { CD1_1: 9, PV1_4: 1, A_ORDER: 2 } };
  assert.equal((await readImage(await bytesOf({ ...base, scale: 0.2 }))).scale, 0.2);
  for (const wcs of [{ type: "affine", jacobian: TAN.jacobian, origin: [3, 4], worldOrigin: [5, 6] }, TAN, SIP, TPV]) {
    const image = await readImage(await bytesOf({ ...base, wcs })), way = wcs.type === "tan" ? "toSky" : "toWorld";
    assert.deepEqual(image.origin, base.origin);
    assertClose(way, imageCoordinates(image)[way](700, -90), imageCoordinates({ wcs })[way](700, -90), 1e-14);
  }
  const curved = await readImage(await bytesOf({ ...base, wcs: { type: "function", toWorld: (x, y) => [x * x, y] } }));
  assert.deepEqual([curved.header.CD1_1, curved.header.CRVAL1, curved.header.CRPIX1], [-60, 900, 1]);
  assert.throws(() => imageCoordinates(curved), /WCSLOCAL/);
});

const SKY = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRVAL1: 10, CRVAL2: 20, CDELT1: -1 / 3600, CDELT2: 2 / 3600 };

Deno.test("each way to give a matrix is read", async () => {
  const cases = [
    [{}, [1, 0, 0, 2]],
    [{ PC1_2: 0.5, PC2_1: 0.25 }, [1, 0.5, 0.5, 2]],
    [{ CROTA2: 90 }, [0, 2, -1, 0]],
    [{ CD1_2: 1, CD2_1: 60, CUNIT1: "arcmin", CUNIT2: "arcsec" }, [0, -60, 60, 0]],
    [{ LONPOLE: 270 }, [0, -2, 1, 0]],
    [{ CTYPE1: "DEC--TAN", CTYPE2: "RA---TAN" }, [0, -2, -1, 0]],
  ];
  for (const [keywords, jacobian] of cases) {
    assertWithin("jacobian", (await readImage(fileOf({ ...SKY, ...keywords }))).wcs.jacobian, jacobian, () => 1e-12);
  }
});

Deno.test("an unsupported WCS is refused by name when it is needed, and is written back", async () => {
  const cases = [
    [{ CTYPE1: "RA---ZPN", CTYPE2: "DEC--ZPN" }, /RA---ZPN/],
    [{ CTYPE1: "GLON-TAN", CTYPE2: "GLAT-TAN" }, /GLON-TAN/],
    [{ A_ORDER: 2 }, /without -SIP/],
    [{ PV1_1: 1, PV2_4: 0.1 }, /without PV2_1/],
    [{ CPDIS1: "Lookup" }, /CPDIS1/],
    [{ GS_WCS: "UVFunction" }, /UVFunction/],
    [{ CD1_1: 1, CD2_2: 1, PC1_1: 1 }, /both a CD and a PC/],
    [{ CRVAL1: "none" }, /CRVAL1/],
    [{ CDELT1: 0 }, /no area/],
  ];
  for (const [keywords, message] of cases) {
    const image = await readImage(fileOf({ ...SKY, ...keywords }));
    assert.throws(() => imageCoordinates(image), message);
    assert.deepEqual(await readImage(await bytesOf(image)), image);
  }
});

Deno.test("damaged and foreign files are refused", async () => {
  const [plain, tiled] = [await bytesOf(sky()), await bytesOf(sky(), {}, "a.fz")];
  const rows = 2880 * Math.ceil(new TextDecoder("latin1").decode(tiled).lastIndexOf("END     ") / 2880);
  const cases = [
    [plain.slice(0, 9000), /truncated: HDU 0 has 6120 of its 48000 bytes/],
    [plain.slice(0, 100), /truncated/],
    [tiled.slice(0, 9000), /truncated/],
    [tiled.slice().fill(0, 14_000, 14_400), /tile \d+ of HDU 1 is not the Rice code/],
    [tiled.slice().fill(127, rows + 32, rows + 40), /tile 2 of HDU 1 lies outside/],
    [edited(tiled, "'RICE_1  '", "'HCOMPRESS_1'"), /HCOMPRESS_1.*not supported/],
    [edited(tiled, "'RICE_1", "'PLIO_1"), /PLIO_1/],
    [edited(tiled, "ZNAXIS2 =     ", "ZNAXIS2 = 99 /"), /must be 99, the number of tiles/],
    [edited(plain, "-32", "-24"), /BITPIX/],
    [edited(plain, "SIMPLE", "BZh91A"), /bzip2/],
    [new Uint8Array(), /not a FITS file/],
  ];
  for (const [bytes, message] of cases) await assert.rejects(readImage(bytes), { name: "RangeError", message });
  const random = new Random(4);
  for (let i = 0; i < 100; i++) {
    const broken = tiled.with(2880 + random.below(9000), random.below(256));
    await readImage(broken).catch((error) => assert.equal(error.name, "RangeError"));
  }
});

Deno.test("what cannot be written is refused, and leaves no file", () =>
  withFolder(async (folder) => {
    const image = { data: [1.5, 1e300], width: 2, height: 1 };
    const cases = [
      [{}, { pixelType: "int16" }, /value 0 of the image is 1.5/],
      [{ data: [0, -1] }, { pixelType: "uint8" }, /is -1, which uint8/],
      [{}, { pixelType: "float32" }, /1e\+300/],
      [{}, { quantize: 4 }, /ends in .fz/],
      [{ header: { A: NaN } }, {}, /keyword "A"/],
      [{ header: { a: 1, A: 2 } }, {}, /twice/],
      [{ wcs: { ...SIP, ...TPV } }, {}, /both SIP and TPV/],
    ];
    for (const [own, options, message] of cases) {
      await assert.rejects(writeImage({ ...image, ...own }, `${folder}/a.fits`, options), message);
    }
    await assert.rejects(writeImage(image, `${folder}/a.fits.bz2`), /bzip2/);
    await assert.rejects(writeCube([image, sky()], `${folder}/a.fits`), /image 1 is 150 x 80/);
    assert.deepEqual(filesIn(folder), []);
  }));

Deno.test("fitsverify finds nothing", { ignore: !works("fitsverify", ["-h"]) }, () =>
  withFolder(async (folder) => {
    const images = [{ ...sky(), wcs: SIP }, { ...integers(Uint16Array), wcs: TPV }, { ...sky(), scale: 1 }];
    for (const name of ["a.fits", "a.fz"]) {
      await writeImages(images, `${folder}/${name}`);
      await writeCube(images, `${folder}/cube_${name}`);
    }
    output("fitsverify", filesIn(folder).map((name) => `${folder}/${name}`));
  }));

const python = pythonWith("astropy");
const ASTROPY = `
import sys, numpy as np
from astropy.io import fits
from astropy.wcs import WCS
with fits.open(sys.argv[1] + "/ours.fz") as hdus:
    for hdu in hdus[1:]: print(*WCS(hdu.header).all_pix2world(700, -90, 1))
    theirs = [fits.CompImageHDU(np.nan_to_num(hdu.data), quantize_method=1, dither_seed=9990) for hdu in hdus[1:]]
    fits.HDUList([fits.PrimaryHDU(), *theirs]).writeto(sys.argv[1] + "/theirs.fz")
for name in "/ours", "/theirs":
    plain = [fits.ImageHDU(hdu.data) for hdu in fits.open(sys.argv[1] + name + ".fz")[1:]]
    fits.HDUList([fits.PrimaryHDU(), *plain]).writeto(sys.argv[1] + name + ".fits")`;

Deno.test("astropy unpacks the same pixels from our tiles and from its own, and finds the same sky", {
  ignore: !python,
}, () =>
  withFolder(async (folder) => {
    const images = [{ ...sky(), wcs: SIP }, { ...integers(Int16Array), wcs: TPV }];
    await writeImages(images, `${folder}/ours.fz`);
    const positions = output(python, ["-W", "ignore", "-c", ASTROPY, folder]).trim().split(/\s+/).map(Number);
    assertClose("sky", images.flatMap((image) => imageCoordinates(image).toSky(700, -90)), positions, 1e-13);
    const pixels = async (name) => (await readImages(`${folder}/${name}`)).map(({ data }) => data);
    for (const name of ["ours", "theirs"]) assert.deepEqual(await pixels(`${name}.fz`), await pixels(`${name}.fits`));
  }));

Deno.test("the reference field and cube are read", { ignore }, async () => {
  const [image, mask] = await readImages(sharedPath("reference/psf/field.fits.fz"));
  assert.deepEqual([image.width, mask.height, mask.data.constructor], [500, 500, Int16Array]);
  assertClose("centre", imageCoordinates(image).toSky(250, 250), [40, -30], 1e-14);
  const planes = await readCube(sharedPath("reference/images/expected/cube.fits"));
  assert.deepEqual(planes.map(({ scale }) => scale), [0.2, 0.2, 0.2]);
});
