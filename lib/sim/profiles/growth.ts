/** The light within a radius of the Sersic and Moffat laws. Radii are in scale radii. */
import { logGamma } from "../../core/mod.ts";

/** These take a logarithm from a range of 200 to within 1e-15. */
const HALVINGS = 58;

/** Beyond this the regularised gamma function of any Sersic index is 1 to rounding. */
const SATURATED = 80;

/** The x from exp(-100) to exp(100) at which `isBeyond` turns true. */
export function crossing(isBeyond: (x: number) => boolean): number {
  let log = 0;
  for (let i = 0, step = 50; i < HALVINGS; i++, step /= 2) log += isBeyond(Math.exp(log)) ? -step : step;
  return Math.exp(log);
}

/** The share of the light of exp(-r^(1/n)) within `radius`: the regularised gamma function P(2n, radius^(1/n)). */
export function sersicShare(n: number, radius: number): number {
  const a = 2 * n, x = radius ** (1 / n);
  if (x > SATURATED) return 1;
  let sum = 0;
  for (let k = 1, term = 1; sum + term !== sum; term *= x / (a + k++)) sum += term;
  return sum * Math.exp(a * Math.log(x) - x - logGamma(a + 1));
}

export function sersicHalfLight(n: number, trunc = Infinity): number {
  const half = sersicShare(n, trunc) / 2;
  return crossing((radius) => sersicShare(n, radius) > half);
}

/** It takes a bisection, which an inclined disc would otherwise repeat each time it is made or drawn. */
export const EXPONENTIAL_HALF_LIGHT: number = sersicHalfLight(1);

/** The integral of (1 + r^2)^-beta over the disc of `radius`. */
export function moffatLight(beta: number, radius: number): number {
  const log = Math.log1p(radius * radius);
  return Math.PI * (beta === 1 ? log : Math.expm1((1 - beta) * log) / (1 - beta));
}

export function moffatHalfLight(beta: number, trunc = Infinity): number {
  const half = moffatLight(beta, trunc) / (2 * Math.PI);
  return Math.sqrt(Math.expm1(beta === 1 ? half : Math.log1p((1 - beta) * half) / (1 - beta)));
}

export function moffatFwhm(beta: number): number {
  return 2 * Math.sqrt(Math.expm1(Math.LN2 / beta));
}

/** The sizes of the laws that have no shape parameter, in sigma, lambda / r0 and lambda / D. */
export const SIZES = {
  gaussian: { halfLightRadius: Math.sqrt(2 * Math.LN2), fwhm: 2 * Math.sqrt(2 * Math.LN2) },
  kolmogorov: { halfLightRadius: 0.5548101137, fwhm: 0.9758634299 },
  airy: { halfLightRadius: 0.5348321477, fwhm: 1.02899397 },
};
