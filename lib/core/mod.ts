export { product, sinc, sum } from "./arithmetic.ts";
export { linearBins, logBins, MAX_BINS, sortedEdges } from "./bins.ts";
export type * from "./catalog.ts";
export { CatalogReader, type Numbers } from "./catalog_reader.ts";
export * from "./checks.ts";
export { type Cosmology, type CosmologyParameters, MAX_REDSHIFT, SPEED_OF_LIGHT, type Units } from "./cosmology.ts";
export { Digest } from "./digest.ts";
export { longCallBar, presentable, progressBar } from "./display.ts";
export {
  angularDiameterDistance,
  comovingDistance,
  distanceFunction,
  type DistanceOptions,
  lensGeometry,
} from "./distances.ts";
export * from "./expression/mod.ts";
export { centerOf, checkImage, type Image, originOf, wcsOf, xyOf } from "./image.ts";
export { type ImageCoordinates, imageCoordinates } from "./image_coordinates.ts";
export { isList } from "./is_list.ts";
export { logGamma } from "./log_gamma.ts";
export { atOnce, Pacer, type Steps } from "./pacer.ts";
export {
  ARCSEC,
  type BitWeights,
  CartesianPositions,
  type Field,
  type Patches,
  PickedPositions,
  type Points,
  type Positions,
  RADIANS,
  type Triple,
  triple,
  weightAt,
  type Weights,
} from "./points.ts";
export { solverOf } from "./positive_definite.ts";
export { Random } from "./random.ts";
export {
  checkRadial,
  hasColumn,
  radialColumnOf,
  type ReadContext,
  readPatchLabels,
  readPoints,
  readPositions,
  requireColumns,
  type Space,
} from "./read_points.ts";
export { type BitRule, equalWeights } from "./read_weights.ts";
export type * from "./result.ts";
export { binLimits, checkResult, checkWhole, isResult, resultColumns, rows } from "./result_table.ts";
export type * from "./table.ts";
export type * from "./wcs.ts";
export { checkWcs } from "./wcs_check.ts";
export { MAX_TPV_TERMS } from "./wcs_distortion.ts";
export { fromSky, jacobianAt, toImage, toSky, toWorld } from "./wcs_maps.ts";
export { planeToSky, skyToPlane } from "./wcs_projection.ts";
export { VERSION } from "./version.ts";
export { type WarningOptions, Warnings } from "./warnings.ts";
