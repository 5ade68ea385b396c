import assert from "node:assert/strict";
import { readTable, writeImage, writeTable } from "../../../lib/io/mod.ts";
import { hsmCatalog, loadPsf, reloadStars, rhoStatistics } from "../../../lib/psf/mod.ts";
import { assertClose, assertWithin } from "../../assert_close.ts";
import { ignore, sharedPath } from "../../counts/reference_data.ts";
import { gaussianLight, knownStars, SCALE } from "../../psf/stats/fixtures.ts";
import { assertFails, filesHere, succeeds } from "../fixtures.ts";
import { inScratchFolder } from "../run.ts";

const TRUTH = knownStars(0.02), LIGHTS = TRUTH.map(gaussianLight);
const PIXELS = Float64Array.from(
  { length: 160 * 160 },
  (_, i) => TRUTH.reduce((sum, { x, y }, star) => sum + LIGHTS[star](i % 160 + 1 - x, Math.floor(i / 160) + 1 - y), 0),
);

const CONFIG = `
input: {image_file_name: image.fits, cat_file_name: stars.fits, stamp_size: 21, property_cols: [color]}
psf:
  model: {type: Gaussian}
  interp: {type: Polynomial, order: 2}
output:
  file_name: model.psf
  stats:
    - {type: HSMCatalog, file_name: shapes.fits}
`;

/** The catalog has one more star, which is off the chip. */
function withExposure(body) {
  return inScratchFolder(async () => {
    const column = (name) => [...TRUTH.map((star) => star[name]), -500];
    await writeImage({ data: PIXELS, width: 160, height: 160, scale: SCALE }, "image.fits");
    await writeTable({ x: column("x"), y: column("y"), color: column("color") }, "stars.fits");
    Deno.writeTextFileSync("a.yaml", CONFIG);
    await body();
  });
}

const withStats = (...stats) => ["psf", "a.yaml", `output.stats=[${stats.map((entry) => `{${entry}}`)}]`];

Deno.test("psf fits a known PSF, and writes a model that gives the same catalog", () =>
  withExposure(async () => {
    const { stdout, stderr } = await succeeds("psf a.yaml input.reserve_frac=0.2"),
      { columns } = await readTable("shapes.fits");
    assert.equal(stdout, "");
    assert.match(
      stderr,
      /input.reserve_frac is taken as select.*26 stars: 20 used, 5 reserved, 1 flagged \(1 off-chip\)\nwrote model.psf\nwrote shapes.fits\n$/s,
    );
    for (const name of ["g1", "g2"]) {
      assertWithin(
        name,
        columns[`${name}_model`],
        TRUTH.map((star) => star[name]),
        () => 3e-4,
      );
    }
    const input = { image_file_name: "image.fits", cat_file_name: "stars.fits", stamp_size: 21 };
    assertClose(
      "T",
      hsmCatalog(await reloadStars(await loadPsf("model.psf"), input)).columns.T_model,
      columns.T_model,
      1e-9,
    );
    await assertFails(2, [["psf a.yaml", /model.psf: the file exists.*--overwrite/]]);
    assert.equal((await succeeds("psf a.yaml --overwrite verbose=0")).stderr, "");
  }));

Deno.test("figures are SVG under a name that says so, and tables get the numbers", () =>
  withExposure(async () => {
    const { stderr } = await succeeds([
      ...withStats(
        "type: HSMCatalog, file_name: shapes.cat, model_properties: {color: 2}",
        "type: Rho, file_name: rho.png, min_sep: 0.1, max_sep: 0.6, nbins: 3",
        "type: Rho, file_name: rho.csv, min_sep: 0.1, max_sep: 0.6, nbins: 3, brute: true, model_properties: {color: 2}",
        "type: ShapeHist, file_name: hist.pdf",
        "type: ShapeHist, file_name: hist.csv, nbins: 3, cut_frac: 0",
        "type: TwoDHist, file_name: maps.svg",
        "type: TwoDHist, file_name: maps.fits, nbins_u: 5, nbins_v: 1, reducing_function: np.max",
        "type: Whisker, file_name: whiskers, resid_scale: 5",
        "type: Whisker, file_name: whiskers.csv, nbins_u: 5, nbins_v: 1",
        "type: Star, file_name: stars.png, nplot: 2, include_ave: no",
      ),
      ...[
        "output.dir=out/1",
        "output.file_name=model.piff",
        "-q",
        "psf.model={type: PixelGrid, scale: 0.25, size: 15}",
      ],
      "psf.interp={type: BasisPolynomial, keys: [color], order: 1}",
    ]);
    assert.match(stderr, /out\/1\/rho.png is written as out\/1\/rho.svg/);
    Deno.chdir("out/1");
    const figures = ["hist.svg", "maps.svg", "rho.svg", "stars.svg", "whiskers.svg"];
    assert.deepEqual(
      filesHere(),
      [...figures, "hist.csv", "maps.fits", "model.json", "rho.csv", "shapes.cat", "whiskers.csv"].sort(),
    );
    for (const name of figures) assert.match(Deno.readTextFileSync(name), /^<svg /);
    assert.equal(Deno.readTextFileSync("stars.svg").match(/class="stamp"/g).length, 2);
    const columnsIn = async (name) => (await readTable(name)).columns, shapes = await columnsIn("shapes.cat");
    const { rho3 } = await rhoStatistics(shapes, { minSep: 0.1, maxSep: 0.6, nbins: 3, binSlop: 0 });
    assertWithin("T_model", shapes.T_model, TRUTH.map(() => 0.54), () => 0.005);
    assertClose("rho3", (await columnsIn("rho.csv")).rho3, rho3.xip, 1e-9);
    assertClose("counts", (await columnsIn("hist.csv")).n_T_data, [9, 8, 8]);
    assertWithin("maps", (await columnsIn("maps.fits")).g1_data, [0.04, 0.01, 0, 0.01, 0.04], () => 1e-3);
    assertClose("stars", (await columnsIn("whiskers.csv")).stars, [5, 5, 5, 5, 5]);
  }));

Deno.test("names that read as numbers stay names, folders are made, and a capped chi-square is explained", () =>
  withExposure(async () => {
    Deno.mkdirSync("00123");
    Deno.renameSync("image.fits", "00123/07_08.fits");
    Deno.renameSync("stars.fits", "00123/01.fits");
    const { stderr } = await succeeds([
      ...["psf", "a.yaml", "input.dir=00123", "input.nimages=1", "input.noise=1e-9", "output.dir=new/deeper"],
      'input.image_file_name={type: FormattedStr, format: "%s_%02d.fits", items: ["07", 8]}',
      'input.cat_file_name={type: NumberedFile, root: "0", num: 1, ext: .fits}',
      "psf.outliers={type: Chisq, nsigma: 4, include_reserve: True}",
    ]);
    assert.match(stderr, /round 2: 25 stars, chi-square .*\n25 stars are weighted down to select.max_snr/);
    assert.equal((await readTable("new/deeper/shapes.fits")).rowCount, 25);
  }));

Deno.test("the example in the help runs", () =>
  withExposure(async () => {
    const [, line, config] = /^ {2}twopoint (psf .*)\n\nwhere.*\n([^]*?)\n\n/m.exec(
      (await succeeds("psf --help")).stdout,
    );
    Deno.writeTextFileSync("exposure.yaml", config);
    assert.match((await succeeds(line)).stderr, /wrote rho.svg/);
  }));

Deno.test("a wrong config exits with 2 and bad data with 1, and neither writes", () =>
  withExposure(async () => {
    Deno.writeTextFileSync("deep.yaml", `input: ${"[".repeat(5000)}`);
    Deno.writeTextFileSync("two.yaml", `${CONFIG}---${CONFIG}`);
    const stat = (entry, pattern) => [withStats(entry), pattern];
    await assertFails(2, [
      ["psf", /needs a config/],
      ["psf deep.yaml", /deep.yaml/],
      ["psf two.yaml", /one config/],
      ["psf a.yaml b.yaml", /not key=value/],
      ["psf a.yaml --overwite", /Did you mean --overwrite/],
      ["psf a.yaml selct.seed=1", /no key "selct". Did you mean select/],
      ["psf a.yaml modules=[a]", /modules is not supported/],
      ["psf a.yaml input.stamp_sise=None", /takes nothing back/],
      ["psf a.yaml output.file_name=None output.stats.0=None", /needs file_name or stats/],
      ["psf a.yaml psf=None", /psf is missing/],
      ["psf a.yaml input.stamp_sise=3", /stamp_size/],
      ["psf a.yaml select.min_sn=3", /min_snr/],
      ["psf a.yaml psf.model.type=Optical", /Optical/],
      ["psf a.yaml input.seed=1 select.seed=2", /both in input and in select/],
      ["psf a.yaml output.stat=1", /Did you mean stats/],
      ["psf a.yaml --overwrite output.stats.0.file_name=stars.fits", /same file as the input/],
      ["psf a.yaml input.cat_file_name=None", /cat_file_name is missing/],
      ["psf a.yaml input.gain=-1", /input.gain must be above 0/],
      ["psf a.yaml input.wcs.type=PixelScale", /input.wcs.scale/],
      ["psf a.yaml input.ra=40 input.dec=3", /24 hours/],
      ["psf a.yaml input.ra_col=x input.dec_col=y input.ra_units=feet", /input.ra_units/],
      ["psf a.yaml select.reject_where=x>", /select.reject_where: .*expected a value/],
      ["psf a.yaml output.dir=a.yaml/new", /folder of output.file_name/],
      ["psf a.yaml output.dir=new output.file_name=a.cat output.stats.0.file_name=a.cat", /same file/],
      stat("type: Whiskers, file_name: a.svg", /Did you mean Whisker/),
      stat("type: Rho", /stats.0.file_name is missing/),
      stat("type: Rho, file_name: a.svg, minsep: 1", /Did you mean min_sep/),
      stat("type: Rho, file_name: a.svg, min_sep: 400", /stats.0: min_sep must be below max_sep/),
      stat("type: Rho, file_name: a.png}, {type: Whisker, file_name: a.pdf", /a.svg: it is the same file/),
      stat("type: TwoDHist, file_name: a.svg, reducing_function: np.ptp", /reducing_function must be one of/),
      stat("type: Whisker, file_name: a.csv, scale: 2", /scale is for a figure/),
      stat("type: HSMCatalog, file_name: a.png", /must end in/),
      stat("type: StarImages, file_name: a.fits", /must end in .svg/),
      stat("type: StarImages, file_name: a.svg, nplot: -1", /nplot must be at least 0/),
      stat("type: HSMCatalog, file_name: a.fits, model_properties: {colour: 1}", /model_properties.*colour/),
    ]);
    await assertFails(1, [
      ["psf a.yaml input.x_col=X_IMAGE", /X_IMAGE/],
      ["psf a.yaml input.nstars=0x3 output.dir=new/deeper", /coefficients/],
      ["psf a.yaml select.flag_name=x", /select.flag_name must name whole numbers/],
      stat("type: StarImages, file_name: a.svg, only_reserve: true", /stats.0: .*none is reserved/),
    ]);
    assert.throws(() => Deno.statSync("new"), Deno.errors.NotFound);
  }));

Deno.test({ name: "psf writes Piff's catalog", ignore }, () =>
  inScratchFolder(async () => {
    const folder = sharedPath("reference/psf");
    await succeeds(["psf", `${folder}/field.yaml`, `input.dir=${folder}`]);
    const [actual, expected] = [await readTable("shapes.fits"), await readTable(`${folder}/expected/shapes.fits`)];
    assert.deepEqual(actual.names.toSorted(), expected.names.toSorted());
    for (const name of expected.names.filter((name) => !name.endsWith("_model") || /^(T|g1|g2|flag)_/.test(name))) {
      const [ours, theirs] = [actual, expected].map(({ columns }) => Array.from(columns[name], Number));
      const allowed = (value) =>
        name === "T_model" ? 3e-3 * value : /^g._model/.test(name) ? 1e-3 : 1e-4 * Math.max(1, Math.abs(value));
      assertWithin(name, ours, theirs, allowed);
    }
  }));
