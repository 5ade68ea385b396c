/** Columns that expressions make from a file whose layout is spelt out, as in FCFC's configs. */
import type { Formula, Scope } from "../core/mod.ts";
import { expressionReader } from "./catalog/mod.ts";
import { formatOf, openTable } from "./formats.ts";
import { type Input, withInput } from "./input/mod.ts";
import {
  ColumnBuilder,
  compileAnyType,
  compileOption,
  expectedRows,
  type Expression,
  keptRows,
  UsedColumns,
} from "./rows/mod.ts";
import type { TableFile } from "./table/mod.ts";
import { headingsOf, parseFormatter } from "./text/formatter.ts";
import type { FormattedOptions } from "./text/open_formatted.ts";

/** How a file holds its columns. In HDF5, the expressions name each by the path of its dataset. */
export type Storage =
  | { format: "text" } & FormattedOptions
  | { format: "fits"; hdu?: number | string }
  | { format: "hdf5" };

export interface Expressions {
  values: Expression[];
  select?: Expression;
}

interface Evaluated {
  /** Finite numbers, for each of `values`. */
  columns: Float64Array[];
  /** Before the selection. */
  rowsRead: number;
}

/** Text that spells a number passes wherever a column of either type would. */
const UNTYPED_COLUMN: Formula = { type: "text", at: () => "", asNumber: () => 0 };

/** `selector` is the setting with which a user can drop rows, if any. */
export function readExpressions(
  path: string,
  storage: Storage,
  expressions: Expressions,
  selector?: string | null,
): Promise<Evaluated> {
  return withInput("readExpressions", path, async (input) => {
    const file = await open(input, storage, expressions);
    try {
      return await evaluate(file, expressions, selector);
    } finally {
      await file.close?.();
    }
  });
}

/** Refuses whatever is wrong before a file is opened. Errors of the formatter begin with `formatterName`. */
export function checkExpressions(storage: Storage, expressions: Expressions, formatterName: string): void {
  if (storage.format !== "text") return void namesIn(expressions);
  let columns: UsedColumns;
  try {
    columns = new UsedColumns(headingsOf(parseFormatter(storage.formatter)));
  } catch (error) {
    throw new RangeError(`${formatterName}: ${(error as Error).message}`);
  }
  const missing = (): string => `${formatterName} gives only the columns $1 to $${columns.headings.length}`;
  const scope: Scope = { find: (name, isReference) => columns.find(name, isReference), missing };
  for (const expression of listOf(expressions)) compileOption(expression, scope);
}

async function open(input: Input, storage: Storage, expressions: Expressions): Promise<TableFile> {
  const found = await formatOf(input);
  if (found !== storage.format) {
    throw new RangeError(`the file's format is ${found}, but CATALOG_TYPE stands for ${storage.format}`);
  }
  if (storage.format === "fits") return openTable(input, storage);
  if (storage.format === "text") return (await import("./text/mod.ts")).openFormatted(input, storage);
  return (await import("./hdf5/mod.ts")).openDatasets(input, namesIn(expressions));
}

async function evaluate(
  file: TableFile,
  { values, select }: Expressions,
  selector?: string | null,
): Promise<Evaluated> {
  const columns = new UsedColumns(file.headings), builders = values.map(() => new ColumnBuilder());
  const readers = values.map((value) => expressionReader(value, columns, selector));
  for (const builder of builders) builder.expect(expectedRows(file, { select: select?.source }));
  let rowsRead = 0;
  for await (const kept of keptRows(file, columns, { select })) {
    rowsRead += kept.batch.rowCount;
    builders.forEach((builder, i) => builder.append(readers[i](kept)));
  }
  return { columns: builders.map((builder) => builder.finish() as Float64Array), rowsRead };
}

/** What stands in each `${NAME}`. */
function namesIn(expressions: Expressions): string[] {
  const names = new Set<string>();
  const scope: Scope = {
    find: (name, isReference) => isReference && names.add(name) ? UNTYPED_COLUMN : undefined,
    missing: (name) => `a column is written \${${name}}`,
  };
  for (const expression of listOf(expressions)) compileAnyType(expression, scope);
  return [...names];
}

function listOf({ values, select }: Expressions): Expression[] {
  return select ? [...values, select] : values;
}
