export type { Basis } from "./basis.ts";
export { drawPsf, type DrawPsfOptions, modelStar } from "./draw_psf.ts";
export { fitPsf } from "./fit_psf.ts";
export type { InterpConfig } from "./interpolation.ts";
export type { ModelConfig } from "./model.ts";
export type { OutliersConfig } from "./outliers.ts";
export type { Psf, Solution } from "./psf.ts";
export { checkPsfConfig, type PsfConfig } from "./psf_config.ts";
export { loadPsf, savePsf } from "./saved_psf.ts";
