/** The gnomonic projection: (u, v) are arcsec to the west and to the north in the plane that touches at a pointing. */
import { ARCSEC, RADIANS } from "./points.ts";
import type { Jacobian, Pointing } from "./wcs.ts";

/** From degrees on the sky to the plane, which holds only the hemisphere about the pointing. */
export function skyToPlane(pointing: Pointing, ra: number, dec: number): [u: number, v: number] {
  const [turn, rise] = [(ra - pointing.ra) * RADIANS, (dec - pointing.dec) * RADIANS];
  const cosDec = Math.cos(dec * RADIANS);
  // In this form nothing cancels near the pointing.
  const sag = 2 * cosDec * Math.sin(turn / 2) ** 2;
  const depth = Math.cos(rise) - sag * Math.cos(pointing.dec * RADIANS);
  if (!(depth > 0) || Math.abs(dec) > 90) {
    throw new RangeError(`RA ${ra}, Dec ${dec} is not within 90 degrees of RA ${pointing.ra}, Dec ${pointing.dec}`);
  }
  const north = Math.sin(rise) + sag * Math.sin(pointing.dec * RADIANS);
  return [-cosDec * Math.sin(turn) / depth / ARCSEC, north / depth / ARCSEC];
}

/** From the plane to degrees on the sky, with RA from 0 to 360. */
export function planeToSky(pointing: Pointing, u: number, v: number): [ra: number, dec: number] {
  const [east, north] = [-u * ARCSEC, v * ARCSEC];
  const [sin, cos] = [Math.sin(pointing.dec * RADIANS), Math.cos(pointing.dec * RADIANS)];
  const outward = cos - north * sin;
  const ra = pointing.ra + Math.atan2(east, outward) / RADIANS;
  return [ra - 360 * Math.floor(ra / 360), Math.atan2(sin + north * cos, Math.hypot(east, outward)) / RADIANS];
}

/** From a step in the plane at (u, v) to one on the sky, along the west and north of that place. */
export function planeToLocal(pointing: Pointing, u: number, v: number): Jacobian {
  const [ra, dec] = planeToSky(pointing, u, v);
  const [turn, here, there] = [(ra - pointing.ra) * RADIANS, dec * RADIANS, pointing.dec * RADIANS];
  const distance = Math.hypot(1, u * ARCSEC, v * ARCSEC);
  return [
    Math.cos(turn) / distance,
    -Math.sin(there) * Math.sin(turn) / distance,
    Math.sin(here) * Math.sin(turn) / distance,
    (Math.sin(here) * Math.sin(there) * Math.cos(turn) + Math.cos(here) * Math.cos(there)) / distance,
  ];
}
