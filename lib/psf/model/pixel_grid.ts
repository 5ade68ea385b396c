/** A square grid along (u, v), interpolated by a kernel. It includes the pixel's response. */
import { flag, oneOf, positiveNumber, sum, wholeNumber } from "../../core/mod.ts";
import { draw, type Interpolant, interpolatedImage, type Profile } from "../../sim/mod.ts";
import type { AdaptiveMoments } from "../adaptive_moments.ts";
import { type Field, text } from "../config_field.ts";
import type { Star } from "../stars/mod.ts";
import { solveGrid } from "./grid_equations.ts";
import type { Model } from "./model.ts";

const KERNELS: Record<string, Interpolant> = {
  "Lanczos(7)": "lanczos7",
  "Lanczos(11)": "lanczos11",
  "Lanczos(5)": "lanczos5",
  "Lanczos(4)": "lanczos4",
  "Lanczos(3)": "lanczos3",
  "Quintic()": "quintic",
  "Cubic()": "cubic",
  "Linear()": "linear",
};

/** Linear interpolation among so many samples in a cell is good to 1e-6. */
const SAMPLES = 1024, WIDEST_RADIUS = 11;

export class PixelGrid implements Model {
  readonly method = "noPixel";
  readonly scale: number;
  readonly size: number;
  readonly parameterCount: number;
  readonly centered: boolean;
  readonly #interpolant: Interpolant;
  #kernel?: Float64Array;

  constructor({ scale, size, interp = "Lanczos(7)", centered = true }: Field) {
    this.scale = positiveNumber("psf.model.scale", scale);
    this.size = wholeNumber("psf.model.size", size, 3, 99);
    this.parameterCount = this.size ** 2;
    this.centered = flag("psf.model.centered", centered);
    const kernel = text("psf.model.interp", interp).replace(/^(galsim|piff)\./, "");
    this.#interpolant = KERNELS[oneOf("psf.model.interp", kernel, Object.keys(KERNELS))];
  }

  profile(data: Float64Array): Profile {
    const { size, scale } = this, middle = (size >> 1) + 1;
    positiveNumber("the flux of the grid", sum(data));
    const options = { interpolant: this.#interpolant, center: [middle, middle], flux: 1 } as const;
    return interpolatedImage({ data, width: size, height: size, scale }, options);
  }

  guess({ sigma }: AdaptiveMoments): Float64Array {
    const bell = (i: number): number => Math.exp(-(Math.hypot(...this.#placeOf(i)) ** 2) / (2 * sigma * sigma));
    return normalized(new Float64Array(this.parameterCount).map((_, i) => bell(i)));
  }

  fitStar(star: Star): Float64Array | undefined {
    const params = solveGrid(this, [star], [Float64Array.of(1)]);
    return params && sum(params) > 0 ? normalized(params) : undefined;
  }

  /** The centroid, with the grid as its own weight. */
  drift(params: Float64Array): [u: number, v: number] {
    const power = params.map((value) => value * value);
    const mean = (axis: number): number => sum(power.map((value, i) => value * this.#placeOf(i)[axis])) / sum(power);
    return [mean(0), mean(1)];
  }

  checkStars(stars: readonly Star[]): void {
    const spanOf = ({ image: { width, height, wcs: { jacobian: [a, b, c, d] } } }: Star): number =>
      Math.max(width, height) * (Math.hypot(a + d, c - b) + Math.hypot(a - d, c + b)) / 2;
    const span = stars.reduce((widest, star) => Math.max(widest, spanOf(star)), 0), own = this.size * this.scale;
    if (own <= span * (1 + 1e-6)) return;
    throw new RangeError(
      `the PixelGrid spans ${own.toFixed(2)} arcsec, but the stamps only ${span.toFixed(2)}; raise input.stamp_size`,
    );
  }

  /** Writes the weight of each row, or column, of the grid at so many arcsec from its origin. */
  weigh(offset: number, weights: Float64Array): void {
    const kernel = this.#kernel ??= this.#sampleKernel(), position = offset / this.scale + (this.size >> 1);
    for (let i = 0; i < this.size; i++) {
      const at = Math.abs(position - i) * SAMPLES, below = Math.floor(at);
      weights[i] = below < WIDEST_RADIUS * SAMPLES
        ? kernel[below] + (at - below) * (kernel[below + 1] - kernel[below])
        : 0;
    }
  }

  /** As the drawing of a single point, so that the fit has the very kernel that the model is drawn with. */
  #sampleKernel(): Float64Array {
    const point = interpolatedImage({ data: [1], width: 1, height: 1, scale: 1 }, { interpolant: this.#interpolant });
    const line = { width: WIDEST_RADIUS * SAMPLES + 1, height: 1, origin: [0, 0], center: [0, 0] } as const;
    return draw(point, { ...line, scale: 1 / SAMPLES, method: "sb" }).data;
  }

  #placeOf(index: number): [u: number, v: number] {
    const { size, scale } = this;
    return [(index % size - (size >> 1)) * scale, (Math.floor(index / size) - (size >> 1)) * scale];
  }
}

function normalized(params: Float64Array): Float64Array {
  const total = sum(params);
  return params.map((value) => value / total);
}
