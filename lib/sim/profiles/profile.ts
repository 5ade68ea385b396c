import type { Jacobian } from "../../core/mod.ts";

/** What a profile of any kind has. */
export interface ProfileOf<Type extends string> {
  /** Its kind. */
  readonly type: Type;
  /** Its integral over the plane. */
  readonly flux: number;
}

/** The kernels that fill the gaps between the pixels of an image. */
export type Interpolant =
  | "quintic"
  | "cubic"
  | "linear"
  | "lanczos3"
  | "lanczos4"
  | "lanczos5"
  | "lanczos7"
  | "lanczos11";

/** The aperture of a telescope, and the wavefront over it. */
export interface Pupil {
  /** The share of the diameter that is hidden. */
  readonly obscuration: number;
  /** In waves, by Noll's index. */
  readonly aberrations: readonly number[];
  /** Whether those belong to the polynomials of the annulus. */
  readonly annularZernike: boolean;
  /** The number of struts. */
  readonly nstruts: number;
  /** Their width as a share of the diameter. */
  readonly strutThick: number;
  /** From the y axis to the first, anticlockwise in degrees. */
  readonly strutAngle: number;
}

/**
 * A surface brightness over a plane in arcsec. It is frozen plain data, so it can be posted to a worker. Make one with
 * functions such as `sersic` and `convolve`, which check their input.
 */
export type Profile =
  | ProfileOf<"gaussian"> & { readonly sigma: number }
  | ProfileOf<"sersic"> & { readonly n: number; readonly scaleRadius: number; readonly trunc?: number }
  | ProfileOf<"moffat"> & { readonly beta: number; readonly scaleRadius: number; readonly trunc?: number }
  | ProfileOf<"inclined"> & { readonly scaleRadius: number; readonly flattening: number; readonly height: number }
  | ProfileOf<"kolmogorov"> & { readonly lamOverR0: number }
  | ProfileOf<"airy"> & { readonly lamOverDiam: number; readonly obscuration: number }
  | ProfileOf<"optical"> & { readonly lamOverDiam: number; readonly pupil: Pupil }
  | ProfileOf<"pixels"> & {
    readonly data: Float64Array;
    readonly width: number;
    readonly height: number;
    readonly interpolant: Interpolant;
  }
  | ProfileOf<"sum"> & { readonly items: readonly Profile[] }
  | ProfileOf<"convolution"> & { readonly items: readonly Profile[] }
  | ProfileOf<"transformed"> & {
    readonly original: Profile;
    readonly jacobian: Jacobian;
    readonly offset: readonly [x: number, y: number];
    readonly fluxRatio: number;
  };
