import { checkImage, checkKeys, checkWcs, finiteNumber, type Image, jacobianAt, originOf } from "../../core/mod.ts";
import { type Pointing, positiveNumber, skyToPlane, toImage, toSky, toWorld } from "../../core/mod.ts";
import { fromSky, planeToSky, type Wcs, wcsOf, wholeNumber } from "../../core/mod.ts";
import { type PixelValues, placeOf, stampOf, weightsOf } from "../stamp.ts";
import type { Star } from "./star.ts";

/** What a star has besides its pixels. */
export interface StarOptions {
  /** Its position on the chip. */
  x: number;
  /** Likewise. */
  y: number;
  /** By default 0. */
  chipnum?: number;
  /** The origin of (u, v) in degrees, which a WCS on the sky needs. */
  pointing?: Pointing;
  /** The inverse variance, by default 1. */
  weight?: PixelValues;
  /** Such as `gain`, or a colour. */
  properties?: Readonly<Record<string, number>>;
}

/** A place without pixels of its own. Give `x` and `y`, or `u` and `v`. */
export interface TargetOptions extends Partial<Omit<StarOptions, "weight">> {
  /** The position in the field, in arcsec. */
  u?: number;
  /** Likewise. */
  v?: number;
  /** The side of a pixel in arcsec. Give this or `wcs`. */
  scale?: number;
  /** That of the chip. */
  wcs?: Wcs;
  /** The side of the stamp, by default 48. */
  size?: number;
  /** By default 1. */
  flux?: number;
}

const PLACE_KEYS = ["x", "y", "chipnum", "pointing", "properties"];

/**
 * Makes a star of a stamp that is free of sky. The stamp's `origin` and `scale` or `wcs` are those on its chip.
 *
 * @example
 * ```ts
 * import { makeStar } from "@twopoint/twopoint/psf";
 *
 * const stamp = { data: [0, 1, 0, 1, 4, 1, 0, 1, 0], width: 3, height: 3, origin: [99, 49] as const, scale: 0.2 };
 * const star = makeStar(stamp, { x: 100, y: 50, weight: 0.01 });
 * [star.u, star.v]; // 20, 10
 * ```
 */
export function makeStar(stamp: Image, options: StarOptions): Star {
  checkKeys("makeStar", options, [...PLACE_KEYS, "weight"]);
  const { width, height } = checkImage("the stamp", stamp), wcs = checkWcs("wcs", wcsOf("the stamp", stamp));
  const x = finiteNumber("x", options.x), y = finiteNumber("y", options.y);
  const weight = weightsOf(stamp, options.weight ?? 1)!, { data } = stampOf(stamp, weight);
  const bad = data.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new RangeError(`the stamp is ${data[bad]} at ${placeOf(stamp, bad)}; give that a weight of 0`);
  const place = fieldPosition(wcs, x, y, options.pointing), jacobian = jacobianAt(wcs, x, y);
  const linear = { type: "affine", jacobian, origin: [x, y], worldOrigin: [place.u, place.v] } as const;
  return {
    image: { data, width, height, origin: originOf(stamp), wcs: linear },
    weight,
    baseWeight: weight,
    chipnum: wholeNumber("chipnum", options.chipnum ?? 0, 0),
    x,
    y,
    ...place,
    properties: { ...options.properties },
    reserved: false,
    fit: { flux: 1, center: [0, 0] },
  };
}

/**
 * Makes a star with a blank stamp, on which `modelStar` can draw.
 *
 * @example
 * ```ts
 * import { targetStar } from "@twopoint/twopoint/psf";
 *
 * const target = targetStar({ u: 20, v: 10, scale: 0.2, size: 25 });
 * [target.x, target.y, ...target.image.origin]; // 100, 50, 88, 38
 * ```
 */
export function targetStar(options: TargetOptions): Star {
  checkKeys("targetStar", options, [...PLACE_KEYS, "u", "v", "scale", "wcs", "size", "flux"]);
  const { scale, size = 48, flux = 1, chipnum, pointing, properties } = options;
  if (scale !== undefined && options.wcs) throw new TypeError("targetStar has both scale and wcs; keep only one");
  if (scale !== undefined) positiveNumber("scale", scale);
  const wcs = checkWcs("wcs", wcsOf("targetStar", options)), [x, y] = chipPosition(wcs, options);
  const data = new Float64Array(wholeNumber("size", size, 1, 8192) ** 2);
  const origin = [Math.ceil(x - size / 2), Math.ceil(y - size / 2)] as const;
  const star = makeStar({ data, width: size, height: size, origin, wcs }, { x, y, chipnum, pointing, properties });
  return { ...star, fit: { ...star.fit, flux: finiteNumber("flux", flux) } };
}

function fieldPosition(wcs: Wcs, x: number, y: number, pointing?: Pointing): Pick<Star, "u" | "v" | "ra" | "dec"> {
  if (wcs.type !== "tan") {
    if (pointing) throw new TypeError(`a pointing needs a wcs on the sky, but this one is "${wcs.type}"`);
    const [u, v] = toWorld(wcs, x, y);
    return { u, v };
  }
  const [ra, dec] = toSky(wcs, x, y), [u, v] = skyToPlane(required(pointing), ra, dec);
  return { u, v, ra, dec };
}

function chipPosition(wcs: Wcs, { x, y, u, v, pointing }: TargetOptions): [x: number, y: number] {
  if (u === undefined && v === undefined) return [finiteNumber("x", x), finiteNumber("y", y)];
  if (x !== undefined || y !== undefined) throw new TypeError("targetStar takes x and y, or u and v, but not both");
  const place = [finiteNumber("u", u), finiteNumber("v", v)] as const;
  return wcs.type === "tan" ? fromSky(wcs, ...planeToSky(required(pointing), ...place)) : toImage(wcs, ...place);
}

function required(pointing?: Pointing): Pointing {
  if (pointing === undefined) throw new TypeError("a wcs on the sky needs a pointing, as { ra, dec } in degrees");
  return { ra: finiteNumber("pointing.ra", pointing.ra), dec: finiteNumber("pointing.dec", pointing.dec) };
}
