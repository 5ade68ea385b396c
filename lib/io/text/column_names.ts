/** Matches names, from a header or a comment, to the cells of the rows. */
import { isValue } from "./cells.ts";
import { areUnits, bareUnit, namesPositions, splitUnit } from "./header_line.ts";
import { MOST_COLUMNS, type TextColumn } from "./layout.ts";
import { splitLine } from "./records.ts";
import type { Line, Sample } from "./sample.ts";

const NUMBERED = /^(?:col(?:umn)?\s*)?(\d+)[:.)]?\s+(\S+)(.*)$/i;
const MOST_REMARKS = 100;
const ANGLE_NAME = /^_?(ra|dec?|alpha|delta)(_?[jb]?(2000|1950)|_?icrs)?$/i;
const ANGLE_FIELDS = /^[+\-\u2212]?\d{1,3} [0-5]?\d (60|[0-5]?\d)([.,]\d*)?$/;

/** A column for each name, one cell wide. */
export function plainColumns(names: string[], units: string[] = []): TextColumn[] {
  return names.map((name, cell) => ({ cell, ...units[cell] ? { name, unit: units[cell] } : splitUnit(name) }));
}

/** The columns that these names give to the rows, if they can be made to cover every cell. */
export function fitNames(names: string[], rows: Line[], { width, dialect }: Sample): TextColumn[] | undefined {
  if (names.length === width) return plainColumns(names);
  if (dialect.delimiter !== " ") return fitTrailingDelimiters(names, rows, width);
  const columns = attachUnits(names);
  return columns.length === width ? columns : spreadAngles(columns, rows, width);
}

/** The columns that the comments above the rows name. */
export function commentedColumns(sample: Sample): TextColumn[] | undefined {
  const comments = sample.comments.filter((comment) => !/^[-=\s]*$/.test(comment));
  const [last, before] = comments.slice(-2).reverse().map((comment) => namedInComment(comment, sample));
  const units = last?.map(({ name }) => name);
  if (before && units?.length === before.length && areUnits(units)) {
    return before.map((column, i) => ({ ...column, unit: bareUnit(units[i]) || undefined }));
  }
  if (last && hasPositions(last)) return last;
  const numbered = numberedColumns(comments, sample.width);
  if (numbered && (last === undefined || NUMBERED.test(comments.at(-1)!))) return numbered;
  // Remarks may follow the header, and one of them may have as many words as there are columns.
  const earlier = comments.slice(-MOST_REMARKS).map((comment) => namedInComment(comment, sample));
  return earlier.findLast((columns) => columns && hasPositions(columns)) ?? last;
}

function hasPositions(columns: TextColumn[]): boolean {
  return namesPositions(columns.map(({ name }) => name));
}

/** The names need not be separated as the numbers are: `numpy.savetxt` takes any header. */
function namedInComment(comment: string, sample: Sample): TextColumn[] | undefined {
  const text = comment.replace(/^(columns?|fields)\s*[:=]\s*/i, "");
  for (const delimiter of new Set([...(/^[^\s"(]+, /.test(text) ? [","] : []), sample.dialect.delimiter, ",", " "])) {
    const names = splitLine(text, delimiter);
    if (names.length === 0 || names.length > MOST_COLUMNS || names.some(isValue)) continue;
    const columns = sample.lines.length === 0 ? plainColumns(names) : fitNames(names, sample.lines, sample);
    if (columns) return columns;
  }
}

/** SExtractor's header. The elements of a vector become columns, so that each has the number that the header gives. */
function numberedColumns(comments: string[], width: number): TextColumn[] | undefined {
  const entries = comments.flatMap((comment) => {
    const [, number, name, rest] = NUMBERED.exec(comment) ?? [];
    if (name === undefined) return [];
    const unit = /\[([^[\]]*)\]$/.exec(rest)?.[1] ?? splitUnit(name + rest).unit;
    return [{ cell: Number(number) - 1, name: splitUnit(name).name, unit }];
  });
  const ends = [...entries.slice(1).map(({ cell }) => cell), width || (entries.at(-1)?.cell ?? 0) + 1];
  if (entries[0]?.cell !== 0 || ends.at(-1)! > MOST_COLUMNS || entries.some(({ cell }, i) => ends[i] <= cell)) return;
  const isProse = entries.length < ends.at(-1)! && entries.some(({ name }) => name !== name.toUpperCase());
  return isProse
    ? undefined
    : entries.flatMap(({ cell, name, unit }, i) =>
      Array.from({ length: ends[i] - cell }, (_, k) => ({ name: k ? `${name}_${k}` : name, unit, cell: cell + k }))
    );
}

/** Some programs end the header with a delimiter but not the rows, or the other way round. */
function fitTrailingDelimiters(names: string[], rows: Line[], width: number): TextColumn[] | undefined {
  const spare = names.length > width ? names.slice(width) : rows.flatMap(({ cells }) => cells.slice(names.length));
  if (spare.some((cell) => cell !== "")) return undefined;
  return plainColumns(Array.from({ length: width }, (_, i) => names[i] ?? ""));
}

/** In `ra [deg] dec [deg]`, a word in brackets belongs to the name before it. */
function attachUnits(words: string[]): TextColumn[] {
  const columns: TextColumn[] = [];
  for (const word of words) {
    if (columns.length > 0 && /^[[(].*[\])]$/.test(word)) columns.at(-1)!.unit = bareUnit(word);
    else columns.push({ ...splitUnit(word), cell: columns.length });
  }
  return columns;
}

/** Under `ra dec`, the cells `12 30 45.6 -05 10 20` are two angles. */
function spreadAngles(columns: TextColumn[], rows: Line[], width: number): TextColumn[] | undefined {
  let next = 0;
  const spread = columns.map((column): TextColumn => {
    const cell = next, isAngle = ANGLE_NAME.test(column.name);
    next += isAngle ? 3 : 1;
    return isAngle ? { ...column, cell, span: 3, type: "string" } : { ...column, cell };
  });
  const hasAngles = ({ cells }: Line): boolean =>
    spread.every(({ cell, span }) => !span || ANGLE_FIELDS.test(cells.slice(cell, cell + span).join(" ")));
  return next === width && 2 * rows.filter(hasAngles).length > rows.length ? spread : undefined;
}
