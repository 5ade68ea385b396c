import { finiteNumber, positiveNumber, quote, wholeNumber } from "./checks.ts";
import { isList } from "./is_list.ts";
import type { AffineWcs, Wcs, Xy } from "./wcs.ts";

/** Pixels, with x running fastest. Their centres are at whole numbers. */
export interface Image<Data extends ArrayLike<number> = ArrayLike<number>> {
  /** `width` times `height` values. */
  data: Data;
  /** The number of pixels along x. */
  width: number;
  /** The number along y. */
  height: number;
  /** The position of the first pixel, by default (1, 1). */
  origin?: Xy;
  /** The side of a square pixel in arcsec. Give this or `wcs`. */
  scale?: number;
  /** Where the pixels lie on the sky. */
  wcs?: Wcs;
}

/** Refuses anything that is not an image. `name` is what errors call it. */
export function checkImage(name: string, image: unknown): Image {
  const { data, width, height, origin, scale, wcs } = (image ?? {}) as Image;
  if (!isList(data)) throw new TypeError(`${name} must be { data, width, height }, but its data is ${quote(data)}`);
  const size = wholeNumber(`width of ${name}`, width, 1) * wholeNumber(`height of ${name}`, height, 1);
  if (data.length !== size) throw new RangeError(`${name} is ${width} x ${height}, but has ${data.length} values`);
  if (origin !== undefined) xyOf(`origin of ${name}`, origin);
  if (scale !== undefined) positiveNumber(`scale of ${name}`, scale);
  if (scale !== undefined && wcs !== undefined) throw new TypeError(`${name} has both scale and wcs; keep only one`);
  return image as Image;
}

export function xyOf(name: string, given: unknown): [x: number, y: number] {
  const pair = isList(given) ? Array.from(given) : [(given as { x?: number })?.x, (given as { y?: number })?.y];
  if (pair.length !== 2) throw new TypeError(`${name} must be [x, y] or { x, y }, but is ${quote(given)}`);
  return [finiteNumber(`x of ${name}`, pair[0]), finiteNumber(`y of ${name}`, pair[1])];
}

export function originOf({ origin = [1, 1] }: Pick<Image, "origin">): [x: number, y: number] {
  return xyOf("origin", origin);
}

/** The middle of an image, which lies between pixels along a side of even length. */
export function centerOf(image: Omit<Image, "data">): [x: number, y: number] {
  const [x, y] = originOf(image);
  return [x + (image.width - 1) / 2, y + (image.height - 1) / 2];
}

/** An image's `wcs`, or that of its `scale`. */
export function wcsOf(name: string, { scale, wcs }: Pick<Image, "scale" | "wcs">): Wcs {
  if (wcs !== undefined) return wcs;
  if (scale === undefined) throw new TypeError(`${name} needs a scale in arcsec for each pixel, or a wcs`);
  return { type: "affine", jacobian: [scale, 0, 0, scale] } satisfies AffineWcs;
}
