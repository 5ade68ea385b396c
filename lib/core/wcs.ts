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

/** Where the pixels of an image lie. */
export type Wcs = AffineWcs | TanWcs | FunctionWcs;
