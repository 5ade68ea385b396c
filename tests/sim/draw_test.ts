import assert from "node:assert/strict";
import { sum } from "../../lib/core/mod.ts";
import * as sim from "../../lib/sim/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { assertSameImage, momentsOf } from "./images.ts";

const { add, airy, convolve, draw, gaussian, interpolatedImage, moffat, opticalPsf, sersic, shear, shift } = sim;
const BLOB = shift(shear(gaussian({ sigma: 0.4, flux: 3 }), { g1: 0.2, g2: -0.3 }), [0.3, -0.1]);
const STAMP = { width: 21, height: 16, scale: 0.2, offset: [0.3, -0.6] };
const ROUGH = { data: [0, 1, 4, 2, -1, 3, 9, 1, 0, 2, 0, 5], width: 4, height: 3, scale: 0.5 };

const PROFILES = {
  gaussian: BLOB,
  sersic: shear(sersic({ n: 2, halfLightRadius: 0.6 }), { g1: 0.3 }),
  "truncated sersic": sersic({ n: 1.5, halfLightRadius: 0.6, trunc: 1.2 }),
  moffat: moffat({ beta: 2, fwhm: 0.6 }),
  "truncated moffat": moffat({ beta: 2, fwhm: 0.6, trunc: 1.1 }),
  kolmogorov: sim.kolmogorov({ fwhm: 0.6 }),
  airy: airy({ lamOverDiam: 0.5, obscuration: 0.3 }),
  optics: opticalPsf({ lamOverDiam: 0.4, obscuration: 0.2, coma1: 0.15, astig2: 0.1, nstruts: 3, strutThick: 0.07 }),
  image: interpolatedImage(ROUGH),
  difference: add(BLOB, gaussian({ sigma: 0.2, flux: -0.5 })),
  convolution: convolve(sim.deVaucouleurs({ halfLightRadius: 0.4, flux: 2 }), BLOB),
};

Deno.test("maps, convolution and the pixel give a Gaussian the moments that they should", () => {
  const turned = sim.rotate(shift(shear(gaussian({ sigma: 0.5, flux: 2 }), { q: 0.25, beta: 0 }), [0.4, 0]), 45);
  const profile = convolve(sim.magnify(turned, 2), sim.dilate(gaussian({ sigma: 0.1 }), 3)), blur = 0.09 + 0.04 / 12;
  const expected = [4, 0.4 + 0.1, 0.4 - 0.2, 1.0625 + blur, 0.9375, 1.0625 + blur];
  assertClose("moments", momentsOf(draw(profile, { scale: 0.2, offset: [0.5, -1] })), expected, 1e-4);
});

Deno.test("a pixel holds the integral of the surface brightness over it", () => {
  const fine = 15, { width, height, scale, offset } = STAMP;
  const grid = { width: fine * width, height: fine * height, scale: scale / fine, offset: offset.map((d) => fine * d) };
  for (const name of ["gaussian", "moffat", "kolmogorov", "airy", "image", "difference"]) {
    const data = new Float64Array(width * height);
    draw(PROFILES[name], { ...grid, method: "sb" }).data.forEach((value, i) => {
      data[Math.floor(i / grid.width / fine) * width + Math.floor(i % grid.width / fine)] += value * grid.scale ** 2;
    });
    assertSameImage(name, draw(PROFILES[name], STAMP), { data }, name === "image" ? 6e-4 : 3e-4);
  }
});

Deno.test("photons agree with the FFT within their noise", () => {
  const photons = 150_000;
  for (const [name, profile] of Object.entries(PROFILES)) {
    const expected = draw(profile, STAMP).data;
    const [a, b] = [1, 2].map((seed) => draw(profile, { ...STAMP, method: "photons", photons, seed }).data);
    // The difference of two runs measures the noise, whatever the photons' signs.
    const error = sum(
      expected.map((flux, i) => (a[i] + b[i] - 2 * flux) ** 2 / (Math.abs(flux) + 1e-3 * profile.flux)),
    );
    const noise = sum(expected.map((flux, i) => (a[i] - b[i]) ** 2 / (Math.abs(flux) + 1e-3 * profile.flux)));
    assert.ok(
      error < 1.7 * noise && noise < 10 * expected.length * profile.flux / photons,
      `${name}: ${error}, ${noise}`,
    );
    assertClose(name, [(sum(a) + sum(b)) / 2], [sum(expected)], 8e-3);
  }
});

Deno.test("by default photons have unit flux, and their number is a seeded Poisson draw", () => {
  const shoot = (seed) => draw(gaussian({ sigma: 0.1, flux: 50 }), { size: 2, scale: 1, method: "photons", seed }).data;
  const counts = Array.from({ length: 1000 }, (_, seed) => sum(shoot(seed)));
  assert.deepEqual(shoot(3), shoot(3));
  assert.ok(shoot(3).every(Number.isInteger));
  assertWithin(
    "mean, variance",
    [sum(counts) / 1000, sum(counts.map((n) => (n - 50) ** 2)) / 1000],
    [50, 50],
    (_, i) => [1, 9][i],
  );
});

Deno.test("a small stamp is a cut from a large one, wherever the profile is", () => {
  for (
    const profile of [
      PROFILES.convolution,
      PROFILES.airy,
      shift(BLOB, [1, 0]),
      convolve(PROFILES["truncated moffat"], BLOB),
    ]
  ) {
    const options = { scale: 0.2, center: [3.2, 1.4] },
      cut = { data: new Float64Array(35), width: 7, height: 5, origin: [2, -1] };
    sim.addStamp(cut, draw(profile, { ...options, size: 300 }));
    assertSameImage(profile.type, draw(profile, { ...options, width: 7, height: 5, origin: [2, -1] }), cut, 1e-4);
  }
  assert.ok(draw(shift(BLOB, [12.8, 0]), STAMP).data.every((flux) => Math.abs(flux) < 1e-5));
});

Deno.test("a coordinate system acts through its Jacobian at the profile", () => {
  const jacobian = [0.05, 0.22, 0.18, -0.03], at = { size: 24, center: [10, 20] };
  const toWorld = (x, y) => [0.0025 * x * x + 0.22 * y, 0.18 * x - 0.00075 * y * y];
  const area = 0.05 * -0.03 - 0.22 * 0.18,
    inPixels = sim.transform(BLOB, [-0.03, -0.22, -0.18, 0.05].map((v) => v / area));
  const expected = draw(sim.withFlux(inPixels, 3), { ...at, scale: 1 });
  for (
    const wcs of [{ type: "affine", jacobian }, { type: "function", toWorld }, {
      type: "tan",
      jacobian,
      origin: [10, 20],
      ra: 30,
      dec: -50,
    }]
  ) {
    assertSameImage(wcs.type, draw(BLOB, { ...at, wcs }), expected, 1e-6);
  }
});

Deno.test("a tilted wavefront shifts the Airy pattern, and struts dim it by their area", () => {
  const tilted = opticalPsf({ lamOverDiam: 0.5, obscuration: 0.3, tip: 0.25, tilt: -0.1 });
  assertSameImage("tilt", draw(tilted, STAMP), draw(shift(PROFILES.airy, [-0.5, 0.2]), STAMP), 3e-4);
  const { data } = draw(opticalPsf({ lamOverDiam: 1, nstruts: 2, strutThick: 0.1 }), {
    size: 1,
    scale: 0.5,
    method: "sb",
  });
  assertClose("peak", data, [Math.PI / 4 - (Math.asin(0.1) + 0.1 * Math.sqrt(0.99)) / 2], 5e-4);
});

Deno.test("an interpolated image passes through its pixels, and keeps its flux", () => {
  for (const interpolant of ["quintic", "cubic", "linear", "lanczos3", "lanczos11"]) {
    const profile = interpolatedImage(ROUGH, { interpolant });
    assertSameImage(interpolant, draw(profile, { width: 4, height: 3, scale: 0.5, method: "noPixel" }), ROUGH, 1e-12);
    assertClose(interpolant, [sum(draw(convolve(profile, BLOB), { scale: 0.3 }).data)], [3 * 26], 1e-4);
  }
  assert.equal(interpolatedImage(ROUGH, { normalization: "sb" }).flux, 26 / 4);
});

Deno.test("a cloned profile draws the same, and one without flux draws nothing", () => {
  const profile = convolve(add(PROFILES.sersic, PROFILES.image), PROFILES.optics);
  assert.deepEqual(draw(structuredClone(profile), STAMP), draw(profile, STAMP));
  assert.ok(draw(sim.scaleFlux(profile, 0), STAMP).data.every((flux) => flux === 0));
});

Deno.test("noise has the mean and variance that it should, and follows its seed", () => {
  const flat = { data: new Float64Array(40_000).fill(20), width: 200, height: 200 };
  for (
    const [noise, variance] of [
      [{ type: "gaussian", sigma: 3 }, 9],
      [{ type: "gaussian", sigma: flat.data }, 400],
      [{ type: "poisson", skyLevel: 30 }, 50],
      [{ type: "ccd", skyLevel: 30, gain: 2, readNoise: 6 }, 25 + 9],
    ]
  ) {
    const { data } = sim.addNoise(flat, { ...noise, seed: 1 });
    assertWithin("mean", [sum(data) / 40_000], [20], () => 4 * Math.sqrt(variance) / 200);
    assertClose("variance", [sum(data.map((value) => (value - 20) ** 2)) / 40_000], [variance], 0.03);
    assert.deepEqual(sim.addNoise(flat, { ...noise, seed: 1 }).data, data);
  }
});

Deno.test("bad drawing is refused by name", () => {
  assertRefuses(() => draw(gaussian({ sigma: 1e4 }), STAMP), RangeError, /FFT of \d+ a side, above maxFftSize 8192/);
  assertRefuses(() => draw(gaussian({ sigma: 1e-9 }), STAMP), RangeError, /so sharp/);
  assertRefuses(() => draw(gaussian({ sigma: 1e4 }), { scale: 0.2 }), RangeError, /give a size/);
  assertRefuses(() => draw(opticalPsf({ lamOverDiam: 0.1, defocus: 50 }), STAMP), RangeError, /reduce its aberrations/);
  assertRefuses(() => draw(BLOB, { size: 8 }), TypeError, /needs a scale/);
  assertRefuses(() => draw(BLOB, { ...STAMP, size: 8 }), TypeError, /not both/);
  assertRefuses(() => draw(BLOB, { ...STAMP, method: "photons" }), TypeError, /seed/);
  assertRefuses(() => draw(BLOB, { ...STAMP, photons: 9 }), TypeError, /photons needs the method/);
  assertRefuses(() => sim.addNoise(ROUGH, { type: "poisson", gain: 2, seed: 1 }), TypeError, /no option "gain"/);
});
