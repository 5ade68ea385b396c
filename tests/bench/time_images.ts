/** Draws the galaxies that `images.ts` passes as JSON, and prints the time. */
import { cpuUsage } from "node:process";
import { convolve, draw, moffat, sersic, shear } from "../../lib/sim/mod.ts";

const galaxies = JSON.parse(Deno.args[0]), start = performance.now(), before = cpuUsage();
const psf = moffat({ beta: 3, fwhm: 0.7 });
let check = 0;
for (const [n, halfLightRadius, g1, g2] of galaxies) {
  const galaxy = shear(sersic({ n, halfLightRadius }), { g1, g2 });
  check += draw(convolve(galaxy, psf), { size: 48, scale: 0.2 }).data[24 * 48 + 24];
}
const { user, system } = cpuUsage(before);
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, cpu: (user + system) / 1e6, check }));
