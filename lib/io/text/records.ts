import { decodeText } from "./encoding.ts";
import type { Dialect, Window } from "./layout.ts";
import { quickNumber } from "./quick_number.ts";

const TAB = 0x09, LF = 0x0a, CR = 0x0d, SPACE = 0x20, QUOTE = 0x22, LAST_ASCII = 0x7f;
/** Up to this length, building a string by hand beats a decoder. */
const SHORT_CELL = 12;

/** Makes a record of each line, whatever it holds. */
export const WHOLE_LINES: Dialect = { delimiter: " ", comment: "", bars: [0] };

/** Steps through the records of a window. It finds where the cells are, and decodes them on request. */
export class Records {
  /** The number of cells in the current record. */
  count = 0;
  /** The line on which the current record starts. */
  line = 0;
  /** Whether the current record is a comment. Quotes have no meaning in one. */
  isComment = false;
  /** Whether the current record has a quote that is not closed at the end of a cell, and so takes in other lines. */
  hasStrayQuote = false;
  /** Whether the current record has something under a bar of its fixed columns, or beyond the last. */
  isMisaligned = false;
  /** The byte at which the next record starts. */
  position = 0;
  /** The line on which the next record starts. */
  nextLine: number;

  readonly bytes: Uint8Array;
  /** The position of the last line feed in the bytes, or -1. */
  readonly lastLineFeed: number;

  readonly #isLast: boolean;
  readonly #delimiter: number;
  readonly #comment: Uint8Array;
  readonly #bars?: number[];
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  #start = 0;
  #end = 0;
  #quotedBreaks = 0;

  constructor({ bytes, firstLine, isLast }: Window, { delimiter, comment, bars }: Dialect) {
    this.bytes = bytes;
    this.lastLineFeed = bytes.lastIndexOf(LF);
    this.#isLast = isLast;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#comment = new TextEncoder().encode(comment);
    this.#bars = bars;
    this.nextLine = firstLine;
  }

  /** Moves to the next record. Returns false if the window holds no further complete one. */
  next(): boolean {
    const bytes = this.bytes;
    if (this.position >= bytes.length) return false;
    this.isComment = this.#startsComment(this.#skipBlanks(this.position));
    this.hasStrayQuote = false;
    this.#quotedBreaks = 0;
    const end = this.#bars
      ? this.#cutAtBars(this.#bars)
      : this.#delimiter === SPACE
      ? this.#cutAtBlanks()
      : this.#cut();
    // A CR at the very end may be the first half of a CRLF.
    if (end >= bytes.length - 1 && !this.#isLast) return false;
    this.#start = this.position;
    this.#end = end;
    this.position = end + 1 < bytes.length && bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
    this.line = this.nextLine;
    this.nextLine += 1 + this.#quotedBreaks;
    return true;
  }

  /** The current record as it stands in the file. */
  source(): string {
    return this.#decode(this.#start, this.#end);
  }

  /** A cell with its quotes, but without the blanks around it. */
  raw(cell: number): string {
    return this.#decode(this.#starts[cell], this.#ends[cell]).trim();
  }

  isQuoted(cell: number): boolean {
    const start = this.#skipBlanks(this.#starts[cell]);
    return start < this.#ends[cell] && this.bytes[start] === QUOTE && !this.#bars;
  }

  /** A cell without its quotes. Blanks inside them are kept. */
  text(cell: number): string {
    const text = this.raw(cell);
    const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"') && !this.#bars;
    return isQuoted ? text.slice(1, -1).replaceAll('""', '"') : text;
  }

  /** Every cell of the current record, without quotes or blanks around it. */
  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell).trim());
  }

  /** Whether a cell starts with a character that is sure to be part of its text. */
  startsVisibly(cell: number): boolean {
    const start = this.#starts[cell];
    return start < this.#ends[cell] && this.bytes[start] > QUOTE && this.bytes[start] < LAST_ASCII;
  }

  /** A cell's value if it is a plain number whose decimal mark is the byte `mark`, and otherwise NaN. */
  number(cell: number, mark: number): number {
    const bytes = this.bytes;
    let start = this.#starts[cell], end = this.#ends[cell];
    while (start < end && bytes[start] === SPACE) start++;
    while (start < end && bytes[end - 1] === SPACE) end--;
    if (start === end) return NaN;
    const quotes = bytes[start] === QUOTE && bytes[end - 1] === QUOTE && end - start > 2 ? 1 : 0;
    return quickNumber(bytes, start + quotes, end - quotes, mark);
  }

  /** Like the two methods below, it notes the bounds of the cells and returns where the record ends. */
  #cut(): number {
    const bytes = this.bytes, starts = this.#starts, ends = this.#ends, delimiter = this.#delimiter;
    let at = this.position, count = 0;
    starts[0] = at;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === delimiter) {
        ends[count++] = at;
        starts[count] = at + 1;
      } else if (byte > QUOTE) continue;
      else if (byte === LF || byte === CR) break;
      // A quote further into a cell, as in 12'30", is an ordinary character.
      else if (byte === QUOTE && !this.isComment && this.#skipBlanks(starts[count]) === at) at = this.#closingQuote(at);
    }
    ends[count] = at;
    this.count = count + 1;
    return at;
  }

  #cutAtBlanks(): number {
    const bytes = this.bytes, starts = this.#starts, ends = this.#ends, comment = this.#comment[0];
    let at = this.position, count = 0;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte === SPACE || byte === TAB) {
        at++;
        continue;
      }
      if (byte === LF || byte === CR) break;
      if (byte === comment && this.#startsComment(at)) {
        at = this.#lineEnd(at);
        break;
      }
      starts[count] = at;
      if (byte === QUOTE) at = this.#closingQuote(at);
      at++;
      while (at < bytes.length && (bytes[at] > SPACE || !isSeparator(bytes[at]))) at++;
      ends[count++] = at;
    }
    this.count = count;
    return at;
  }

  #cutAtBars(bars: number[]): number {
    const bytes = this.bytes, start = this.position, end = this.#lineEnd(start);
    let count = 0;
    this.isMisaligned = false;
    for (; count < bars.length - 1 && start + bars[count] < end; count++) {
      if (bars[count] >= 0 && bytes[start + bars[count]] !== SPACE) this.isMisaligned = true;
      this.#starts[count] = start + bars[count] + 1;
      this.#ends[count] = Math.min(start + bars[count + 1], end);
    }
    if (start + bars[count] < end && this.#skipBlanks(start + bars[count]) < end) this.isMisaligned = true;
    this.count = count;
    return end;
  }

  /** The position of the quote that closes the one at `opening`, or else of the last byte. */
  #closingQuote(opening: number): number {
    const bytes = this.bytes, breaksBefore = this.#quotedBreaks;
    for (let at = opening + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.#quotedBreaks++;
      if (byte !== QUOTE) continue;
      if (bytes[++at] === QUOTE) continue;
      if (this.#quotedBreaks > breaksBefore && !this.#endsCell(at)) this.hasStrayQuote = true;
      return at - 1;
    }
    this.hasStrayQuote = true;
    return bytes.length - 1;
  }

  #endsCell(from: number): boolean {
    const at = this.#delimiter === SPACE ? from : this.#skipBlanks(from);
    return at === this.bytes.length || this.bytes[at] === this.#delimiter || isSeparator(this.bytes[at]);
  }

  #startsComment(at: number): boolean {
    const comment = this.#comment;
    if (at + comment.length > this.bytes.length) return false;
    for (let i = 0; i < comment.length; i++) if (this.bytes[at + i] !== comment[i]) return false;
    return comment.length > 0;
  }

  #lineEnd(at: number): number {
    const bytes = this.bytes;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  #skipBlanks(at: number): number {
    const bytes = this.bytes;
    while (at < bytes.length && (bytes[at] === SPACE || (bytes[at] === TAB && this.#delimiter !== TAB))) at++;
    return at;
  }

  #decode(start: number, end: number): string {
    const bytes = this.bytes;
    let text = "", at = start;
    if (end - start <= SHORT_CELL) {
      while (at < end && bytes[at] <= LAST_ASCII) text += String.fromCharCode(bytes[at++]);
    }
    return at === end ? text : decodeText(bytes.subarray(start, end));
  }
}

/** The cells of one line, in which nothing is a comment. */
export function splitLine(line: string, delimiter: string): string[] {
  const window = { bytes: new TextEncoder().encode(line), firstLine: 1, isLast: true };
  const records = new Records(window, { delimiter, comment: "" });
  return records.next() ? records.texts() : [];
}

/** The lines of a window, whatever they hold. */
export function* linesOf(window: Window): Generator<{ number: number; text: string }> {
  const records = new Records(window, WHOLE_LINES);
  while (records.next()) yield { number: records.line, text: records.source() };
}

function isSeparator(byte: number): boolean {
  return byte === SPACE || byte === LF || byte === TAB || byte === CR;
}
