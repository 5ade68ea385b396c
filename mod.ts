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
  type NumberValues,
  type PairCounts,
  type PatchCenters,
  progressBar,
  type ResampledCounts,
  type Resampling,
  type Result,
  rows,
  type ScalarValues,
  type Shard,
  type ShardRecord,
  type SphereCounts,
  type Table,
  type Units,
  type WarningOptions,
} from "./lib/core/mod.ts";
export {
  type AngularWeights,
  type BoxLos,
  type BoxOptions,
  type CommonOptions,
  type CounterArguments,
  DD,
  type DDOptions,
  DDrppi,
  DDrppi_mocks,
  type DDrppiMocksOptions,
  type DDrppiOptions,
  DDsmu,
  DDsmu_mocks,
  type DDsmuMocksOptions,
  type DDsmuOptions,
  DDtheta_mocks,
  type MuOptions,
  type PairOptions,
  type PiOptions,
  type SkyLos,
  type SkyOptions,
  type SphereOptions,
  vpf,
  vpf_mocks,
  type VpfMocksOptions,
  type VpfOptions,
  wp,
  type WpOptions,
  type WpResult,
  xi,
  type XiOptions,
  type XiResult,
} from "./lib/counts/mod.ts";
export * from "./lib/estimators/mod.ts";
export {
  type ColumnChoices,
  type Destination,
  type FileCatalog,
  type FormatChoice,
  type FormatOptions,
  load,
  type OutputFormat,
  readBins,
  readCatalog,
  type ReadCatalogOptions,
  type ReadOptions,
  readTable,
  type ReadTableOptions,
  type RowOptions,
  save,
  type Source,
  type TableColumns,
  toArrow,
  writeTable,
  type WriteTableOptions,
} from "./lib/io/mod.ts";
