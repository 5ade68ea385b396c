import assert from "node:assert/strict";
import { tableFromArrays } from "apache-arrow";
import { DDsmu_mocks } from "../../lib/counts/mod.ts";
import { type SkyRandoms, skyRandoms, type SkyRandomsOptions } from "../../lib/sim/mod.ts";
import { assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";

const DATA = { ra: [1, 2, 3, 4], dec: [5, 6, 7, 8], z: [0.1, 0.2, 0.3, 0.4], weights: [7, 0, -2, 0.5] };

function randoms(changes: object = {}): SkyRandoms {
  return skyRandoms({ size: 500, ra: [0, 10], dec: [0, 10], ...changes } as SkyRandomsOptions);
}

/** Asserts that points fall into cells 0, 1, ... with these shares, within 4.5 Poisson errors, and into no other. */
function assertShares(cells: Float64Array, shares: number[]): void {
  const counts = shares.map(() => 0);
  for (const cell of cells) counts[cell]++;
  assert.equal(counts.reduce((sum, count) => sum + count), cells.length);
  assertWithin("counts", counts, shares.map((share) => share * cells.length), (expected) => 4.5 * Math.sqrt(expected));
}

Deno.test("cells of RA and Dec hold points in proportion to their area", () => {
  const sine = (degrees: number): number => Math.sin(degrees * Math.PI / 180);
  const ranges = [[0, 360, 360, -90, 90], [350, 10, 20, 20, 85], [-10, 30, 40, -90, -80], [170, -170, 20, -1, 2]];
  for (const [west, east, width, south, north] of ranges) {
    const { ra, dec } = randoms({ size: 100_000, ra: [west, east], dec: [south, north] });
    const step = (north - south) / 5;
    const cells = ra.map((value, row) =>
      5 * Math.floor((value - west + 360) % 360 / width * 4) + Math.floor((dec[row] - south) / step)
    );
    const bands = [0, 1, 2, 3, 4].map((i) => sine(south + (i + 1) * step) - sine(south + i * step));
    assertShares(cells, [bands, bands, bands, bands].flat().map((band) => band / (sine(north) - sine(south)) / 4));
  }
});

Deno.test("RA stays in a rising range as written, and in [0, 360) for a falling one", () => {
  assert.ok(randoms({ ra: [-10, 10] }).ra.every((ra) => ra >= -10 && ra <= 10));
  assert.ok(randoms({ ra: [350, 370] }).ra.every((ra) => ra >= 350 && ra <= 370));
  assert.ok(randoms({ ra: [350, 10] }).ra.every((ra) => ra >= 350 && ra < 360 || ra >= 0 && ra <= 10));
  assert.ok(randoms({ ra: [152.2, 512.2] }).ra.every((ra) => ra >= 152.2 && ra <= 512.2));
});

Deno.test("Dec stays in a range that is narrow for its sine", () => {
  assert.ok(randoms({ dec: [89.999998, 89.999999] }).dec.every((dec) => dec >= 89.999998 && dec <= 89.999999));
});

Deno.test("every galaxy is as likely a donor anywhere on the sky, and gives both redshift and weight", () => {
  const { ra, dec, z, weights } = randoms({ size: 40_000, data: DATA });
  const donors = z!.map((value) => DATA.z.indexOf(value));
  assert.deepEqual(weights, donors.map((donor) => DATA.weights[donor]));
  const cells = donors.map((donor, row) => 4 * donor + 2 * Math.floor(ra[row] / 5) + Math.floor(dec[row] / 5));
  const south = Math.sin(Math.PI / 36) / Math.sin(Math.PI / 18);
  assertShares(cells, Array.from({ length: 16 }, (_, cell) => (cell % 2 === 0 ? south : 1 - south) / 8));
});

Deno.test("the randoms have the data's radial column, and its weights if it has any", () => {
  assert.deepEqual(Object.keys(randoms()), ["ra", "dec"]);
  for (const name of ["z", "redshift", "cz", "distance"] as const) {
    const value = name === "cz" ? 3000 : 2;
    const drawn = randoms({ size: 2, data: { ra: [1], dec: [1], [name]: [value], mass: [1] } });
    assert.deepEqual(Object.keys(drawn), ["ra", "dec", name]);
    assert.deepEqual(drawn[name], Float64Array.of(value, value));
  }
  assert.deepEqual(randoms({ size: 2, data: { ...DATA, weights: 3 } }).weights, Float64Array.of(3, 3));
});

Deno.test("an Arrow table serves as data, and the counters take the result", async () => {
  const drawn = randoms({ data: tableFromArrays(DATA) });
  assert.deepEqual(drawn, randoms({ data: DATA }));
  const { npairs } = await DDsmu_mocks(drawn, { bins: [0, 1e4], nmu: 1, cosmology: 1 });
  assert.equal(npairs[0], 500 * 499);
});

Deno.test("a seed, by default 0, decides the catalog, and data leaves the directions alone", () => {
  assert.deepEqual(randoms({ data: DATA }), randoms({ data: DATA, seed: 0 }));
  assert.notDeepEqual(randoms().ra, randoms({ seed: 1 }).ra);
  assert.deepEqual(randoms({ data: DATA }).dec, randoms().dec);
  assert.equal(randoms({ size: 0, data: DATA }).z!.length, 0);
});

Deno.test("skyRandoms refuses bad options and bad data", () => {
  const cases: [object, ErrorConstructor, RegExp][] = [
    [{ Dec: [0, 1] }, TypeError, /Did you mean "dec"/],
    [{ size: 1.5 }, RangeError, /size must be a whole number from 0 to 200000000, but is 1.5/],
    [{ size: 1e9 }, RangeError, /size must be .* but is 1000000000/],
    [{ ra: 360 }, TypeError, /ra must be \[min, max\] in degrees, but is 360/],
    [{ ra: [0, NaN] }, RangeError, /ra\[1\] must be finite, but is NaN/],
    [{ ra: [20, 20] }, RangeError, /ra must span .* but is \[20, 20\]/],
    [{ ra: [360, 0] }, RangeError, /The whole circle is \[0, 360\]/],
    [{ ra: [-10, 360] }, RangeError, /at most 360 degrees, but is \[-10, 360\]/],
    [{ dec: [10, -10] }, RangeError, /dec must rise within -90 to 90 degrees, but is \[10, -10\]/],
    [{ dec: [0, 91] }, RangeError, /dec must rise .* but is \[0, 91\]/],
    [{ data: Promise.resolve(DATA) }, TypeError, /is an await missing/],
    [{ data: { ra: [1], dec: [1] } }, TypeError, /data needs one of the columns z, redshift, cz, distance/],
    [{ data: { x: [1], y: [1], z: [1] } }, TypeError, /a coordinate beside x and y/],
    [{ data: { ...DATA, cz: DATA.z } }, TypeError, /both z and cz give distances/],
    [{ data: { z: [] } }, RangeError, /data has no rows/],
    [{ data: { z: [0.1, NaN] } }, RangeError, /In data, column z at row 1 is NaN/],
    [{ data: { z: [0.1, null] } }, TypeError, /column z at row 1 is null, but must be a number/],
    [{ data: { distance: [5, -1] } }, RangeError, /row 1 is -1, but must not be negative/],
    [{ data: { cz: [0.1] } }, RangeError, /looks like a redshift/],
    [{ data: { ...DATA, weights: [1] } }, RangeError, /weights has 1 rows and z has 4/],
    [{ data: { ...DATA, weights: NaN } }, RangeError, /weights of data must be finite/],
  ];
  for (const [changes, kind, message] of cases) assertRefuses(() => randoms(changes), kind, message);
});
