/** Finds the line of names among the titles, units and rules above a table's rows. */
import { quote } from "../../core/mod.ts";
import { BOX_NAMES, SKY_NAMES } from "../catalog/catalog_keys.ts";
import { isMissing, isValue } from "./cells.ts";
import { splitLine } from "./records.ts";
import { filledCells, type Line, type Sample } from "./sample.ts";

export interface HeaderLine {
  names: Line;
  units?: string[];
  /** The last line of the header, which may be that of its units or its rule. */
  lastLine: number;
  /** What suggests that the line is a faulty row instead. */
  doubt?: string;
}

const KNOWN_UNIT = String
  .raw`deg(?:rees?)?|°|rad(?:ians?)?|arc(?:sec|min)|mas|hours?|[hd]:m:s|km/s|[kMG]?pc(?:/h)?|mag|m?Jy`;
const UNIT = new RegExp(String.raw`^(\[.*\]|\(.*\)|${KNOWN_UNIT})$`, "i");
const ENDS_IN_UNIT = new RegExp(String.raw`^(.*\S)\s*[[(](${KNOWN_UNIT}|hr?)[\])]$`, "i");

/** `header` is the user's word on whether the first line is one. */
export function findHeaderLine(sample: Sample, header: boolean | undefined): HeaderLine | undefined {
  const { lines } = sample, numeric = numericCells(sample);
  if (header === false || lines.length === 0) return undefined;
  const names = header ? lines[0] : chooseNames(sample, numeric);
  if (names === undefined) return undefined;
  const [next, afterNext] = lines.slice(lines.indexOf(names) + 1);
  const doubt = doubtAbout(names, numeric);
  const hasUnits = next?.cells.length === names.cells.length && !isRule(next) && !next.values.includes(true) &&
    (isRule(afterNext) || (next.cells.some((cell, i) => numeric[i] && UNIT.test(cell))));
  const last = hasUnits ? (isRule(afterNext) ? afterNext : next) : isRule(next) ? next : names;
  const units = hasUnits ? next.cells : unitsInComment(names, sample);
  return { names, units: units?.map(bareUnit), lastLine: last.number, doubt };
}

function unitsInComment({ cells, commentBelow = "" }: Line, { dialect }: Sample): string[] | undefined {
  const units = splitLine(commentBelow, dialect.delimiter);
  // Between blanks, a remark such as "angles in deg" can have as many words as there are columns.
  const isFitting = dialect.delimiter === " " ? areUnits(units) : units.some((unit) => UNIT.test(unit));
  return units.length === cells.length && isFitting ? units : undefined;
}

/** Splits `RA (deg)` or `ra[rad]`. Other brackets, as in `xi(r)`, are part of the name. */
export function splitUnit(text: string): { name: string; unit?: string } {
  const [, name = text, unit] = ENDS_IN_UNIT.exec(text) ?? [];
  return { name, unit };
}

/** Whether names include a pair of coordinates, which sets a header apart from prose of as many words. */
export function namesPositions(cells: string[]): boolean {
  const names = cells.map((cell) => splitUnit(cell).name.toLowerCase());
  const has = (usual: string[]): boolean => names.some((name) => usual.includes(name));
  return (has(SKY_NAMES.ra) && has(SKY_NAMES.dec)) || (has(BOX_NAMES.x) && has(BOX_NAMES.y));
}

/** Whether the cells are units, or else blank. */
export function areUnits(cells: string[]): boolean {
  return cells.some((cell) => UNIT.test(cell)) && cells.every((cell) => UNIT.test(cell) || /^-*$/.test(cell));
}

export function bareUnit(cell: string): string {
  return cell.replace(/^[[(](.*)[\])]$/, "$1").replace(/^-+$/, "");
}

/** For each cell of a row, whether it holds values at least as often as words, below the first line that has any. */
export function numericCells({ lines, width }: Sample): boolean[] {
  const full = lines.filter(({ cells }) => cells.length === width);
  const rows = full.slice(Math.max(0, full.findIndex(({ values }) => values.includes(true))));
  return Array.from({ length: width }, (_, i) => {
    const values = rows.filter((row) => row.values[i]).length;
    return values > 0 && values >= rows.filter((row) => !row.values[i] && !isMissing(row.cells[i])).length;
  });
}

function doubtAbout({ cells, values, quotes }: Line, numeric: boolean[]): string | undefined {
  const number = cells.find((cell, i) => (values[i] && numeric[i]) || (/\d\.\d/.test(cell) && isValue(cell)));
  if (number !== undefined) return `has words and numbers such as ${quote(number)}`;
  // pandas leaves its first column, the index, without a name.
  const above = [...cells.keys()].filter((i) => numeric[i] && (i > 0 || cells[i] !== ""));
  const isNameless = above.length > 0 && above.every((i) => !quotes[i] && !/\p{L}/u.test(cells[i]));
  return isNameless && cells.length === numeric.length ? "has no names above the columns of numbers" : undefined;
}

function chooseNames({ lines, width }: Sample, numeric: boolean[]): Line | undefined {
  const firstRow = lines.findIndex((line) => isRow(line, numeric));
  const above = (firstRow < 0 ? lines : lines.slice(0, firstRow)).filter((line) => !isRule(line));
  const fitting = above.filter((line) => line.cells.length === width && filledCells(line).length > 0);
  if (fitting.length === 0) return above.findLast((line) => filledCells(line).length > 0);
  if (firstRow < 0) return width > 1 && isPadded(fitting[0]) ? fitting[1] ?? fitting[0] : fitting[0];
  return fitting.findLast(({ cells }) => namesPositions(cells)) ??
    fitting.reduce((chosen, line) => isTitleOf(chosen, line) ? line : chosen);
}

/** A title as wide as the table is padded with empty cells, set off by a blank line, or has a number in it. */
function isTitleOf(line: Line, below: Line): boolean {
  if (below.values.includes(true) || areUnits(below.cells) || filledCells(below).length < filledCells(line).length) {
    return false;
  }
  const isEmptier = line.cells.at(-1) === "" && filledCells(below).length > filledCells(line).length;
  return isEmptier || line.values.includes(true) || below.number > line.number + 1;
}

function isPadded(line: Line): boolean {
  return line.cells.slice(1).every((cell) => cell === "");
}

/** A row has mostly values, or nothing but gaps, where the table has values. */
function isRow(line: Line, numeric: boolean[]): boolean {
  if (isRule(line) || !numeric.includes(true) || filledCells(line).length === 0) return false;
  const isFull = line.cells.length === numeric.length;
  const judged = [...line.cells.keys()].filter((i) => !isFull || numeric[i]);
  const values = judged.filter((i) => line.values[i]).length;
  const words = judged.filter((i) => !line.values[i] && !isMissing(line.cells[i])).length;
  return values > words || (isFull && words === 0 && !isPadded(line));
}

export function isRule(line: Line | undefined): boolean {
  return line !== undefined && !line.quotes.includes(true) && line.cells.every((cell) => /^[-=:+]*$/.test(cell)) &&
    line.cells.some((cell) => cell.length > 2 || cell === "-");
}
