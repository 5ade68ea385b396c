/** The profiles whose size is a wavelength over a length. */
import { checkKeys, positiveNumber, RADIANS } from "../../core/mod.ts";
import { fluxOption, oneSize, shareBelowOne } from "./checks.ts";
import { SIZES } from "./growth.ts";
import type { Profile } from "./profile.ts";

/** The size of a telescope's PSF, as `lamOverDiam` or as `lam` with `diam`. */
export interface DiffractionOptions {
  /** The wavelength over the diameter, in arcsec. */
  lamOverDiam?: number;
  /** The wavelength in nm. */
  lam?: number;
  /** The diameter in m. */
  diam?: number;
  /** The share of the diameter that the secondary hides, by default 0. */
  obscuration?: number;
  /** By default 1. */
  flux?: number;
}

/** One of three sizes in arcsec, or `lam` with `r0` or `r0At500`. */
export interface KolmogorovOptions {
  /** The wavelength over the Fried parameter. */
  lamOverR0?: number;
  /** The full width at half maximum. */
  fwhm?: number;
  /** The radius that holds half of the flux. */
  halfLightRadius?: number;
  /** The wavelength in nm. */
  lam?: number;
  /** The Fried parameter in m at that wavelength. */
  r0?: number;
  /** The Fried parameter in m at 500 nm. */
  r0At500?: number;
  /** By default 1. */
  flux?: number;
}

export const DIFFRACTION_KEYS = ["lamOverDiam", "lam", "diam", "obscuration", "flux"];

const SEEING_SIZES = ["lamOverR0", "fwhm", "halfLightRadius", "r0", "r0At500"] as const;

/** 1 nm over 1 m, in arcsec. */
const NANORADIAN = 1e-9 * 3600 / RADIANS;

/**
 * The diffraction pattern of a round aperture.
 *
 * @example
 * ```ts
 * import { airy, fwhmOf } from "@twopoint/twopoint/sim";
 *
 * fwhmOf(airy({ lam: 800, diam: 2.4 })); // 0.0707
 * ```
 */
export function airy(options: DiffractionOptions): Profile {
  checkKeys("airy", options, DIFFRACTION_KEYS);
  return Object.freeze({ type: "airy", ...readDiffraction("airy", options) });
}

/**
 * A long exposure through Kolmogorov turbulence.
 *
 * @example
 * ```ts
 * import { fwhmOf, kolmogorov } from "@twopoint/twopoint/sim";
 *
 * fwhmOf(kolmogorov({ lam: 500, r0: 0.15 })); // 0.671
 * ```
 */
export function kolmogorov(options: KolmogorovOptions): Profile {
  checkKeys("kolmogorov", options, [...SEEING_SIZES, "lam", "flux"]);
  return Object.freeze({ type: "kolmogorov", lamOverR0: seeingOf(options), flux: fluxOption("kolmogorov", options) });
}

export function readDiffraction(
  owner: string,
  options: DiffractionOptions,
): { lamOverDiam: number; obscuration: number; flux: number } {
  const [name, size] = oneSize(owner, options, ["lamOverDiam", "diam"]);
  if (name === "lamOverDiam") refuseWavelength(owner, name, options);
  return {
    lamOverDiam: name === "diam" ? NANORADIAN * positiveNumber(`lam of ${owner}`, options.lam) / size : size,
    obscuration: shareBelowOne(`obscuration of ${owner}`, options.obscuration ?? 0),
    flux: fluxOption(owner, options),
  };
}

function seeingOf(options: KolmogorovOptions): number {
  const [name, size] = oneSize("kolmogorov", options, SEEING_SIZES);
  if (name === "r0" || name === "r0At500") {
    const lam = positiveNumber("lam of kolmogorov", options.lam);
    return NANORADIAN * lam / (name === "r0" ? size : size * (lam / 500) ** (6 / 5));
  }
  refuseWavelength("kolmogorov", name, options);
  return name === "lamOverR0" ? size : size / SIZES.kolmogorov[name];
}

function refuseWavelength(owner: string, size: string, { lam }: { lam?: number }): void {
  if (lam !== undefined) throw new TypeError(`${owner} needs exactly one size, but got ${size} and lam`);
}
