import { checkKeys, finiteNumber, flag } from "../../core/mod.ts";
import { checkRoomForHalf, fluxOption, oneSize, truncOption } from "./checks.ts";
import { crossing, sersicHalfLight, sersicShare } from "./growth.ts";
import type { Profile } from "./profile.ts";

/** An index, one of the two sizes in arcsec, and a flux. */
export interface SersicOptions {
  /** From 0.3 to 6.2. */
  n: number;
  /** The radius that holds half of the flux. */
  halfLightRadius?: number;
  /** The radius at which the brightness has fallen by e. */
  scaleRadius?: number;
  /** The radius beyond which there is no light. By default, or with 0, there is none. */
  trunc?: number;
  /** Whether `flux` and `halfLightRadius` describe the profile before it is truncated. */
  fluxUntruncated?: boolean;
  /** By default 1. */
  flux?: number;
}

const SIZE_NAMES = ["halfLightRadius", "scaleRadius"] as const;
const KEYS = [...SIZE_NAMES, "trunc", "fluxUntruncated", "flux"];

/** GalSim's range, over which the transforms are tested. */
const LEAST_INDEX = 0.3, GREATEST_INDEX = 6.2;

/**
 * The profile exp(-(r / scaleRadius)^(1 / n)).
 *
 * @example
 * ```ts
 * import { halfLightRadiusOf, sersic } from "@twopoint/twopoint/sim";
 *
 * halfLightRadiusOf(sersic({ n: 2, scaleRadius: 0.1, trunc: 4 })); // 1.144
 * ```
 */
export function sersic(options: SersicOptions): Profile {
  checkKeys("sersic", options, ["n", ...KEYS]);
  const n = finiteNumber("n of sersic", options.n);
  if (n >= LEAST_INDEX && n <= GREATEST_INDEX) return withIndex("sersic", n, options);
  throw new RangeError(`n of sersic must be from ${LEAST_INDEX} to ${GREATEST_INDEX}, but is ${n}`);
}

/**
 * The Sersic profile of index 1, for a disc.
 *
 * @example
 * ```ts
 * import { exponential, halfLightRadiusOf } from "@twopoint/twopoint/sim";
 *
 * halfLightRadiusOf(exponential({ scaleRadius: 1 })); // 1.678
 * ```
 */
export function exponential(options: Omit<SersicOptions, "n">): Profile {
  checkKeys("exponential", options, KEYS);
  return withIndex("exponential", 1, options);
}

/**
 * The Sersic profile of index 4, for a bulge.
 *
 * @example
 * ```ts
 * import { deVaucouleurs } from "@twopoint/twopoint/sim";
 *
 * deVaucouleurs({ halfLightRadius: 1, trunc: 1, fluxUntruncated: true }).flux; // 0.50
 * ```
 */
export function deVaucouleurs(options: Omit<SersicOptions, "n">): Profile {
  checkKeys("deVaucouleurs", options, KEYS);
  return withIndex("deVaucouleurs", 4, options);
}

function withIndex(owner: string, n: number, options: Omit<SersicOptions, "n">): Profile {
  const [name, size] = oneSize(owner, options, SIZE_NAMES), trunc = truncOption(owner, options);
  const describesWhole = flag(`fluxUntruncated of ${owner}`, options.fluxUntruncated);
  const scaleRadius = name === "scaleRadius"
    ? size
    : scaleRadiusFor(owner, n, size, describesWhole ? undefined : trunc);
  const kept = describesWhole && trunc !== undefined ? sersicShare(n, trunc / scaleRadius) : 1;
  return Object.freeze({ type: "sersic", n, scaleRadius, trunc, flux: kept * fluxOption(owner, options) });
}

function scaleRadiusFor(owner: string, n: number, halfLight: number, trunc?: number): number {
  if (trunc === undefined) return halfLight / sersicHalfLight(n);
  checkRoomForHalf(owner, halfLight, trunc);
  return halfLight / crossing((radius) => 2 * sersicShare(n, radius) > sersicShare(n, radius * trunc / halfLight));
}
