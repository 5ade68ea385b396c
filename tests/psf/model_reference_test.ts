import assert from "node:assert/strict";
import { load } from "js-yaml";
import { readTable } from "../../mod.ts";
import { fitPsf, makeStar, modelStar, readStars, selectStars, starShape } from "../../lib/psf/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { ignore, sharedPath } from "../counts/reference_data.ts";
import { changed } from "./star_fields.ts";

function sizeOf({ sigma, e1, e2 }) {
  return 2 * sigma * sigma / Math.sqrt(1 - e1 * e1 - e2 * e2);
}

Deno.test("the reference field has Piff's stars and model", { ignore }, async () => {
  const dir = sharedPath("reference/psf"), config = load(Deno.readTextFileSync(`${dir}/field.yaml`));
  const psf = fitPsf(selectStars(await readStars({ ...config.input, dir })), config.psf);
  const { columns } = await readTable(`${dir}/expected/shapes.fits`);
  for (const key of ["x", "y", "u", "v", "ra", "dec"]) {
    assertClose(
      key,
      psf.stars.map((star) => star[key]),
      columns[key],
      1e-8,
    );
  }
  const data = psf.stars.map(starShape), model = psf.stars.map((star) => starShape(modelStar(psf, star)));
  assertClose("T_data", data.map(sizeOf), columns.T_data, 1e-4);
  assertClose("T_model", model.map(sizeOf), columns.T_model, 3e-3);
  for (const key of ["g1", "g2"]) {
    assertClose(`${key}_data`, data.map((shape) => shape[key]), columns[`${key}_data`], 1e-4);
    assertWithin(`${key}_model`, model.map((shape) => shape[key]), columns[`${key}_model`], () => 1e-3);
  }
});

Deno.test("a pixel grid predicts the sizes of reserved DECam stars to 1% on average", { ignore }, async () => {
  const { columns } = await readTable(sharedPath("data/decam/star_stamps.fits"));
  const stars = columns.VIGNET.map((vignette, row) => {
    const data = Float64Array.from({ length: 625 }, (_, i) => vignette[63 * (19 + Math.floor(i / 25)) + 19 + i % 25]);
    const origin = [columns.X_IMAGE[row], columns.Y_IMAGE[row]].map((position) => Math.round(position) - 12);
    return makeStar({ data, width: 25, height: 25, origin, scale: 0.263 }, {
      x: columns.XWIN_IMAGE[row],
      y: columns.YWIN_IMAGE[row],
      weight: data.map((value) => value < -1e29 ? 0 : 0.01),
    });
  });
  const field = selectStars({ stars, skipped: [], chips: [], warnings: [] }),
    config = {
      model: { type: "PixelGrid", scale: 0.3, size: 15 },
      interp: { type: "BasisPolynomial", order: 1 },
      outliers: { type: "Chisq", nsigma: 4 },
    };
  // Every star is reserved in turn, so the mean does not depend on a lucky choice.
  const errors = [0, 1, 2].flatMap((turn) => {
    const psf = fitPsf(changed(field, (_, i) => ({ reserved: i % 3 === turn })), config);
    return psf.stars.filter((star) => star.reserved && !star.flag).map((star) =>
      sizeOf(starShape(modelStar(psf, star))) / sizeOf(starShape(star)) - 1
    );
  });
  const mean = errors.reduce((sum, error) => sum + error) / errors.length;
  assert.ok(errors.length >= 110, `${errors.length} stars`);
  assert.ok(Math.abs(mean) < 0.01, `T is off by ${mean}`);
});
