export { load } from "./load.ts";
export { save } from "./save.ts";
export { toArrow } from "./to_arrow.ts";
