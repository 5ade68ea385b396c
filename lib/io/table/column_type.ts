import { type ColumnValues, isList } from "../../core/mod.ts";
import type { ColumnType } from "./table_file.ts";

/** What a column holds, judged by its first value that is not missing. A plain array without one holds text. */
export function typeOf(values: ColumnValues): Exclude<ColumnType, "unreadable"> {
  if (!Array.isArray(values)) return "number";
  const first = (values as unknown[]).find((value) => value !== null);
  if (isList(first)) return "vector";
  if (typeof first === "bigint") return "number";
  return typeof first === "boolean" || values[0] === null ? "boolean" : "text";
}
