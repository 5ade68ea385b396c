import { checkKeys } from "../../core/mod.ts";
import { fluxOption, oneSize } from "./checks.ts";
import { SIZES } from "./growth.ts";
import type { Profile } from "./profile.ts";

/** One of the three sizes, in arcsec, and a flux. */
export interface GaussianOptions {
  /** The standard deviation along an axis. */
  sigma?: number;
  /** The full width at half maximum. */
  fwhm?: number;
  /** The radius that holds half of the flux. */
  halfLightRadius?: number;
  /** By default 1. */
  flux?: number;
}

const SIZE_NAMES = ["sigma", "fwhm", "halfLightRadius"] as const;

/**
 * A round Gaussian.
 *
 * @example
 * ```ts
 * import { fwhmOf, gaussian } from "@twopoint/twopoint/sim";
 *
 * fwhmOf(gaussian({ sigma: 1, flux: 100 })); // 2.355
 * ```
 */
export function gaussian(options: GaussianOptions): Profile {
  checkKeys("gaussian", options, [...SIZE_NAMES, "flux"]);
  const [name, size] = oneSize("gaussian", options, SIZE_NAMES);
  const sigma = name === "sigma" ? size : size / SIZES.gaussian[name];
  return Object.freeze({ type: "gaussian", sigma, flux: fluxOption("gaussian", options) });
}
