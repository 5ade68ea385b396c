/** A fitted PSF on pixels. */
import { checkKeys, finiteNumber, quote, type Xy, xyOf } from "../../core/mod.ts";
import { POSITION_KEYS, type Star, type StarImage, targetStar } from "../stars/mod.ts";
import { paramsAt } from "./basis.ts";
import { combined } from "./linear_fit.ts";
import { ifDrawable, render } from "./model.ts";
import type { Psf, Solution } from "./psf.ts";
import { modelOf } from "./psf_config.ts";

/** Where and how to draw a PSF. */
export interface DrawPsfOptions {
  /** The position on the chip. */
  x: number;
  /** Likewise. */
  y: number;
  /** Needed if there are several chips. */
  chipnum?: number;
  /** Those on which the PSF depends, besides the position. */
  properties?: Readonly<Record<string, number>>;
  /** By default 1. */
  flux?: number;
  /** The side of the stamp, by default 48. */
  size?: number;
  /** Moves the PSF within its stamp, in pixels. */
  offset?: Xy;
}

/** Draws the PSF at a place, as a star there would look. {@linkcode fitPsf} has an example. */
export function drawPsf(psf: Psf, options: DrawPsfOptions): StarImage {
  checkKeys("drawPsf", options, ["x", "y", "chipnum", "properties", "flux", "size", "offset"]);
  const { offset = [0, 0], properties, ...place } = options, { chips, pointing } = psf;
  if (chips.length === 0) throw new RangeError("drawPsf needs the field's chips; use modelStar with a targetStar");
  const chip = chips.find(({ chipnum }) =>
    place.chipnum === undefined ? chips.length === 1 : chipnum === place.chipnum
  );
  if (chip === undefined) {
    const known = chips.map(({ chipnum }) => chipnum).join(", ");
    throw new RangeError(`chipnum must be one of the PSF's chips (${known}), but is ${quote(place.chipnum)}`);
  }
  const target = targetStar({ ...place, ...chip, pointing }), [dx, dy] = xyOf("offset", offset);
  const [a, b, c, d] = target.image.wcs.jacobian, center = [a * dx + b * dy, c * dx + d * dy] as const;
  const { image } = modelStar(psf, { ...target, fit: { ...target.fit, center } }, properties);
  if (!Number.isNaN(image.data[0])) return image;
  throw new RangeError(
    `the PSF's parameters at (${place.x}, ${place.y}) describe no profile; is that far from its stars?`,
  );
}

/**
 * A star with the PSF in place of its pixels, at its fitted flux and centre. `properties` replace its own. Where the
 * parameters describe no profile, the pixels are NaN. {@linkcode fitPsf} has an example.
 */
export function modelStar(psf: Psf, star: Star, properties: Readonly<Record<string, number>> = {}): Star {
  const solution = solutionOn(psf, star.chipnum), { width, height } = star.image, { flux, center } = star.fit;
  checkProperties(properties, solution);
  const moved = { ...star, properties: { ...star.properties, ...properties } }, params = paramsAt(solution, moved);
  const model = modelOf(psf.config.model), unit = ifDrawable(() => render(model, star, params, center));
  const data = unit ? combined(flux, unit, 0, unit) : new Float64Array(width * height).fill(NaN);
  const ones = star.weight.length === 0 && new Float64Array(data.length).fill(1);
  const weights = ones && { weight: ones, baseWeight: ones };
  return { ...moved, ...weights, image: { ...star.image, data }, fit: { flux, center, params } };
}

function solutionOn({ solutions }: Psf, chipnum: number): Solution {
  const solution = solutions.find((solution) => (solution.chipnum ?? chipnum) === chipnum);
  if (solution === undefined) throw new RangeError(`the PSF has no solution on chip ${chipnum}, which had no stars`);
  return solution;
}

function checkProperties(properties: Readonly<Record<string, number>>, { basis }: Solution): void {
  const free = basis.keys.filter((key) => !POSITION_KEYS.includes(key));
  for (const [key, value] of Object.entries(properties)) {
    finiteNumber(`the property ${key}`, value);
    if (free.includes(key)) continue;
    const others = free.length === 0 ? "nothing" : free.join(", ");
    throw new RangeError(
      `the property ${quote(key)} cannot be set: besides the position, the PSF depends on ${others}`,
    );
  }
}
