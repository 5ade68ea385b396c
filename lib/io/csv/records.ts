import { decodeText, quickNumber } from "../text/mod.ts";

const [TAB, LF, CR, SPACE, QUOTE, HASH] = [0x09, 0x0a, 0x0d, 0x20, 0x22, 0x23];

/** Steps through the records of a piece of CSV text. It finds where the cells are, and decodes them on request. */
export class Records {
  /** The number of cells in the current record. */
  count = 0;
  /** The line on which the current record starts. */
  line = 0;
  /** Whether the current record starts with "#". Quotes have no meaning in such a record. */
  isComment = false;
  /** Whether the current record has a quote that is not closed at the end of a cell, and so takes in other lines. */
  hasStrayQuote = false;
  /** The byte at which the current record starts. */
  start = 0;
  /** The byte at which the next record starts. */
  position = 0;
  /** The line on which the next record starts. */
  nextLine: number;

  readonly #bytes: Uint8Array;
  readonly #delimiter: number;
  readonly #isLast: boolean;
  /** Cell i lies between the bytes at bounds[i] and bounds[i + 1]. */
  readonly #bounds: number[] = [];
  #quotedBreaks = 0;

  /** `isLast` says that the file ends with these bytes, so that the last record needs no line break. */
  constructor(bytes: Uint8Array, delimiter: string, isLast: boolean, firstLine = 1) {
    this.#bytes = bytes;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#isLast = isLast;
    this.nextLine = firstLine;
  }

  /** Moves to the next record. Returns false if the bytes hold no further complete one. */
  next(): boolean {
    const bytes = this.#bytes;
    if (this.position >= bytes.length) return false;
    this.isComment = bytes[this.#skipBlanks(this.position)] === HASH;
    this.hasStrayQuote = false;
    this.#quotedBreaks = 0;
    const end = this.#findCells();
    // A CR at the very end may be the first half of a CRLF.
    if (end >= bytes.length - 1 && !this.#isLast) return false;
    this.start = this.position;
    this.position = end + 1 < bytes.length && bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
    this.line = this.nextLine;
    this.nextLine += 1 + this.#quotedBreaks;
    return true;
  }

  /** A cell without its quotes and the spaces around it. */
  text(cell: number): string {
    const text = decodeText(this.#bytes.subarray(this.#bounds[cell] + 1, this.#bounds[cell + 1])).trim();
    const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
    return isQuoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
  }

  /** Every cell of the current record. */
  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** A cell's value if it is a plain number whose decimal mark is the byte `mark`, and otherwise NaN. */
  number(cell: number, mark: number): number {
    const bytes = this.#bytes;
    let start = this.#bounds[cell] + 1, end = this.#bounds[cell + 1];
    while (start < end && bytes[start] === SPACE) start++;
    while (start < end && bytes[end - 1] === SPACE) end--;
    if (start === end) return NaN;
    const quotes = bytes[start] === QUOTE && bytes[end - 1] === QUOTE && end - start > 2 ? 1 : 0;
    return quickNumber(bytes, start + quotes, end - quotes, mark);
  }

  /** Records the bounds of the cells, and returns where the record ends. */
  #findCells(): number {
    const bytes = this.#bytes, bounds = this.#bounds, delimiter = this.#delimiter;
    let at = this.position, count = 0;
    bounds[0] = at - 1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === delimiter) bounds[++count] = at;
      else if (byte > QUOTE) continue;
      else if (byte === LF || byte === CR) break;
      else if (byte === QUOTE && this.#opensCell(at, bounds[count] + 1)) at = this.#closingQuote(at);
    }
    bounds[++count] = at;
    this.count = count;
    return at;
  }

  /** A quote further into a cell, as in 12'30", is an ordinary character. */
  #opensCell(at: number, cellStart: number): boolean {
    return !this.isComment && this.#skipBlanks(cellStart) === at;
  }

  /** The position of the quote that closes the one at `opening`, or else of the last byte. */
  #closingQuote(opening: number): number {
    const bytes = this.#bytes, breaksBefore = this.#quotedBreaks;
    for (let at = opening + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.#quotedBreaks++;
      if (byte !== QUOTE) continue;
      if (bytes[++at] === QUOTE) continue;
      if (this.#quotedBreaks > breaksBefore && !this.#endsCell(this.#skipBlanks(at))) this.hasStrayQuote = true;
      return at - 1;
    }
    this.hasStrayQuote = true;
    return bytes.length - 1;
  }

  #endsCell(at: number): boolean {
    return at === this.#bytes.length || [this.#delimiter, LF, CR].includes(this.#bytes[at]);
  }

  #skipBlanks(at: number): number {
    const bytes = this.#bytes;
    while (at < bytes.length && (bytes[at] === SPACE || (bytes[at] === TAB && this.#delimiter !== TAB))) at++;
    return at;
  }
}
