/** The configs of reference/images, written as calls, against GalSim's images. */
import assert from "node:assert/strict";
import * as sim from "../../lib/sim/mod.ts";
import { ignore, sharedPath } from "../counts/reference_data.ts";
import { assertSameImage } from "./images.ts";

const { add, convolve, draw, exponential, gaussian, moffat, sersic, shear } = sim;
const PLAIN = 2e-4, SAMPLED = 6e-4;
const STAMP = { size: 48, scale: 0.2 }, SEEING = { beta: 3.87, fwhm: 0.843 };
const OPTICS = {
  lamOverDiam: 0.258,
  obscuration: 0.23,
  defocus: 0.29,
  astig1: -0.195,
  astig2: 0.129,
  coma1: 0.284,
  coma2: -0.0875,
};

function planesOf(name) {
  return (name.endsWith("cube") ? sim.readCube : sim.readImages)(sharedPath(`reference/images/${name}.fits`));
}

function objects() {
  const lines = Deno.readTextFileSync(sharedPath("reference/images/objects.txt")).trim().split("\n");
  return lines.slice(1).map((line) => line.split(" ").map(Number));
}

function mosaic(size, stamps) {
  const image = { data: new Float64Array(size * size), width: size, height: size };
  for (const stamp of stamps) sim.addStamp(image, stamp);
  return [image];
}

const CASES = {
  gaussian: () => [draw(convolve(gaussian({ flux: 1e5, sigma: 0.758 }), gaussian({ fwhm: 0.776 })), STAMP)],
  sheared_disk() {
    const galaxy = shear(exponential({ flux: 2e4, scaleRadius: 0.492 }), { g1: 0.156, g2: -0.268 });
    return [
      draw(convolve(galaxy, moffat({ beta: 4.73, halfLightRadius: 0.618 })), { width: 51, height: 40, scale: 0.2 }),
    ];
  },
  bulge_disk_telescope() {
    const parts = add(
      sersic({ n: 2.75, halfLightRadius: 0.671, flux: 0.3 }),
      sersic({ n: 1.2, scaleRadius: 0.414, flux: 0.7 }),
    );
    const galaxy = shear(sim.withFlux(parts, 1e6), { q: 0.685, beta: 38.1 });
    const air = shear(sim.kolmogorov({ fwhm: 0.602 }), { e: 0.117, beta: 0.753 * 180 / Math.PI });
    const g1 = -0.0296, g2 = 0.0208, norm = 0.23 / Math.sqrt(1 - g1 * g1 - g2 * g2);
    const wcs = { type: "affine", jacobian: [1 - g1, -g2, -g2, 1 + g1].map((entry) => norm * entry) };
    return [draw(convolve(galaxy, air, sim.opticalPsf(OPTICS)), { size: 64, wcs })];
  },
  cluster() {
    const halo = sim.nfwHalo({ mass: 2.1e14, conc: 4, redshift: 0.3 });
    return mosaic(
      160,
      objects().map(([x, y, halfLightRadius, flux]) => {
        const { g1, g2, mu } = halo.lensing({ x: [0.3 * x], y: [0.3 * y], redshift: 0.8 });
        const galaxy = sim.lens(exponential({ halfLightRadius, flux }), { g1: g1[0], g2: g2[0], mu: mu[0] });
        return draw(convolve(galaxy, moffat(SEEING)), { size: 64, scale: 0.3, center: [x, y] });
      }),
    );
  },
  cube: () =>
    [
      sersic({ n: 2.21, halfLightRadius: 0.496, trunc: 1.86 }),
      gaussian({ halfLightRadius: 0.459 }),
      exponential({ halfLightRadius: 0.427 }),
    ]
      .map((round, i) =>
        sim.magnify(sim.rotate(shear(sim.dilate(round, 1 + i / 4), { g1: 0.193, g2: 0.114 }), 46), 1.27)
      )
      .map((galaxy) => draw(convolve(galaxy, sim.airy({ lamOverDiam: 0.378, obscuration: 0.207 })), STAMP)),
  from_a_catalog: () =>
    objects().slice(0, 3).map(([, , halfLightRadius, flux, e1, e2]) => {
      const galaxy = sim.shift(shear(sim.deVaucouleurs({ halfLightRadius, flux }), { e1, e2 }), [e1, e2]);
      return draw(convolve(galaxy, shear(moffat({ ...SEEING, trunc: 2.77 }), { e1: 0.0526, e2: -0.0336 })), STAMP);
    }),
  async measured_psf() {
    const [{ data, width, height }] = await planesOf("star");
    const psf = sim.interpolatedImage({ data, width, height, scale: 0.263 }, { flux: 1 });
    const galaxy = shear(exponential({ halfLightRadius: 0.567 }), { g1: 0.0943, g2: 0.201 });
    return [draw(convolve(galaxy, psf), { ...STAMP, method: "noPixel" })];
  },
  optics_alone: () => [draw(sim.opticalPsf({ ...OPTICS, trefoil1: 0.0978, spher: 0.0519 }), { size: 64, scale: 0.06 })],
  ring_tiles() {
    const psf = moffat(SEEING), round = exponential({ flux: 1000, halfLightRadius: 1.43 * sim.halfLightRadiusOf(psf) });
    return mosaic(
      65,
      [[1, 1], [34, 1], [1, 34], [34, 34]].map((origin, i) => {
        const galaxy = sim.rotate(shear(shear(round, { g1: 0.3, g2: 0.0975 }), { g1: 0.0318, g2: -0.0211 }), 90 * i);
        return draw(convolve(galaxy, psf), { size: 32, scale: 0.25, origin });
      }),
    );
  },
};

for (const [name, make] of Object.entries(CASES)) {
  Deno.test(`the reference image ${name} (needs ../shared)`, { ignore }, async () => {
    const expected = await planesOf(`expected/${name}`), drawn = await make();
    const share = /optics|telescope|measured/.test(name) ? SAMPLED : PLAIN;
    assert.equal(drawn.length, expected.length);
    expected.forEach((plane, i) => assertSameImage(`${name} ${i}`, drawn[i], plane, share));
  });
}
