/**
 * Mock catalogs whose statistics are known, randoms for a survey, lenses whose shear is known, and images of galaxies.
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
export type { AngularPower } from "./angular_power.ts";
export type { Lensing, LensingPositions } from "./lensing.ts";
export { logNormalMock, type LogNormalOptions } from "./log_normal_mock.ts";
export { type NfwHalo, nfwHalo, type NfwHaloOptions, type NfwSources } from "./nfw_halo.ts";
export type { BoxPoints } from "./points.ts";
export { type ShearField, shearField, type ShearFieldOptions } from "./shear_field.ts";
export type { ShearXi, ShearXiOptions } from "./shear_theory.ts";
export { type SkyRandoms, skyRandoms, type SkyRandomsOptions } from "./sky_randoms.ts";
export { type ThomasModel, type ThomasOptions, thomasProcess } from "./thomas_process.ts";
export { thomasWp, thomasXi } from "./thomas_theory.ts";
export * from "./draw/mod.ts";
export * from "./profiles/mod.ts";
