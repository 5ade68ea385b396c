import assert from "node:assert/strict";
import { fitPsf, hsmCatalog, rhoStatistics, selectStars, starStamps } from "../../../lib/psf/mod.ts";
import { assertClose } from "../../assert_close.ts";
import { changed, simulatedField } from "../star_fields.ts";

const GAUSSIAN = { model: { type: "Gaussian" }, interp: { type: "Mean" } };

Deno.test("positions in another unit than arcsec are refused", async () => {
  const table = hsmCatalog(fitPsf(simulatedField(3), GAUSSIAN));
  await assert.rejects(rhoStatistics({ ...table, units: { v: "deg" } }), /Column v .* arcsec, but is in "deg"/);
});

Deno.test("the average stamp does without a star whose model cannot be drawn", () => {
  const field = changed(simulatedField(4), (_, i) => i === 0 && { properties: { color: NaN } });
  const psf = fitPsf(field, {
    model: { type: "PixelGrid", scale: 0.4, size: 7 },
    interp: { type: "BasisPolynomial", order: 1, keys: ["color"] },
  });
  const { average } = starStamps(psf, { includeFlagged: true });
  assert.equal(average.stars, 3);
  assertClose("mean", average.data.data, starStamps(psf).average.data.data, 1e-12);
});

Deno.test("what is no field is refused by name", () => {
  assert.throws(() => selectStars(Promise.resolve()), /selectStars needs a field.*await/);
  assert.throws(() => fitPsf(simulatedField(1).stars, GAUSSIAN), /fitPsf needs a field/);
});
