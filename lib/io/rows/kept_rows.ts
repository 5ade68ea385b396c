/** Which rows of a file are kept. */
import { compile, type Formula } from "../expression/mod.ts";
import type { Batch, TableFile } from "../table/mod.ts";
import type { UsedColumns } from "./used_columns.ts";

/** Options that choose rows. With several files, they apply to each. */
export interface RowOptions {
  /** An expression that is true for the rows to keep, such as `"Z > 0.1 && isfinite(WEIGHT)"`. */
  select?: string;
  /** The first row to consider, counted from 1 and before `select`. */
  firstRow?: number;
  /** The last row to consider. By default, the file's last. */
  lastRow?: number;
}

/** A batch, and the indices of its rows that are kept, unless all are. */
export interface KeptRows {
  batch: Batch;
  rows?: Uint32Array;
}

/** The most rows that can be kept, where that is known and worth setting memory aside for. */
export function expectedRows(file: TableFile, { select, firstRow = 1, lastRow = Infinity }: RowOptions): number {
  return select === undefined ? Math.max(0, Math.min(lastRow, file.expectedRows ?? 0) - firstRow + 1) : 0;
}

/** Reads the used columns and those of `select`. A faulty row is an error if it is kept, or is shifted. */
export async function* keptRows(file: TableFile, columns: UsedColumns, options: RowOptions): AsyncIterable<KeptRows> {
  const { select, firstRow = 1, lastRow = Infinity } = options;
  const test = select === undefined ? undefined : testFor(select, columns);
  let seen = 0;
  for await (const batch of file.batches(columns.indices, columns.unrounded)) {
    columns.values = batch.columns;
    const start = Math.max(0, firstRow - 1 - seen), end = Math.min(batch.rowCount, lastRow - seen);
    const rows = test === undefined && start === 0 && end === batch.rowCount
      ? undefined
      : passing(batch, start, end, test);
    refuseFaults(batch, [start, end], rows);
    yield { batch, rows };
    seen += batch.rowCount;
    if (seen >= lastRow) return;
  }
  if (firstRow > Math.max(1, seen)) throw new RangeError(`firstRow is ${firstRow}, but there are only ${seen} rows`);
}

/** Compiles an option's expression, and names the option if it is wrong. */
export function compileOption(
  option: string,
  source: string,
  columns: UsedColumns,
): Formula & { type: "number" | "boolean" } {
  try {
    const formula = compile(source, columns);
    if (formula.type === "number" || formula.type === "boolean") return formula;
    throw new RangeError(
      `the expression gives ${formula.type === "text" ? "text" : "a vector"}, but must give a number or a truth value`,
    );
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`${option}: ${error.message}`) : error;
  }
}

/** An error that came up while a row was evaluated, with its place. */
export function atRow(batch: Batch, row: number, option: string, error: unknown): unknown {
  return error instanceof RangeError ? new RangeError(`${batch.locate(row)}, ${option}: ${error.message}`) : error;
}

function testFor(select: string, columns: UsedColumns): (row: number) => unknown {
  return compileOption("select", select, columns).at;
}

function passing(batch: Batch, start: number, end: number, test?: (row: number) => unknown): Uint32Array {
  const rows = new Uint32Array(Math.max(0, end - start));
  let count = 0, row = start;
  try {
    for (; row < end; row++) if (test === undefined || test(row)) rows[count++] = row;
  } catch (error) {
    throw atRow(batch, row, "select", error);
  }
  return rows.subarray(0, count);
}

function refuseFaults({ faults = [] }: Batch, [start, end]: number[], rows?: Uint32Array): void {
  if (faults.length === 0) return;
  const kept = rows && new Set(rows);
  const fault = faults.find(({ row, isShifted }) => isShifted ? row >= start && row < end : kept?.has(row) ?? true);
  if (fault !== undefined) throw new RangeError(fault.message);
}
