import { checkKeys, finiteNumber, positiveNumber, RADIANS } from "../../core/mod.ts";
import { fluxOption, oneSize } from "./checks.ts";
import { EXPONENTIAL_HALF_LIGHT } from "./growth.ts";
import type { Profile } from "./profile.ts";

/** A tilt, one of the two sizes in arcsec, and a thickness. */
export interface InclinedExponentialOptions {
  /** In degrees: 0 is face-on and 90 is edge-on. */
  inclination: number;
  /** The radius that holds half of the flux when the disc is face-on. */
  halfLightRadius?: number;
  /** The radius at which the density has fallen by e. */
  scaleRadius?: number;
  /** The h of the density sech^2(z / h), in arcsec. */
  scaleHeight?: number;
  /** Or h over the scale radius, by default 0.1. */
  scaleHOverR?: number;
  /** By default 1. */
  flux?: number;
}

const OWNER = "inclinedExponential";
const SIZE_NAMES = ["halfLightRadius", "scaleRadius"] as const;

/**
 * A thick exponential disc, tilted about the x axis.
 *
 * @example
 * ```ts
 * import { draw, inclinedExponential } from "@twopoint/twopoint/sim";
 *
 * draw(inclinedExponential({ inclination: 70, scaleRadius: 0.5 }), { size: 32, scale: 0.2 });
 * ```
 */
export function inclinedExponential(options: InclinedExponentialOptions): Profile {
  checkKeys(OWNER, options, ["inclination", ...SIZE_NAMES, "scaleHeight", "scaleHOverR", "flux"]);
  const [name, size] = oneSize(OWNER, options, SIZE_NAMES), { scaleHeight, scaleHOverR } = options;
  if (scaleHeight !== undefined && scaleHOverR !== undefined) {
    throw new TypeError(`${OWNER} has both scaleHeight and scaleHOverR; keep only one`);
  }
  const scaleRadius = name === "scaleRadius" ? size : size / EXPONENTIAL_HALF_LIGHT;
  const thickness = scaleHeight === undefined
    ? positiveNumber(`scaleHOverR of ${OWNER}`, scaleHOverR ?? 0.1)
    : positiveNumber(`scaleHeight of ${OWNER}`, scaleHeight) / scaleRadius;
  const tilt = RADIANS * finiteNumber(`inclination of ${OWNER}`, options.inclination);
  return Object.freeze({
    type: "inclined",
    scaleRadius,
    flattening: Math.abs(Math.cos(tilt)),
    height: thickness * Math.abs(Math.sin(tilt)),
    flux: fluxOption(OWNER, options),
  });
}
