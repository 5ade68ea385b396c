/** World coordinate systems. (u, v) are arcsec in a plane, where on the sky u points to the west and v to the north. */

/** A place in an image or in a plane. */
export type Xy = readonly [x: number, y: number] | { readonly x: number; readonly y: number };

/** du/dx, du/dy, dv/dx and dv/dy, in arcsec for each pixel. */
export type Jacobian = readonly [dudx: number, dudy: number, dvdx: number, dvdy: number];

/** (u, v) = `jacobian` ((x, y) - `origin`) + `worldOrigin`. */
export interface AffineWcs {
  /** Always `"affine"`. */
  type: "affine";
  /** The linear part. */
  jacobian: Jacobian;
  /** By default (0, 0). */
  origin?: Xy;
  /** By default (0, 0). */
  worldOrigin?: Xy;
}

/** A gnomonic projection, whose plane touches the sky at (u, v) = (0, 0). */
export interface TanWcs {
  /** Always `"tan"`. */
  type: "tan";
  /** The linear part of the way from the pixels to the plane. */
  jacobian: Jacobian;
  /** The pixel at which the plane touches, by default (0, 0). */
  origin?: Xy;
  /** The RA of that point, in degrees. */
  ra: number;
  /** Its declination. */
  dec: number;
  /** SIP terms, which are added to a pixel's offset (dx, dy) from `origin` before `jacobian` acts. */
  sip?: SipTerms;
  /** TPV terms, which act after `jacobian`. */
  tpv?: TpvTerms;
}

/** `a[p][q]` dx^p dy^q is added to dx, and `b[p][q]` dx^p dy^q to dy. Rows may have any length. */
export interface SipTerms {
  /** A_p_q of a FITS header. */
  a: readonly (readonly number[])[];
  /** B_p_q. */
  b: readonly (readonly number[])[];
}

/** Two polynomials of up to 40 terms, in degrees to the east and to the north. Term 1 is 1 without distortion. */
export interface TpvTerms {
  /** PV1_0, PV1_1, ... of a FITS header. */
  pv1: readonly number[];
  /** PV2_0, PV2_1, ... */
  pv2: readonly number[];
}

/** A direction on the sky. */
export interface Pointing {
  /** In degrees. */
  ra: number;
  /** In degrees. */
  dec: number;
}

/** Any smooth map. */
export interface FunctionWcs {
  /** Always `"function"`. */
  type: "function";
  /** From (x, y) to (u, v). */
  toWorld(x: number, y: number): readonly [u: number, v: number];
  /** The inverse. Without it, that is found numerically. */
  toImage?(u: number, v: number): readonly [x: number, y: number];
}

/** What a file's header describes but we cannot evaluate. The pixels can be read, and any use of this is refused. */
export interface UnsupportedWcs {
  /** Always `"unsupported"`. */
  type: "unsupported";
  /** What the header has, by name. */
  reason: string;
}

/** Where the pixels of an image lie. */
export type Wcs = AffineWcs | TanWcs | FunctionWcs | UnsupportedWcs;
