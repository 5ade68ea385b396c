import { quote } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";
import type { Batch, ColumnHeading, FormatOptions, TableFile } from "../table/mod.ts";
import { ecsvLayout } from "./ecsv_layout.ts";
import { openText } from "./encoding.ts";
import { guessLayout } from "./guess_layout.ts";
import { inferTypes } from "./infer_types.ts";
import { ipacLayout } from "./ipac_layout.ts";
import { type Dialect, type Layout, type TextColumn, type Window, WINDOW_BYTES, WINDOW_SIZE } from "./layout.ts";
import { Records, WHOLE_LINES } from "./records.ts";
import { RowCollector } from "./row_collector.ts";

/** The number of rows is estimated from the first window, whose rows may be longer than the rest. */
const ROOM_TO_SPARE = 1.05;

/** Opens a table in text: CSV and its kin, blank-separated columns, ECSV or IPAC. */
export async function openTable(input: Input, options: FormatOptions): Promise<TableFile> {
  checkOptions(options);
  const text = await openText(input), firstLine = await skipLines(text, options.skipLines ?? 0);
  const window = await peekWindow(text, firstLine), layout = await findLayout(window, options);
  const records = new Records(window, layout.dialect), rows = inferTypes(records, layout);
  const windows = window.isLast ? 1 : ROOM_TO_SPARE * (text.remaining ?? 0) / Math.max(1, records.position);
  const headings = layout.columns.map(toHeading);
  return {
    headings,
    expectedRows: Math.ceil(rows * windows),
    batches: (indices, unrounded) =>
      batches(text, firstLine, layout.dialect, new RowCollector(layout, headings, indices, { ...options, unrounded })),
  };
}

function checkOptions({ delimiter, comment, header }: FormatOptions): void {
  if (delimiter !== undefined && !/^(?![a-zA-Z\d"+.-])[\t -~]$/.test(delimiter)) {
    throw new RangeError(
      `delimiter is ${quote(delimiter)}, but must be a blank or one ASCII symbol other than " + - .`,
    );
  }
  if (comment !== undefined && (/\s/.test(comment) || comment === delimiter)) {
    throw new RangeError(`comment is ${quote(comment)}, but must hold no blank and differ from the delimiter`);
  }
  if (header !== undefined && typeof header !== "boolean") {
    throw new TypeError(`header must be true or false, but is ${quote(header)}`);
  }
}

async function findLayout(window: Window, options: FormatOptions): Promise<Layout> {
  const declared = await ecsvLayout(window) ?? (options.delimiter === undefined ? ipacLayout(window) : undefined);
  if (declared === undefined) return guessLayout(window, options);
  const { delimiter = declared.dialect.delimiter, header = true } = options;
  if (header && delimiter === declared.dialect.delimiter) return declared;
  throw new RangeError(`the option ${header ? "delimiter" : "header"} contradicts the file's own header`);
}

function toHeading({ name, type, isTypeOriginal, isVector, unit }: TextColumn): ColumnHeading {
  const kind = isVector ? "vector" : type === "string" ? "text" : type === "bool" ? "boolean" : "number";
  const element = type === "string" ? "text" : type === "bool" ? "boolean" : type;
  return { name, type: kind, unit: unit || undefined, storedAs: isTypeOriginal ? element : undefined };
}

async function* batches(text: Input, firstLine: number, dialect: Dialect, rows: RowCollector): AsyncIterable<Batch> {
  for (let line = firstLine;;) {
    const window = await peekWindow(text, line), records = new Records(window, dialect);
    let rest = window;
    while (rows.fill(records) && records.position < window.bytes.length) {
      yield rows.takeBatch();
      rest = { ...window, bytes: window.bytes.subarray(records.position), firstLine: records.nextLine };
    }
    if (window.isLast) rows.checkLastRow(new Records(rest, dialect));
    yield rows.takeBatch();
    if (window.isLast) return;
    line = await advance(text, records);
  }
}

/** Returns the number of the first line that is left. */
export async function skipLines(text: Input, count: number, option = "skipLines"): Promise<number> {
  let line = 1;
  while (line <= count) {
    const window = await peekWindow(text, line), records = new Records(window, WHOLE_LINES);
    while (records.nextLine <= count && records.next());
    if (window.isLast && records.position >= window.bytes.length) {
      throw new RangeError(`${option} is ${count}, but the file ends with line ${records.nextLine - 1}`);
    }
    line = await advance(text, records);
  }
  return line;
}

export async function peekWindow(text: Input, firstLine: number): Promise<Window> {
  const bytes = await text.peek(WINDOW_BYTES);
  return { bytes, firstLine, isLast: bytes.length < WINDOW_BYTES };
}

/** Moves past the records that were read, and returns the number of the next line. */
export async function advance(
  text: Input,
  { position, nextLine }: Pick<Records, "position" | "nextLine">,
): Promise<number> {
  if (position === 0) {
    throw new RangeError(`line ${nextLine} is longer than ${WINDOW_SIZE}, or opens a quote that is not closed`);
  }
  await text.skip(position);
  return nextLine;
}
