import assert from "node:assert/strict";
import {
  angularDiameterDistance,
  comovingDistance,
  type CosmologyParameters,
  distanceFunction,
  Random,
} from "../../lib/core/mod.ts";
import { assertClose } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { integrate } from "../integrate.ts";

const HUBBLE_DISTANCE = 2997.92458;
const TOLERANCE = 1e-10;
const REDSHIFTS = [0, 1e-12, 1e-6, 0.01, 0.3, 0.999999, 1, 2.5, 3, 10, 1100, 1e6, 1e9];

/** Compares a distance with its closed form, which is in Hubble distances. */
function assertClosedForm(
  distance: typeof comovingDistance,
  cosmology: CosmologyParameters,
  closedForm: (z: number) => number,
  redshifts = REDSHIFTS,
): void {
  const expected = redshifts.map((z) => HUBBLE_DISTANCE * closedForm(z));
  assertClose(JSON.stringify(cosmology), distance(redshifts, { cosmology }), expected, TOLERANCE);
}

/** The comoving distance in Hubble distances, integrated over ln(1 + z). */
function byQuadrature({ omegaM, omegaLambda = 1 - omegaM, w = -1 }: CosmologyParameters, z: number): number {
  const omegaK = 1 - omegaM - omegaLambda;
  const rate = (u: number): number =>
    Math.sqrt(omegaM * Math.exp(3 * u) + omegaK * Math.exp(2 * u) + omegaLambda * Math.exp(3 * (1 + w) * u));
  return integrate((u) => Math.exp(u) / rate(u), 0, Math.log1p(z), 1000);
}

Deno.test("comoving distances match the closed forms of universes with one ingredient", () => {
  const powerLaw = (power: number) => (z: number): number => Math.expm1(power * Math.log1p(z)) / power;
  assertClosedForm(comovingDistance, { omegaM: 1 }, powerLaw(-1 / 2));
  assertClosedForm(comovingDistance, { omegaM: 0 }, (z) => z);
  assertClosedForm(comovingDistance, { omegaM: 0, omegaLambda: 0 }, Math.log1p);
  for (const w of [-1.4, -0.7, 1 / 3]) assertClosedForm(comovingDistance, { omegaM: 0, w }, powerLaw(-(1 + 3 * w) / 2));
});

Deno.test("angular-diameter distances match Mattig's formula in open, flat and closed universes", () => {
  for (const omegaM of [0, 0.3, 1, 2.5]) {
    // Terrell's form, which does not cancel at small redshifts.
    const mattig = (z: number): number => {
      const root = Math.sqrt(1 + omegaM * z);
      return z * (1 + root + z) / (1 + root + omegaM * z / 2) / (1 + z) ** 2;
    };
    assertClosedForm(angularDiameterDistance, { omegaM, omegaLambda: 0 }, mattig);
  }
});

Deno.test("comoving distances match a quadrature with any curvature and w", () => {
  const random = new Random(1);
  for (let i = 0; i < 40; i++) {
    const cosmology = { omegaM: 0.2 + random.uniform(), omegaLambda: random.uniform(), w: -0.4 - random.uniform() };
    const redshifts = [...REDSHIFTS, random.uniform(), 10 * random.uniform()];
    assertClosedForm(comovingDistance, cosmology, (z) => byQuadrature(cosmology, z), redshifts);
  }
});

Deno.test("a universe that almost stalls keeps the accuracy", () => {
  const cosmology = { omegaM: 0.3, omegaLambda: 1.71 };
  assertClosedForm(comovingDistance, cosmology, (z) => byQuadrature(cosmology, z), [0.5, 1, 1.25, 1.3, 2, 5]);
});

Deno.test("a distance does not depend on what was asked before", () => {
  const options = { cosmology: { omegaM: 0.2718 } };
  const ascending = comovingDistance(REDSHIFTS, options);
  for (let i = 0; i < 20; i++) comovingDistance(1, { cosmology: { omegaM: 0.5 + i / 100 } });
  assert.deepEqual(comovingDistance(REDSHIFTS.toReversed(), options).reverse(), ascending);
});

Deno.test("numbers, arrays and distanceFunction give the same distances", () => {
  const fromArray = [...comovingDistance(Float64Array.from(REDSHIFTS), { cosmology: 2 })];
  assert.deepEqual(REDSHIFTS.map((z) => comovingDistance(z, { cosmology: 2 })), fromArray);
  assert.deepEqual(REDSHIFTS.map(distanceFunction(2, undefined, 1e9)), fromArray);
  assert.deepEqual(comovingDistance([], { cosmology: 2 }), new Float64Array(0));
});

Deno.test("cosmologies 1 and 2 are Corrfunc's, and Mpc divides by h", () => {
  for (const [cosmology, omegaM, h] of [[1, 0.25, 0.7], [2, 0.302, 0.681]] as const) {
    const expected = HUBBLE_DISTANCE * byQuadrature({ omegaM }, 0.5);
    const distances = (["Mpc/h", "Mpc"] as const).map((units) => comovingDistance(0.5, { cosmology, units }));
    assertClose(`cosmology ${cosmology}`, distances, [expected, expected / h], TOLERANCE);
  }
});

Deno.test("a bad redshift is refused with its row and value", () => {
  const options = { cosmology: 1 } as const;
  assertRefuses(() => comovingDistance([0.1, -0.2], options), RangeError, /redshift\[1\] must be from 0 .* is -0.2/);
  assertRefuses(() => angularDiameterDistance([NaN], options), RangeError, /redshift\[0\] must be finite, but is NaN/);
  assertRefuses(() => comovingDistance("0.5" as never, options), TypeError, /redshift must be a number or an array/);
  assertRefuses(() => distanceFunction(1, undefined, 2e9), RangeError, /the largest redshift .* but is 2000000000/);
});

Deno.test("a bad cosmology is refused by name", () => {
  const using = (cosmology: unknown, units?: unknown) => (): unknown => distanceFunction(cosmology, units, 1);
  assertRefuses(using(undefined), TypeError, /cosmology must be 1, 2 or an object .* but is undefined/);
  assertRefuses(using(3), RangeError, /cosmology must be 1, 2 or an object .* but is 3/);
  assertRefuses(using({ omega_m: 0.3 }), TypeError, /Did you mean "omegaM"/);
  assertRefuses(using({ omegaM: 30 }), RangeError, /cosmology.omegaM must be from 0 to 10, but is 30/);
  assertRefuses(using({ omegaM: 0.3, h: 70 }), RangeError, /cosmology.h is H0 over 100 .* but is 70/);
  assertRefuses(using({ omegaM: 0.3 }, "Mpc"), TypeError, /units "Mpc" needs cosmology.h/);
  assertRefuses(using(1, "kpc"), RangeError, /units must be one of "Mpc\/h", "Mpc", but is "kpc"/);
  assertRefuses(using({ omegaM: 0.3, omegaLambda: 1.72 }), RangeError, /bounces/);
  assertRefuses(using({ omegaM: 0, omegaLambda: 1.1 }), RangeError, /bounces/);
});
