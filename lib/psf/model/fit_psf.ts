import { callback, checkKeys, type WarningOptions, Warnings } from "../../core/mod.ts";
import { checkField, type Star, type StarField } from "../stars/mod.ts";
import { type FitRound, fitRounds, type Rounds } from "./fit_rounds.ts";
import { totalsOf } from "./outliers.ts";
import type { Psf } from "./psf.ts";
import { type PsfConfig, type Recipe, recipeOf } from "./psf_config.ts";

/** Options of {@linkcode fitPsf}. */
export interface FitPsfOptions extends WarningOptions {
  /** Is called after each round. An error that it throws ends the fit. */
  onRound?: (round: FitRound) => void;
}

/**
 * Fits a PSF to the stars of a field that are not reserved. In the result every star has its fit, and a `flag` if it
 * could not be measured or was an outlier.
 *
 * @example
 * ```ts
 * import { drawPsf, fitPsf, loadPsf, makeStar, modelStar, savePsf, starShape } from "@twopoint/twopoint/psf";
 * import { draw, gaussian } from "@twopoint/twopoint/sim";
 *
 * const wcs = { type: "affine", jacobian: [0.2, 0, 0, 0.2] } as const;
 * const stars = [[100, 100], [900, 100], [500, 800]].map(([x, y]) => {
 *   const light = gaussian({ sigma: 0.4 + x / 10_000, flux: 1000 });
 *   return makeStar(draw(light, { wcs, size: 25, center: [x, y] }), { x, y });
 * });
 * const field = { stars, skipped: [], chips: [{ chipnum: 0, wcs }], warnings: [] };
 * const psf = fitPsf(field, { model: { type: "Gaussian" }, interp: { type: "Polynomial", order: 1 } });
 * psf.stars[1].fit.params!; // 0.490, 0.000, 0.000: sigma, g1 and g2
 * starShape(modelStar(psf, psf.stars[1])).sigma; // 0.493: with the pixel
 *
 * const path = await Deno.makeTempFile();
 * await savePsf(psf, path);
 * drawPsf(await loadPsf(path), { x: 300, y: 400, size: 21 }).origin; // 290, 390
 * await Deno.remove(path);
 * ```
 */
export function fitPsf(field: StarField, config: PsfConfig, options: FitPsfOptions = {}): Psf {
  checkField("fitPsf", field);
  checkKeys("fitPsf", options, ["onWarning", "onRound"]);
  const onRound = callback<FitRound>("onRound", options.onRound);
  const recipe = recipeOf(config), { warn, messages } = new Warnings("fitPsf", options.onWarning, field.warnings);
  if (field.stars.length === 0) {
    const reasons = [...new Set(field.skipped.map(({ flag }) => flag))].join(", ");
    throw new RangeError(
      `there are no stars to fit${reasons && `; all ${field.skipped.length} were left out: ${reasons}`}`,
    );
  }
  const groups = [...Map.groupBy(field.stars, (star) => recipe.byChip ? star.chipnum : undefined)];
  const fits = new Map(groups.map(([chipnum, stars]) => [chipnum, fitGroup(stars, recipe, chipnum, onRound)]));
  if ([...fits.values()].some(({ settled }) => !settled)) {
    warn(`the fit had not settled after psf.max_iter = ${recipe.maxIter} rounds`);
  }
  const stars = field.stars.map((star) => fits.get(recipe.byChip ? star.chipnum : undefined)!.stars.shift()!);
  return {
    ...field,
    kind: "psf",
    config: structuredClone(config),
    solutions: [...fits].map(([chipnum, { solution }]) => chipnum === undefined ? solution : { chipnum, ...solution }),
    stars,
    ...totalsOf(stars),
    iterations: Math.max(...[...fits.values()].map(({ iterations }) => iterations)),
    warnings: messages,
  };
}

function fitGroup(stars: Star[], recipe: Recipe, chipnum?: number, onRound?: FitPsfOptions["onRound"]): Rounds {
  try {
    return fitRounds(stars, recipe, (round) => onRound?.(chipnum === undefined ? round : { chipnum, ...round }));
  } catch (error) {
    throw chipnum !== undefined && error instanceof RangeError
      ? new RangeError(`chip ${chipnum}: ${error.message}`)
      : error;
  }
}
