import { quote } from "../../core/mod.ts";
import { parseNumber } from "../text/mod.ts";
import { Records } from "./records.ts";

/** How a CSV file is laid out. */
export interface Layout {
  delimiter: string;
  /** A name for each column; empty ones if the file has no header. */
  names: string[];
  /** The line of the header, below which the rows start; 0 if there is none. */
  headerLine: number;
}

interface Line {
  number: number;
  cells: string[];
  /** How many of the cells are numbers. */
  numbers: number;
  /** How many of the cells are not empty. */
  filled: number;
  /** The comment nearest above. */
  comment?: Line;
}

/** The comma is last and so loses ties, because it is also a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_LINES = 30;

/** Works out the delimiter and the header from the start of a file. `header` is the user's word on the latter. */
export function findLayout(start: Uint8Array, isWhole: boolean, header: boolean | undefined): Layout {
  const candidates = DELIMITERS.map((delimiter) => {
    const lines = sample(new Records(start, delimiter, isWhole));
    if (lines.length === 0) throw new RangeError("there is no table, only comments and blank lines");
    const heading = findHeader(lines, header);
    const names = heading?.cells ?? lines[0].cells.map(() => "");
    return { lines, score: score(lines, names.length), layout: { delimiter, names, headerLine: heading?.number ?? 0 } };
  });
  const { layout, lines: [first] } = candidates.reduce((best, next) => next.score > best.score ? next : best);
  if (layout.names.length < 2) {
    throw new RangeError(
      `line ${first.number} is ${quote(first.cells.join(layout.delimiter))}, ` +
        "but a table needs columns separated by commas, semicolons, tabs or bars",
    );
  }
  if (header === undefined && layout.headerLine === 0) refuseNumberedHeader(first);
  return layout;
}

/** The first lines that are neither blank nor comments. */
function sample(records: Records): Line[] {
  const lines: Line[] = [];
  let comment: Line | undefined;
  while (lines.length < SAMPLE_LINES && records.next()) {
    const cells = records.texts();
    if (records.isComment) cells[0] = cells[0].replace(/^#+\s*/, "");
    const filled = cells.filter((cell) => cell !== "").length;
    if (filled === 0) continue;
    const numbers = cells.filter((cell) => parseNumber(cell) !== undefined).length;
    const line = { number: records.line, cells, numbers, filled };
    if (records.isComment) comment = line;
    else lines.push({ ...line, comment });
  }
  return lines;
}

/** Of the lines above the first number, the fullest is the header, and any before it are titles. */
function findHeader(lines: Line[], header: boolean | undefined): Line | undefined {
  if (header !== undefined) return header ? lines[0] : undefined;
  const firstRow = lines.findIndex(({ numbers }) => numbers > 0);
  const above = firstRow < 0 ? lines : lines.slice(0, firstRow);
  if (above.length > 0) return above.reduce((fullest, line) => line.filled > fullest.filled ? line : fullest);
  // numpy.savetxt writes its header as a comment.
  const { comment, cells } = lines[0];
  return comment?.numbers === 0 && comment.cells.length === cells.length ? comment : undefined;
}

/** The right delimiter is the one that sets the most numbers free, in rows as wide as the header. */
function score(lines: Line[], width: number): number {
  if (width < 2) return -1;
  return lines.reduce((sum, { cells, numbers }) => sum + (cells.length === width ? numbers : 0), 0);
}

/** pandas calls unnamed columns 0, 1, 2, which would pass for a point. */
function refuseNumberedHeader({ cells, number }: Line): void {
  const labels = cells[0] === "" ? cells.slice(1) : cells;
  if (!labels.every((label, i) => label === String(i))) return;
  throw new RangeError(
    `line ${number} counts up from 0, so it could be a header or a row. Say which with header: true or header: false.`,
  );
}
