import { centerOf, checkImage, checkKeys, type Image, oneOf, positiveNumber, type Xy, xyOf } from "../core/mod.ts";
import { determinant, distortionOf, transformed } from "./ellipse.ts";
import { circle, type Failure, type Fit, fitWeight, GUESS_SIGMA, PRECISION, type ShapeStatus } from "./fit_weight.ts";
import { type Frame, PIXEL_FRAME, type PixelValues, skyFrame, type Stamp, stampOf, weightsOf } from "./stamp.ts";

/** Options of {@linkcode adaptiveMoments}. */
export interface AdaptiveMomentsOptions {
  /** A pixel of weight 0 counts as empty. Other weights make no difference. */
  weight?: PixelValues;
  /** So does a pixel where this is not 0. */
  badPixels?: PixelValues;
  /** `"pixel"`, the default, or `"sky"` for arcsec along (u, v) by the image's scale or WCS. */
  coords?: "pixel" | "sky";
  /** With `"sky"`, the pixel position from which the centroid is counted. By default the image's centre. */
  position?: Xy;
  /** Where the weight starts, in pixels. By default the image's centre. */
  guessCentroid?: Xy;
  /** Its size at the start, in pixels. By default 5. */
  guessSigma?: number;
  /** The relative step at which the iteration ends, by default 1e-6. */
  precision?: number;
}

/** The elliptical Gaussian that fits an object best. Every number is NaN unless `status` is `"ok"`. */
export interface AdaptiveMoments {
  /** Whether it was found. */
  status: ShapeStatus;
  /** Its flux, in the units of the pixels. */
  flux: number;
  /** Its centre: x in the image, or u from `position`. */
  x: number;
  /** y, or v. */
  y: number;
  /** The fourth root of the determinant of its covariance. */
  sigma: number;
  /** Its distortion, of size (a^2 - b^2) / (a^2 + b^2), along the axes. */
  e1: number;
  /** And along the diagonals. */
  e2: number;
  /** Its reduced shear, of size (a - b) / (a + b), along the axes. */
  g1: number;
  /** And along the diagonals. */
  g2: number;
  /** The weighted mean of the fourth power of the elliptical radius, which is 2 for a Gaussian. */
  rho4: number;
  /** How many steps it took. */
  iterations: number;
}

export const ADAPTIVE_KEYS = ["weight", "badPixels", "coords", "position", "guessCentroid", "guessSigma", "precision"];

const NO_FIT: Fit = { x: NaN, y: NaN, xx: NaN, xy: NaN, yy: NaN, flux: NaN, rho4: NaN, iterations: NaN };

/**
 * Measures the adaptive (HSM) moments of an object. One that cannot be measured gets a `status`, and does not throw.
 *
 * @example
 * ```ts
 * import { adaptiveMoments } from "@twopoint/twopoint/psf";
 *
 * const light = (x: number, y: number) => Math.exp(-(x * x / 9 + y * y / 4) / 2);
 * const data = Array.from({ length: 41 * 41 }, (_, i) => light(i % 41 - 20, Math.floor(i / 41) - 20));
 * const shape = adaptiveMoments({ data, width: 41, height: 41 });
 * [shape.x, shape.sigma, shape.g1]; // 21.000, 2.449, 0.200
 * ```
 */
export function adaptiveMoments(image: Image, options: AdaptiveMomentsOptions = {}): AdaptiveMoments {
  checkKeys("adaptiveMoments", options, ADAPTIVE_KEYS);
  const { fit, frame } = measure("the image", image, options);
  return report(fit, frame);
}

export function measure(
  name: string,
  image: Image,
  options: AdaptiveMomentsOptions,
): { stamp: Stamp; fit: Fit | Failure; frame: Frame } {
  const { weight, badPixels, guessCentroid, guessSigma = GUESS_SIGMA, precision = PRECISION } = options;
  const stamp = stampOf(checkImage(name, image), weightsOf(image, weight, badPixels));
  const start = guessCentroid === undefined ? centerOf(image) : xyOf("guessCentroid", guessCentroid);
  if (positiveNumber("precision", precision) > 0.1) {
    throw new RangeError(`precision must be at most 0.1, but is ${precision}`);
  }
  const frame = frameOf(name, image, options);
  return { stamp, frame, fit: fitWeight(stamp, circle(start, positiveNumber("guessSigma", guessSigma)), precision) };
}

function frameOf(name: string, image: Image, { coords, position }: AdaptiveMomentsOptions): Frame {
  if (oneOf("coords", coords, ["pixel", "sky"]) === "sky") return skyFrame(name, image, position);
  if (position !== undefined) throw new TypeError('position needs coords: "sky"; the search starts at guessCentroid');
  return PIXEL_FRAME;
}

export function report(outcome: Fit | Failure, { position, jacobian }: Frame): AdaptiveMoments {
  const [status, fit] = typeof outcome === "string" ? [outcome, NO_FIT] : ["ok" as const, outcome];
  const [a, b, c, d] = jacobian, dx = fit.x - position[0], dy = fit.y - position[1];
  const covariance = transformed(fit, jacobian), { e1, e2 } = distortionOf(covariance);
  const toShear = 1 / (1 + Math.sqrt(1 - e1 * e1 - e2 * e2));
  return {
    status,
    flux: fit.flux,
    x: a * dx + b * dy,
    y: c * dx + d * dy,
    sigma: determinant(covariance) ** 0.25,
    e1,
    e2,
    g1: e1 * toShear,
    g2: e2 * toShear,
    rho4: fit.rho4,
    iterations: fit.iterations,
  };
}
