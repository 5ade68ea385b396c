import assert from "node:assert/strict";
import { tableFromArrays } from "apache-arrow";
import { nfwHalo } from "../../lib/sim/mod.ts";
import { projectedNfw } from "../../lib/sim/nfw_profile.ts";
import { assertClose } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { ignore, sharedPath } from "../counts/reference_data.ts";
import { integrate } from "../integrate.ts";

const CLUSTER = { mass: 1e15, conc: 4, redshift: 0.3 };

/** The density 1 / (r (1 + r)^2) along the line of sight, with r = x cosh t. */
function columnDensity(x) {
  return 2 * integrate((t) => (1 + x * Math.cosh(t)) ** -2, 0, 25 - Math.log(Math.min(x, 1)), 2000);
}

/** The mass in a cylinder over its area: the sphere inside it, and the caps of all larger shells. */
function meanColumnDensity(x) {
  const sphere = integrate((s) => s / (1 + s * x) ** 2, 0, 1, 4000);
  const caps = (t) => Math.exp(-t) * Math.sinh(t) / (1 + x * Math.cosh(t)) ** 2;
  return 4 * (sphere + integrate(caps, 0, 25 - Math.log(Math.min(x, 1)), 2000));
}

/** kappa and gamma_t in SI units from the definitions, with h = 1. */
function directLensing({ mass, conc, redshift, cosmology: { omegaM, omegaLambda, w = -1 } }, arcsec, source) {
  const [G, c, mpc] = [6.6743e-11, 299792458, 3.0856775814913673e22], omegaK = 1 - omegaM - omegaLambda;
  const hubble = (z) =>
    1e5 / mpc * Math.sqrt(omegaM * (1 + z) ** 3 + omegaK * (1 + z) ** 2 + omegaLambda * (1 + z) ** (3 + 3 * w));
  const between = (near, far) => {
    const chi = integrate((z) => c / hubble(z), near, far), radius = c / hubble(0) / Math.sqrt(Math.abs(omegaK));
    return (omegaK === 0 ? chi : radius * (omegaK > 0 ? Math.sinh : Math.sin)(chi / radius)) / (1 + far);
  };
  const kilograms = mass * 1.3271244e20 / G, critical = 3 * hubble(redshift) ** 2 / (8 * Math.PI * G);
  const rs = Math.cbrt(kilograms / (200 * critical * 4 / 3 * Math.PI)) / conc;
  const rhoS = kilograms / (4 * Math.PI * rs ** 3 * integrate((r) => r / (1 + r) ** 2, 0, conc, 1000));
  const sigmaCritical = c * c / (4 * Math.PI * G) * between(0, source) / between(0, redshift) /
    between(redshift, source);
  const x = arcsec * Math.PI / 648000 * between(0, redshift) / rs, unit = rhoS * rs / sigmaCritical;
  return { kappa: unit * columnDensity(x), tangential: unit * (meanColumnDensity(x) - columnDensity(x)) };
}

Deno.test("the projected profile equals direct integrals, at the scale radius and far inside it too", () => {
  const nearOne = [1e-16, 1e-15, 1e-12, 1e-8, 1e-4, 0.01].flatMap((step) => [1 - step, 1 + step]);
  for (const x of [1e-12, 1e-8, 1e-4, 0.1, 0.5, 0.818, 0.819, ...nearOne, 1, 1.222, 1.223, 3, 100]) {
    const { local, enclosed } = projectedNfw(x), direct = [columnDensity(x), meanColumnDensity(x)];
    assertClose(`x = ${x}`, [local, enclosed, enclosed - local], [...direct, direct[1] - direct[0]], 1e-11);
  }
});

Deno.test("the profile keeps its limits where x^2 underflows", () => {
  for (const x of [1e-100, 1e-161, 1e-200, 5e-324]) {
    const { local, enclosed } = projectedNfw(x);
    assertClose(`x = ${x}`, [local, enclosed - local], [2 * (Math.LN2 - Math.log(x) - 1), 1], 1e-12);
  }
});

Deno.test("all six columns follow from the definitions in flat, open, closed and w universes", () => {
  const universes = [[0.25, 0.75], [0.3, 0], [0.5, 0.9], [0.25, 0.75, -0.7]];
  const radii = [0.01, 5, 60, 150, 4000], angles = [0.3, 2, 3.5, 5, 1], redshift = [0.51, 3, 1, 2, 0.8];
  for (const [omegaM, omegaLambda, w] of universes) {
    const halo = { mass: 7e14, conc: 5.5, redshift: 0.5, center: [3, -8], cosmology: { omegaM, omegaLambda, w } };
    const x = radii.map((r, i) => 3 + r * Math.cos(angles[i])), y = radii.map((r, i) => -8 + r * Math.sin(angles[i]));
    const lensed = nfwHalo(halo).lensing({ x, y, redshift });
    for (const row of radii.keys()) {
      const { kappa, tangential } = directLensing(halo, radii[row], redshift[row]);
      const gamma = [-tangential * Math.cos(2 * angles[row]), -tangential * Math.sin(2 * angles[row])];
      const expected = [
        kappa,
        ...gamma,
        ...gamma.map((g) => g / (1 - kappa)),
        1 / ((1 - kappa) ** 2 - tangential ** 2),
      ];
      const actual = ["kappa", "gamma1", "gamma2", "g1", "g2", "mu"].map((name) => lensed[name][row]);
      assertClose(`row ${row} of ${[omegaM, omegaLambda, w]}`, actual, expected, 1e-9);
    }
  }
});

Deno.test("a source in front or beside is not lensed, and one behind the centre has the limits", () => {
  const lensed = nfwHalo(CLUSTER).lensing({ x: [9, 9, 9, 0, 0], y: [4, 4, 4, 0, 0], redshift: [0, 0.1, 0.3, 0.1, 1] });
  assertClose("kappa", lensed.kappa, [0, 0, 0, 0, Infinity]);
  assertClose("mu", lensed.mu, [1, 1, 1, 1, 0]);
  for (const name of ["gamma1", "gamma2", "g1", "g2"]) assertClose(name, lensed[name], [0, 0, 0, 0, 0]);
});

Deno.test("the shear keeps its size and direction as near to the centre as a number can be", () => {
  const { gamma1, gamma2 } = nfwHalo(CLUSTER).lensing({ x: [3e-8, 3e-300], y: [4e-8, 4e-300], redshift: 1 });
  assertClose("gamma", [gamma1[1], gamma2[1]], [gamma1[0], gamma2[0]], 1e-11);
});

Deno.test("one redshift, a column, an Arrow table and the stated defaults agree", () => {
  const columns = { x: Float64Array.of(10, -70), y: Float32Array.of(5, 200), redshift: Float64Array.of(1.5, 1.5) };
  const expected = nfwHalo({ ...CLUSTER, center: [0, 0], cosmology: { omegaM: 0.3, h: 0.7 } }).lensing(columns);
  assert.deepEqual(nfwHalo(CLUSTER).lensing({ ...columns, redshift: 1.5 }), expected);
  assert.deepEqual(nfwHalo(CLUSTER).lensing(tableFromArrays(columns)), expected);
  assert.equal(nfwHalo(CLUSTER).lensing({ x: [], y: [], redshift: 1 }).mu.length, 0);
});

Deno.test("a bad halo is refused by name", () => {
  for (
    const [change, kind, message] of [
      [{ mass: undefined }, TypeError, /^mass must be a number/],
      [{ mass: 14.5 }, RangeError, /^mass is in solar masses .* but is 14.5/],
      [{ conc: 0 }, RangeError, /^conc .* but is 0/],
      [{ redshift: 0 }, RangeError, /^redshift must be above 0/],
      [{ redshift: 1e10 }, RangeError, /^redshift must be from 0/],
      [{ redshift: 3, cosmology: { omegaM: 0.3, omegaLambda: 1.7 } }, RangeError, /^redshift 3 .* antipode/],
      [{ center: [1] }, TypeError, /^center must be \[x, y\]/],
      [{ center: [1, NaN] }, RangeError, /^center\[1\] must be finite/],
      [{ cosmology: { omegaM: 30 } }, RangeError, /^cosmology.omegaM/],
      [{ centre: [0, 0] }, TypeError, /Did you mean "center"/],
    ]
  ) assertRefuses(() => nfwHalo({ ...CLUSTER, ...change }), kind, message);
});

Deno.test("bad sources are refused by column, row and value", () => {
  for (
    const [change, kind, message] of [
      [{ y: [1, NaN] }, RangeError, /column y at row 1 is NaN/],
      [{ x: 3 }, TypeError, /^Column x .* but is 3/],
      [{ redshift: [1] }, RangeError, /redshift has 1 rows and x has 2/],
      [{ redshift: [1, -99] }, RangeError, /column redshift at row 1 is -99/],
      [{ redshift: -1 }, RangeError, /redshift .* but is -1/],
      [{ redshift: NaN }, RangeError, /redshift .* but is NaN/],
      [{ redshift: undefined }, TypeError, /need a redshift/],
    ]
  ) assertRefuses(() => nfwHalo(CLUSTER).lensing({ x: [1, 2], y: [1, 2], redshift: 1, ...change }), kind, message);
});

Deno.test("the reference halos agree", { ignore }, () => {
  for (
    const { halo, sources, expected } of JSON.parse(Deno.readTextFileSync(sharedPath("reference/lensing/nfw.json")))
  ) {
    const lensed = nfwHalo(halo).lensing(sources);
    for (const name in expected) assertClose(name, lensed[name], expected[name], 1e-3);
  }
});
