import { centerOf, checkImage, checkKeys, flag, type Image, type Xy } from "../core/mod.ts";
import { circle, fitWeight, GUESS_SIGMA } from "./fit_weight.ts";
import { momentSums, namedMoments } from "./moment_sums.ts";
import { momentVariances } from "./moment_variances.ts";
import { type PixelValues, placeOf, skyFrame, stampOf, weightsOf } from "./stamp.ts";

/** Options of {@linkcode calculateMoments}. */
export interface MomentOptions {
  /** The inverse variance of each pixel, by default 1. A pixel of weight 0 is masked. */
  weight?: PixelValues;
  /** Adds M21, M12, M30 and M03. */
  thirdOrder?: boolean;
  /** Adds M22, M31, M13, M40 and M04. */
  fourthOrder?: boolean;
  /** Adds M22n, M33n and M44n. */
  radial?: boolean;
  /** Adds `variances`. */
  errors?: boolean;
  /** The star's position in pixels, from which (u, v) are counted. By default the stamp's centre. */
  position?: Xy;
}

/** Numbers by the names of moments. M00, M10, M01, M11, M20 and M02 are always there. */
export type Moments = Record<string, number>;

/** What {@linkcode calculateMoments} returns. */
export interface MomentsResult {
  /** In powers of arcsec. */
  moments: Moments;
  /** With `errors`, the variance of each from the pixels' noise. */
  variances?: Moments;
}

const ALWAYS = ["M00", "M10", "M01", "M11", "M20", "M02"];
const ON_REQUEST = {
  thirdOrder: ["M21", "M12", "M30", "M03"],
  fourthOrder: ["M22", "M31", "M13", "M40", "M04"],
  radial: ["M22n", "M33n", "M44n"],
};

/**
 * The moments of a star under its adaptive Gaussian weight, in arcsec. Throws if that weight cannot be found.
 *
 * @example
 * ```ts
 * import { calculateMoments } from "@twopoint/twopoint/psf";
 *
 * const light = (x: number, y: number) => Math.exp(-(x * x + y * y) / 8);
 * const data = Array.from({ length: 25 * 25 }, (_, i) => light(i % 25 - 12, Math.floor(i / 25) - 12));
 * const { moments } = calculateMoments({ data, width: 25, height: 25, scale: 0.25 }, { radial: true });
 * [moments.M11, moments.M22n]; // 0.250, 2.000
 * ```
 */
export function calculateMoments(image: Image, options: MomentOptions = {}): MomentsResult {
  checkKeys("calculateMoments", options, ["weight", ...Object.keys(ON_REQUEST), "errors", "position"]);
  const asked = Object.entries(ON_REQUEST).filter(([key]) => flag(key, options[key as keyof typeof ON_REQUEST]));
  const names = [...ALWAYS, ...asked.flatMap(([, names]) => names)], errors = flag("errors", options.errors);
  const { weight = 1, position } = options, weights = weightsOf(checkImage("the image", image), weight)!;
  const star = { stamp: stampOf(image, weights), weights, frame: skyFrame("the image", image, position) };
  const bad = star.stamp.data.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new RangeError(`${placeOf(image, bad)} is ${image.data[bad]}; mask it with a weight of 0`);
  const fit = fitWeight(star.stamp, circle(centerOf(image), GUESS_SIGMA));
  if (typeof fit === "string") throw new RangeError(`the adaptive moments failed, with the status "${fit}"`);
  const sums = momentSums(star, fit), moments = namedMoments(sums.sums);
  if (!(moments.M00 > 0 && moments.M11 > 0)) {
    throw new RangeError(
      "the moments failed: with its masked pixels filled in, the star has no positive flux and size",
    );
  }
  const chosen = (all: Moments): Moments => Object.fromEntries(names.map((name) => [name, all[name]]));
  return { moments: chosen(moments), ...errors && { variances: chosen(momentVariances(star, fit, sums)) } };
}
