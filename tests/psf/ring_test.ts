import { estimateShear } from "../../lib/psf/mod.ts";
import { convolve, draw, exponential, moffat, shear } from "../../lib/sim/mod.ts";
import { assertNumbers, meanShear } from "./compare.ts";

Deno.test("drawn disks under an elliptical Moffat give back a shear of 0.02 to 3%, through a mirrored WCS too", () => {
  const psf = shear(moffat({ beta: 3, fwhm: 0.7 }), { g1: 0.02, g2: -0.01 });
  const cases = [
    [{ g1: 0.02, g2: 0 }, { scale: 0.2 }],
    [{ g1: 0.012, g2: -0.016 }, { wcs: { type: "affine", jacobian: [0.05, 0.2, 0.19, -0.04] } }],
  ];
  for (const [applied, pixels] of cases) {
    const stampOf = (profile) => draw(profile, { size: 48, ...pixels }), star = stampOf(psf);
    const shapes = [0, 30, 60, 90, 120, 150].map((beta) => {
      const galaxy = shear(shear(exponential({ halfLightRadius: 0.7 }), { g: 0.2, beta }), applied);
      return estimateShear(stampOf(convolve(galaxy, psf)), star, { coords: "sky" });
    });
    assertNumbers(meanShear(shapes), applied, 0.03 * 0.02);
  }
});
