/** What a table holds, found in one pass that keeps no rows. */
import type { ColumnValues } from "../core/mod.ts";
import type { Source } from "./input/mod.ts";
import { checkReadOptions, forEachFile, type ReadOptions } from "./read_options.ts";
import { keptRows, UsedColumns } from "./rows/mod.ts";
import type { ColumnHeading } from "./table/mod.ts";

export interface ColumnSurvey extends ColumnHeading {
  /** For a column of numbers: the range of those that are finite, and how many are not. */
  range?: Range;
}

interface Range {
  min: number | bigint;
  max: number | bigint;
  gaps: number;
}

export async function surveyTable(
  source: Source,
  options: ReadOptions,
): Promise<{ columns: ColumnSurvey[]; rowCount: number }> {
  checkReadOptions("surveyTable", options);
  let columns: ColumnSurvey[] = [], rowCount = 0;
  await forEachFile("surveyTable", source, options, async (file) => {
    const used = new UsedColumns(file.headings);
    columns = file.headings.map((heading) =>
      heading.type === "number" ? { ...heading, range: { min: Infinity, max: -Infinity, gaps: 0 } } : heading
    );
    const ranges = columns.flatMap(({ range }, index) => range ? [{ range, place: used.use(index) }] : []);
    for await (const { batch, rows } of keptRows(file, used, options)) {
      for (const { range, place } of ranges) widen(range, batch.columns[place], rows);
      rowCount += rows?.length ?? batch.rowCount;
    }
  });
  return { columns, rowCount };
}

function widen(range: Range, values: ColumnValues, rows?: Uint32Array): void {
  for (let i = 0; i < (rows ?? values).length; i++) {
    const value = values[rows?.[i] ?? i] as number | bigint;
    if (typeof value !== "bigint" && !Number.isFinite(value)) {
      range.gaps++;
      continue;
    }
    if (value < range.min) range.min = value;
    if (value > range.max) range.max = value;
  }
}
