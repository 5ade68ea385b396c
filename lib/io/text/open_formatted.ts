/** A table in text whose lines a formatter describes, so that nothing is guessed. */
import type { ColumnValues } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";
import type { Batch, TableFile } from "../table/mod.ts";
import { openText } from "./encoding.ts";
import { type Conversion, headingsOf, parseFormatter } from "./formatter.ts";
import type { Window } from "./layout.ts";
import { isLineEnd, LineScanner, skipBlanks, type Target } from "./line_scanner.ts";
import { advance, peekWindow, skipLines } from "./open_table.ts";

const LF = 0x0a, CR = 0x0d;
const BATCH_ROWS = 1 << 14;

export interface FormattedOptions {
  formatter: string;
  /** The number of lines to skip at the top. */
  skipLines?: number;
  /** The character that starts a comment's line. By default there are none. */
  comment?: string;
  /** A sentence for the error about a line that does not fit. */
  advice?: string;
}

/** Blank lines are skipped, and so is the rest of a line once the formatter has ended. */
export async function openFormatted(input: Input, options: FormattedOptions): Promise<TableFile> {
  const conversions = parseFormatter(options.formatter), text = await openText(input);
  const firstLine = await skipLines(text, options.skipLines ?? 0, "the number of lines to skip");
  return {
    headings: headingsOf(conversions),
    batches: (indices) => batches(text, new FormattedRows(conversions, indices, firstLine, options)),
  };
}

async function* batches(text: Input, rows: FormattedRows): AsyncIterable<Batch> {
  for (let isLast = false; !isLast;) {
    const window = await peekWindow(text, rows.nextLine), bytes = wholeLines(window);
    rows.position = 0;
    do yield rows.take(bytes); while (rows.position < bytes.length);
    isLast = window.isLast;
    if (!isLast) await advance(text, rows);
  }
}

function wholeLines({ bytes, isLast }: Window): Uint8Array {
  // A CR at the very end may be the first half of a CRLF.
  if (!isLast) return bytes.subarray(0, (bytes.lastIndexOf(LF) + 1) || bytes.lastIndexOf(CR, -2) + 1);
  const ended = new Uint8Array(bytes.length + 1).fill(LF, -1);
  ended.set(bytes);
  return ended;
}

class FormattedRows {
  position = 0;
  readonly #scanner: LineScanner;
  readonly #columns: NonNullable<Target>[];
  readonly #lines = new Float64Array(BATCH_ROWS);
  readonly #comment: number;
  readonly #advice: string;

  constructor(conversions: Conversion[], indices: number[], public nextLine: number, options: FormattedOptions) {
    const all = conversions.filter(({ isColumn }) => isColumn), used = indices.map((index) => all[index]);
    this.#columns = used.map(({ kind }) => kind === "real" ? new Float64Array(BATCH_ROWS) : []);
    this.#scanner = new LineScanner(conversions, conversions.map((each) => this.#columns[used.indexOf(each)]));
    this.#comment = options.comment ? options.comment.charCodeAt(0) : -1;
    this.#advice = options.advice ? `. ${options.advice}` : "";
  }

  /** The next rows of these lines. */
  take(bytes: Uint8Array): Batch {
    const rowCount = this.#fill(bytes), lines = this.#lines;
    const columns = this.#columns.map((values) =>
      Array.isArray(values) ? values.slice(0, rowCount) as ColumnValues : values.subarray(0, rowCount)
    );
    return { rowCount, columns, locate: (row) => `line ${lines[row]}` };
  }

  #fill(bytes: Uint8Array): number {
    let row = 0, at = this.position;
    this.#scanner.bytes = bytes;
    try {
      for (; row < BATCH_ROWS && at < bytes.length; this.nextLine++) {
        at = skipBlanks(bytes, at);
        if (!isLineEnd(bytes[at]) && bytes[at] !== this.#comment) {
          at = this.#scanner.scan(at, row);
          this.#lines[row++] = this.nextLine;
        }
        while (!isLineEnd(bytes[at])) at++;
        at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
      }
    } catch (error) {
      throw new RangeError(`line ${this.nextLine}: ${(error as Error).message}${this.#advice}`);
    }
    this.position = at;
    return row;
  }
}
