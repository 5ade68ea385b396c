import {
  centerOf,
  checkKeys,
  type Image,
  type Jacobian,
  jacobianAt,
  oneOf,
  originOf,
  positiveNumber,
  type Wcs,
  wcsOf,
  wholeNumber,
  type Xy,
  xyOf,
} from "../../core/mod.ts";
import { type Light, lightOf } from "../light/mod.ts";
import type { Profile } from "../profiles/mod.ts";
import { determinant, inverse, mapped } from "../profiles/transform.ts";
import { drawByFft } from "./by_fft.ts";
import { drawByPhotons } from "./by_photons.ts";
import type { Stamp } from "./stamp.ts";

/**
 * What a pixel holds: the flux that falls on it, by `"fft"` or from random `"photons"`; the surface brightness at its
 * centre for each square arcsec, `"sb"`; or that times its area, `"noPixel"`.
 */
export type DrawMethod = "fft" | "noPixel" | "sb" | "photons";

/** The pixels to draw on, and how. */
export interface DrawOptions {
  /** The side of a pixel in arcsec. Give this or `wcs`. */
  scale?: number;
  /** A coordinate system, of which the Jacobian at the profile's position is used. */
  wcs?: Wcs;
  /** The side of a square stamp. By default it is `stampSize`. */
  size?: number;
  /** With `height`, in place of `size`. */
  width?: number;
  /** With `width`. */
  height?: number;
  /** The position of the first pixel. By default (1, 1), or with `center` whatever puts that nearest the middle. */
  origin?: Xy;
  /** The position of the profile in the image, by default the middle. */
  center?: Xy;
  /** Moves the profile from there, in pixels. */
  offset?: Xy;
  /** By default `"fft"`. */
  method?: DrawMethod;
  /** The longest side of an FFT, and of an automatic stamp. By default 8192. */
  maxFftSize?: number;
  /** Needed to shoot photons. */
  seed?: number;
  /** How many to shoot. By default each carries a flux of 1. */
  photons?: number;
  /** Whether their number is a Poisson draw. By default it is, unless `photons` is given. */
  poissonFlux?: boolean;
}

const PHOTON_KEYS = ["seed", "photons", "poissonFlux"] as const;
const KEYS = [
  "scale",
  "wcs",
  "size",
  "width",
  "height",
  "origin",
  "center",
  "offset",
  "method",
  "maxFftSize",
  ...PHOTON_KEYS,
];

/** An FFT of this side takes up to 512 MiB, and its image as much again. */
const MAX_FFT_SIZE = 8192;

/** A stamp of so many pixels takes 2 GiB. */
const MOST_PIXELS = 2 ** 28;

/**
 * Draws a profile on a new image.
 *
 * @example
 * ```ts
 * import { convolve, draw, moffat, sersic, shear } from "@twopoint/twopoint/sim";
 *
 * const galaxy = shear(sersic({ n: 1.5, halfLightRadius: 0.5, flux: 1000 }), { g1: 0.2, g2: 0.1 });
 * const image = draw(convolve(galaxy, moffat({ beta: 3, fwhm: 0.7 })), { size: 48, scale: 0.2 });
 * image.data.length; // 2304
 * ```
 */
export function draw(profile: Profile, options: DrawOptions): Image<Float64Array> {
  const method = checkOptions("draw", options), [width, height] = shapeOf(profile, options);
  const origin = stampOrigin(width, height, options), [x, y] = positionOf(centerOf({ width, height, origin }), options);
  const jacobian = jacobianAt(wcsOf("draw", options), x, y);
  const light = inPixels(profile, jacobian, method === "sb" ? 1 / Math.abs(determinant(jacobian)) : 1);
  const data = render(light, { width, height, x: x - origin[0], y: y - origin[1] }, method, options);
  return { data, width, height, origin, ...(options.wcs ? { wcs: options.wcs } : { scale: options.scale }) };
}

/**
 * The even side of the stamp that `draw` chooses when it is given no size. That holds all but the faintest wings.
 *
 * @example
 * ```ts
 * import { gaussian, stampSize } from "@twopoint/twopoint/sim";
 *
 * stampSize(gaussian({ sigma: 1 }), { scale: 0.2 }); // 46
 * ```
 */
export function stampSize(profile: Profile, options: DrawOptions): number {
  checkOptions("stampSize", options);
  const [x, y] = positionOf(originOf(options), options), offset = xyOf("offset", options.offset ?? [0, 0]);
  const { reach, displacement } = inPixels(profile, jacobianAt(wcsOf("draw", options), x, y), 1);
  return 2 * Math.ceil(reach + displacement + Math.max(...offset.map(Math.abs)) + 0.5);
}

function checkOptions(owner: string, options: DrawOptions): DrawMethod {
  checkKeys(owner, options, KEYS);
  if (options.scale !== undefined) positiveNumber("scale", options.scale);
  if (options.scale !== undefined && options.wcs !== undefined) {
    throw new TypeError(`${owner} has both scale and wcs; keep only one`);
  }
  const method = oneOf("method", options.method, ["fft", "noPixel", "sb", "photons"]);
  const stray = PHOTON_KEYS.find((key) => options[key] !== undefined);
  if (method !== "photons" && stray) {
    throw new TypeError(`${stray} needs the method "photons", but that is "${method}"`);
  }
  return method;
}

function fftLimit({ maxFftSize = MAX_FFT_SIZE }: DrawOptions): number {
  return wholeNumber("maxFftSize", maxFftSize, 2);
}

function shapeOf(profile: Profile, options: DrawOptions): [width: number, height: number] {
  const { size, width, height } = options, hasSides = width !== undefined || height !== undefined;
  if (hasSides && size !== undefined) throw new TypeError("draw takes size, or width and height, but not both");
  const side = (name: string, length: unknown): number =>
    wholeNumber(hasSides ? name : "size", hasSides ? length : size, 1);
  if (hasSides || size !== undefined) {
    const shape: [number, number] = [side("width", width), side("height", height)];
    if (shape[0] * shape[1] <= MOST_PIXELS) return shape;
    throw new RangeError(`a stamp may have ${MOST_PIXELS} pixels, but its size is ${shape.join(" x ")}`);
  }
  const automatic = stampSize(profile, options), limit = fftLimit(options);
  if (automatic <= limit) return [automatic, automatic];
  throw new RangeError(`the profile needs a stamp of ${automatic} a side, above maxFftSize ${limit}; give a size`);
}

function stampOrigin(width: number, height: number, options: DrawOptions): [x: number, y: number] {
  if (options.origin !== undefined || options.center === undefined) return originOf(options);
  const [x, y] = xyOf("center", options.center);
  return [Math.floor(x + 1 - width / 2), Math.floor(y + 1 - height / 2)];
}

function positionOf(middle: Xy, { center = middle, offset = [0, 0] }: DrawOptions): [x: number, y: number] {
  const [x, y] = xyOf("center", center), [dx, dy] = xyOf("offset", offset);
  return [x + dx, y + dy];
}

function inPixels(profile: Profile, jacobian: Jacobian, fluxRatio: number): Light {
  return lightOf(mapped(profile, inverse(jacobian), fluxRatio));
}

function render(light: Light, stamp: Stamp, method: DrawMethod, options: DrawOptions): Float64Array {
  if (method === "photons") return drawByPhotons(light, stamp, options);
  const { brightness } = light, { width, height, x, y } = stamp;
  if (method === "fft" || brightness === undefined) return drawByFft(light, stamp, method === "fft", fftLimit(options));
  return new Float64Array(width * height).map((_, i) => brightness(i % width - x, Math.floor(i / width) - y));
}
