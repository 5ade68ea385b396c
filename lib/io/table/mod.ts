export { columnLabel, listColumns } from "./column_label.ts";
export { typeOf } from "./column_type.ts";
export { unicodeEscape } from "./escape.ts";
export type * from "./table_file.ts";
