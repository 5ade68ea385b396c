import { product, sum } from "../../core/mod.ts";
import { checkProfile } from "./checks.ts";
import type { Profile } from "./profile.ts";

/**
 * The sum of profiles.
 *
 * @example
 * ```ts
 * import { add, deVaucouleurs, exponential } from "@twopoint/twopoint/sim";
 *
 * const bulge = deVaucouleurs({ halfLightRadius: 0.4, flux: 30 });
 * add(bulge, exponential({ halfLightRadius: 1, flux: 70 })).flux; // 100
 * ```
 */
export function add(...items: Profile[]): Profile {
  const flux = sum(fluxesOf("add", items));
  return items.length === 1 ? items[0] : Object.freeze({ type: "sum", items: Object.freeze(items), flux });
}

/**
 * The convolution of profiles, whose flux is the product of theirs.
 *
 * @example
 * ```ts
 * import { convolve, exponential, kolmogorov } from "@twopoint/twopoint/sim";
 *
 * convolve(exponential({ halfLightRadius: 1, flux: 70 }), kolmogorov({ fwhm: 0.7 })).flux; // 70
 * ```
 */
export function convolve(...items: Profile[]): Profile {
  const flux = product(fluxesOf("convolve", items));
  return items.length === 1 ? items[0] : Object.freeze({ type: "convolution", items: Object.freeze(items), flux });
}

function fluxesOf(owner: string, items: Profile[]): number[] {
  if (items.length === 0) throw new TypeError(`${owner} needs at least one profile`);
  return items.map((item, index) => checkProfile(`argument ${index + 1} of ${owner}`, item).flux);
}
