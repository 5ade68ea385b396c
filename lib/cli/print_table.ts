import { withoutSignalHandlers } from "./interrupt.ts";
import type { Terminal } from "./terminal.ts";

const ROWS_AT_ONCE = 4096;

/**
 * Prints columns under a commented header, as `numpy.loadtxt` and twopoint read them. Numbers are rounded to `digits`
 * if that is given, but for whole ones.
 */
export function printTable(terminal: Terminal, table: Record<string, ArrayLike<number>>, digits?: number): void {
  const columns = Object.values(table), rowCount = columns[0].length, names = Object.keys(table);
  const cellsFrom = (start: number): string[][] =>
    Array.from(
      { length: Math.min(ROWS_AT_ONCE, rowCount - start) },
      (_, row) => columns.map((values) => spell(values[start + row], digits)),
    );
  const top = [names, ...cellsFrom(0)];
  const widths = names.map((_, column) => Math.max(...top.map((cells) => cells[column].length)));
  const lineOf = (cells: string[]): string => cells.map((cell, column) => cell.padStart(widths[column])).join("  ");
  withoutSignalHandlers(() => {
    terminal.print(`# ${lineOf(names)}\n`);
    for (let start = 0; start < rowCount; start += ROWS_AT_ONCE) {
      terminal.print(cellsFrom(start).map((cells) => `  ${lineOf(cells)}\n`).join(""));
    }
  });
}

export function spell(value: number, digits?: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "inf").toLowerCase();
  return String(digits === undefined || Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}
