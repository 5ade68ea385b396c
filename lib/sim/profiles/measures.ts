import { checkProfile } from "./checks.ts";
import { moffatFwhm, moffatHalfLight, sersicHalfLight, SIZES } from "./growth.ts";
import type { Profile } from "./profile.ts";
import { stretches } from "./transform.ts";

/** Rotations and dilations leave the two axes equal to rounding. */
const ROUND = 1e-12;

/**
 * The half-light radius in arcsec of a round Gaussian, Sersic, Moffat, Kolmogorov or unobscured Airy profile. Any other
 * is refused.
 *
 * @example
 * ```ts
 * import { gaussian, halfLightRadiusOf } from "@twopoint/twopoint/sim";
 *
 * halfLightRadiusOf(gaussian({ sigma: 1 })); // 1.177
 * ```
 */
export function halfLightRadiusOf(profile: Profile): number {
  return sizeOf(checkProfile("profile", profile), "halfLightRadius");
}

/**
 * The full width at half maximum in arcsec, for the profiles that `halfLightRadiusOf` takes.
 *
 * @example
 * ```ts
 * import { fwhmOf, moffat } from "@twopoint/twopoint/sim";
 *
 * fwhmOf(moffat({ beta: 3, scaleRadius: 1 })); // 1.020
 * ```
 */
export function fwhmOf(profile: Profile): number {
  return sizeOf(checkProfile("profile", profile), "fwhm");
}

function sizeOf(profile: Profile, size: "halfLightRadius" | "fwhm"): number {
  const refuse = (what: string): never => {
    throw new TypeError(`${size} is not known for ${what}`);
  };
  switch (profile.type) {
    case "gaussian":
      return profile.sigma * SIZES.gaussian[size];
    case "kolmogorov":
      return profile.lamOverR0 * SIZES.kolmogorov[size];
    case "airy":
      return profile.obscuration > 0 ? refuse("an obscured airy profile") : profile.lamOverDiam * SIZES.airy[size];
    case "sersic": {
      const { n, scaleRadius, trunc = Infinity } = profile;
      if (size === "fwhm") return 2 * Math.min(trunc, scaleRadius * Math.LN2 ** n);
      return scaleRadius * sersicHalfLight(n, trunc / scaleRadius);
    }
    case "moffat": {
      const { beta, scaleRadius, trunc = Infinity } = profile;
      if (size === "fwhm") return Math.min(2 * trunc, scaleRadius * moffatFwhm(beta));
      return scaleRadius * moffatHalfLight(beta, trunc / scaleRadius);
    }
    case "transformed": {
      const [least, greatest] = stretches(profile.jacobian);
      return greatest - least > ROUND * greatest
        ? refuse("a sheared profile")
        : greatest * sizeOf(profile.original, size);
    }
    default:
      return refuse(`a profile of type "${profile.type}"`);
  }
}
