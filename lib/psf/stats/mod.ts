/** How well a PSF model describes the stars. */
export type { ByShape, Compared, FieldCells, FieldMaps, Histogram, RhoStatistics } from "../../plot/mod.ts";
export type { ShapeHistograms, StarStamp, StarStamps, Whiskers } from "../../plot/mod.ts";
export type { CellOptions } from "./binning.ts";
export { fieldMaps } from "./field_maps.ts";
export { type RhoOptions, rhoStatistics } from "./rho_statistics.ts";
export { type HistogramOptions, shapeHistograms } from "./shape_histograms.ts";
export type { ShapeTable } from "./shape_table.ts";
export { whiskers } from "./whiskers.ts";
export { hsmCatalog, type HsmCatalogOptions } from "./hsm_catalog.ts";
export type { ModelOptions } from "./model_properties.ts";
export { type StampOptions, starStamps } from "./star_stamps.ts";
