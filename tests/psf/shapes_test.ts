import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { adaptiveMoments, estimateShear } from "../../lib/psf/mod.ts";
import { output, pythonWith } from "../io/peers.ts";
import { withFile } from "../io/files.ts";
import { assertNumbers, meanShear, varianceOf } from "./compare.ts";
import { blurred, imageOf, PSF, sheared, shearedDisk, withNoise } from "./scenes.ts";

const ROUND = [{ flux: 70, xx: 6.25, xy: 0, yy: 6.25 }];
const STAR = imageOf(ROUND, 41);

Deno.test("the adaptive moments of a Gaussian are its parameters", () => {
  for (const [g1, g2] of [[0, 0], [0.3, -0.1], [-0.2, 0.35]]) {
    const image = { ...imageOf([{ ...sheared(ROUND, g1, g2)[0], x: 1.3, y: -2.6 }], 51, 46), origin: [100, -20] };
    const stretch = 2 / (1 + g1 * g1 + g2 * g2), shape = adaptiveMoments(image);
    assert.equal(shape.status, "ok");
    assertNumbers(shape, {
      flux: 70,
      x: 126.3,
      y: -0.1,
      sigma: 2.5,
      g1,
      g2,
      e1: stretch * g1,
      e2: stretch * g2,
      rho4: 2,
    }, 1e-6);
  }
});

Deno.test("sky coordinates turn, mirror and shear the shape", () => {
  const image = imageOf([{ ...sheared(ROUND, 0.2, 0.1)[0], x: 1, y: 2 }], 41);
  const through = (jacobian, options?) =>
    adaptiveMoments({ ...image, wcs: { type: "affine", jacobian } }, { coords: "sky", ...options });
  assertNumbers(through([-0.2, 0, 0, 0.2]), { flux: 70, x: -0.2, y: 0.4, sigma: 0.5, g1: 0.2, g2: -0.1 }, 1e-6);
  assertNumbers(through([0, -1, 1, 0], { position: [22, 22] }), { x: -1, y: 0, g1: -0.2, g2: -0.1 }, 1e-6);
  assertNumbers(through([0.8, -0.1, -0.1, 1.2]), { g1: 0, g2: 0, sigma: 2.5 * Math.sqrt(0.95) }, 1e-6);
});

Deno.test("masked pixels count as empty, whatever they hold, and the input is left alone", () => {
  const at = 20 * 41 + 23, spoilt = { ...STAR, data: STAR.data.with(at, NaN) };
  const expected = adaptiveMoments({ ...STAR, data: STAR.data.with(at, 0) });
  const flags = new Uint16Array(41 * 41).with(at, 8);
  assert.deepEqual(adaptiveMoments(spoilt, { badPixels: flags }), expected);
  assert.deepEqual(adaptiveMoments(spoilt, { weight: { ...STAR, data: STAR.data.with(at, 0) } }), expected);
  assert.ok(Number.isNaN(spoilt.data[at]));
});

Deno.test("what cannot be measured has a status and no numbers", () => {
  const cases = [
    ["no-signal", STAR, { weight: 0 }],
    ["no-signal", STAR, { guessCentroid: [500, 500] }],
    ["not-finite", { ...STAR, data: STAR.data.with(800, NaN) }],
    ["negative-flux", { ...STAR, data: STAR.data.map((value) => -value) }],
    ["too-small", { ...STAR, data: new Float64Array(41 * 41).with(840, 1) }],
    ["too-large", { data: new Uint8Array(400 * 400).fill(1), width: 400, height: 400 }, { guessSigma: 80 }],
    ["moved-away", imageOf([{ ...ROUND[0], x: 17 }], 61)],
  ];
  for (const [expected, image, options] of cases) {
    const { status, ...numbers } = adaptiveMoments(image, options);
    assert.equal(status, expected);
    assert.ok(Object.values(numbers).every(Number.isNaN));
    assert.equal(estimateShear(image, STAR, options).status, expected);
  }
  const { status, e1, observed } = estimateShear(imageOf(PSF, 41), STAR);
  assert.deepEqual([status, e1, observed.status], ["unresolved", NaN, "ok"]);
  assert.equal(estimateShear(STAR, { ...STAR, data: STAR.data.with(0, NaN) }).status, "not-finite");
});

Deno.test("bad input is refused", () => {
  const cases = [
    [{ guessSig: 3 }, /Did you mean "guessSigma"/],
    [{ weight: [1, 2] }, /weight has 2 values/],
    [{ weight: STAR.data.with(42, -1) }, /is -1 at pixel \(2, 2\)/],
    [{ badPixels: { ...STAR, origin: [0, 0] } }, /from \(0, 0\), but the image is 41 x 41 from \(1, 1\)/],
    [{ coords: "sky" }, /needs a scale/],
    [{ position: [3, 3] }, /position needs coords/],
    [{ precision: 1 }, /precision/],
  ];
  for (const [options, message] of cases) assert.throws(() => adaptiveMoments(STAR, options), message);
  assert.throws(() => estimateShear({ ...STAR, scale: 0.2 }, { ...STAR, scale: 0.1 }), /same pixels/);
  assert.throws(() => estimateShear(STAR, STAR, { skyVariance: -1 }), /skyVariance/);
});

Deno.test("a Gaussian PSF is taken out exactly, also on the sky", () => {
  const psf = [{ flux: 3, xx: 3, xy: -0.5, yy: 4 }], galaxy = [{ flux: 10, xx: 7, xy: 1.5, yy: 3 }];
  const images = [imageOf(blurred(galaxy, psf), 45, 40), { ...imageOf(psf, 30), origin: [-7, 9] }];
  assertNumbers(estimateShear(...images), { e1: 0.4, e2: 0.3, resolution: 10 / 17, flux: 30, sigma: 69 ** 0.25 }, 1e-5);
  const mirrored = images.map((image) => ({ ...image, wcs: { type: "affine", jacobian: [0, 0.2, 0.2, 0] } }));
  assertNumbers(estimateShear(...mirrored, { coords: "sky" }), { e1: -0.4, e2: 0.3, sigma: 0.2 * 69 ** 0.25 }, 1e-5);
});

Deno.test("a ring of galaxies under a PSF with wings gives back a shear of 0.02 to 3%", () => {
  for (const [g1, g2] of [[0.02, 0], [0, -0.02]]) {
    const shapes = Array.from({ length: 6 }, (_, i) => {
      const galaxy = sheared(shearedDisk(2.5, 0.25, Math.PI * i / 6), g1, g2);
      return estimateShear(imageOf(blurred(galaxy, PSF), 48), imageOf(PSF, 48));
    });
    assertNumbers(meanShear(shapes), { g1, g2 }, 0.03 * 0.02);
  }
});

Deno.test("the error of the shear is half the scatter of the distortion", () => {
  const psf = [{ flux: 1, xx: 2, xy: 0, yy: 2 }], random = new Random(5);
  const [clean, star] = [imageOf(blurred(ROUND, psf), 29), imageOf(psf, 15)];
  const shapes = Array.from({ length: 400 }, () => estimateShear(withNoise(clean, 0.05, random), star).e1);
  const { error } = estimateShear(clean, star, { skyVariance: 0.05 ** 2 });
  assertNumbers({ ratio: Math.sqrt(varianceOf(shapes)) / error }, { ratio: 2 }, 0.1);
});

const python = pythonWith("galsim");
const GALSIM = `
import galsim, json, sys, numpy as np
galaxy, psf, weight = [galsim.Image(a, scale=1) for a in np.fromfile(sys.argv[1]).reshape(3, 48, 48)]
m, s = galaxy.FindAdaptiveMom(weight), galsim.hsm.EstimateShear(galaxy, psf, weight, sky_var=2)
print(json.dumps([
  dict(flux=m.moments_amp, x=m.moments_centroid.x, sigma=m.moments_sigma, e2=m.observed_e2, rho4=m.moments_rho4),
  dict(e1=s.corrected_e1, e2=s.corrected_e2, resolution=s.resolution_factor, error=s.corrected_shape_err)]))`;

Deno.test("a noisy, masked galaxy has GalSim's shapes", { ignore: !python }, async () => {
  const galaxy = withNoise(imageOf(blurred(shearedDisk(2, 0.4, 1), PSF), 48), 3e-4, new Random(3));
  const psf = imageOf(PSF, 48), weight = psf.data.map((_, i) => Number(i % 37 > 0 && i > 200));
  await withFile(new Uint8Array(Float64Array.of(...galaxy.data, ...psf.data, ...weight).buffer), (path) => {
    const [moments, shear] = JSON.parse(output(python, ["-c", GALSIM, path]));
    assertNumbers(adaptiveMoments(galaxy, { weight }), moments, 1e-6);
    assertNumbers(estimateShear(galaxy, psf, { weight, skyVariance: 2 }), shear, 1e-5);
  });
});
