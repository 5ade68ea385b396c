export { openDatasets } from "./open_datasets.ts";
export { openTable } from "./open_table.ts";
