/** New stars from old ones. They share whatever stays the same. */
import { checkKeys, finiteNumber, positiveNumber, type Xy, xyOf } from "../../core/mod.ts";
import type { Star } from "./star.ts";
import { checkPixels } from "./star_shape.ts";

/**
 * Weights a star for shot noise, in place of any that it had. The variance is `signal` over `gain`, by default its own
 * pixels over its `gain` property. A star without a gain stays as it is.
 *
 * @example
 * ```ts
 * import { addPoisson, makeStar } from "@twopoint/twopoint/psf";
 *
 * const star = makeStar({ data: [-5, 30], width: 2, height: 1, scale: 0.2 }, { x: 2, y: 1, weight: 0.1 });
 * addPoisson(star, { gain: 2 }).weight; // 0.1, 0.04
 * ```
 */
export function addPoisson(star: Star, options: { signal?: ArrayLike<number>; gain?: number } = {}): Star {
  checkKeys("addPoisson", options, ["signal", "gain"]);
  checkPixels(star);
  const { signal = star.image.data, gain = star.properties.gain } = options;
  if (gain === undefined) return star;
  positiveNumber("gain", gain);
  if (signal.length !== star.weight.length) {
    throw new RangeError(`signal has ${signal.length} values, but the star has ${star.weight.length} pixels`);
  }
  const weight = star.baseWeight.map((base, i) => signal[i] > 0 ? base / (1 + base * signal[i] / gain) : base);
  return { ...star, weight, properties: { ...star.properties, gain } };
}

/**
 * Gives a star's fit another flux, or another centre in arcsec from its position.
 *
 * @example
 * ```ts
 * import { targetStar, withFit } from "@twopoint/twopoint/psf";
 *
 * const target = targetStar({ x: 10, y: 20, scale: 0.2 });
 * [withFit(target, { flux: 500 }).fit.flux, target.fit.flux]; // 500, 1
 * ```
 */
export function withFit(star: Star, changes: { flux?: number; center?: Xy }): Star {
  checkKeys("withFit", changes, ["flux", "center"]);
  const { flux = star.fit.flux, center = star.fit.center } = changes;
  // Chi-squared was that of the old values.
  const { chisq: _chisq, dof: _dof, ...kept } = star.fit;
  return { ...star, fit: { ...kept, flux: finiteNumber("flux", flux), center: xyOf("center", center) } };
}

export function withWeightScale(star: Star, factor: number): Star {
  const baseWeight = star.baseWeight.map((weight) => weight * factor);
  return { ...star, baseWeight, weight: baseWeight, weightScale: factor * (star.weightScale ?? 1) };
}
