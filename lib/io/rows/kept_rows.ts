/** Which rows of a file are kept. */
import { compile, type Dialect, type Formula, type Scope } from "../../core/mod.ts";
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
  /** Considers only `firstRow` and each so many rows after it, before `select`. */
  everyNth?: number;
}

/** An expression, and the option that errors blame for it. */
export interface Expression {
  option: string;
  source: string;
  dialect?: Dialect;
}

/** A batch, and the indices of its rows that are kept, unless all are. */
export interface KeptRows {
  batch: Batch;
  rows?: Uint32Array;
}

/** The most rows that can be kept, where that is known and worth setting memory aside for. */
export function expectedRows(
  file: TableFile,
  { select, firstRow = 1, lastRow = Infinity, everyNth = 1 }: RowOptions,
): number {
  const inRange = Math.max(0, Math.min(lastRow, file.expectedRows ?? 0) - firstRow + 1);
  return select === undefined ? Math.ceil(inRange / everyNth) : 0;
}

/** Reads the used columns and those of `select`. A faulty row is an error if it is kept, or is shifted. */
export async function* keptRows(
  file: TableFile,
  columns: UsedColumns,
  options: Omit<RowOptions, "select"> & { select?: string | Expression },
): AsyncIterable<KeptRows> {
  const { select, firstRow = 1, lastRow = Infinity, everyNth = 1 } = options;
  const selection = typeof select === "string" ? { option: "select", source: select } : select;
  const test = selection && { option: selection.option, at: compileOption(selection, columns).at };
  let seen = 0;
  for await (const batch of file.batches(columns.indices, columns.unrounded)) {
    columns.values = batch.columns;
    const ahead = firstRow - 1 - seen, start = ahead >= 0 ? ahead : (ahead % everyNth + everyNth) % everyNth;
    const end = Math.min(batch.rowCount, lastRow - seen);
    const rows = test === undefined && everyNth === 1 && start === 0 && end === batch.rowCount
      ? undefined
      : passing(batch, [start, end, everyNth], test);
    refuseFaults(batch, [start, end], rows);
    yield { batch, rows };
    seen += batch.rowCount;
    if (seen >= lastRow) return;
  }
  if (firstRow > Math.max(1, seen)) throw new RangeError(`firstRow is ${firstRow}, but there are only ${seen} rows`);
}

/** Compiles an option's expression, and names the option if it is wrong. */
export function compileAnyType({ option, source, dialect }: Expression, columns: Scope): Formula {
  try {
    return compile(source, columns, dialect);
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`${option}: ${error.message}`) : error;
  }
}

/** The same for an expression that must give a number or a truth value. */
export function compileOption(expression: Expression, columns: Scope): Formula & { type: "number" | "boolean" } {
  const formula = compileAnyType(expression, columns);
  if (formula.type === "number" || formula.type === "boolean") return formula;
  const given = formula.type === "text" ? "text" : "a vector";
  throw new RangeError(`${expression.option}: the expression gives ${given}, but must give a number or a truth value`);
}

/** An error that came up while a row was evaluated, with its place. */
export function atRow(batch: Batch, row: number, option: string, error: unknown): unknown {
  return error instanceof RangeError ? new RangeError(`${batch.locate(row)}, ${option}: ${error.message}`) : error;
}

function passing(
  batch: Batch,
  [start, end, step]: number[],
  test?: { option: string; at(row: number): unknown },
): Uint32Array {
  const rows = new Uint32Array(Math.max(0, end - start));
  let count = 0, row = start;
  try {
    for (; row < end; row += step) if (test === undefined || test.at(row)) rows[count++] = row;
  } catch (error) {
    throw atRow(batch, row, test!.option, error);
  }
  return rows.subarray(0, count);
}

function refuseFaults({ faults = [] }: Batch, [start, end]: number[], rows?: Uint32Array): void {
  if (faults.length === 0) return;
  const kept = rows && new Set(rows);
  const fault = faults.find(({ row, isShifted }) => isShifted ? row >= start && row < end : kept?.has(row) ?? true);
  if (fault !== undefined) throw new RangeError(fault.message);
}
