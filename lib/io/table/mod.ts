export { columnLabel, listColumns } from "./column_label.ts";
export { ColumnStore } from "./column_store.ts";
export type { FormatOptions, OpenTable, TableFile } from "./table_file.ts";
