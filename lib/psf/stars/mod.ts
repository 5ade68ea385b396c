export type * from "./star.ts";
export { checkPixels, starShape } from "./star_shape.ts";
export { type StarSummary, starSummary } from "./summary.ts";
