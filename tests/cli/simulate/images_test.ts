import assert from "node:assert/strict";
import * as sim from "../../../lib/sim/mod.ts";
import { readPage } from "../../docs/pages.ts";
import { filesHere, succeeds } from "../fixtures.ts";
import { assertNear, assertPixels, columnsOf, GALAXY, imagesOf, meanAndSpread, simulate, test } from "./fixtures.ts";

const SMALL = "image: {size: 16, pixel_scale: 0.3}\n", FRAME = { size: 16, scale: 0.3 };
const round = (sigma: number, flux = 1) => sim.gaussian({ sigma, flux });

test("transformations act in GalSim's order, and the last item of a sum gets the rest of the flux", async () => {
  const [image] = await imagesOf(`${SMALL}
gal:
  shift: 0.2, -0.1
  magnify: 1.2
  shear: {type: G1G2, g1: 0, g2: 0.2}
  rotate: 30 deg
  ellip: {type: QBeta, q: 0.5, beta: 0 deg}
  dilate: 1.1
  flux: 50
  type: Sum
  items: [{type: Gaussian, sigma: 0.3, flux: 0.25}, {type: Gaussian, sigma: 0.6}]`);
  const own = sim.shear(sim.dilate(sim.add(round(0.3, 12.5), round(0.6, 37.5)), 1.1), { q: 0.5, beta: 0 });
  assertPixels(
    image,
    sim.draw(sim.shift(sim.lens(sim.rotate(own, 30), { g1: 0, g2: 0.2, mu: 1.2 }), [0.2, -0.1]), FRAME),
  );
});

test("a ring turns the first galaxy before it is sheared, on tiles in columns, with its PSFs", async () => {
  const [image, psfs] = await imagesOf(`
psf: {type: Gaussian, sigma: 0.25, dilate: 2}
gal: {type: Gaussian, resolution: 2, flux: [3, 100], ellip: {type: G1G2, g1: 0.3, g2: 0}}
stamp: {type: Ring, num: 4, shear: {type: G1G2, g1: 0.1, g2: 0}}
image: {type: Tiled, nx_tiles: 2, ny_tiles: 2, order: column, stamp_size: 16, xborder: 3, pixel_scale: 0.3}
output: {psf: {hdu: 1}}`);
  const [expected, stars] = [0, 1].map(() => ({ data: new Float64Array(35 * 32), width: 35, height: 32 }));
  ([[1, 1], [1, 17], [20, 1], [20, 17]] as const).forEach((origin, i) => {
    const galaxy = sim.shear(sim.rotate(sim.shear(round(0.5, 3), { g1: 0.3 }), 45 * i), { g1: 0.1 });
    sim.addStamp(expected, sim.draw(sim.convolve(galaxy, round(0.5)), { ...FRAME, origin }));
    sim.addStamp(stars, sim.draw(round(0.5), { ...FRAME, origin }));
  });
  assertPixels(image, expected);
  assertPixels(psfs, stars);
});

test("an object lands at its place on the sky, whichever pixel is the first", async () => {
  const [image] = await imagesOf(`${GALAXY}
image:
  type: Scattered
  size: 41
  nobjects: 1
  index_convention: 0
  wcs: {type: Tan, dudx: 0.2, dudy: 0, dvdx: 0, dvdy: 0.2, ra: 2 hours, dec: 60 deg, origin: center}
  world_pos: {type: RADec, ra: $@image.wcs.ra + 2 * galsim.arcsec, dec: $@image.wcs.dec + 0.5 * galsim.arcsec}`);
  assert.deepEqual(image.origin, [0, 0]);
  assertPixels(image, sim.draw(round(0.5), { size: 41, scale: 0.2, offset: [-5, 2.5] }), 1e-4);
  assertNear(sim.imageCoordinates(image).toSky(20, 20), [30, 60]);
});

test("an inclined disc has the moments of its density, by FFT and by photons", async () => {
  for (const method of ["fft", "phot"]) {
    const [{ data }] = await imagesOf(`
gal: {type: InclinedExponential, inclination: 60 deg, scale_radius: 2, scale_h_over_r: 0.5, flux: 2e5}
image: {size: 65, draw_method: ${method}, poisson_flux: no, random_seed: 1}`);
    const moment = (offset) => [...data].reduce((total, flux, i) => total + flux * offset(i) ** 2, 0) / 2e5 - 1 / 12;
    assertNear([moment((i) => i % 65 - 32), moment((i) => Math.floor(i / 65) - 32)], [12, 3 + Math.PI ** 2 / 16], 0.15);
  }
});

test("noise, sky, weights and signal-to-noise agree with each other", async () => {
  const config = `gal: {type: Gaussian, sigma: 1, flux: 0}
image: {size: 100, pixel_scale: 0.5, sky_level: 400, noise: {type: CCD, sky_level_pixel: 60, gain: 2, read_noise: 4}, random_seed: 1}
output: {weight: {hdu: 2}, badpix: {hdu: 1}}`;
  const [image, badpix, weight] = await imagesOf(config), variance = 160 / 2 + 4;
  assertNear(meanAndSpread(image.data), [100, Math.sqrt(variance)], 0.3);
  assertNear([...new Set(weight.data), ...new Set(badpix.data)], [1 / variance, 0], 1e-9);
  const [bright] = await imagesOf(config, "gal.flux=None", "gal.signal_to_noise=1e5");
  assertNear([Math.hypot(...bright.data) / Math.sqrt(variance) / 1e5], [1], 5e-3);
});

test("tiles have the noise level of their image but noise of their own, and borders have none", async () => {
  const images = await imagesOf(`${GALAXY}
image: {type: Tiled, nx_tiles: 2, ny_tiles: 1, stamp_size: 1, border: 1, noise: {type: Gaussian, sigma: [1, 2]}}
output: {type: MultiFits, nimages: 2, weight: {file_name: w.fits}}`);
  assert.deepEqual((await sim.readImages("w.fits")).map(({ data }) => [...data]), [[1, 0, 1], [0.25, 0, 0.25]]);
  assert.ok(images.every(({ data }) => data[0] !== data[2] && data[1] === 0));
});

test("photons do not get their Poisson noise twice", async () => {
  const planes = await imagesOf(`gal: {type: Gaussian, sigma: 0.1, flux: 100}
image: {type: Tiled, nx_tiles: 30, ny_tiles: 30, stamp_size: 1, draw_method: phot, noise: {sky_level: 44}, random_seed: 1}`);
  assertNear(meanAndSpread(planes[0].data), [100, 12], 1.3);
});

test("every byte is the same on any number of threads, and another seed changes them", async () => {
  const config = `gal: {type: Exponential, half_light_radius: {type: Random, min: 0.3, max: 0.6}, flux: 500}
psf: {type: Gaussian, sigma: 0.3}
stamp: {draw_method: [fft, phot, fft], skip: {type: Random, p: 0.2}}
image: {type: Scattered, size: 40, nobjects: 12, pixel_scale: 0.4, noise: {sky_level: 100}, random_seed: 7}
output: {type: DataCube, nimages: 3, psf: {file_name: p.fits}}`;
  const bytesOf = async (...args: string[]) => {
    await simulate(config, ...args);
    return ["c.fits", "p.fits"].map((name) => Deno.readFileSync(name));
  };
  const alone = await bytesOf();
  assert.deepEqual(await bytesOf("-j", "3"), alone);
  assert.notDeepEqual(await bytesOf("image.random_seed=8"), alone);
});

test("a run without a seed names the one that repeats it", async () => {
  const config = `${GALAXY}image: {size: 4, noise: {type: Gaussian, sigma: 1}}`;
  const [override] = /image.random_seed=\d+/.exec((await simulate(config)).stderr)!,
    first = Deno.readFileSync("c.fits");
  await simulate(config, override);
  assert.deepEqual(Deno.readFileSync("c.fits"), first);
});

test("documents share the first, templates take dotted changes, and skipped files keep their numbers", async () => {
  Deno.writeTextFileSync("base.yaml", `gal: {type: Gaussian, sigma: 0.5, flux: $10 + obj_num}\n${SMALL}`);
  const { stderr } = await simulate(`template: base.yaml
gal.sigma: 0.3
psf: {template: ":gal", flux: 1}
output: {dir: out, nfiles: 3, file_name: {type: NumberedFile, root: a}}
---
output: {skip: [no, yes, no]}
---
output: {noclobber: true}`);
  assert.deepEqual(stderr.match(/a\d/g), ["a0", "a2", "a1"]);
  assertPixels(await sim.readImage("out/a1.fits"), sim.draw(sim.convolve(round(0.3, 11), round(0.3)), FRAME));
});

test("keys without effect are reported", async () => {
  const { stderr } = await simulate(`${GALAXY}image: {size: 4, nproc: 2, n_photons: 5}\ninput: {dict: {file_name: x}}`);
  assert.deepEqual(stderr.match(/\S+(?= has no effect)/g), ["image.nproc", "image.n_photons", "input.dict"]);
});

test("the examples of the help and of the manual run", async () => {
  const { stdout } = await succeeds("simulate --help");
  Deno.writeTextFileSync("galaxy.yaml", /is:\n(.*?)\n\n/s.exec(stdout)![1]);
  await succeeds(/^ +twopoint (.*)/m.exec(stdout)![1]);
  assert.ok(filesHere().includes("bright.fits"));
  for (const { language, code } of readPage("docs/simulate.md").blocks) if (language === "yaml") await simulate(code);
});

test("signal_to_noise sets the flux before photons are shot", async () => {
  const [image] = await imagesOf(`gal: {type: Gaussian, sigma: 0.5, signal_to_noise: 1e7}
image: {size: 16, pixel_scale: 0.3, draw_method: phot, noise: {type: Gaussian, sigma: 0.002}, random_seed: 1}`);
  const norm = Math.hypot(...sim.draw(round(0.5), FRAME).data);
  assertPixels(image, sim.draw(round(0.5, 2e4 / norm), FRAME), 0.05);
});

test("an object whose stamp misses the image is skipped, however large it is", async () => {
  const numbersOf = async (...args: string[]) => {
    const { stderr } = await simulate(
      `gal: {type: Gaussian, sigma: [1, 1, 1, 1, 3000]}
image: {type: Scattered, size: 8, nobjects: 5, image_pos: ["-1, 4", "-2, 4", "4, 10", "4, 11", "1e6, 4"]}
output: {truth: {file_name: t.fits, columns: {n: obj_num}}}`,
      ...args,
    );
    assert.equal(stderr.match(/some objects lie beyond the image/g).length, 1);
    return (await columnsOf("t.fits")).n;
  };
  assert.deepEqual(await numbersOf("image.stamp_size=5"), [0, 2]);
  assert.deepEqual(await numbersOf("image.stamp_size=0"), [0, 1, 2, 3]);
});

test("a PSF image of single photons is reported", async () => {
  const { stderr } = await simulate(
    `psf: {type: Gaussian, sigma: 1}\n${SMALL}output: {psf: {hdu: 1, draw_method: phot}}`,
  );
  assert.match(stderr, /output.psf: each PSF is a single photon/);
});
