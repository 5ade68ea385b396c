import assert from "node:assert/strict";
import { addPoisson, makeStar, selectStars, starSummary, targetStar, withFit } from "../../lib/psf/mod.ts";
import { gaussian } from "../../lib/sim/mod.ts";
import { assertClose } from "../assert_close.ts";
import { changed, lightAt, simulatedField } from "./star_fields.ts";

const FIELD = simulatedField(12, { light: (x, y, i) => i === 4 ? gaussian({ sigma: 1 }) : lightAt(x, y) });

function leftOut(select, field = FIELD) {
  const { stars, skipped } = selectStars(field, select), kept = stars.map((star) => star.properties.id);
  return [...field.stars.keys()].filter((id) => !kept.includes(id)).map((id) => {
    return `${id} ${skipped.find(({ x }) => x === field.stars[id].x).flag}`;
  });
}

function scaled(id, factor) {
  return changed(FIELD, ({ image }, i) => i === id && { image: { ...image, data: image.data.map((v) => v * factor) } });
}

Deno.test("each cut leaves out its own stars, with its reason", () => {
  assert.deepEqual(leftOut({}), []);
  assert.deepEqual(leftOut({ hsm_size_reject: 3 }), ["4 odd-size"]);
  assert.deepEqual(leftOut({ hsm_size_reject: 30 }, scaled(1, 0)), ["1 unmeasurable"]);
  assert.deepEqual(leftOut({ max_edge_frac: 0.2, stamp_center_size: 5 }), ["4 edge-flux"]);
  assert.deepEqual(leftOut({ min_snr: 50 }, scaled(2, 0.03)), ["2 low-snr"]);
  assert.deepEqual(leftOut({ max_pixel_cut: 500 }, scaled(4, 3)), ["4 too-bright"]);
  const masked = changed(FIELD, ({ weight }, i) => ({ weight: weight.slice().fill(0, 0, i) }));
  assert.deepEqual(leftOut({ max_mask_pixels: 11 }, masked), ["11 masked"]);
  assert.deepEqual(leftOut({ reject_where: "(color == 1) & (np.sqrt(id) > 3)" }), ["10 not-selected"]);
  assert.deepEqual(leftOut({ type: "Properties", where: "id > 0 and x > 0" }), ["0 not-selected"]);
  const ids = (select) => selectStars(FIELD, { flag_name: "id", ...select }).stars.map((star) => star.properties.id);
  assert.deepEqual([ids({}), ids({ skip_flag: 11 }), ids({ use_flag: 4, skip_flag: 1 })], [[0], [0, 4], [4, 6]]);
});

Deno.test("the edge of a stamp that is cut short is measured from its star", () => {
  const { image, x, y } = FIELD.stars[0], [left, bottom] = image.origin;
  const data = image.data.filter((_, i) => i % 19 >= 7),
    stamp = { ...image, data, width: 12, origin: [left + 7, bottom] };
  const field = { ...FIELD, stars: [makeStar(stamp, { x, y })] };
  assert.equal(selectStars(field, { max_edge_frac: 0.1, stamp_center_size: 5 }).stars.length, 1);
});

Deno.test("the signal-to-noise ratio is capped before shot noise is added", () => {
  const field = changed(FIELD, () => ({ properties: { gain: 4 } })), { data } = field.stars[0].image;
  const power = data.reduce((sum, value) => sum + value * value, 0), snr = (power - 361) / Math.sqrt(power);
  const [star] = selectStars(field, { max_snr: 50 }).stars;
  assertClose("weight", star.weight, data.map((value) => 1 / ((snr / 50) ** 2 + Math.max(0, value) / 4)), 1e-12);
  assert.equal(star.properties.snr, 50);
  assertClose("snr", [selectStars(field, { max_snr: 0 }).stars[0].properties.snr], [snr], 1e-12);
  assert.deepEqual(addPoisson(addPoisson(star, { gain: 1 }), { gain: 4 }), star);
});

Deno.test("a share of each chip's stars is reserved, by the seed", () => {
  const field = changed(FIELD, (_, i) => ({ chipnum: i < 4 ? 0 : 1 }));
  const reserve = (seed) => selectStars(field, { reserve_frac: 0.3, seed }).stars.filter((star) => star.reserved);
  assert.deepEqual(reserve(1).map((star) => star.chipnum), [0, 1, 1]);
  assert.deepEqual(reserve(1), reserve(1));
  assert.notDeepEqual(reserve(1).map(({ x }) => x), reserve(2).map(({ x }) => x));
  assert.equal(starSummary(selectStars(field, { reserve_frac: 0.5 })).reserved, 6);
});

Deno.test("a target is the same from its chip and from its field position", () => {
  const wcs = { type: "tan", jacobian: [0.2, 0, 0, 0.2], ra: 10, dec: 70 }, pointing = { ra: 11, dec: 70.2 };
  const first = targetStar({ x: 300.2, y: -40.7, wcs, pointing }), { u, v } = first;
  const second = targetStar({ u, v, wcs, pointing });
  assertClose("position", [second.x, second.y], [300.2, -40.7], 1e-9);
  assert.ok(u > 1000 && v < -700);
  assert.deepEqual(withFit(first, { center: [1, 2] }).fit, { flux: 1, center: [1, 2] });
  assert.throws(() => targetStar({ x: 1, y: 1, wcs }), /needs a pointing/);
  assert.throws(
    () => makeStar({ data: [NaN], width: 1, height: 1, scale: 1 }, { x: 1, y: 1 }),
    /NaN at pixel \(1, 1\)/,
  );
});

Deno.test("a bad select field is refused by name", () => {
  assert.throws(() => selectStars(FIELD, { type: "SizeMag" }), /"Flag", "Properties", but is "SizeMag"/);
  assert.throws(() => selectStars(FIELD, { min_sn: 3 }), /"min_snr"/);
  assert.throws(() => selectStars(FIELD, { use_flag: 3 }), /needs select.flag_name/);
  assert.throws(() => selectStars(FIELD, { reserve_frac: 1 }), /reserve_frac/);
  assert.throws(() => selectStars(FIELD, { reject_where: "mag > 3" }), /"mag".* color/);
});
