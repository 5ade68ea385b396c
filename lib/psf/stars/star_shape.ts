import { type AdaptiveMoments, adaptiveMoments } from "../adaptive_moments.ts";
import type { Star } from "./star.ts";

/**
 * The adaptive moments of a star's unmasked pixels, in arcsec and from its position.
 *
 * @example
 * ```ts
 * import { starShape, targetStar } from "@twopoint/twopoint/psf";
 *
 * starShape(targetStar({ x: 10, y: 20, scale: 0.2 })).status; // "no-signal"
 * ```
 */
export function starShape(star: Star): AdaptiveMoments {
  checkPixels(star);
  return adaptiveMoments(star.image, { weight: star.weight, coords: "sky", position: [star.x, star.y] });
}

export function checkPixels({ image, chipnum, x, y }: Star): void {
  if (image.data.length > 0) return;
  throw new TypeError(`the star at (${x}, ${y}) on chip ${chipnum} was loaded without pixels; use reloadStars`);
}
