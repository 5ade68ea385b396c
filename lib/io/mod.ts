export type { FileCatalog } from "./catalog_keys.ts";
export type { Source } from "./input/mod.ts";
export { readBins } from "./read_bins.ts";
export { readCatalog, type ReadCatalogOptions } from "./read_catalog.ts";
