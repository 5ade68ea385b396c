/**
 * From pair counts to correlation functions, their projections and their errors.
 *
 * @module
 */
export { addPairCounts } from "./add_counts.ts";
export { correlate } from "./correlate.ts";
export type * from "./correlate_options.ts";
export type { Correlation, Mode } from "./correlation.ts";
export { convert_3d_counts_to_cf } from "./corrfunc/convert_3d_counts_to_cf.ts";
export { convert_rp_pi_counts_to_wp } from "./corrfunc/convert_rp_pi_counts_to_wp.ts";
export type { Counts } from "./corrfunc/terms.ts";
export { estimate, type EstimateOptions } from "./estimate.ts";
export type { CorrelationCounts, Estimator } from "./formulas.ts";
export { correlateLabelled } from "./labelled/correlate_labelled.ts";
export type { LabelledCorrelation, LabelledOptions } from "./labelled/types.ts";
export { type MergeOptions, mergePairShards } from "./merge_shards.ts";
export { type FitOptions, fitPowerLaw, type PowerLawFit } from "./projections/fit_power_law.ts";
export { type Estimate, type MockCovariance, mockCovariance } from "./projections/mock_covariance.ts";
export { type Multipoles, multipoles, type MultipolesOptions } from "./projections/multipoles.ts";
export type { Projectable, Projection } from "./projections/project.ts";
export { type Projected, projected, type ProjectedOptions } from "./projections/projected.ts";
export { type Wedges, wedges } from "./projections/wedges.ts";
export { rebin, type RebinOptions } from "./rebin.ts";
export { assignPatches, type AssignPatchesOptions, type Centers } from "./resampling/assign_patches.ts";
export type { Uncertainty } from "./resampling/covariance.ts";

// What the fields share with `correlate`.
export { columnSum } from "./add_counts.ts";
export { nameBins } from "./correlation.ts";
export { formulaFor } from "./formulas.ts";
export { uncertaintyOf } from "./resampling/covariance.ts";
export { type PatchWeights, patchWeightsOf, sampleNorms } from "./resampling/norms.ts";
export { divide, type Input, RESAMPLING_OPTIONS, rulesOf } from "./resampling/patches.ts";
export { resamplerFor } from "./resampling/resampler.ts";
export { checkSameEdges, checkSameSamples, type Named } from "./settings.ts";
export { checkShards } from "./shard_checks.ts";
export { asWhole } from "./merge_shards.ts";
export { warnOfOverlap } from "./suspicions.ts";
