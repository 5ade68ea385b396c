import { checkInput } from "./input/check_input.ts";
import type { InputConfig } from "./input/mod.ts";
import { type PsfConfig, recipeOf } from "./model/psf_config.ts";
import { type SelectConfig, selectionOf } from "./stars/mod.ts";

/**
 * Refuses a bad `input`, `select` or `psf` field, so that this can be known before any file is read.
 *
 * @example
 * ```ts
 * import { checkPsfConfig } from "@twopoint/twopoint/psf";
 *
 * checkPsfConfig({ select: { min_snr: 20 }, psf: { model: { type: "Gaussian" }, interp: { type: "Mean" } } });
 * ```
 */
export function checkPsfConfig(config: { input?: InputConfig; select?: SelectConfig; psf: PsfConfig }): void {
  if (config.input !== undefined) checkInput(config.input);
  selectionOf(config.select ?? {});
  recipeOf(config.psf);
}
