export { addPoisson, withFit, withWeightScale } from "./changes.ts";
export { makeStar, type StarOptions, type TargetOptions, targetStar } from "./make_star.ts";
export { flagTest, propertyOf } from "./properties.ts";
export { loadField, loadStars, saveField, saveStars } from "./saved.ts";
export { selectStars } from "./select.ts";
export { SELECT_KEYS, type SelectConfig, selectionOf } from "./select_config.ts";
export type * from "./star.ts";
export { checkPixels, starShape } from "./star_shape.ts";
export { type StarSummary, starSummary } from "./summary.ts";
