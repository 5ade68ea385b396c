import { checkKeys, quote } from "../../core/mod.ts";
import type { Psf } from "../model/mod.ts";

/** The option of everything that draws the model at the stars. */
export interface ModelOptions {
  /** Properties, such as a colour, with which to draw every model in place of the star's own. */
  modelProperties?: Record<string, number>;
}

/** The properties themselves are checked where a model is drawn. */
export function checkModelOptions(owner: string, psf: Psf, options: ModelOptions, ownKeys: string[]): void {
  if (psf?.kind !== "psf") throw new TypeError(`${owner} needs a PSF from fitPsf, but got ${quote(psf)}`);
  checkKeys(owner, options, [...ownKeys, "modelProperties"]);
  const { modelProperties = {} } = options;
  if (typeof modelProperties === "object" && modelProperties !== null) return;
  throw new TypeError(`modelProperties must be an object of numbers, but is ${quote(modelProperties)}`);
}
