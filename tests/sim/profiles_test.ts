import assert from "node:assert/strict";
import * as sim from "../../lib/sim/mod.ts";
import { wavefrontOf } from "../../lib/sim/light/zernike.ts";
import { lightOf } from "../../lib/sim/light/mod.ts";
import { bessel } from "../../lib/sim/bessel.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { integrate } from "../integrate.ts";

const { airy, exponential, gaussian, kolmogorov, moffat, sersic, shear } = sim;
const DOT = gaussian({ sigma: 1 });

function transformAt(profile, kx) {
  const values = Float64Array.of(1, 0);
  lightOf(profile).multiply({ kx, ky: 0, dkx: 0, dky: 0, count: 1 }, values);
  return values[0];
}

/** The integral of the brightness times `f(r)` over a disc. The fourth power smooths a cusp. */
function overDisc(profile, radius, f = () => 1) {
  const { brightness } = lightOf(profile), reach = radius * (1 - 1e-12);
  return integrate(
    (t) => 8 * Math.PI * reach ** 2 * t ** 7 * brightness(reach * t ** 4, 0) * f(reach * t ** 4),
    0,
    1,
    6000,
  );
}

const ROUND = [
  gaussian({ halfLightRadius: 0.7 }),
  kolmogorov({ halfLightRadius: 0.7 }),
  airy({ lamOverDiam: 0.7 / 0.5348321477 }),
  ...[0.3, 1, 6.2].flatMap((n) => [0, 1.2].map((trunc) => sersic({ n, halfLightRadius: 0.7, trunc }))),
  ...[[1.2, 0], [4, 0], [4, 1.1], [1, 2], [0.6, 1.2]].map(([beta, trunc]) =>
    moffat({ beta, halfLightRadius: 0.7, trunc })
  ),
];

Deno.test("half of the light is within the half-light radius, and half of the peak at half of the FWHM", () => {
  for (const profile of ROUND) {
    const { brightness } = lightOf(profile), halfPeak = brightness(sim.fwhmOf(profile) / 2, 0) / brightness(0, 0);
    const actual = [sim.halfLightRadiusOf(profile), overDisc(profile, 0.7), halfPeak];
    assertClose(JSON.stringify(profile), actual, [0.7, 0.5, 0.5], 1e-5);
  }
});

Deno.test("transforms equal closed forms and direct integrals", () => {
  const ks = [0, 1e-3, 0.3, 1, 4, 17, 63, 107, 140],
    check = (profile, exact) =>
      assertWithin(JSON.stringify(profile), ks.map((k) => transformAt(profile, k)), ks.map(exact), () => 2e-5);
  check(exponential({ scaleRadius: 1 }), (k) => (1 + k * k) ** -1.5);
  check(sersic({ n: 0.5, scaleRadius: 1 }), (k) => Math.exp(-k * k / 4));
  check(moffat({ beta: 1.5, scaleRadius: 1 }), (k) => Math.exp(-k));
  check(moffat({ beta: 2.5, scaleRadius: 1 }), (k) => (1 + k) * Math.exp(-k));
  for (const profile of ROUND.filter(({ trunc }) => trunc)) {
    check(profile, (k) => overDisc(profile, profile.trunc, (r) => bessel(0, k * r)));
  }
});

Deno.test("Zernike terms follow Noll, on a disc and an annulus", () => {
  const r = 0.8,
    t = 0.4,
    at = (j, inner) => wavefrontOf([...Array(j).fill(0), 1], inner)(r * Math.cos(t), r * Math.sin(t));
  assertClose("terms", [at(2, 0), at(5, 0), at(7, 0), at(10, 0), at(11, 0), at(13, 0), at(4, 0.5)], [
    2 * r * Math.cos(t),
    Math.sqrt(6) * r * r * Math.sin(2 * t),
    Math.sqrt(8) * (3 * r ** 3 - 2 * r) * Math.sin(t),
    Math.sqrt(8) * r ** 3 * Math.cos(3 * t),
    Math.sqrt(5) * (6 * r ** 4 - 6 * r * r + 1),
    Math.sqrt(10) * (4 * r ** 4 - 3 * r * r) * Math.sin(2 * t),
    Math.sqrt(3) * (2 * r * r - 1.25) / 0.75,
  ], 1e-12);
});

Deno.test("every form of a shear gives the same ellipse, and shears compose as their matrices do", () => {
  const forms = [
    { g2: 1 / 3 },
    { e2: 0.6 },
    { eta2: Math.LN2 },
    ...[{ g: 1 / 3 }, { e: 0.6 }, { eta: Math.LN2 }, { q: 0.5 }].map((size) => ({ ...size, beta: 45 })),
  ];
  for (const form of forms) assertWithin("g", Object.values(sim.reducedShear(form)), [0, 1 / 3], () => 1e-15);
  const first = { g1: 0.3, g2: -0.2 }, second = { e1: 0.1, e2: 0.7 };
  const ellipse = ({ jacobian: [a, b, c, d] }) => [a * a + b * b, a * c + b * d, c * c + d * d];
  assertClose(
    "ellipse",
    ellipse(shear(DOT, sim.addShears(first, second))),
    ellipse(shear(shear(DOT, second), first)),
    1e-13,
  );
});

Deno.test("bad profiles are refused by name", () => {
  assertRefuses(() => gaussian({ sigma: 1, fwhm: 2 }), TypeError, /gaussian needs exactly one size.*sigma and fwhm/);
  assertRefuses(() => exponential({}), TypeError, /got none/);
  assertRefuses(() => airy({ lamOverDiam: 1, lam: 500 }), TypeError, /lamOverDiam and lam/);
  assertRefuses(() => sersic({ n: 7, scaleRadius: 1 }), RangeError, /n of sersic/);
  assertRefuses(() => sersic({ n: 1, halfLightRadius: 1, trunc: 1.4 }), RangeError, /trunc of sersic/);
  assertRefuses(() => moffat({ beta: 1, fwhm: 1 }), RangeError, /beta of moffat/);
  assertRefuses(
    () => sim.opticalPsf({ lamOverDiam: 1, spher: 1, aberrations: [0] }),
    TypeError,
    /aberrations and spher/,
  );
  for (const form of [{ g1: 0.8, g2: 0.6 }, { e: 1, beta: 0 }, { q: 0, beta: 0 }, { eta1: 99 }]) {
    assertRefuses(() => shear(DOT, form), RangeError, /of a shear must be/);
  }
  for (const form of [{ g1: 0.1, e2: 0.1 }, { g: 0.1 }, { beta: 3 }]) {
    assertRefuses(() => shear(DOT, form), TypeError, /a shear needs/);
  }
  assertRefuses(() => sim.transform(DOT, [1, 2, 2, 4]), RangeError, /jacobian/);
  assertRefuses(() => sim.convolve([DOT, DOT]), TypeError, /argument 1 of convolve must be a profile/);
  assertRefuses(() => sim.halfLightRadiusOf(shear(DOT, { g1: 0.1 })), TypeError, /sheared/);
  assertRefuses(() => sim.interpolatedImage({ data: [NaN], width: 1, height: 1, scale: 1 }), RangeError, /data\[0\]/);
  assert.throws(() => DOT.sigma = 2, TypeError);
});
