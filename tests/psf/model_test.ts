import assert from "node:assert/strict";
import { checkPsfConfig, drawPsf, fitPsf, loadPsf, modelStar, savePsf, saveStars } from "../../lib/psf/mod.ts";
import { selectStars, starShape, starSummary } from "../../lib/psf/mod.ts";
import { chanceAbove, exceededWith } from "../../lib/psf/model/chi_squared.ts";
import { add, draw, gaussian, kolmogorov, moffat, shift } from "../../lib/sim/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { withFolder } from "../io/files.ts";
import { changed, lightAt, simulatedField, truthAt, WCS } from "./star_fields.ts";

const MEAN = { type: "Mean" }, LINEAR = { type: "Polynomial", order: 1 };
const GAUSSIAN = { model: { type: "Gaussian" }, interp: LINEAR };
const GRID = { type: "PixelGrid", scale: 0.3, size: 13, interp: "Lanczos(5)" };

function assertDraws(psf, light, tolerance, properties?) {
  const found = drawPsf(psf, { x: 300.3, y: 700.8, size: 16, flux: 2, offset: [0.5, -1], properties });
  const wanted = draw(light(300.3, 700.8), { wcs: WCS, size: 16, center: [300.3, 700.8], offset: [0.5, -1] });
  const peak = 2 * Math.max(...wanted.data);
  assert.deepEqual(found.origin, wanted.origin);
  assertWithin("pixels", found.data, wanted.data.map((value) => 2 * value), () => tolerance * peak);
}

Deno.test("each profile recovers a known PSF, with its stars' fluxes and centres", () => {
  const cases = [
    [{ type: "Gaussian" }, (sigma) => gaussian({ sigma })],
    [{ type: "Gaussian", fastfit: true }, (sigma) => gaussian({ sigma })],
    [{ type: "Gaussian", include_pixel: false }, (sigma) => gaussian({ sigma }), "noPixel"],
    [{ type: "Moffat", beta: 3 }, (halfLightRadius) => moffat({ beta: 3, halfLightRadius })],
    [{ type: "Kolmogorov" }, (halfLightRadius) => kolmogorov({ halfLightRadius })],
  ];
  for (const [model, round, method] of cases) {
    const light = (x, y) => lightAt(x, y, round), field = simulatedField(5, { light, method });
    const before = structuredClone(field), psf = fitPsf(field, { model, interp: LINEAR });
    assert.deepEqual(field, before);
    for (const { x, y, fit } of psf.stars) {
      const wanted = [...truthAt(x, y), 0.04, -0.03, 1];
      assertWithin(model.type, [...fit.params, ...fit.center, fit.flux / 5000], wanted, () => 1e-4);
    }
    if (!method) assertDraws(psf, light, 1e-4);
  }
});

Deno.test("a model that is not centred interpolates the offset, and a trusted position stays", () => {
  const field = simulatedField(5), psf = fitPsf(field, { ...GAUSSIAN, model: { type: "Gaussian", centered: false } });
  assertWithin("offset", psf.stars[0].fit.params.slice(0, 2), [0.04, -0.03], () => 1e-5);
  assert.deepEqual(psf.stars[0].fit.center, [0, 0]);
  assert.deepEqual(fitPsf(changed(field, () => ({ trustPosition: true })), GAUSSIAN).stars[0].fit.center, [0, 0]);
});

Deno.test("a mean, orders for each parameter, and a solution for each chip", () => {
  const field = simulatedField(8), truths = field.stars.map(({ x, y }) => truthAt(x, y));
  const mean = (rows, i) => rows.reduce((sum, row) => sum + row[i], 0) / rows.length;
  const first = (field, config) => fitPsf(field, { ...GAUSSIAN, ...config }).stars[0].fit.params;
  assertWithin("mean", first(field, { interp: MEAN }), [0, 1, 2].map((i) => mean(truths, i)), () => 1e-5);
  const mixed = first(field, { interp: { type: "Polynomial", orders: [2, 0, 1] } });
  assertWithin("orders", mixed, [truths[0][0], mean(truths, 1), truths[0][2]], () => 1e-5);
  const chips = changed(field, (_, i) => ({ chipnum: i % 2 })), even = truths.filter((_, i) => i % 2 === 0);
  const own = first(chips, { type: "SingleChip", interp: MEAN });
  assertWithin("chip", own, [0, 1, 2].map((i) => mean(even, i)), () => 1e-5);
});

Deno.test("a pixel grid recovers a PSF that depends on position and colour", () => {
  const colored = (color) => (x, y) => lightAt(x, y, (sigma) => gaussian({ sigma: sigma * 0.9 + 0.01 * color }));
  const field = simulatedField(14, { light: (x, y, i) => colored(i % 3)(x, y) });
  const psf = fitPsf(field, { model: GRID, interp: { type: "BasisPolynomial", order: 1, keys: ["u", "v", "color"] } });
  assertDraws(psf, colored(2), 0.015, { color: 2 });
  const size = (color) => starShape(modelStar(psf, psf.stars[0], { color })).sigma;
  assertClose("growth", [size(2) - size(0)], [0.02], 0.1);
  assert.throws(() => drawPsf(psf, { x: 1, y: 1 }), /needs the property "color"/);
  assert.throws(() => modelStar(psf, psf.stars[0], { colour: 1 }), /"colour" cannot be set.* color/);
});

Deno.test("a pixel grid averages single stars, and keeps a lopsided PSF's form", () => {
  const lopsided = add(gaussian({ sigma: 0.4, flux: 0.9 }), shift(gaussian({ sigma: 0.4, flux: 0.1 }), [0.5, 0.2]));
  const field = simulatedField(4, { light: () => lopsided, offset: (i) => [0.05 * i, -0.03 * i] });
  // A mask beside the peak of a reserved star must not displace its model.
  const masked = changed(field, ({ weight }, i) => i === 0 && { reserved: true, weight: weight.with(181, 0) });
  const psf = fitPsf(masked, { model: GRID, interp: MEAN, min_iter: 4 });
  for (const star of psf.stars) {
    const { data } = star.image;
    assertWithin("pixels", modelStar(psf, star).image.data, data, () => 0.005 * Math.max(...data));
  }
});

Deno.test("outliers and unmeasurable stars are flagged, and reserved stars do not enter the fit", () => {
  const light = (x, y, i) => i < 3 ? gaussian({ sigma: 0.8 }) : lightAt(x, y);
  const field = changed(simulatedField(30, { light, noise: 3 }), ({ image }, i) => ({
    reserved: i === 2 || i === 4,
    ...(i === 3 && { image: { ...image, data: image.data.map(() => 0) } }),
  }));
  const psf = fitPsf(field, { ...GAUSSIAN, outliers: { type: "Chisq", nsigma: 4, max_remove: 1 } });
  assert.deepEqual(psf.stars.slice(0, 5).map((star) => star.flag), [
    ...Array(3).fill("outlier"),
    "unmeasurable",
    undefined,
  ]);
  assert.deepEqual(starSummary(psf), { total: 30, used: 25, reserved: 1, flagged: { outlier: 3, unmeasurable: 1 } });
  assertClose("chisq", [psf.chisq], [psf.dof], 0.05);
  assert.equal(psf.dof, 25 * (19 * 19 - 3));
  const clean = fitPsf({ ...field, stars: field.stars.slice(5) }, GAUSSIAN);
  assertWithin("params", psf.stars[9].fit.params, clean.stars[4].fit.params, () => 1e-9);
  const cut = fitPsf(field, { ...GAUSSIAN, max_iter: 1, outliers: { type: "Chisq", ndof: 1.3, max_remove: 1 } }, {
    onWarning() {},
  });
  assert.equal(cut.stars.filter((star) => star.flag === "outlier" && !star.reserved).length, 1);
  assert.match(cut.warnings[0], /not settled/);
});

Deno.test("masked pixels do not count, and the weights take the model's shot noise", () => {
  const field = changed(simulatedField(4), ({ image, weight }) => {
    const masked = weight.with(180, 0);
    return {
      image: { ...image, data: image.data.with(180, 0) },
      weight: masked,
      baseWeight: masked,
      properties: { gain: 2 },
    };
  });
  const psf = fitPsf(field, GAUSSIAN), [star] = psf.stars;
  assertWithin("params", star.fit.params, truthAt(star.x, star.y), () => 1e-4);
  assertClose("weight", star.weight, star.image.data.map((value, i) => i === 180 ? 0 : 1 / (1 + value / 2)), 1e-3);
});

Deno.test("each round of each chip is reported", () => {
  const rounds = [], field = changed(simulatedField(6), (_, i) => ({ chipnum: i % 2 }));
  const psf = fitPsf(field, { ...GAUSSIAN, type: "SingleChip" }, { onRound: (round) => rounds.push(round) });
  assert.deepEqual(rounds.map(({ chipnum, round, used }) => `${chipnum} ${round} ${used}`), [
    "0 1 3",
    "0 2 3",
    "1 1 3",
    "1 2 3",
  ]);
  assertClose("chisq", [rounds[1].chisq + rounds[3].chisq], [psf.chisq], 1e-12);
});

Deno.test("the tail of chi-squared", () => {
  assertClose("chance", [chanceAbove(1, 1), chanceAbove(25, 1)], [0.3173105078629141, 5.733031437583878e-7], 1e-9);
  assertClose("even", [chanceAbove(90, 2), chanceAbove(3, 4)], [Math.exp(-45), 2.5 * Math.exp(-1.5)], 1e-9);
  assertClose("limit", [exceededWith(0.001, 100), exceededWith(0.05, 1000)], [149.449, 1074.679], 1e-5);
});

Deno.test("a saved PSF draws the same, and other files are refused", () =>
  withFolder(async (folder) => {
    const field = selectStars(simulatedField(5)), psf = fitPsf(field, GAUSSIAN), path = `${folder}/a.piff`;
    await savePsf(psf, path);
    const loaded = await loadPsf(path), text = Deno.readTextFileSync(path);
    assert.deepEqual(drawPsf(loaded, { x: 5, y: 7 }), drawPsf(psf, { x: 5, y: 7 }));
    assert.deepEqual(loaded.stars.map((star) => star.fit), psf.stars.map((star) => star.fit));
    assert.deepEqual(modelStar(loaded, loaded.stars[1]).image, modelStar(psf, psf.stars[1]).image);
    assert.throws(() => starShape(loaded.stars[0]), /reloadStars/);
    await assert.rejects(loadPsf(new TextEncoder().encode(text.replace('"layout":1', '"layout":2'))), /layout 2/);
    await assert.rejects(loadPsf(Uint8Array.of(0x80, 4, 0x95, 2, 0, 0, 0, 0, 0, 0, 0, 0x7d, 0x2e)), /pickles/);
    await assert.rejects(loadPsf(`${folder}/none`), /no such file/);
    await saveStars(field, path);
    await assert.rejects(loadPsf(path), /holds "stars"/);
  }));

Deno.test("what cannot be fitted is refused by name", () => {
  const refusals = [
    [{ model: { type: "Optical" } }, /psf.model.type must be one of "Gaussian", .*"Optical"/],
    [{ interp: { type: "GPInterp" } }, /psf.interp.type .*"Polynomial".*"GPInterp"/],
    [{ type: "Sum" }, /psf.type .*"Sum"/],
    [{ model: { type: "Gaussian", beta: 2 } }, /no option "beta"/],
    [{ model: { type: "Moffat" } }, /psf.model.beta/],
    [{ model: { ...GRID, fit_flux: true } }, /fit_flux/],
    [{ interp: undefined }, /psf.interp/],
    [{ interp: { type: "BasisPolynomial", order: 1 } }, /needs a "PixelGrid"/],
    [{ interp: { type: "Polynomial", orders: [1, 1] } }, /3 orders/],
    [{ outliers: { type: "Chisq", prob: 0.1, nsigma: 3 } }, /exactly one/],
  ];
  for (const [change, message] of refusals) {
    assert.throws(() => checkPsfConfig({ psf: { ...GAUSSIAN, ...change } }), message);
  }
  const field = simulatedField(4), inLine = changed(field, ({ u }) => ({ v: 2 * u }));
  assert.throws(
    () => fitPsf(field, { ...GAUSSIAN, interp: { ...LINEAR, order: 2 } }),
    /fewer stars than coeff.* 6 .* 4 /,
  );
  assert.throws(() => fitPsf(inLine, GAUSSIAN), /cannot decide 3 coefficients/);
  assert.throws(() => fitPsf(inLine, { model: GRID, interp: { type: "BasisPolynomial", order: 1 } }), /cannot decide/);
  assert.throws(() => fitPsf(field, { model: { ...GRID, size: 25 }, interp: MEAN }), /stamp_size/);
  assert.throws(() => fitPsf(selectStars(field, { min_snr: 1e9 }), GAUSSIAN), /no stars .*low-snr/);
  const psf = fitPsf(field, GAUSSIAN);
  assert.throws(() => drawPsf(psf, { x: -1e5, y: 0 }), /describe no profile/);
  assert.throws(() => drawPsf(psf, { x: 0, y: 0, chipnum: 3 }), /chipnum/);
});
