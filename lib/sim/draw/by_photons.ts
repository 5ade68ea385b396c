import { flag, Random, wholeNumber } from "../../core/mod.ts";
import type { Light } from "../light/mod.ts";
import type { Stamp } from "./stamp.ts";

interface PhotonOptions {
  seed?: number;
  photons?: number;
  poissonFlux?: boolean;
}

export function drawByPhotons(light: Light, { width, height, x, y }: Stamp, options: PhotonOptions): Float64Array {
  const random = new Random(options.seed as number), data = new Float64Array(width * height);
  const expected = options.photons === undefined ? light.absoluteFlux : wholeNumber("photons", options.photons, 1);
  const varies = flag("poissonFlux", options.poissonFlux ?? options.photons === undefined);
  const count = varies ? random.poisson(expected) : Math.max(1, Math.round(expected));
  const shoot = light.source(), photon = { x: 0, y: 0, flux: 0 }, shares = varies ? expected : count;
  for (let i = 0; i < count; i++) {
    shoot(random, photon);
    const column = Math.floor(photon.x + x + 0.5), row = Math.floor(photon.y + y + 0.5);
    if (column >= 0 && column < width && row >= 0 && row < height) data[row * width + column] += photon.flux / shares;
  }
  return data;
}
