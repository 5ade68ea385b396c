/**
 * Re-Gaussianization (Hirata & Seljak 2003): the part of the PSF that is not Gaussian is convolved with a Gaussian
 * model of the galaxy, and taken from the image. The boxes that both are cut to are GalSim's.
 */
import { sum } from "../core/mod.ts";
import { type Covariance, densityOf, difference, principalVariances } from "./ellipse.ts";
import type { Fit } from "./fit_weight.ts";
import type { Stamp } from "./stamp.ts";

export interface Measured {
  stamp: Stamp;
  fit: Fit;
}

/** The first and the last pixel along an axis. */
type Span = [first: number, last: number];

const MODEL_SIGMAS = 3;
const RESIDUAL_SIGMAS = 3.6;
/** A narrower model would fall between the pixels. */
const MIN_VARIANCE = 0.25;

/** The Gaussian's flux, corrected to first order for the object's kurtosis. */
export function totalFlux({ flux, rho4 }: Fit): number {
  return flux * rho4 / 2;
}

/** The galaxy as it would look through the Gaussian that fits the PSF. */
export function regaussianize(galaxy: Measured, psf: Measured): Stamp {
  const image = trimmed(galaxy.stamp), psfFlux = sum(psf.stamp.data);
  // From here on positions count from each stamp's first pixel, so that an origin need not be whole.
  const [psfX, psfY] = [psf.fit.x - psf.stamp.left, psf.fit.y - psf.stamp.bottom];
  const [x, y] = [galaxy.fit.x - image.left - psfX, galaxy.fit.y - image.bottom - psfY];
  const shape = widened(difference(galaxy.fit, psf.fit));
  const [reachX, reachY] = [shape.xx, shape.yy].map((variance) => MODEL_SIGMAS * Math.sqrt(Math.max(1, variance)));
  const model = sampled(
    around(x, reachX, [1 - psf.stamp.width, image.width - 1]),
    around(y, reachY, [1 - psf.stamp.height, image.height - 1]),
    densityOf({ ...shape, x, y }),
  );
  const gaussian = densityOf({ ...psf.fit, x: psfX, y: psfY });
  const residual = sampled(
    around(psfX, RESIDUAL_SIGMAS * Math.sqrt(galaxy.fit.xx) + reachX, [0, psf.stamp.width - 1]),
    around(psfY, RESIDUAL_SIGMAS * Math.sqrt(galaxy.fit.yy) + reachY, [0, psf.stamp.height - 1]),
    (x, y) => psf.stamp.data[y * psf.stamp.width + x] / psfFlux - gaussian(x, y),
  );
  addConvolution(image, model, residual, -totalFlux(galaxy.fit) / sum(model.data));
  return image;
}

/** Raises each principal variance to the least that is allowed. */
function widened(shape: Covariance): Covariance {
  const [major, minor] = principalVariances(shape);
  if (minor >= MIN_VARIANCE) return shape;
  const kept = major > MIN_VARIANCE ? (major - MIN_VARIANCE) / (major - minor) : 0;
  return {
    xx: MIN_VARIANCE + kept * (shape.xx - minor),
    xy: kept * shape.xy,
    yy: MIN_VARIANCE + kept * (shape.yy - minor),
  };
}

function around(middle: number, reach: number, [first, last]: Span): Span {
  return [Math.max(first, Math.floor(middle - reach)), Math.min(last, Math.ceil(middle + reach))];
}

function sampled([left, right]: Span, [bottom, top]: Span, valueAt: (x: number, y: number) => number): Stamp {
  const width = Math.max(0, right - left + 1), height = Math.max(0, top - bottom + 1);
  const data = new Float64Array(width * height);
  for (let y = bottom, at = 0; y <= top; y++) for (let x = left; x <= right; x++) data[at++] = valueAt(x, y);
  return { data, width, height, left, bottom };
}

/** A copy without the empty or masked rows and columns at the edges, which have no light to correct. */
function trimmed({ data, width, height, left, bottom }: Stamp): Stamp {
  const xs: Span = [width, -1], ys: Span = [height, -1];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[y * width + x] === 0) continue;
      xs[0] = Math.min(xs[0], x);
      xs[1] = Math.max(xs[1], x);
      ys[0] = Math.min(ys[0], y);
      ys[1] = y;
    }
  }
  return { ...sampled(xs, ys, (x, y) => data[y * width + x]), left: left + xs[0], bottom: bottom + ys[0] };
}

/**
 * Adds a shifted copy of `second` for each pixel of `first`. Their positions count from the image's first pixel. Four
 * neighbours of `first` go in one pass, which reads and writes the image a quarter as often.
 */
function addConvolution({ data, width, height }: Stamp, first: Stamp, second: Stamp, factor: number): void {
  const source = padded(second, 3), stride = second.width + 6, taps = padded(first, 3).map((tap) => factor * tap);
  for (let y = 0; y < first.height; y++) {
    const bottom = first.bottom + y + second.bottom | 0, rows = Math.min(second.height, height - bottom);
    for (let x = 0; x < first.width; x += 4) {
      const tap = y * (first.width + 6) + 3 + x, a = taps[tap], b = taps[tap + 1], c = taps[tap + 2], d = taps[tap + 3];
      const left = first.left + x + second.left | 0;
      const start = Math.max(0, -left), count = Math.min(second.width + 3, width - left) - start;
      for (let row = Math.max(0, -bottom); row < rows && count > 0; row++) {
        let from = row * stride + start | 0,
          threeBack = source[from++],
          twoBack = source[from++],
          oneBack = source[from++];
        for (let to = (bottom + row) * width + left + start | 0, end = to + count | 0; to < end; to++) {
          const value = source[from++];
          data[to] += a * value + b * oneBack + (c * twoBack + d * threeBack);
          threeBack = twoBack;
          twoBack = oneBack;
          oneBack = value;
        }
      }
    }
  }
}

/** The pixels with zeros at both ends of each row. */
function padded({ data, width, height }: Stamp, margin: number): Float64Array {
  const stride = width + 2 * margin, result = new Float64Array(stride * height);
  for (let y = 0; y < height; y++) result.set(data.subarray(y * width, (y + 1) * width), y * stride + margin);
  return result;
}
