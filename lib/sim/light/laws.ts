/** The round profiles, of unit flux and in units of their own size. */
import { logGamma } from "../../core/mod.ts";
import { bessel } from "../bessel.ts";
import { moffatHalfLight, moffatLight, sersicHalfLight, sersicShare, SIZES } from "../profiles/growth.ts";
import { hankelTransform, LogTable } from "./hankel.ts";
import { type RadialLaw, spectrumOf } from "./radial.ts";
import { truncatedSpectrum } from "./truncated.ts";

/** An edge that cuts off less of the flux than this is left out of the transform. */
const NEGLIGIBLE_CUT = 1e-7;

export function gaussianLaw(): RadialLaw {
  const bell = (x: number): number => Math.exp(-x * x / 2);
  const brightness = (r: number): number => bell(r) / (2 * Math.PI);
  return { core: SIZES.gaussian.halfLightRadius, brightness, outside: bell, spectrum: spectrumOf(bell, bell) };
}

/** The scale radius of a steep profile is tiny, so its law is in units of this many, near the half-light radius. */
export function sersicUnit(n: number): number {
  return (2 * n) ** n;
}

/** `trunc` is in scale radii. */
export function sersicLaw(n: number, trunc: number): RadialLaw {
  const unit = sersicUnit(n), kept = sersicShare(n, trunc), edge = trunc / unit;
  const peak = unit * unit / (Math.PI * Math.exp(logGamma(2 * n + 1)) * kept);
  const brightness = (r: number): number => peak * Math.exp(-2 * n * Math.exp(Math.log(r) / n));
  return {
    core: sersicHalfLight(n, trunc) / unit,
    edge,
    brightness,
    outside: (r) => 1 - sersicShare(n, r * unit) / kept,
    spectrum: 1 - kept < NEGLIGIBLE_CUT ? hankelTransform(brightness) : truncatedSpectrum(brightness, edge),
  };
}

export function moffatLaw(beta: number, edge: number): RadialLaw {
  const light = moffatLight(beta, edge), cut = 1 - light / moffatLight(beta, Infinity);
  const brightness = (r: number): number => Math.exp(-beta * Math.log1p(r * r)) / light;
  return {
    core: moffatHalfLight(beta, edge),
    edge,
    brightness,
    outside: (r) => 1 - moffatLight(beta, r) / light,
    spectrum: cut < NEGLIGIBLE_CUT ? hankelTransform(brightness) : truncatedSpectrum(brightness, edge),
  };
}

/** The transform is exp(-D / 2), with the structure function D = 6.8839 (k / 2 pi)^(5/3) in units of lambda / r0. */
export function kolmogorovLaw(): RadialLaw {
  const strength = (24 / 5 * Math.exp(logGamma(6 / 5))) ** (5 / 6) / (2 * Math.PI) ** (5 / 3);
  const transform = (k: number): number => Math.exp(-strength * k ** (5 / 3)), profile = hankelTransform(transform);
  const wings = strength * 2 ** (5 / 3) * Math.exp(logGamma(11 / 6) - logGamma(1 / 6));
  const outside = (r: number): number => wings * r ** (-5 / 3);
  // Far out the table is rounding noise, and the leading power is good to 0.1%.
  const wingsFrom = 100;
  return {
    core: SIZES.kolmogorov.halfLightRadius,
    brightness: (r) => r < wingsFrom ? profile.at(r) / (4 * Math.PI ** 2) : 5 / 3 * outside(r) / (2 * Math.PI * r * r),
    outside,
    spectrum: LogTable.of(transform),
  };
}

export function airyLaw(obscuration: number): RadialLaw {
  const open = 1 - obscuration ** 2, disc = (x: number): number => x === 0 ? 1 : 2 * bessel(1, x) / x;
  const amplitude = (x: number): number => disc(x) - obscuration ** 2 * disc(obscuration * x);
  return {
    core: SIZES.airy.halfLightRadius,
    brightness: (r) => Math.PI / 4 * amplitude(Math.PI * r) ** 2 / open,
    outside: (r) => 2 / (Math.PI ** 2 * (1 - obscuration) * r),
    spectrum: spectrumOf((k) => airyTransform(obscuration, k), (k) => k < 2 * Math.PI ? 1 : 0),
  };
}

/** The overlap of the aperture with itself, shifted by k / pi radii. */
export function airyTransform(obscuration: number, k: number): number {
  const d = k / Math.PI,
    shared = overlap(1, 1, d) - 2 * overlap(1, obscuration, d) + overlap(obscuration, obscuration, d);
  return shared / (Math.PI * (1 - obscuration ** 2));
}

/** The area that two discs share when their centres are `d` apart. */
function overlap(large: number, small: number, d: number): number {
  if (d >= large + small) return 0;
  if (d <= large - small) return Math.PI * small * small;
  const toChord = (d + (large * large - small * small) / d) / 2;
  return segment(large, toChord) + segment(small, d - toChord);
}

function segment(radius: number, toChord: number): number {
  const cos = Math.max(-1, Math.min(1, toChord / radius));
  return radius * radius * (Math.acos(cos) - cos * Math.sqrt(1 - cos * cos));
}
