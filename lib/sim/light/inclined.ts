import { EXPONENTIAL_HALF_LIGHT } from "../profiles/growth.ts";
import { type Light, multiplyAt, reachOf } from "./light.ts";

/** An exponential of unit scale radius, with y shrunk by `flattening` and then smeared by sech^2(y / `height`). */
export function inclinedLight(flattening: number, height: number): Light {
  const transform = (kx: number, ky: number): number => {
    const disc = 1 + kx * kx + (flattening * ky) ** 2, phase = Math.PI / 2 * height * ky;
    return (phase === 0 ? 1 : phase / Math.sinh(phase)) / (disc * Math.sqrt(disc));
  };
  const core = EXPONENTIAL_HALF_LIGHT;
  return {
    absoluteFlux: 1,
    core,
    reach: reachOf(core, (r) => (1 + r) * Math.exp(-r) + 2 * Math.exp(-2 * r / height)),
    displacement: 0,
    // At least one component of the wave vector is this long.
    envelope: (k) => Math.max(transform(Math.SQRT1_2 * k, 0), transform(0, Math.SQRT1_2 * k)),
    multiply({ kx, ky, dkx, dky, count }, values): void {
      for (let i = 0; i < count; i++) multiplyAt(values, i, transform(kx + i * dkx, ky + i * dky), 0);
    },
    source: () => (random, photon) => {
      const radius = -Math.log((1 - random.uniform()) * (1 - random.uniform())), angle = 2 * Math.PI * random.uniform();
      photon.x = radius * Math.cos(angle);
      photon.y = flattening * radius * Math.sin(angle) + height * Math.atanh(2 * random.uniform() - 1 + 2 ** -53);
      photon.flux = 1;
    },
  };
}
