/** The layout of a table that declares none. */

import type { FormatOptions } from "../table/mod.ts";
import { unguardFormula } from "./cells.ts";
import { commentedColumns, fitNames, plainColumns } from "./column_names.ts";
import { findHeaderLine, type HeaderLine, isRule, numericCells } from "./header_line.ts";
import { type Layout, type TextColumn, type Window, WINDOW_SIZE } from "./layout.ts";
import { ruledDialect } from "./ruled_columns.ts";
import { filledCells, type Line, type Sample, takeSample } from "./sample.ts";

/** One way to read the top of a file. */
interface Reading {
  sample: Sample;
  header?: HeaderLine;
  rows: Line[];
  columns: TextColumn[];
  width: number;
}

/** Earlier ones win ties. The comma is last because it is also a decimal mark. */
const DELIMITERS = ["\t", ";", "|", " ", ","];

export function guessLayout(window: Window, options: FormatOptions): Layout {
  const readings = delimitersFor(window, options).map((delimiter) =>
    read(takeSample(window, { delimiter, comment: options.comment ?? "#" }), options.header)
  );
  const best = readings.reduce((best, next) => score(next) > score(best) ? next : best);
  const { sample: { dialect, lines }, header, columns, width } = best;
  if (lines.length === 0 && !window.isLast) {
    throw new RangeError(`no row ends in the first ${WINDOW_SIZE}, which is the limit for a line and for a header`);
  }
  if (columns.length === 0) throw new RangeError("there is no table, only comments and blank lines");
  if (options.header === undefined) refuseDoubt(best);
  const hasNames = columns.some(({ name }) => name !== "");
  const quotesMarkText = hasNames && (!header || lines.some((line) => !line.isQuoted));
  const layout = { dialect, columns, width, headerLine: header?.lastLine ?? 0, quotesMarkText };
  return { ...layout, dialect: ruledDialect(window, layout) ?? dialect };
}

function delimitersFor({ bytes }: Window, { delimiter, decimal, comment }: FormatOptions): string[] {
  if (delimiter !== undefined) return [delimiter];
  const commaIsTaken = decimal === "," && !bytes.includes('"'.charCodeAt(0));
  return DELIMITERS.filter((it) => it !== comment && !(it === "," && commaIsTaken));
}

function read(sample: Sample, isHeader: boolean | undefined): Reading {
  const { lines, width, dialect } = sample, commented = commentedColumns(sample);
  // Among words alone a header does not stand out, and blank-separated tables tend to have theirs in a comment.
  const prefersComment = commented && (dialect.delimiter === " " || width === 1) &&
    !numericCells(sample).includes(true);
  const header = findHeaderLine(sample, isHeader ?? (prefersComment ? false : undefined));
  if (header === undefined) {
    const columns = commented ?? plainColumns(Array(width).fill(""));
    return { sample, rows: lines, columns, width: width || columns.length };
  }
  const rows = lines.filter(({ number }) => number > header.lastLine), names = header.names.cells.map(unguardFormula);
  const fitted = header.units ? undefined : fitNames(names, rows, sample);
  return {
    sample,
    header,
    rows,
    columns: fitted ?? plainColumns(names, header.units),
    width: fitted ? width : names.length,
  };
}

/** The right delimiter makes rows as wide as the header, and leaves the largest share of their cells as values. */
function score({ sample, rows, width }: Reading): number {
  const isBlank = sample.dialect.delimiter === " ", fitBonus = isBlank ? 0.004 : 0.01;
  let sum = width > 1 ? 0.001 : 0;
  for (const row of rows.filter((row) => !isRule(row))) {
    const share = row.values.filter(Boolean).length / Math.max(1, filledCells(row).length);
    // Blanks also occur inside cells, where they would set free the number of "NGC 253".
    const worth = isBlank && share < 1 ? 0.6 * share : share;
    if (row.cells.length !== width) sum += row.cells.length > 1 ? 0.01 * worth : 0;
    else sum += width > 1 ? worth + fitBonus : 0.1 * worth;
  }
  return sum;
}

function refuseDoubt({ header, rows: [first], columns }: Reading): void {
  const remedy = "so it could be a header or a row. Say which with header: true or header: false";
  if (header?.doubt) {
    throw new RangeError(
      `line ${header.names.number} ${header.doubt}, ${remedy}, ` +
        "or pass over it with skipLines.",
    );
  }
  if (header || !first || columns.some(({ name }) => name !== "")) return;
  // pandas calls unnamed columns 0, 1, 2, which would pass for a point.
  const labels = first.cells[0] === "" ? first.cells.slice(1) : first.cells;
  if (labels.length > 1 && labels.every((label, i) => label === String(i))) {
    throw new RangeError(`line ${first.number} counts up from 0, ${remedy}.`);
  }
}
