export { load } from "./load.ts";
export { RESULT_ENDINGS, save } from "./save.ts";
export { toArrow } from "./to_arrow.ts";
