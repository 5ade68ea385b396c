import { finiteNumber, positiveNumber } from "./checks.ts";
import { type Image, wcsOf } from "./image.ts";
import type { Jacobian, Wcs } from "./wcs.ts";
import { checkWcs } from "./wcs_check.ts";
import { fromSky, jacobianAt, toImage, toSky, toWorld } from "./wcs_maps.ts";

/** The ways between an image's pixels and the world. */
export interface ImageCoordinates {
  /** From pixels to arcsec in the plane. */
  toWorld(x: number, y: number): [u: number, v: number];
  /** And back. */
  toImage(u: number, v: number): [x: number, y: number];
  /** From pixels to degrees on the sky, for a tangent plane. */
  toSky(x: number, y: number): [ra: number, dec: number];
  /** And back. */
  fromSky(ra: number, dec: number): [x: number, y: number];
  /** The linear map near a pixel. For a tangent plane it leads to the west and north of that place on the sky. */
  jacobianAt(x: number, y: number): Jacobian;
}

/**
 * Evaluates an image's `scale` or `wcs`.
 *
 * @example
 * ```ts
 * import { imageCoordinates } from "@twopoint/twopoint/sim";
 *
 * const { toSky } = imageCoordinates({ wcs: { type: "tan", jacobian: [0.2, 0, 0, 0.2], ra: 40, dec: -30 } });
 * toSky(0, 1800); // 40.0000, -29.9000
 * ```
 */
export function imageCoordinates(image: Pick<Image, "scale" | "wcs">): ImageCoordinates {
  if (image?.scale !== undefined && image.wcs) throw new TypeError("the image has both scale and wcs; keep only one");
  if (image?.scale !== undefined) positiveNumber("scale of the image", image.scale);
  const wcs = checkWcs("wcs of the image", wcsOf("the image", image ?? {}));
  const bound =
    <T>(map: (wcs: Wcs, a: number, b: number) => T, first: string, second: string) => (a: number, b: number): T =>
      map(wcs, finiteNumber(first, a), finiteNumber(second, b));
  return {
    toWorld: bound(toWorld, "x", "y"),
    toImage: bound(toImage, "u", "v"),
    toSky: bound(toSky, "x", "y"),
    fromSky: bound(fromSky, "ra", "dec"),
    jacobianAt: bound(jacobianAt, "x", "y"),
  };
}
