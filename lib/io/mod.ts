export type { ColumnChoices, FileCatalog } from "./catalog/mod.ts";
export type { FormatChoice, OutputFormat } from "./formats.ts";
export type { Source } from "./input/mod.ts";
export type { Destination } from "./output.ts";
export { readBins } from "./read_bins.ts";
export { readCatalog, type ReadCatalogOptions } from "./read_catalog.ts";
export { readTable, type ReadTableOptions } from "./read_table.ts";
export type { TableColumns } from "./to_table.ts";
export { writeTable, type WriteTableOptions } from "./write_table.ts";
