import { quote } from "../../core/mod.ts";
import type { Profile } from "../profiles/mod.ts";
import { Recent } from "./cache.ts";
import { convolvedLight, mappedLight, summedLight } from "./composites.ts";
import { KERNELS } from "./kernels.ts";
import { airyLaw, gaussianLaw, kolmogorovLaw, moffatLaw, sersicLaw, sersicUnit } from "./laws.ts";
import type { Light } from "./light.ts";
import { opticalLight } from "./optics.ts";
import { pixelsLight } from "./pixels.ts";
import { type RadialLaw, radialLight } from "./radial.ts";

/** Tables depend on shape alone, so profiles that differ in size or flux share them. A law takes 20 kB, a pupil MBs. */
const laws = new Recent<string, Light>(256), pupils = new Recent<string, Light>(4);
const images = new WeakMap<Profile, Light>();

export function lightOf(profile: Profile): Light {
  const sized = (light: Light, size: number): Light => mappedLight(light, [size, 0, 0, size], [0, 0], profile.flux);
  const round = (shape: number[], law: () => RadialLaw, size: number): Light =>
    sized(laws.get(`${profile.type} ${shape}`, () => radialLight(law())), size);
  switch (profile.type) {
    case "gaussian":
      return round([], gaussianLaw, profile.sigma);
    case "kolmogorov":
      return round([], kolmogorovLaw, profile.lamOverR0);
    case "airy":
      return round([profile.obscuration], () => airyLaw(profile.obscuration), profile.lamOverDiam);
    case "sersic": {
      const { n, scaleRadius, trunc = Infinity } = profile, edge = trunc / scaleRadius;
      return round([n, edge], () => sersicLaw(n, edge), scaleRadius * sersicUnit(n));
    }
    case "moffat": {
      const { beta, scaleRadius, trunc = Infinity } = profile, edge = trunc / scaleRadius;
      return round([beta, edge], () => moffatLaw(beta, edge), scaleRadius);
    }
    case "optical":
      return sized(pupils.get(JSON.stringify(profile.pupil), () => opticalLight(profile.pupil)), profile.lamOverDiam);
    case "pixels":
      if (!images.has(profile)) images.set(profile, pixelsLight({ ...profile, kernel: KERNELS[profile.interpolant] }));
      return images.get(profile)!;
    case "sum":
      return summedLight(profile.items.map(lightOf));
    case "convolution":
      return convolvedLight(profile.items.map(lightOf));
    case "transformed":
      return mappedLight(lightOf(profile.original), profile.jacobian, profile.offset, profile.fluxRatio);
    default:
      throw new TypeError(`there is no profile of type ${quote((profile as Profile).type)}`);
  }
}
