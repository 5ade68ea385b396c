import assert from "node:assert/strict";
import type { PairCounts } from "../../lib/core/mod.ts";
import { convert_3d_counts_to_cf as convert } from "../../lib/estimators/mod.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { DD, DR, results, RR, SIZES, withWarnings, XI } from "./results.ts";

const EXPECTED = Float64Array.from(XI);

Deno.test("arrays, 64-bit integers and results all give the Landy-Szalay estimate, without a warning", () => {
  assert.deepEqual(convert(...SIZES, DD, DR, DR, RR), EXPECTED);
  assert.deepEqual(convert(...SIZES, BigUint64Array.from(DD, BigInt), DR, DR, results()[3]), EXPECTED);
  assert.deepEqual(withWarnings(() => convert(...SIZES, ...results())), { value: EXPECTED, warnings: [] });
});

Deno.test("a cross-correlation scales each term by its own catalogs", () => {
  // Per possible pair: D1D2 100 / 200, D1R2 250 / 1000, D2R1 50 / 400 and R1R2 250 / 2000.
  assert.deepEqual(convert(10, 20, 20, 100, [100], [250], [50], [250]), Float64Array.of(2));
});

Deno.test("a bin without random pairs is NaN", () => {
  assert.deepEqual(convert(...SIZES, [5, 30], [1, 20], [1, 20], [0, 40]), Float64Array.of(NaN, 2));
});

Deno.test("weighted results give the unweighted estimate and one warning that names them", () => {
  const [dd, dr] = results({ weighted: true, wpairs: Float64Array.of(1, 2, 3, 4) });
  const { value, warnings } = withWarnings(() => convert(...SIZES, dd, dr, dr, results()[3]));
  assert.deepEqual(value, EXPECTED);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /convert_3d_counts_to_cf .* ignores the weights in D1D2, D1R2, D2R1\./);
});

Deno.test("Landy-Szalay has several spellings, and no other estimator passes", () => {
  for (const name of ["LS", "Landy", "landy-szalay"]) {
    assert.deepEqual(convert(...SIZES, DD, DR, DR, RR, name), EXPECTED);
  }
  assertRefuses(() => convert(...SIZES, DD, DR, DR, RR, "hamilton"), RangeError, /estimator .* but is "hamilton"/);
});

Deno.test("sizes must be those that the results were counted on, in either order", () => {
  const [dd, dr, , rr] = results();
  assert.deepEqual(convert(...SIZES, dd, dr, { ...dr, sizes: [200, 100] }, rr), EXPECTED);
  assertRefuses(() => convert(100, 200, 100, 200, dd, dr, dr, rr), RangeError, /D1D2 .* 100 points, .* ND2 is 200/);
  assertRefuses(() => convert(...SIZES, dd, rr, dr, dr), RangeError, /D1R2 was counted on 200 points/);
});

Deno.test("results must share their bins, up to rounding", () => {
  const [dd, dr, , rr] = results();
  const withRandoms = (fields: Partial<PairCounts>) => () => convert(...SIZES, dd, dr, dr, { ...rr, ...fields });
  assert.deepEqual(withRandoms({ kind: "xi", edges: rr.edges.map((edge) => edge + 1e-12) })(), EXPECTED);
  assertRefuses(withRandoms({ edges: rr.edges.with(2, 3.5) }), RangeError, /R1R2 has edges\[2\] = 3.5, but D1D2 has 3/);
  assertRefuses(withRandoms({ edges: rr.edges.slice(1) }), RangeError, /R1R2 has 4 edges, but D1D2 has 5/);
  assertRefuses(withRandoms({ kind: "DDtheta_mocks" }), RangeError, /R1R2 comes from DDtheta_mocks, but D1D2 .* DD;/);
});

Deno.test("results of wp must share their pimax", () => {
  const [dd, dr] = results({ kind: "wp", options: { pimax: 40 } });
  const rr = results({ kind: "wp", options: { pimax: 20 } })[3];
  assertRefuses(() => convert(...SIZES, dd, dr, dr, rr), RangeError, /R1R2 has pimax 20, but D1D2 has 40/);
});

Deno.test("bad sizes and counts are refused by name", () => {
  assertRefuses(() => convert(100, 100, 0, 200, DD, DR, DR, RR), RangeError, /NR1 must be above 0, but is 0/);
  assertRefuses(() => convert(...SIZES, DD, DR, [1, 2], RR), RangeError, /D2R1 has 2 bins, but D1D2 has 4/);
  assertRefuses(() => convert(...SIZES, DD, DR.with(2, NaN), DR, RR), RangeError, /D1R2\[2\] must be finite/);
  assertRefuses(() => convert(...SIZES, Promise.resolve(DD) as never, DR, DR, RR), TypeError, /D1D2 .* await/);
});
