import {
  centerOf,
  checkImage,
  checkKeys,
  finiteNumber,
  type Image,
  jacobianAt,
  oneOf,
  originOf,
  wcsOf,
  type Xy,
  xyOf,
} from "../../core/mod.ts";
import type { Interpolant, Profile } from "./profile.ts";
import { determinant, mapped, shift, withFlux } from "./transform.ts";

/** How to read the pixels of an image as a profile. */
export interface InterpolatedImageOptions {
  /** By default `"quintic"`. */
  interpolant?: Interpolant;
  /** Whether a pixel holds a flux, the default, or a surface brightness for each square arcsec. */
  normalization?: "flux" | "sb";
  /** The place in the image that becomes the profile's origin, by default the middle. */
  center?: Xy;
  /** By default that of the image. */
  flux?: number;
}

const INTERPOLANTS = [
  "quintic",
  "cubic",
  "linear",
  "lanczos3",
  "lanczos4",
  "lanczos5",
  "lanczos7",
  "lanczos11",
] as const;

/**
 * The profile that passes through the pixels of an image, which needs a `scale` or a `wcs`. A star's image already
 * includes its pixel, so draw it with the method `"noPixel"`.
 *
 * @example
 * ```ts
 * import { interpolatedImage } from "@twopoint/twopoint/sim";
 *
 * interpolatedImage({ data: [1, 2, 3, 4], width: 2, height: 2, scale: 0.2 }).flux; // 10
 * ```
 */
export function interpolatedImage(image: Image, options: InterpolatedImageOptions = {}): Profile {
  checkKeys("interpolatedImage", options, ["interpolant", "normalization", "center", "flux"]);
  const pixels = pixelsOf(checkImage("image", image), oneOf("interpolant", options.interpolant, INTERPOLANTS));
  const [x, y] = xyOf("center", options.center ?? centerOf(image)), [left, bottom] = originOf(image);
  const jacobian = jacobianAt(wcsOf("image", image), x, y);
  const holdsFlux = oneOf("normalization", options.normalization, ["flux", "sb"]) === "flux";
  // The origin of bare pixels is the one in the middle, or just past it.
  const centered = shift(pixels, [left + (image.width >> 1) - x, bottom + (image.height >> 1) - y]);
  const profile = mapped(centered, jacobian, holdsFlux ? 1 : Math.abs(determinant(jacobian)));
  return options.flux === undefined ? profile : withFlux(profile, options.flux);
}

function pixelsOf({ data: given, width, height }: Image, interpolant: Interpolant): Profile {
  const data = new Float64Array(given.length);
  let flux = 0;
  for (let i = 0; i < data.length; i++) {
    flux += data[i] = Number.isFinite(given[i]) ? given[i] : finiteNumber(`data[${i}] of image`, given[i]);
  }
  return Object.freeze({ type: "pixels", data, width, height, interpolant, flux });
}
