import assert from "node:assert/strict";
import { assertFails, filesHere } from "../fixtures.ts";
import { twopoint } from "../run.ts";
import { GALAXY, test } from "./fixtures.ts";

function calls(cases: [string, RegExp][]) {
  Deno.writeTextFileSync("c.yaml", `${GALAXY}image: {size: 8, random_seed: 1}`);
  return cases.map(([overrides, message]) => [`simulate c.yaml ${overrides}`, message]);
}

test("a wrong config is refused with its path, and leaves no file", async () => {
  Deno.writeTextFileSync("taken.fits", "");
  Deno.writeTextFileSync("loop.yaml", "template: loop.yaml");
  await assertFails(
    2,
    calls([
      ["gal.sigam=1", /gal.sigam: there is no key "sigam". Did you mean sigma\? The choices are type, sigma, fwhm/],
      ["gal.type=Gausian", /gal.type: .*Did you mean Gaussian\? The choices are .*Moffat/],
      ["galaxy.type=Gaussian", /no key "galaxy"/],
      [
        "'gal={type: List, items: [{type: Gaussian, sigma: 1}, {type: Gaussian, n: 1}]}'",
        /gal.items.1.n: there is no key/,
      ],
      ["gal.flux=", /gal.flux: it is empty/],
      ["gal.fwhm=1", /gal: it has sigma and fwhm, but takes only one/],
      ["gal.sigma=None gal.half_light_radius=-1", /gal \(object 0\): half_light_radius .* above 0/],
      ["'gal.shear={type: G1G2, g1: 0.8, g2: 0.6}'", /gal.shear .*below 1/],
      ["gal.rotate=30", /gal.rotate: it must be an angle with its unit/],
      ["gal.rotate=$30", /gal.rotate: it must be an angle with its unit/],
      ["gal.flux=1 gal.signal_to_noise=5", /flux and signal_to_noise/],
      ["gal.signal_to_noise=5", /gal.signal_to_noise: it needs image.noise/],
      ["gal.sigma=1e4", /object 0 cannot be drawn: .* FFT .*maximum_fft_size 8192/],
      ["image.size=100000", /image: it may have \d+ pixels/],
      ["gal.type=RealGalaxy", /real galaxies are not supported/],
      ["gal.sed.type=FileSED", /chromatic objects are not supported/],
      ["image.noise.whiten=true", /whitening .* not supported/],
      ["image.type=RomanSCA", /infrared .* not supported/],
      ["output.file_name=a.fits.bz2", /bzip2 is not supported/],
      ["output.file_name=taken.fits", /the file exists. To replace it, give --overwrite/],
      ["output.file_name=c.yaml --overwrite", /the same file as the input/],
      ["output.type=MultiFits output.nimages=1e6 output.nfiles=1e5", /1000000 images in all/],
      ["output.nfiles=2", /the same file as/],
      ["output.weight.hdu=2", /HDUs must count from 1/],
      ["gal.flux=@gal.dilate gal.dilate=$2*@gal.flux", /circular: gal.flux -> gal.dilate -> gal.flux/],
      ["gal.flux=@gal.sigm", /refers to gal.sigm, which is not set. Did you mean sigma/],
      ["gal.flux=$Deno.exit(3)", /no function "Deno.exit"/],
      ["gal.flux=$1/0", /gives Infinity/],
      ["template=loop.yaml", /templates are circular/],
      ["gal.template=:gal", /templates are circular|deep/],
      ["'image.noise={type: CCD, gain: 0}'", /image.noise.gain: it must be above 0, but is 0/],
      [
        "'image={type: Tiled, nx_tiles: 2, ny_tiles: 1, stamp_size: 8, border: 1}' image.size=None stamp.size=10",
        /stamp: it is 10 x 10, but the tiles are 9 x 9 apart/,
      ],
      [
        "'psf={type: Gaussian, sigma: 1}' 'output.psf={hdu: 1, draw_method: phot, signal_to_noise: 9}'",
        /output.psf: with the draw_method phot it takes flux/,
      ],
      ["stamp.reject=true", /rejected 20 times/],
      ["stamp.min_flux_frac=0.9 gal.sigma=9", /rejected 20 times/],
      ["--thread 2", /Did you mean --threads/],
    ]),
  );
});

test("a pixel that overflows its dtype is not written", async () => {
  const [[line]] = calls([["gal.flux=1e41", /./]]), { code, stderr } = await twopoint(line);
  assert.match(stderr, /a pixel of the main image is too large for its dtype/);
  assert.deepEqual([code, filesHere()], [2, ["c.yaml"]]);
});

test("bad data is told from a bad config", async () => {
  Deno.writeTextFileSync("a.txt", "0.5 nan -1\n");
  const column = (col: number): string => `input.catalog.file_name=a.txt 'gal.sigma={type: Catalog, col: ${col}}'`;
  await assertFails(
    1,
    calls([
      [column(1), /gal.sigma: column 1 of row 0 of a.txt must be a finite number, but is NaN/],
      [column(2), /sigma .* above 0/],
      [column(3), /a.txt has no column 3/],
      [`${column(0)} input.catalog.file_name=b.txt`, /b.txt/],
    ]),
  );
});
