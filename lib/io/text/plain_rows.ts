/** A shortcut past the record splitter for the rows that make up most files: it splits and converts in one pass. */
import type { Layout } from "./layout.ts";
import { quickNumber } from "./quick_number.ts";
import type { Records } from "./records.ts";

const TAB = 0x09, LF = 0x0a, CR = 0x0d, SPACE = 0x20, QUOTE = 0x22, MINUS = 0x2d, ZERO = 0x30;
/** So many digits are exact in a float64, as are these powers of ten. */
const SHORT_DIGITS = 15;
const POWERS = Float64Array.from({ length: SHORT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));
const DECLINED = -1;

/** Reads rows without quotes or comments whose chosen cells are plain numbers, and leaves any other to the splitter. */
export class PlainRows {
  /** For each cell of a row, the column that it goes to, if any. */
  readonly #columns: (Float64Array | undefined)[];
  /** The cells in which an exponent needs a closer look. */
  readonly #unrounded: number[];
  readonly #delimiter: number;
  readonly #comment: number;

  constructor({ width, dialect }: Layout, targets: { cell: number; values: Float64Array; isUnrounded: boolean }[]) {
    this.#columns = Array.from({ length: width }, () => undefined);
    for (const { cell, values } of targets) this.#columns[cell] = values;
    this.#unrounded = targets.filter(({ isUnrounded }) => isUnrounded).map(({ cell }) => cell);
    this.#delimiter = dialect.delimiter.charCodeAt(0);
    this.#comment = new TextEncoder().encode(dialect.comment)[0];
  }

  /** Fills the columns and `lines` from `row` on, and moves `records` past what it took. Returns the next row. */
  read(records: Records, lines: Float64Array, row: number, mark: number): number {
    const { bytes } = records;
    let { position, nextLine } = records;
    // With a line feed at the end, no scan has to look out for the end of the bytes.
    const whole = bytes.subarray(0, records.lastLineFeed + 1);
    while (row < lines.length && position < whole.length) {
      const next = this.#readRow(whole, position, row, mark);
      if (next === DECLINED) break;
      position = next;
      lines[row++] = nextLine++;
    }
    records.position = position;
    records.nextLine = nextLine;
    return row;
  }

  /** Returns where the next row starts. It is one piece so that the position and the byte stay in registers. */
  #readRow(bytes: Uint8Array, at: number, row: number, mark: number): number {
    const columns = this.#columns, delimiter = this.#delimiter, comment = this.#comment;
    const otherBlank = delimiter === SPACE ? TAB : SPACE;
    let byte = bytes[at];
    for (let cell = 0; cell < columns.length; cell++) {
      if (cell > 0) {
        if (delimiter !== SPACE) { while (byte === SPACE) byte = bytes[++at]; }
        if (byte !== delimiter && byte !== otherBlank) return DECLINED;
        byte = bytes[++at];
      }
      while (byte === SPACE || byte === otherBlank) byte = bytes[++at];
      if (byte === comment) return DECLINED;
      const values = columns[cell], start = at;
      if (values === undefined) {
        while (byte !== delimiter && (byte > QUOTE || (byte === SPACE && delimiter !== SPACE))) byte = bytes[++at];
        if (at === start && delimiter === SPACE) return DECLINED;
        continue;
      }
      const isNegative = byte === MINUS;
      if (isNegative) byte = bytes[++at];
      const digitsStart = at;
      let digits = 0, decimals = 0;
      for (; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
      const wholeDigits = at - digitsStart;
      if (byte === mark && mark !== delimiter) {
        const markAt = at;
        for (byte = bytes[++at]; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
        decimals = at - markAt - 1;
        if (decimals === 0) return DECLINED;
      }
      if (wholeDigits > 0 && wholeDigits + decimals <= SHORT_DIGITS && (byte <= SPACE || byte === delimiter)) {
        values[row] = (isNegative ? -digits : digits) / POWERS[decimals];
        continue;
      }
      if (this.#unrounded.length > 0 && this.#unrounded.includes(cell)) return DECLINED;
      while (byte > SPACE && byte !== delimiter) byte = bytes[++at];
      const value = at > start ? quickNumber(bytes, start, at, mark) : NaN;
      if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) return DECLINED;
      values[row] = value;
    }
    while (byte === SPACE || byte === otherBlank) byte = bytes[++at];
    if (byte === CR) byte = bytes[++at];
    return byte === LF ? at + 1 : DECLINED;
  }
}
