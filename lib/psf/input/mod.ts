export type { InputConfig, PerChip } from "./input_config.ts";
export { inputFiles, readStars, type ReadStarsOptions } from "./read_stars.ts";
export { reloadStars } from "./reload_stars.ts";
