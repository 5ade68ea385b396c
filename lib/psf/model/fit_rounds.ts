/** Fits one solution, in rounds: the parameters, then each star's flux and centre, then the outliers. */
import { propertyOf, type Star, starShape } from "../stars/mod.ts";
import { type Basis, basisOver, paramsAt, termsAt } from "./basis.ts";
import { solveGrid } from "./grid_equations.ts";
import { fitParameters, termSolver } from "./interpolation.ts";
import { isUsed, totalsOf } from "./outliers.ts";
import { PixelGrid } from "./pixel_grid.ts";
import type { Solution } from "./psf.ts";
import type { Recipe } from "./psf_config.ts";
import { reflux } from "./reflux.ts";

export interface Rounds {
  /** In the order given. */
  stars: Star[];
  solution: Solution;
  iterations: number;
  settled: boolean;
}

/** The state of a fit after one of its rounds. */
export interface FitRound {
  /** Present if each chip has a solution of its own. */
  chipnum?: number;
  /** Its number, from 1. */
  round: number;
  /** How many stars are still in use. */
  used: number;
  /** Their chi-squared. */
  chisq: number;
  /** Its degrees of freedom. */
  dof: number;
}

/** A star's last fit. That of a profile has its own flux and centre, so only other weights can change it. */
interface OwnFit {
  weight?: Float64Array;
  params?: Float64Array;
}

export function fitRounds(given: readonly Star[], recipe: Recipe, onRound: (round: FitRound) => void): Rounds {
  const { model, interpolation, reject, chisqThresh, minIter, maxIter } = recipe;
  let stars = given.map((star) => started(star, recipe)), before = Infinity;
  const basis = basisOver(usedOf(stars, recipe), interpolation), ownFits = stars.map((): OwnFit => ({}));
  model.checkStars?.(stars);
  for (let iterations = 1;; iterations++) {
    const usedBefore = stars.filter(isUsed).length;
    if (!interpolation.isJoint) stars = stars.map((star, i) => fittedAlone(star, recipe, ownFits[i]));
    const solution = { basis, coefficients: solve(usedOf(stars, recipe), basis, recipe) };
    stars = stars.map((star) => withParams(star, paramsAt(solution, star)));
    stars = stars.map((star) => reflux(model, star) ?? givenUp(star));
    // A grid's first round rests on the fluxes and centres of Gaussians, which is too rough to judge stars by.
    const judges = reject !== undefined && (iterations > 1 || !interpolation.isJoint);
    if (judges) stars = reject(stars);
    const { chisq, dof } = totalsOf(stars), used = usedOf(stars, recipe).length;
    onRound({ round: iterations, used, chisq, dof });
    const settled = used === usedBefore && before - chisq < chisqThresh * dof && iterations >= minIter;
    if (settled || iterations === maxIter) return { stars, solution, iterations, settled };
    before = chisq;
  }
}

/** With a first guess from its adaptive moments. */
function started(star: Star, { model, interpolation }: Recipe): Star {
  const shape = starShape(star);
  if (interpolation.keys.some((key) => !Number.isFinite(propertyOf(star, key, "psf.interp")))) {
    return { ...star, flag: star.flag ?? "not-finite" };
  }
  if (shape.status !== "ok") return givenUp(star);
  const center = model.centered && !star.trustPosition ? [shape.x, shape.y] as const : star.fit.center;
  return { ...star, fit: { flux: shape.flux, center, params: model.guess(shape) } };
}

function fittedAlone(star: Star, { model }: Recipe, last: OwnFit): Star {
  if (!isUsed(star)) return star;
  if (model instanceof PixelGrid || last.weight !== star.weight) {
    Object.assign(last, { weight: star.weight, params: model.fitStar(star) });
  }
  return last.params ? withParams(star, last.params) : givenUp(star);
}

function solve(used: Star[], basis: Basis, { model, interpolation }: Recipe): Float64Array {
  const terms = used.map((star) => termsAt(basis, star));
  if (!interpolation.isJoint) return fitParameters(terms, used.map((star) => star.fit.params!), interpolation);
  // The damping of the grid would hide stars that do not span the terms.
  termSolver(terms, basis.powers.length);
  const coefficients = solveGrid(model as PixelGrid, used, terms);
  if (coefficients !== undefined) return coefficients;
  throw new RangeError(`the ${used.length} stars cannot decide the PixelGrid; lower psf.interp.order`);
}

function usedOf(stars: Star[], { interpolation: { powers } }: Recipe): Star[] {
  const used = stars.filter(isUsed);
  if (used.length >= powers.length) return used;
  throw new RangeError(
    `fewer stars than coefficients: psf.interp has ${powers.length} for each parameter, but ${used.length} of the ` +
      `${stars.length} stars are neither flagged nor reserved`,
  );
}

function withParams(star: Star, params: Float64Array): Star {
  return { ...star, fit: { flux: star.fit.flux, center: star.fit.center, params } };
}

function givenUp(star: Star): Star {
  return { ...star, flag: star.flag ?? "unmeasurable" };
}
