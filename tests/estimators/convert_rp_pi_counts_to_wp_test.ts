import assert from "node:assert/strict";
import { convert_rp_pi_counts_to_wp as convert } from "../../lib/estimators/mod.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { DD, DR, results, RR, SIZES, withWarnings } from "./results.ts";

/** Results in two rp bins, whose xi is 2 and 0.25 in the pi bins of the first, and 0.75 and -0.125 in the second. */
function rppi(piEdges: number[], weighted = false): ReturnType<typeof results> {
  const edges = Float64Array.of(1, 2, 3);
  return results({ kind: "DDrppi_mocks", edges, piEdges: Float64Array.from(piEdges), shape: [2, 2], weighted });
}

Deno.test("wp of plain arrays is 2 dpi times the sum of xi over the pi bins", () => {
  assert.deepEqual(convert(...SIZES, DD, DR, DR, RR, 2, 2), Float64Array.of(4.5, 1.25));
  assert.deepEqual(convert(...SIZES, DD, DR, DR, RR, 2, 8, 4), Float64Array.of(18, 5));
  assert.deepEqual(convert(...SIZES, DD, DR, DR, RR, 1, 4), Float64Array.of(5.75));
});

Deno.test("results bring their own pi bins, even or not", () => {
  assert.deepEqual(convert(...SIZES, ...rppi([0, 4, 8]), 2, 8), Float64Array.of(18, 5));
  assert.deepEqual(convert(...SIZES, ...rppi([0, 4, 8]), 2, 8, 4), Float64Array.of(18, 5));
  assert.deepEqual(convert(...SIZES, ...rppi([0, 1, 5]), 2, 5), Float64Array.of(6, 0.5));
});

Deno.test("bins of signed pi count once", () => {
  assert.deepEqual(convert(...SIZES, ...rppi([-4, 0, 4]), 2, 4), Float64Array.of(9, 2.5));
});

Deno.test("a pi bin without random pairs makes only its own rp bin NaN", () => {
  assert.deepEqual(convert(...SIZES, DD, DR, DR, RR.with(1, 0), 2, 2), Float64Array.of(NaN, 1.25));
});

Deno.test("weighted results give wp with one warning, and unweighted ones with none", () => {
  const { value, warnings } = withWarnings(() => convert(...SIZES, ...rppi([0, 1, 2], true), 2, 2));
  assert.deepEqual(value, Float64Array.of(4.5, 1.25));
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /convert_rp_pi_counts_to_wp .* ignores the weights/);
  assert.deepEqual(withWarnings(() => convert(...SIZES, ...rppi([0, 1, 2]), 2, 2)).warnings, []);
});

Deno.test("arguments that disagree with the results are refused", () => {
  const terms = rppi([0, 4, 8]);
  assertRefuses(() => convert(...SIZES, ...terms, 4, 8), RangeError, /nrpbins is 4, but D1D2 has 2 rp bins/);
  assertRefuses(() => convert(...SIZES, ...terms, 2, 40), RangeError, /pimax is 40, but the pi bins of D1D2 end at 8/);
  assertRefuses(() => convert(...SIZES, ...terms, 2, 8, 1), RangeError, /dpi is 1, but D1D2 has a pi bin of width 4/);
  assertRefuses(() => convert(...SIZES, ...results(), 4, 1), TypeError, /D1D2 comes from DD, which has no pi bins/);
  const [dd, dr] = rppi([0, 2, 8]);
  assertRefuses(() => convert(...SIZES, dd, dr, dr, terms[3], 2, 8), RangeError, /R1R2 has piEdges\[1\] = 4/);
});

Deno.test("arguments that disagree with plain arrays are refused", () => {
  const terms = [DD, DR, DR, RR] as const;
  assertRefuses(() => convert(...SIZES, ...terms, 3, 2), RangeError, /nrpbins is 3, but must divide the 4 counts/);
  assertRefuses(() => convert(...SIZES, ...terms, 2, 40), RangeError, /pimax is 40, but 2 pi bins .* end at 2/);
  assertRefuses(() => convert(...SIZES, ...terms, 2, 2, 0), RangeError, /dpi must be above 0/);
  assertRefuses(() => convert(...SIZES, ...terms, 2, 2, 1, "natural"), RangeError, /estimator .* "natural"/);
});
