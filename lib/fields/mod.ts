/**
 * Correlations of counts, scalars, shears and vectors. Adding and merging are here too, since they take any result.
 *
 * @module
 */
export { addCounts } from "./add_counts.ts";
export * from "./aperture/mod.ts";
export { isBinWarning } from "./bin_warnings.ts";
export { calculateXi, type RandomResults } from "./combine.ts";
export { FIELD_FUNCTIONS, GG, KG, KK, KV, NG, NK, NN, NV, VV } from "./correlations.ts";
export { isFieldResult } from "./estimate.ts";
export { RADIANS_IN } from "./geometry.ts";
export { mergeShards } from "./merge_shards.ts";
export type * from "./options.ts";
export { FIELDS as FIELD_LETTERS, type Letter } from "./read_field.ts";
export type * from "./results.ts";
export { SHEAR_METHODS, type ShearSource } from "./shear_sources.ts";
export { shotNoiseOf } from "./statistics.ts";
export { type Tomography, tomography, type TomographyOptions } from "./tomography.ts";
