/**
 * Two-point statistics of galaxy catalogs, with exact pair counts.
 *
 * @example
 * ```ts
 * import { logBins, wp } from "@twopoint/twopoint";
 *
 * const column = () => Float64Array.from({ length: 100_000 }, () => 420 * Math.random());
 * const result = await wp({ x: column(), y: column(), z: column() }, {
 *   bins: logBins(0.1, 25, 14),
 *   pimax: 40,
 *   boxsize: 420,
 * });
 * console.log(result.wp);
 * ```
 *
 * @module
 */
export {
  angularDiameterDistance,
  type ArrowTable,
  type ArrowVector,
  type Catalog,
  type CatalogColumns,
  type Column,
  type ColumnValues,
  comovingDistance,
  type Cosmology,
  type CosmologyParameters,
  type DistanceOptions,
  linearBins,
  logBins,
  type PairCounts,
  progressBar,
  type Result,
  rows,
  type SphereCounts,
  type Table,
  type Units,
} from "./lib/core/mod.ts";
export * from "./lib/counts/mod.ts";
export * from "./lib/estimators/mod.ts";
export * from "./lib/io/mod.ts";
