import type { Table as ArrowTable } from "apache-arrow";
import { checkResult, type Result } from "../../core/mod.ts";
import { arrowMetadata, tableOf } from "./containers.ts";

/**
 * A result as an Arrow table with one row for each bin, as `rows` has. The rest of the result is in the schema's
 * metadata, so the table's IPC bytes can be given to `load`.
 */
export async function toArrow(result: Result): Promise<ArrowTable> {
  checkResult("toArrow", result);
  const table = tableOf(result), { toArrowTable } = await import("../arrow/mod.ts");
  return toArrowTable(table, arrowMetadata(result, table));
}
