export { toDocument } from "./document.ts";
export { holdsResult, load } from "./load.ts";
export { RESULT_ENDINGS, save, WHOLE_ENDINGS } from "./save.ts";
export { toArrow } from "./to_arrow.ts";
