/** Evaluates coordinate systems that have passed `checkWcs`. */
import { xyOf } from "./image.ts";
import type { AffineWcs, Jacobian, TanWcs, Wcs } from "./wcs.ts";
import { withSip, withTpv } from "./wcs_distortion.ts";
import { planeToLocal, planeToSky, skyToPlane } from "./wcs_projection.ts";

/** In pixels: short enough for any curvature that a camera has, and long enough against rounding. */
const STEP = 1 / 16;
const CLOSE_ENOUGH = 1e-8;
const MAX_STEPS = 60;

/** From pixels to (u, v). For a tangent plane these are in that plane, with its distortions applied. */
export function toWorld(wcs: Wcs, x: number, y: number): [u: number, v: number] {
  if (wcs.type === "unsupported") throw new RangeError(`The wcs cannot be used: ${wcs.reason}`);
  if (wcs.type === "function") return xyOf(`what toWorld gives at (${x}, ${y})`, wcs.toWorld(x, y));
  const [x0, y0] = pixelOrigin(wcs);
  if (wcs.type === "affine") {
    const [[u, v], [u0, v0]] = [times(wcs.jacobian, x - x0, y - y0), worldOrigin(wcs)];
    return [u + u0, v + v0];
  }
  const linear = wcs.sip
    ? times(wcs.jacobian, ...withSip(wcs.sip, x - x0, y - y0))
    : times(wcs.jacobian, x - x0, y - y0);
  return wcs.tpv ? withTpv(wcs.tpv, ...linear) : linear;
}

/** From (u, v) to pixels. Throws where a curved map has no inverse that can be found. */
export function toImage(wcs: Wcs, u: number, v: number): [x: number, y: number] {
  if (wcs.type === "function" && wcs.toImage) return xyOf(`what toImage gives at (${u}, ${v})`, wcs.toImage(u, v));
  // Not (0, 0), where a radial function is apt to be singular.
  if (wcs.type === "function" || wcs.type === "unsupported") return invert(wcs, u, v, [1, 1]);
  const [[x0, y0], [u0, v0]] = [pixelOrigin(wcs), worldOrigin(wcs)];
  const [dx, dy] = solve(wcs.jacobian, u - u0, v - v0);
  return isLinear(wcs) ? [x0 + dx, y0 + dy] : invert(wcs, u, v, [x0 + dx, y0 + dy]);
}

/** The linear map near a pixel. For a tangent plane it leads to the west and north of that place on the sky. */
export function jacobianAt(wcs: Wcs, x: number, y: number): Jacobian {
  const slopes = slopesAt(wcs, x, y);
  if (wcs.type !== "tan") return slopes;
  const local = planeToLocal(wcs, ...toWorld(wcs, x, y));
  const [[dudx, dvdx], [dudy, dvdy]] = [times(local, slopes[0], slopes[2]), times(local, slopes[1], slopes[3])];
  return [dudx, dudy, dvdx, dvdy];
}

/** From pixels to RA and Dec in degrees. */
export function toSky(wcs: Wcs, x: number, y: number): [ra: number, dec: number] {
  return planeToSky(onSky(wcs), ...toWorld(wcs, x, y));
}

/** From RA and Dec in degrees to pixels. */
export function fromSky(wcs: Wcs, ra: number, dec: number): [x: number, y: number] {
  return toImage(wcs, ...skyToPlane(onSky(wcs), ra, dec));
}

function onSky(wcs: Wcs): TanWcs {
  if (wcs.type === "tan") return wcs;
  if (wcs.type === "unsupported") throw new RangeError(`The wcs cannot be used: ${wcs.reason}`);
  throw new TypeError(`RA and Dec need a wcs of type "tan", but this one is "${wcs.type}"`);
}

function isLinear(wcs: Wcs): wcs is (AffineWcs | TanWcs) & { sip?: undefined; tpv?: undefined } {
  return wcs.type === "affine" || (wcs.type === "tan" && !wcs.sip && !wcs.tpv);
}

function pixelOrigin({ origin }: AffineWcs | TanWcs): [number, number] {
  return origin ? xyOf("origin", origin) : [0, 0];
}

function worldOrigin(wcs: AffineWcs | TanWcs): [number, number] {
  return wcs.type === "affine" && wcs.worldOrigin ? xyOf("worldOrigin", wcs.worldOrigin) : [0, 0];
}

/** The derivatives of `toWorld`. */
function slopesAt(wcs: Wcs, x: number, y: number): Jacobian {
  if (isLinear(wcs)) return wcs.jacobian;
  const [right, left] = [toWorld(wcs, x + STEP, y), toWorld(wcs, x - STEP, y)];
  const [up, down] = [toWorld(wcs, x, y + STEP), toWorld(wcs, x, y - STEP)];
  const slope = (to: number, from: number) => (to - from) / (2 * STEP);
  return [slope(right[0], left[0]), slope(up[0], down[0]), slope(right[1], left[1]), slope(up[1], down[1])];
}

/** Newton's method, with a step halved until it comes nearer. */
function invert(wcs: Wcs, u: number, v: number, [x, y]: [number, number]): [number, number] {
  const missAt = (x: number, y: number): [number, number] => {
    const world = toWorld(wcs, x, y);
    return [u - world[0], v - world[1]];
  };
  for (let step = 0; step < MAX_STEPS; step++) {
    const miss = missAt(x, y);
    let [dx, dy] = solve(slopesAt(wcs, x, y), ...miss);
    if (!Number.isFinite(dx + dy)) break;
    if (Math.hypot(dx, dy) < CLOSE_ENOUGH) return [x + dx, y + dy];
    while (Math.hypot(dx, dy) > STEP && Math.hypot(...missAt(x + dx, y + dy)) > Math.hypot(...miss)) {
      [dx, dy] = [dx / 2, dy / 2];
    }
    [x, y] = [x + dx, y + dy];
  }
  throw new RangeError(`The wcs has no pixel that could be found at (u, v) = (${u}, ${v}) arcsec`);
}

function times([a, b, c, d]: Jacobian, x: number, y: number): [number, number] {
  return [a * x + b * y, c * x + d * y];
}

function solve([a, b, c, d]: Jacobian, u: number, v: number): [number, number] {
  const area = a * d - b * c;
  return [(d * u - b * v) / area, (a * v - c * u) / area];
}
