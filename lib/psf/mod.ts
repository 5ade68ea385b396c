/**
 * The shapes of stars and galaxies in images, PSF models that are fitted to the stars, and their statistics.
 *
 * @module
 */
export type {
  AffineWcs,
  FunctionWcs,
  Image,
  Jacobian,
  SipTerms,
  TanWcs,
  TpvTerms,
  UnsupportedWcs,
  Wcs,
  Xy,
} from "../core/mod.ts";
export { type ImageCoordinates, imageCoordinates } from "../core/mod.ts";
export {
  type Destination,
  type FitsImage,
  type ImageToWrite,
  type Keywords,
  type Pixels,
  type PixelType,
  readCube,
  readImage,
  readImageHeader,
  type ReadImageOptions,
  readImages,
  type Source,
  writeCube,
  writeImage,
  type WriteImageOptions,
  writeImages,
} from "../io/mod.ts";
export { type AdaptiveMoments, adaptiveMoments, type AdaptiveMomentsOptions } from "./adaptive_moments.ts";
export { calculateMoments, type MomentOptions, type Moments, type MomentsResult } from "./calculate_moments.ts";
export { checkPsfConfig } from "./check_config.ts";
export { estimateShear, type ShearEstimate, type ShearOptions } from "./estimate_shear.ts";
export type { ShapeStatus } from "./fit_weight.ts";
export type { PixelValues } from "./stamp.ts";
export type { Chip, SkippedStar, Star, StarField, StarFit, StarFlag, StarImage, StarSummary } from "./stars/mod.ts";
export type { Pointing } from "../core/mod.ts";
export type { SelectConfig, StarOptions, TargetOptions } from "./stars/mod.ts";
export { addPoisson, loadStars, makeStar, saveStars, SELECT_KEYS, selectStars } from "./stars/mod.ts";
export { starShape, starSummary, targetStar, withFit } from "./stars/mod.ts";
export * from "./input/mod.ts";
export * from "./model/mod.ts";
export * from "./stats/mod.ts";
