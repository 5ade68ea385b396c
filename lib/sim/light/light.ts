import type { Random } from "../../core/mod.ts";

/** The `count` wave vectors (kx + i dkx, ky + i dky). */
export interface Line {
  kx: number;
  ky: number;
  dkx: number;
  dky: number;
  count: number;
}

/** Its `flux` is that of the whole profile, as far as this one photon can tell. */
export interface Photon {
  x: number;
  y: number;
  flux: number;
}

export type Source = (random: Random, photon: Photon) => void;

/** What drawing needs to know of a profile. */
export interface Light {
  /** The sum of the fluxes of its parts, whatever their signs. */
  absoluteFlux: number;
  /** About the half-light radius. */
  core: number;
  /** The radius beyond which the light is negligible, were it not shifted. */
  reach: number;
  /** How far it is shifted at most. */
  displacement: number;
  /** A bound on the size of the transform from the wavenumber `k` on. */
  envelope(k: number): number;
  /** Multiplies interleaved complex numbers by the transform, taken with exp(-i k x). */
  multiply(line: Line, values: Float64Array): void;
  /** The surface brightness, where that needs no transform. */
  brightness?: (x: number, y: number) => number;
  /** Prepares to shoot photons. */
  source(): Source;
}

/**
 * An FFT folds the light beyond `reach` back into the image. Spread over the disc of that radius, it may be this share
 * of the brightness in the core. The edge of a Gaussian is then at 5e-5 of its peak, and slower wings are fainter.
 */
const FOLDED_BRIGHTNESS = 4e-6;
const REACH_STEP = 1.04;

/** The reach of a profile that has the share `outside(r)` of its flux beyond r. */
export function reachOf(core: number, outside: (r: number) => number): number {
  let r = core;
  while (outside(r) > FOLDED_BRIGHTNESS * (r / core) ** 2) r *= REACH_STEP;
  return r;
}

/** Multiplies the complex number at `index` of interleaved `values` by re + i im. */
export function multiplyAt(values: Float64Array, index: number, re: number, im: number): void {
  const a = values[2 * index], b = values[2 * index + 1];
  values[2 * index] = a * re - b * im;
  values[2 * index + 1] = a * im + b * re;
}

/** The first index whose running total is above `value`, or the length if there is none. */
export function indexAbove(totals: ArrayLike<number>, value: number): number {
  let low = 0, high = totals.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (totals[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function powerOfTwoFrom(size: number): number {
  return 2 ** Math.max(1, Math.ceil(Math.log2(size)));
}
