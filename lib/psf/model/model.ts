/** What the fit and the drawing need of any model. */
import { draw, type Profile, shift } from "../../sim/mod.ts";
import type { AdaptiveMoments } from "../adaptive_moments.ts";
import type { Star, StarFit } from "../stars/mod.ts";

/** Piff's `psf.model` field. */
export interface ModelConfig {
  /** The first three have a size and a shear. */
  type: "Gaussian" | "Moffat" | "Kolmogorov" | "PixelGrid";
  /** The slope of a Moffat profile. */
  beta?: number;
  /** Its end, in half-light radii. */
  trunc?: number;
  /** Whether a profile is integrated over pixels, as it is by default. */
  include_pixel?: boolean;
  /** Whether a profile is matched to a star's adaptive moments, in place of its pixels. */
  fastfit?: boolean;
  /** The spacing of a grid, in arcsec. */
  scale?: number;
  /** The number of its points along a side. */
  size?: number;
  /** Its kernel, by default `"Lanczos(7)"`. */
  interp?: string;
  /** By default each star has a free centre. With `false`, the model has an offset, which is interpolated. */
  centered?: boolean;
  /** Only `"hsm"`. */
  init?: "hsm";
  /** Only `false`. */
  fit_flux?: false;
}

export interface Model {
  parameterCount: number;
  centered: boolean;
  method: "fft" | "noPixel";
  /** Of unit flux. Throws a RangeError where the parameters describe none. */
  profile(params: Float64Array): Profile;
  /** Parameters to start from. */
  guess(shape: AdaptiveMoments): Float64Array;
  /** The parameters that fit a star alone, starting from its own, or nothing if there are none. */
  fitStar(star: Star): Float64Array | undefined;
  /** How far the light lies from the model's origin, for a model that can drift. */
  drift?(params: Float64Array): [u: number, v: number];
  /** Refuses stars that cannot decide the model. */
  checkStars?(stars: readonly Star[]): void;
}

/** The model at unit flux on a star's stamp. */
export function render(model: Model, star: Star, params: Float64Array, center: StarFit["center"]): Float64Array {
  const { width, height, origin, wcs } = star.image, profile = shift(model.profile(params), center);
  return draw(profile, { width, height, origin, wcs, center: [star.x, star.y], method: model.method }).data;
}

/** Nothing where `attempt` meets parameters that describe no profile, or one that cannot be drawn. */
export function ifDrawable<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
