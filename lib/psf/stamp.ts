/** An image and its masks, as the measurements take them. */
import { centerOf, checkImage, checkWcs, type Image, isList, jacobianAt, originOf, quote } from "../core/mod.ts";
import { type Jacobian, wcsOf, type Xy, xyOf } from "../core/mod.ts";

/** A value for each pixel of an image: one number for all, an array in the image's order, or an image like it. */
export type PixelValues = number | ArrayLike<number> | Image;

/** A box of pixels, whose first is at (`left`, `bottom`). */
export interface Stamp {
  data: Float64Array;
  width: number;
  height: number;
  left: number;
  bottom: number;
}

/** Coordinates `jacobian` ((x, y) - `position`). */
export interface Frame {
  position: [x: number, y: number];
  jacobian: Jacobian;
}

export const PIXEL_FRAME: Frame = { position: [0, 0], jacobian: [1, 0, 0, 1] };

/** Arcsec from a position, by default the image's centre. */
export function skyFrame(name: string, image: Image, given?: Xy): Frame {
  const position = given === undefined ? centerOf(image) : xyOf("position", given);
  return { position, jacobian: jacobianAt(checkWcs(`wcs of ${name}`, wcsOf(name, image)), ...position) };
}

/** The weight of each pixel, which is 0 where it is bad. Without either option there is none. */
export function weightsOf(image: Image, weight?: PixelValues, badPixels?: PixelValues): Float64Array | undefined {
  if (weight === undefined && badPixels === undefined) return undefined;
  const weights = perPixel("weight", weight === undefined ? 1 : weight, image);
  const bad = badPixels === undefined ? undefined : perPixel("badPixels", badPixels, image);
  for (let i = 0; i < weights.length; i++) {
    if (bad !== undefined && bad[i] !== 0) weights[i] = 0;
    if (weights[i] >= 0 && weights[i] < Infinity) continue;
    throw new RangeError(`weight must be finite and at least 0, but is ${weights[i]} at ${placeOf(image, i)}`);
  }
  return weights;
}

export function placeOf(image: Image, index: number): string {
  const [left, bottom] = originOf(image);
  return `pixel (${left + index % image.width}, ${bottom + Math.floor(index / image.width)})`;
}

function perPixel(name: string, given: PixelValues, image: Image): Float64Array {
  const { length } = image.data;
  if (typeof given === "number") return new Float64Array(length).fill(given);
  if (isList(given)) {
    if (given.length === length) return new Float64Array(given as ArrayLike<number>);
    throw new RangeError(`${name} has ${given.length} values, but the image has ${length} pixels`);
  }
  if (typeof given !== "object") {
    throw new TypeError(`${name} must be a number, an array or an image, but is ${quote(given)}`);
  }
  const { data, width, height, origin = image.origin } = checkImage(name, given);
  const [own, wanted] = [boundsOf({ width, height, origin }), boundsOf(image)];
  if (own !== wanted) throw new RangeError(`${name} is ${own}, but the image is ${wanted}`);
  return new Float64Array(data);
}

function boundsOf(image: Omit<Image, "data">): string {
  return `${image.width} x ${image.height} from (${originOf(image).join(", ")})`;
}

/** A copy with 0 in the pixels that have no weight. */
export function stampOf(image: Image, weights?: Float64Array): Stamp {
  const data = new Float64Array(image.data), [left, bottom] = originOf(image);
  if (weights !== undefined) { for (let i = 0; i < data.length; i++) if (weights[i] === 0) data[i] = 0; }
  return { data, width: image.width, height: image.height, left, bottom };
}
