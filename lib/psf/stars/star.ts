/** Stars are plain data that nothing changes: whatever alters one returns a new star. */
import type { AffineWcs, Image, Pointing, Wcs } from "../../core/mod.ts";

/** The pixels about a star, less the sky. */
export interface StarImage extends Image<Float64Array> {
  /** The position of the first pixel on the chip. */
  origin: readonly [x: number, y: number];
  /** The chip's WCS made linear at the star. It takes the star's (x, y) to its (u, v). */
  wcs: AffineWcs;
}

/** Why a star was left out, or why a fit gave it up. */
export type StarFlag =
  | "catalog-flag"
  | "not-finite"
  | "off-chip"
  | "partial"
  | "masked"
  | "saturated"
  | "not-selected"
  | "low-snr"
  | "edge-flux"
  | "odd-size"
  | "too-bright"
  | "unmeasurable"
  | "outlier";

/** What a model says of a star. */
export interface StarFit {
  /** In the units of the pixels. It is 1 before any fit. */
  readonly flux: number;
  /** The centre of the model in arcsec from the star's position. */
  readonly center: readonly [u: number, v: number];
  /** The model's parameters at the star. */
  readonly params?: Float64Array;
  /** Of the model against the stamp. */
  readonly chisq?: number;
  /** Its degrees of freedom. */
  readonly dof?: number;
}

/** An observed star, or a place at which to draw one. */
export interface Star {
  /** The stamp. After loading, its `data` is empty until `reloadStars`. */
  readonly image: StarImage;
  /** The inverse variance of each pixel, and 0 where it is masked. */
  readonly weight: Float64Array;
  /** `weight` without the star's own shot noise. */
  readonly baseWeight: Float64Array;
  /** The factor by which selection lowered `baseWeight`, to cap the signal-to-noise ratio. */
  readonly weightScale?: number;
  /** Whether a fit must leave its centre where it is. */
  readonly trustPosition?: boolean;
  /** The chip that it lies on. */
  readonly chipnum: number;
  /** Its position there, in pixels. */
  readonly x: number;
  /** Likewise. */
  readonly y: number;
  /** Its position in the field, in arcsec: on the sky, to the west of the pointing. */
  readonly u: number;
  /** And to the north. */
  readonly v: number;
  /** In degrees, if the chip's WCS is on the sky. */
  readonly ra?: number;
  /** Likewise. */
  readonly dec?: number;
  /** The catalog's `property_cols` and `flag_col`, and where they are known `sky`, `gain`, `satur` and `snr`. */
  readonly properties: Readonly<Record<string, number>>;
  /** Whether it is kept out of the fit, to test it. */
  readonly reserved: boolean;
  /** Present if the fit gave it up. */
  readonly flag?: StarFlag;
  /** Its flux, centre and model. */
  readonly fit: StarFit;
}

/** An entry of a catalog that did not become a star. */
export interface SkippedStar {
  /** The chip whose catalog had it. */
  readonly chipnum: number;
  /** Its position there, which is NaN if that is unknown. */
  readonly x: number;
  /** Likewise. */
  readonly y: number;
  /** Why. */
  readonly flag: StarFlag;
}

/** One image of an exposure. */
export interface Chip {
  /** Its number. */
  readonly chipnum: number;
  /** Where its pixels lie. */
  readonly wcs: Wcs;
}

/** The stars of an exposure. */
export interface StarField {
  /** In the order of the chips and their catalogs. */
  readonly stars: readonly Star[];
  /** What reading and selection left out. */
  readonly skipped: readonly SkippedStar[];
  /** The chips. */
  readonly chips: readonly Chip[];
  /** The origin of (u, v), if the chips are on the sky. */
  readonly pointing?: Pointing;
  /** What looked suspect. */
  readonly warnings: readonly string[];
}
