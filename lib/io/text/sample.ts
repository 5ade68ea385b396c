import { quote } from "../../core/mod.ts";
import { isValue } from "./cells.ts";
import { type Dialect, MOST_COLUMNS, type Window } from "./layout.ts";
import { Records } from "./records.ts";

/** A line that is neither blank nor a comment. */
export interface Line {
  number: number;
  cells: string[];
  /** For each cell, whether it is a number, an angle or a truth value. */
  values: boolean[];
  /** For each cell, whether it is in quotes. */
  quotes: boolean[];
  /** Whether every cell that holds something is in quotes. */
  isQuoted: boolean;
  /** The comment on the next line, without its marker. */
  commentBelow?: string;
}

/** The top of a file, split in one dialect. */
export interface Sample {
  dialect: Dialect;
  /** The comments above the first line, without their markers. */
  comments: string[];
  lines: Line[];
  /** The most common number of cells. */
  width: number;
}

const SAMPLE_LINES = 60;

export function takeSample(window: Window, dialect: Dialect): Sample {
  const records = new Records(window, dialect), comments: string[] = [], lines: Line[] = [];
  while (lines.length < SAMPLE_LINES && records.next()) {
    if (records.isComment) {
      const comment = withoutMarker(records.source(), dialect.comment), above = lines.at(-1);
      if (above === undefined) comments.push(comment);
      else if (above.number === records.line - 1) above.commentBelow = comment;
    } else if (records.count > MOST_COLUMNS) {
      throw new RangeError(
        `line ${records.line} has more than ${MOST_COLUMNS} cells, the first ${quote(records.raw(0))}`,
      );
    } else {
      const cells = records.texts();
      if (cells.every((cell) => cell === "") && !records.source().includes('"')) continue;
      const quotes = cells.map((_, i) => records.isQuoted(i)),
        isQuoted = cells.every((cell, i) => cell === "" || quotes[i]);
      lines.push({ number: records.line, cells, values: cells.map(isValue), quotes, isQuoted });
    }
  }
  const width = commonWidth(lines),
    mayHaveBareNames = comments.length > 0 && (dialect.delimiter === " " || width === 1);
  if (mayHaveBareNames || lines.some(({ isQuoted }) => !isQuoted)) lines.forEach(takeQuotedAsText);
  return { dialect, comments: comments.filter((comment) => comment !== ""), lines, width };
}

export function filledCells({ cells }: Line): string[] {
  return cells.filter((cell) => cell !== "");
}

/** Where only some cells have quotes, they mark text, unless a decimal comma needs them. */
function takeQuotedAsText(line: Line): void {
  line.values = line.values.map((isValue, i) => isValue && (!line.quotes[i] || line.cells[i].includes(",")));
}

function withoutMarker(comment: string, marker: string): string {
  let text = comment.trim();
  while (text.startsWith(marker)) text = text.slice(marker.length);
  return text.trim();
}

/** Lines with values count double, so that titles do not outvote the rows of a short table. */
function commonWidth(lines: Line[]): number {
  const votes = new Map<number, number>();
  for (const { cells, values } of lines) {
    votes.set(cells.length, (votes.get(cells.length) ?? 0) + (values.includes(true) ? 2 : 1));
  }
  return [...votes].reduce((best, next) => next[1] >= best[1] ? next : best, [0, 0])[0];
}
