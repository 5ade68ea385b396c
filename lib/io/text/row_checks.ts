/** What can be wrong with a record as a whole. */
import { quote } from "../../core/mod.ts";
import { isSummaryLabel } from "./cells.ts";
import type { Layout } from "./layout.ts";
import { parseNumber } from "./parse_number.ts";
import type { Records } from "./records.ts";

const SPREADSHEET_ERROR = /^\s*#(N\/A\b|NAME\?|[A-Z/0]+!)/;

/** Whether a record holds nothing. Where quotes are deliberate, `""` is something. */
export function isBlank(record: Records, { isStandard, quotesMarkText }: Layout): boolean {
  for (let cell = 0; cell < record.count; cell++) {
    if (record.startsVisibly(cell) || (isStandard || quotesMarkText ? record.raw(cell) : record.text(cell)) !== "") {
      return false;
    }
  }
  return !record.isMisaligned;
}

/** Why a record that is not a regular row is faulty, or undefined if it may be skipped. */
export function rowComplaint(record: Records, layout: Layout): string | undefined {
  const { line, count } = record, { width, dialect } = layout;
  if (record.hasStrayQuote) throw new RangeError(`line ${line} opens a quote that is not closed where the cell ends`);
  if (record.isComment) return commentComplaint(record, layout);
  // DOS marks the end of a file with Ctrl-Z.
  if (isBlank(record, layout) || record.source() === "\x1a") return undefined;
  // A drawn table ends in a rule.
  if (/^\+[-=+]+\+$/.test(record.source().trim())) return undefined;
  if (record.isMisaligned) return `line ${line} does not keep its cells within the columns that the header draws`;
  const cells = count === 1 ? `1 cell (${quote(record.text(0))})` : `${count} cells`;
  const hint = dialect.delimiter === " " && count > width
    ? ". Blanks separate them, so a name or a sexagesimal angle with blanks in it needs quotes"
    : "";
  return `line ${line} has ${cells}, but the table has ${width} column${width === 1 ? "" : "s"}${hint}`;
}

/** A spreadsheet's closing row of sums would pass for one more object. */
export function summaryComplaint(record: Records): string | undefined {
  const cells = record.texts(), label = cells.find((text, cell) => isSummaryLabel(text) && !record.isQuoted(cell));
  if (label === undefined || cells.every((text) => parseNumber(text) === undefined)) return undefined;
  return `line ${record.line} is labelled ${quote(label)}, so it is a summary and no object. ` +
    "Delete it, or put the label in quotes if it is a row.";
}

/** Skipping a row that starts with "#N/A" or a label such as "#12" would lose an object unseen. */
function commentComplaint(record: Records, { width, isStandard }: Layout): string | undefined {
  const [error] = isStandard ? [] : SPREADSHEET_ERROR.exec(record.source()) ?? [];
  if (error) return `line ${record.line} starts with ${quote(error)}, which is a spreadsheet's error and no comment`;
  if (isStandard || record.count !== width || /^#+\s/.test(record.text(0))) return undefined;
  if (record.texts().every((cell) => parseNumber(cell) === undefined)) return undefined;
  return `line ${record.line} starts with ${quote(record.text(0))}, so it could be a comment or a row. ` +
    'Set comment: "#" if it is a comment, or else put its first cell in quotes.';
}
