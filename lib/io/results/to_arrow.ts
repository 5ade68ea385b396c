import type { Table as ArrowTable } from "apache-arrow";
import { checkResult, type Result } from "../../core/mod.ts";
import { arrowMetadata, tableOf } from "./containers.ts";

/**
 * A result as an Arrow table with one row for each bin, as `rows` has. The rest of the result is in the schema's
 * metadata, so the table's IPC bytes can be given to `load`.
 *
 * @example
 * ```ts
 * import { DD, toArrow } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] };
 * const table = await toArrow(await DD(catalog, { bins: [0.5, 1.5, 3.5] }));
 * table.getChild("npairs")?.toArray(); // 2, 4
 * ```
 */
export async function toArrow(result: Result): Promise<ArrowTable> {
  checkResult("toArrow", result);
  const table = tableOf(result), { toArrowTable } = await import("../arrow/mod.ts");
  return toArrowTable(table, arrowMetadata(result, table));
}
