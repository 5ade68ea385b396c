import { centerOf, checkKeys, finiteNumber, type Image, positiveNumber, sum } from "../core/mod.ts";
import {
  ADAPTIVE_KEYS,
  type AdaptiveMoments,
  type AdaptiveMomentsOptions,
  measure,
  report,
} from "./adaptive_moments.ts";
import { determinant, difference, distortionOf, transformed } from "./ellipse.ts";
import { type Failure, fitWeight, type ShapeStatus } from "./fit_weight.ts";
import { type Measured, regaussianize, totalFlux } from "./regaussianize.ts";
import { type Frame, skyFrame } from "./stamp.ts";

/** Options of {@linkcode estimateShear}. Those of the adaptive moments are for the galaxy. */
export interface ShearOptions extends AdaptiveMomentsOptions {
  /** The variance of the noise in a pixel, for `error`. */
  skyVariance?: number;
  /** The size at which the PSF's weight starts, in pixels. By default 3. */
  guessPsfSigma?: number;
}

/** A galaxy's shape without the PSF. Its own numbers are NaN unless `status` is `"ok"`. */
export interface ShearEstimate {
  /** Whether the galaxy, the PSF and the correction all succeeded. */
  status: ShapeStatus;
  /** The distortion along the axes: about twice the shear. Noise can take it beyond 1. */
  e1: number;
  /** The distortion along the diagonals. */
  e2: number;
  /** The error of one component of the shear, half that of `e1`, from the noise. NaN without `skyVariance`. */
  error: number;
  /** 1 - T_psf / T_galaxy: near 0 for a star, and near 1 for a large galaxy. */
  resolution: number;
  /** The galaxy's flux, with a correction for its kurtosis. */
  flux: number;
  /** Its size as it would be seen through a Gaussian PSF. */
  sigma: number;
  /** The galaxy as it is seen. */
  observed: AdaptiveMoments;
  /** The PSF. */
  psf: AdaptiveMoments;
}

type Corrected = Pick<ShearEstimate, "e1" | "e2" | "error" | "resolution" | "flux" | "sigma">;

const UNKNOWN: Corrected = { e1: NaN, e2: NaN, error: NaN, resolution: NaN, flux: NaN, sigma: NaN };
/** How far the two images' pixels may differ, as they do a little across a chip. */
const SAME_PIXELS = 0.01;

/**
 * Corrects a galaxy's shape for the PSF by re-Gaussianization. `psf` is an image of a star with the same pixels.
 *
 * @example
 * ```ts
 * import { estimateShear } from "@twopoint/twopoint/psf";
 *
 * function gaussian(xx: number, yy: number) {
 *   const light = (x: number, y: number) => Math.exp(-(x * x / xx + y * y / yy) / 2);
 *   const data = Array.from({ length: 41 * 41 }, (_, i) => light(i % 41 - 20, Math.floor(i / 41) - 20));
 *   return { data, width: 41, height: 41 };
 * }
 * const { e1, resolution } = estimateShear(gaussian(6 + 3, 4 + 3), gaussian(3, 3));
 * [e1, resolution]; // 0.200, 0.625
 * ```
 */
export function estimateShear(galaxy: Image, psf: Image, options: ShearOptions = {}): ShearEstimate {
  checkKeys("estimateShear", options, [...ADAPTIVE_KEYS, "skyVariance", "guessPsfSigma"]);
  const { skyVariance, guessPsfSigma = 3 } = options;
  if (skyVariance !== undefined && finiteNumber("skyVariance", skyVariance) < 0) {
    throw new RangeError(`skyVariance must be at least 0, but is ${skyVariance}`);
  }
  const seen = measure("the galaxy", galaxy, options);
  const star = measure("the PSF", psf, { guessSigma: positiveNumber("guessPsfSigma", guessPsfSigma) });
  checkSamePixels(galaxy, psf);
  const { frame } = seen, psfFrame = options.coords === "sky" ? centeredOn(psf, frame) : frame;
  const moments = { observed: report(seen.fit, frame), psf: report(star.fit, psfFrame) };
  const failure = [seen.fit, star.fit].find((fit) => typeof fit === "string");
  const outcome = failure ?? correct(seen as Measured, star as Measured, frame, skyVariance ?? NaN);
  return typeof outcome === "string"
    ? { status: outcome, ...UNKNOWN, ...moments }
    : { status: "ok", ...outcome, ...moments };
}

function centeredOn(image: Image, { jacobian }: Frame): Frame {
  return { position: centerOf(image), jacobian };
}

function checkSamePixels(galaxy: Image, psf: Image): void {
  if ([galaxy, psf].some(({ scale, wcs }) => (scale ?? wcs) === undefined || wcs?.type === "unsupported")) return;
  const [own, other] = [skyFrame("the galaxy", galaxy).jacobian, skyFrame("the PSF", psf).jacobian];
  if (Math.hypot(...own.map((value, i) => value - other[i])) <= SAME_PIXELS * Math.hypot(...own)) return;
  throw new RangeError(`the galaxy and the PSF need the same pixels, but their Jacobians are [${own}] and [${other}]`);
}

/**
 * For a Gaussian PSF, the correction of Bernstein & Jarvis (2002) comes to taking the PSF's covariance from the
 * galaxy's, rho4 / (4 - rho4) times.
 */
function correct(galaxy: Measured, psf: Measured, { jacobian }: Frame, skyVariance: number): Corrected | Failure {
  const psfFlux = sum(psf.stamp.data);
  if (!Number.isFinite(psfFlux)) return "not-finite";
  const flux = totalFlux(galaxy.fit);
  if (psfFlux <= 0 || flux <= 0) return "negative-flux";
  const fit = fitWeight(regaussianize(galaxy, psf), galaxy.fit);
  if (typeof fit === "string") return fit;
  const [seen, blur] = [transformed(fit, jacobian), transformed(psf.fit, jacobian)];
  const intrinsic = difference(seen, blur, fit.rho4 / (4 - fit.rho4));
  const resolution = 1 - (blur.xx + blur.yy) / (seen.xx + seen.yy);
  // A negative size would turn the shape by a right angle.
  if (!(resolution > 0 && intrinsic.xx + intrinsic.yy > 0 && fit.rho4 < 4)) return "unresolved";
  const error = Math.sqrt(4 * Math.PI * skyVariance) * determinant(fit) ** 0.25 / (resolution * flux);
  return { ...distortionOf(intrinsic), error, resolution, flux, sigma: determinant(seen) ** 0.25 };
}
