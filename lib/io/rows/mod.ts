export { ColumnBuilder } from "./column_builder.ts";
export {
  atRow,
  compileAnyType,
  compileOption,
  expectedRows,
  type Expression,
  type KeptRows,
  keptRows,
  type RowOptions,
} from "./kept_rows.ts";
export { numeric, UsedColumns } from "./used_columns.ts";
