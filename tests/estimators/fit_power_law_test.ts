import assert from "node:assert/strict";
import { logGamma, Random } from "../../lib/core/mod.ts";
import { fitPowerLaw, logBins, rows } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { integrate } from "../integrate.ts";
import { mean, variance } from "../statistics.ts";
import { measure, quiet, withXi } from "./surveys.ts";

const edges = logBins(0.1, 20, 10);
const [R0, GAMMA] = [5.4, 1.77];

/** The mean of `profile` in each bin, over a volume of so many dimensions. */
function binned(profile, dimensions) {
  return edges.slice(1).map((high, bin) => {
    const over = (f) => integrate((r) => f(r) * r ** (dimensions - 1), edges[bin], high, 8);
    return over(profile) / over(() => 1);
  });
}

const XI = binned((r) => (r / R0) ** -GAMMA, 3);

/** With pi = rp sinh t, the line of sight takes a short range of t. */
const WP = binned((rp) => 2 * rp * (rp / R0) ** -GAMMA * integrate((t) => Math.cosh(t) ** (1 - GAMMA), 0, 40, 200), 2);

/** Errors of 5%, which share a part that falls with the distance between bins. */
function resultOf(fields, values = fields.wp ?? fields.xi) {
  const covariance = new Float64Array(100).map((_, i) => {
    const [row, column] = [Math.floor(i / 10), i % 10];
    return 0.05 ** 2 * values[row] * values[column] * 0.6 ** Math.abs(row - column);
  });
  return { kind: "correlate", options: {}, warnings: [], edges, shape: [10], covariance, ...fields };
}

Deno.test("logGamma has the known values", () => {
  const expected = [Math.log(Math.PI) / 2, 0, Math.log(24), Math.log(121645100408832000)];
  assertWithin("logGamma", [0.5, 1, 5, 20].map(logGamma), expected, () => 1e-13);
});

Deno.test("exact power laws give back r0 and gamma, from xi, wp and w", () => {
  const w = binned((theta) => (theta / R0) ** (1 - GAMMA), 2);
  for (const fields of [{ xi: XI, mode: "s" }, { xi: XI, ells: [0] }, { wp: WP }, { xi: w, mode: "theta" }]) {
    for (const options of [{}, { weighting: "full" }, { range: [0.5, Infinity] }]) {
      const { r0, gamma, model, warnings, dof } = fitPowerLaw(resultOf(fields), options);
      assertClose("r0, gamma", [r0, gamma], [R0, GAMMA], 1e-7);
      assertClose("model", model, (fields.wp ?? fields.xi).slice(-dof - 2), 1e-7);
      assert.deepEqual([warnings, dof], [[], options.range ? 4 : 8]);
    }
  }
  assert.deepEqual(Object.keys(rows(fitPowerLaw(resultOf({ wp: WP })))[0]), ["rpmin", "rpmax", "model", "wp"]);
});

Deno.test("the errors of a fit are the scatter of fits to correlated noise", () => {
  const random = new Random(1),
    draws = Array.from({ length: 400 }, () => {
      let noise = random.normal();
      return resultOf(
        { wp: WP.map((value) => value * (1 + 0.05 * (noise = 0.6 * noise + 0.8 * random.normal()))) },
        WP,
      );
    });
  for (const weighting of ["diagonal", "full"]) {
    const fits = draws.map((result) => fitPowerLaw(result, { weighting, ...quiet }));
    for (const name of ["r0", "gamma"]) {
      assertClose(name, [mean(fits.map((fit) => fit[`${name}Error`]))], [
        Math.sqrt(variance(fits.map((fit) => fit[name]))),
      ], 0.1);
    }
    if (weighting === "full") assertClose("chi2", [mean(fits.map(({ chi2 }) => chi2))], [8], 0.08);
  }
});

Deno.test("the full weighting applies Hartlap's factor, and falls back on a singular covariance", () => {
  const fit = (realizations, weighting) => fitPowerLaw(resultOf({ wp: WP, realizations }), { weighting, ...quiet });
  assertClose("r0Error", [fit(23, "full").r0Error], [fit(undefined, "full").r0Error * Math.sqrt(22 / 11)], 1e-9);
  assert.match(fit(8, "full").warnings.join(), /cannot be inverted/);
  assert.equal(fit(8, "full").r0Error, fit(8, "diagonal").r0Error);
});

Deno.test("a fit that misses every value says so", () => {
  const wp = WP.map((value, bin) => value * (bin % 2 ? 1.05 : 0.95)), result = resultOf({ wp });
  const covariance = result.covariance.map((_, i) => wp[i % 10] * wp[Math.floor(i / 10)] * (i % 11 ? 0.01 : 0.0105));
  assert.match(
    fitPowerLaw({ ...result, covariance }, { weighting: "full", ...quiet }).warnings.join(),
    /lies below every value/,
  );
  assert.deepEqual(fitPowerLaw({ ...result, covariance }).warnings, []);
});

Deno.test("without a covariance the errors come from the scatter, and a value near 0 has no special weight", () => {
  const fit = (last) => {
    const xi = XI.map((value, bin) => value * (bin === 9 ? last : bin % 2 ? 1.01 : 0.99));
    return fitPowerLaw(resultOf({ xi, covariance: undefined }), quiet);
  };
  const { r0, r0Error, chi2, dof, warnings } = fit(1.01);
  assert.ok(Math.abs(r0 - R0) < 2 * r0Error && r0Error < 0.01 * R0);
  assert.deepEqual([chi2, dof, warnings.length], [NaN, 8, 1]);
  assertClose("gamma", [fit(0.01).gamma], [fit(-0.01).gamma], 0.01);
});

Deno.test("a fit warns of NaN bins, of values that are no power law, and of rp near pimax", () => {
  const warningsOf = (fields, options) => fitPowerLaw(resultOf(fields, WP), { ...options, ...quiet }).warnings.join();
  assert.match(warningsOf({ wp: WP.with(2, NaN) }), /leaves out what is NaN or has no error: bin 2 /);
  assert.match(warningsOf({ wp: WP.with(4, 0) }), /far from a power law/);
  assert.match(warningsOf({ wp: WP, options: { pimax: 40 } }), /infinite pimax, .* ends by 10/);
  assert.equal(warningsOf({ wp: WP, options: { pimax: 40 } }, { range: [0, 10] }), "");
});

Deno.test("what cannot be fitted is refused", async () => {
  const smu = withXi(await measure({ mode: "smu", nmu: 2 }), (s) => 1 / s);
  assertRefuses(() => fitPowerLaw(smu), TypeError, /function of separation alone/);
  assertRefuses(() => fitPowerLaw(smu.counts.DD), TypeError, /has xi or wp, but got one of "DDsmu_mocks"/);
  assertRefuses(() => fitPowerLaw(resultOf({ wp: WP }), { range: [30, 40] }), RangeError, /holds no whole bin/);
  assertRefuses(
    () => fitPowerLaw(resultOf({ wp: WP }), { range: [10, 40] }),
    RangeError,
    /at least 2 bins .* but has 1/,
  );
  assertRefuses(() => fitPowerLaw(resultOf({ wp: WP.toReversed() })), RangeError, /too flat to have an r0/);
  assertRefuses(() => fitPowerLaw(resultOf({ xi: XI.map((value) => -value) })), RangeError, /No power law fits/);
});
