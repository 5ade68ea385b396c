/** The gnomonic projection: (u, v) are arcsec to the west and to the north in the plane that touches at a pointing. */
import type { Jacobian, Pointing } from "./wcs.ts";

const DEGREE = Math.PI / 180;
const ARCSEC = DEGREE / 3600;

/** From degrees on the sky to the plane, which holds only the hemisphere about the pointing. */
export function skyToPlane(pointing: Pointing, ra: number, dec: number): [u: number, v: number] {
  const [turn, rise] = [(ra - pointing.ra) * DEGREE, (dec - pointing.dec) * DEGREE];
  const cosDec = Math.cos(dec * DEGREE);
  // In this form nothing cancels near the pointing.
  const sag = 2 * cosDec * Math.sin(turn / 2) ** 2;
  const depth = Math.cos(rise) - sag * Math.cos(pointing.dec * DEGREE);
  if (!(depth > 0) || Math.abs(dec) > 90) {
    throw new RangeError(`RA ${ra}, Dec ${dec} is not within 90 degrees of RA ${pointing.ra}, Dec ${pointing.dec}`);
  }
  const north = Math.sin(rise) + sag * Math.sin(pointing.dec * DEGREE);
  return [-cosDec * Math.sin(turn) / depth / ARCSEC, north / depth / ARCSEC];
}

/** From the plane to degrees on the sky, with RA from 0 to 360. */
export function planeToSky(pointing: Pointing, u: number, v: number): [ra: number, dec: number] {
  const [east, north] = [-u * ARCSEC, v * ARCSEC];
  const [sin, cos] = [Math.sin(pointing.dec * DEGREE), Math.cos(pointing.dec * DEGREE)];
  const outward = cos - north * sin;
  const ra = pointing.ra + Math.atan2(east, outward) / DEGREE;
  return [ra - 360 * Math.floor(ra / 360), Math.atan2(sin + north * cos, Math.hypot(east, outward)) / DEGREE];
}

/** From a step in the plane at (u, v) to one on the sky, along the west and north of that place. */
export function planeToLocal(pointing: Pointing, u: number, v: number): Jacobian {
  const [ra, dec] = planeToSky(pointing, u, v);
  const [turn, here, there] = [(ra - pointing.ra) * DEGREE, dec * DEGREE, pointing.dec * DEGREE];
  const distance = Math.hypot(1, u * ARCSEC, v * ARCSEC);
  return [
    Math.cos(turn) / distance,
    -Math.sin(there) * Math.sin(turn) / distance,
    Math.sin(here) * Math.sin(turn) / distance,
    (Math.sin(here) * Math.sin(there) * Math.cos(turn) + Math.cos(here) * Math.cos(there)) / distance,
  ];
}
