import assert from "node:assert/strict";
import { writeTable } from "../../mod.ts";
import { imageCoordinates, inputFiles, loadStars, readStars, reloadStars, saveStars } from "../../lib/psf/mod.ts";
import { selectStars, starSummary, writeImage, writeImages } from "../../lib/psf/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { withFolder } from "../io/files.ts";

const SIP = { a: [[0, 0, 2e-5], [0, 1e-5]], b: [[0], [0], [-3e-5]] };
const QUIET = { onWarning() {} };

function wcsOn(chip) {
  return {
    type: "tan",
    jacobian: [0.25, 0.01, 0.01, -0.25],
    origin: [100 * (chip - 1), 25],
    ra: 0,
    dec: -40,
    sip: SIP,
  };
}

/** 100 x 50 pixels. */
function layer(Type, value) {
  return {
    data: Type.from({ length: 5000 }, (_, i) => value(i % 100 + 1, Math.floor(i / 100) + 1)),
    width: 100,
    height: 50,
  };
}

/** Two chips side by side, whose pixels tell their own positions. */
function withExposure(test) {
  return withFolder(async (dir) => {
    for (const chip of [1, 2]) {
      const header = { SKY: 10.5 * chip, GAIN: 3, FULL: 4000, TELRA: "23:59:58.0", TELDEC: "-40:00:30", NAME: "a" };
      await writeImages([
        { ...layer(Int16Array, (x, y) => 100 * y + x), wcs: wcsOn(chip), header },
        layer(Float32Array, (x) => x === 22 ? -1 : 0.25),
        layer(Uint8Array, (x, y) => x > 70 && y < 20 ? 4 : 0),
        layer(Float64Array, (x, y) => 7 + (100 * y + x) / 2),
      ], `${dir}/chip_0${chip}.fits`);
    }
    await writeTable({
      x: [10.4, 40.5, 50, 80, 2, -30, NaN, 60],
      y: [10.6, 20, 45, 10, 20, 20, 20, 30],
      flag: Int32Array.of(0, 2, 0, 0, 0, 0, 0, 5),
      level: [1, 2, 3, 4, 5, 6, 7, 8],
    }, `${dir}/stars.fits`);
    const base = { dir, image_file_name: "chip_01.fits", cat_file_name: "stars.fits", stamp_size: 6 };
    await test((input = {}) => readStars({ ...base, ...input }, QUIET), base);
  });
}

Deno.test("stamps, weights and properties come from the right pixels and rows", () =>
  withExposure(async (read, { dir }) => {
    const { stars: [first, second] } = await read({ sky: "SKY", gain: "GAIN", noise: 4, property_cols: ["level"] });
    assert.deepEqual([first.image.origin, second.image.origin], [[8, 9], [39, 18]]);
    assert.deepEqual([first.image.data[0], first.image.data[35], first.weight[0]], [897.5, 1402.5, 0.25]);
    assert.deepEqual(second.properties, { level: 2, sky: 10.5, gain: 3 });
    assert.equal((await read({ sky_col: "level", stamp_size: 5 })).stars[1].image.data[0], 1837);
    await writeImage(layer(Float32Array, (x) => x === 9 ? NaN : x + 0.5), `${dir}/sky.fits`);
    const { stars: [star], warnings } = await read({ sky_file_name: "sky.fits" });
    assert.deepEqual([...star.image.data.slice(0, 3), ...star.weight.slice(0, 3)], [899.5, 0, 899.5, 1, 0, 1]);
    assert.match(warnings[0], /masked/);
    const wide = (await read({ weight_hdu: 1, stamp_size: 4, x_col: "y" })).stars[1];
    assert.deepEqual([...wide.weight.slice(0, 4)], [0.25, 0.25, 0.25, 0]);
    for (const gain of [2, undefined]) {
      const [{ weight, properties }] =
        (await read({ weight_hdu: 3, invert_weight: true, remove_signal_from_weight: true, gain })).stars;
      assertClose("without signal", [weight[0], weight[35], properties.gain], [1 / 7, 1 / 7, 2], 1e-9);
    }
  }));

Deno.test("bad stars are counted, and the others are read", () =>
  withExposure(async (read) => {
    const field = await read({ badpix_hdu: 2, satur: "FULL", flag_col: "flag", skip_flag: 1 });
    const flagged = { saturated: 1, masked: 1, partial: 1, "off-chip": 1, "not-finite": 1, "catalog-flag": 1 };
    assert.deepEqual(starSummary(field), { total: 8, used: 2, reserved: 0, flagged });
    const xs = async (input) => (await read({ flag_col: "flag", ...input })).stars.map((star) => star.x);
    assert.deepEqual([await xs({ nstars: 2 }), await xs({ use_flag: 6 })], [[10.4, 50], [40.5, 60]]);
    assert.deepEqual(await xs({ use_flag: 6, skip_flag: 1 }), [40.5]);
    const { image } = (await read({ use_partial: true })).stars[4];
    assert.deepEqual([image.origin, image.width, image.height, image.data[5]], [[1, 18], 5, 6, 1901]);
    assert.equal(starSummary(await read({ satur_col: "level" })).flagged.saturated, 5);
  }));

Deno.test("lists, globs and patterns name the same chips", () =>
  withExposure(async (read, base) => {
    const names = ["chip_01.fits", "chip_02.fits"], from1 = { type: "Sequence", first: 1 };
    const wanted = await read({ image_file_name: names, chipnum: [1, 2], sky: "SKY" });
    assert.deepEqual([...new Set(wanted.stars.map((star) => star.properties.sky))], [10.5, 21]);
    for (
      const image_file_name of [
        "chip_*.fits",
        { type: "List", items: names },
        { type: "FormattedStr", format: "%s_%02d.fits", items: ["chip", from1] },
        { type: "NumberedFile", root: "chip_", num: "@input.chipnum", digits: 2, ext: ".fits" },
      ]
    ) assert.deepEqual(await read({ image_file_name, nimages: 2, chipnum: "$image_num + 1", sky: "SKY" }), wanted);
    const items = [{ type: "Sequence", repeat: 2 }, { ...from1, last: 2 }];
    const files = inputFiles({
      nimages: 3,
      image_file_name: { type: "FormattedStr", format: "im%d_%d", items },
      cat_file_name: { type: "Eval", str: "name.replace('im', 'cat')", sname: "@input.image_file_name" },
    });
    assert.deepEqual(files, ["im0_1", "cat0_1", "im0_2", "cat0_2", "im1_1", "cat1_1"]);
    assert.equal(inputFiles({ ...base, image_file_name: `${base.dir}/chip_0?.fits` })[2], `${base.dir}/chip_02.fits`);
  }));

Deno.test("reading reports each chip, and stops at a signal", () =>
  withExposure(async (_, base) => {
    const input = { ...base, image_file_name: "chip_*.fits" }, shares = [], stop = new AbortController();
    await readStars(input, { onProgress: (share) => shares.push(share) });
    assert.deepEqual(shares, [0.5, 1]);
    await assert.rejects(readStars(input, { signal: stop.signal, onProgress: () => stop.abort() }), /abort/);
  }));

Deno.test("one catalog on the sky serves all chips, and each row is counted once", () =>
  withExposure(async (read, { dir }) => {
    const places = [[2, 30.3, 20.2], [1, 60.1, 33.3], [1, 9000, 0]];
    const sky = places.map(([chip, x, y]) => imageCoordinates({ wcs: wcsOn(chip) }).toSky(x, y));
    await writeTable(
      { RA: sky.map(([ra]) => ra / 15), DEC: sky.map(([, dec]) => dec), id: [0, 1, 2] },
      `${dir}/sky.csv`,
    );
    const columns = { ra_col: "ra", dec_col: "dec", ra_units: "hours", property_cols: ["id"] };
    const field = await read({ image_file_name: "chip_*.fits", cat_file_name: "sky.csv", ...columns });
    const found = field.stars.flatMap(({ chipnum, x, y, properties }) => [chipnum, x, y, properties.id]);
    assertClose("stars", found, [0, 60.1, 33.3, 1, 1, 30.3, 20.2, 0], 1e-7);
    assert.deepEqual(field.skipped.map(({ flag }) => flag), ["off-chip"]);
    assertWithin("middle", [(field.pointing.ra + 180) % 360, field.pointing.dec], [180, -40], () => 1e-4);
  }));

Deno.test("the pointing is the same as numbers, text and header keys", () =>
  withExposure(async (read) => {
    for (const [ra, dec] of [[24 - 2 / 3600, -40 - 1 / 120], ["23:59:58", "-40:00:30"], ["TELRA", "TELDEC"]]) {
      const { pointing } = await read({ ra, dec });
      assertClose("pointing", [pointing.ra, pointing.dec], [360 - 1 / 120, -40 - 1 / 120], 1e-12);
    }
    const [star] = (await read({ ra: 0, dec: -40 })).stars;
    assertWithin("u, v", [star.u, star.v], imageCoordinates({ wcs: wcsOn(1) }).toWorld(10.4, 10.6), () => 1e-7);
    assert.match((await read({ ra: 1, dec: -40 })).warnings[0], /in hours/);
  }));

Deno.test("a WCS in the config replaces the header's", () =>
  withExposure(async (read, { dir }) => {
    const place = async (wcs) => (({ u, v }) => [u, v])((await read({ wcs })).stars[0]);
    const slopes = { dudx: 1, dudy: 2, dvdx: 3, dvdy: 4, origin: { x: 10, y: 10 } };
    assertClose("scale", await place({ scale: 0.5 }), [5.2, 5.3], 1e-12);
    assertClose("affine", await place({ type: "Affine", ...slopes, world_origin: "10, 20" }), [11.6, 23.6], 1e-12);
    assertClose(
      "shear",
      await place({ type: "Shear", scale: 1, shear: { type: "G1G2", g1: 0.6, g2: 0 } }),
      [5.2, 21.2],
      1e-12,
    );
    const tan = { type: "Tan", ...slopes, ra: "2 hours", dec: "-5 deg" };
    const [star] = (await read({ wcs: tan, ra: 2, dec: -5 })).stars;
    assertClose("tan", [star.u, star.v], [1.6, 3.6], 1e-8);
    assertClose("fits", await place({ type: "Fits", dir, file_name: "chip_02.fits" }), await place(wcsOn(2)), 1e-7);
  }));

Deno.test("saved stars get their pixels and weights back", () =>
  withExposure(async (read, base) => {
    const input = { image_file_name: "chip_*.fits", weight_hdu: 1, sky_col: "level", gain: 2, use_partial: true };
    const raw = await read(input);
    for (const field of [raw, selectStars(raw, { reserve_frac: 0.4 })]) {
      await saveStars(field, `${base.dir}/saved`);
      const loaded = await loadStars(`${base.dir}/saved`);
      assert.deepEqual(await reloadStars(loaded, { ...base, ...input }, QUIET), field);
      await assert.rejects(reloadStars(loaded, base), /chip 1/);
    }
  }));

Deno.test("bad input is refused by name", () =>
  withExposure(async (read, { dir }) => {
    await writeImage({ data: [1], width: 1, height: 1 }, `${dir}/small.fits`);
    await writeImage(
      { ...layer(Int16Array, () => 1), header: { CTYPE1: "RA---SIN", CTYPE2: "DEC--SIN" } },
      `${dir}/sin.fits`,
    );
    const refusals = [
      [{ weight_hdu: 7 }, /chip_01.fits: .*HDU 7/],
      [{ x_col: "XWIN" }, /stars.fits: .*XWIN/],
      [{ gain: "GAINA" }, /input.gain .*"GAINA"/],
      [{ sky: "NAME" }, /NAME in the header/],
      [{ image_file_name: "sin.fits" }, /sin.fits.*SIN/],
      [{ wcs: { type: "Pixmappy" } }, /"Tan".*"Pixmappy"/],
      [{ weight_file_name: "small.fits" }, /1 x 1, but the chip is 100 x 50/],
      [{ image_file_name: "none_*.fits" }, /no file matches/],
      [{ image_file_name: "chip_*.fits", chipnum: 4 }, /chipnum is 4 for more/],
      [{ cat_file_name: ["a", "b"] }, /2 entries, but there are 1/],
      [{ image_file_name: { type: "NumberedFile", root: "a" } }, /nimages/],
      [{ chipnum: "$int(name[3:])" }, /no other Python/],
      [{ stampsize: 3 }, /"stamp_size"/],
      [{ min_snr: 3 }, /belongs in the select/],
      [{ sky: 1, sky_col: "level" }, /both sky and sky_col/],
      [{ skip_flag: 1 }, /needs input.flag_col/],
      [{ flag_col: "x" }, /whole numbers/],
      [{ ra: 40, dec: -40 }, /24 hours/],
    ];
    for (const [input, message] of refusals) await assert.rejects(read(input), message);
  }));
