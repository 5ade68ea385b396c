import type { ColumnValues } from "../../core/mod.ts";
import { asDamage } from "../input/mod.ts";
import type { Batch } from "../table/mod.ts";

type Rows = Pick<Batch, "rowCount" | "columns">;

/** Batches that know their rows' numbers, or else one of `empty` columns. A decoder's failure is taken for damage. */
export async function* numberedBatches(
  format: string,
  parts: Iterable<Rows> | AsyncIterable<Rows>,
  empty: ColumnValues[],
): AsyncIterable<Batch> {
  let seen = 0;
  try {
    for await (const part of parts) {
      const first = seen + 1;
      if (part.rowCount > 0) yield { ...part, locate: (row) => `row ${first + row}` };
      seen += part.rowCount;
    }
  } catch (error) {
    throw asDamage(format, error);
  }
  if (seen === 0) yield { rowCount: 0, columns: empty, locate: () => "row 1" };
}
