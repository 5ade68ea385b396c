import { checkKeys, positiveNumber } from "../../core/mod.ts";
import { checkRoomForHalf, fluxOption, oneSize, truncOption } from "./checks.ts";
import { crossing, moffatFwhm, moffatHalfLight, moffatLight } from "./growth.ts";
import type { Profile } from "./profile.ts";

/** A slope, one of the three sizes in arcsec, and a flux. */
export interface MoffatOptions {
  /** Above 1.1, or above 0 with `trunc`. */
  beta: number;
  /** The radius of the core. */
  scaleRadius?: number;
  /** The full width at half maximum. */
  fwhm?: number;
  /** The radius that holds half of the flux. */
  halfLightRadius?: number;
  /** The radius beyond which there is no light. By default, or with 0, there is none. */
  trunc?: number;
  /** By default 1. */
  flux?: number;
}

const SIZE_NAMES = ["scaleRadius", "fwhm", "halfLightRadius"] as const;

/** The flux diverges at 1, and near that it lies further out than any grid reaches. */
const LEAST_UNTRUNCATED_BETA = 1.1;

/**
 * The profile (1 + (r / scaleRadius)^2)^-beta.
 *
 * @example
 * ```ts
 * import { halfLightRadiusOf, moffat } from "@twopoint/twopoint/sim";
 *
 * halfLightRadiusOf(moffat({ beta: 2, scaleRadius: 0.5 })); // 0.50
 * ```
 */
export function moffat(options: MoffatOptions): Profile {
  checkKeys("moffat", options, ["beta", ...SIZE_NAMES, "trunc", "flux"]);
  const beta = positiveNumber("beta of moffat", options.beta), trunc = truncOption("moffat", options);
  if (trunc === undefined && beta <= LEAST_UNTRUNCATED_BETA) {
    throw new RangeError(
      `beta of moffat must be above ${LEAST_UNTRUNCATED_BETA} unless trunc is given, but is ${beta}`,
    );
  }
  const [name, size] = oneSize("moffat", options, SIZE_NAMES);
  const inScaleRadii = name === "scaleRadius" ? 1 : name === "fwhm" ? moffatFwhm(beta) : halfLight(beta, size, trunc);
  return Object.freeze({
    type: "moffat",
    beta,
    scaleRadius: size / inScaleRadii,
    trunc,
    flux: fluxOption("moffat", options),
  });
}

/** The half-light radius in scale radii, given it and `trunc` in arcsec. */
function halfLight(beta: number, size: number, trunc?: number): number {
  if (trunc === undefined) return moffatHalfLight(beta);
  checkRoomForHalf("moffat", size, trunc);
  // Below a slope of 1, even a profile without a core has its light far out.
  if (beta < 1 && 2 * (size / trunc) ** (2 - 2 * beta) <= 1) {
    throw new RangeError(`no moffat of beta ${beta} and trunc ${trunc} has a halfLightRadius as small as ${size}`);
  }
  return crossing((radius) => 2 * moffatLight(beta, radius) > moffatLight(beta, radius * trunc / size));
}
