/** Reads one line at a time by a formatter. Its bytes must end with a line's end, so no scan looks out for theirs. */
import { narrowed, type Numeric, quote } from "../../core/mod.ts";
import { decodeText } from "./encoding.ts";
import type { Conversion } from "./formatter.ts";
import { parseNumber } from "./parse_number.ts";
import { quickNumber } from "./quick_number.ts";

const TAB = 0x09, LF = 0x0a, CR = 0x0d, SPACE = 0x20, PLUS = 0x2b, COMMA = 0x2c, MINUS = 0x2d, POINT = 0x2e;
const ZERO = 0x30, LOWER_A = 0x61, LOWER_E = 0x65, LOWER_CASE_BIT = 0x20;

/** So many digits are exact in a float64. */
const SHORT_DIGITS = 15;
const LONGEST_WORD = 80;

const NOT_FINITE = /^[+-]?(nan|inf(inity)?)/i;
const INTEGERS: Record<number, RegExp> = {
  0: /^[+-]?(0x[\da-f]+|0[0-7]*|\d+)/i,
  8: /^[+-]?[0-7]+/,
  16: /^[+-]?(0x)?[\da-f]+/i,
};

/** Where a conversion's values go: real numbers into a Float64Array, and the others into an array. */
export type Target = Float64Array | (Numeric | string)[] | undefined;

export class LineScanner {
  bytes: Uint8Array = new Uint8Array();
  readonly #conversions: Conversion[];
  readonly #targets: Target[];
  /** For each conversion, whether a number must end its word, as it must unless the formatter says what follows. */
  readonly #endsWord: boolean[];
  readonly #hasCommas: boolean;

  constructor(conversions: Conversion[], targets: Target[]) {
    [this.#conversions, this.#targets] = [conversions, targets];
    this.#endsWord = conversions.map(({ kind, width }, i) => {
      const next = conversions[i + 1],
        isDescribed = next?.prefix.length ? next.prefix[0] !== SPACE : next?.kind === "text";
      return kind !== "text" && width === Infinity && !isDescribed;
    });
    this.#hasCommas = conversions.some(({ prefix }) => prefix.includes(COMMA));
  }

  /** Fills a row of the targets, and returns where the last conversion ended. */
  scan(at: number, row: number): number {
    const { bytes } = this, conversions = this.#conversions;
    for (let i = 0; i < conversions.length; i++) {
      const conversion = conversions[i], { prefix, kind } = conversion, target = this.#targets[i];
      for (let k = 0; k < prefix.length; k++) {
        if (bytes[at] !== prefix[k] || prefix[k] === SPACE) at = skipBlanks(bytes, at);
        if (prefix[k] !== SPACE && bytes[at++] !== prefix[k]) {
          throw this.#misfit(decodeText(prefix.subarray(k)), at - 1);
        }
      }
      const start = conversion.skipsBlanks ? skipBlanks(bytes, at) : at;
      const limit = Math.min(bytes.length, start + conversion.width) | 0;
      at = kind === "real"
        ? this.#real(conversion, start, limit, target, row)
        : kind === "integer"
        ? this.#integer(conversion, start, limit, target, row)
        : this.#text(conversion, start, limit, target, row);
      if (at === start || (bytes[at] > SPACE && this.#endsWord[i] && this.#goesOn(at))) {
        throw this.#misfit(conversion.text, start);
      }
    }
    return at;
  }

  #real({ isSingle }: Conversion, start: number, limit: number, target: Target, row: number): number {
    const { bytes } = this;
    let end = endOfDecimal(bytes, start, limit);
    if (end === start) end += NOT_FINITE.exec(this.#wordAt(start, limit))?.[0].length ?? 0;
    if (target === undefined || end === start) return end;
    const quick = quickNumber(bytes, start, end, POINT);
    const value = Number.isNaN(quick) ? parseNumber(decodeText(bytes.subarray(start, end)))! : quick;
    (target as Float64Array)[row] = isSingle ? Math.fround(value) : value;
    return end;
  }

  #integer({ radix }: Conversion, start: number, limit: number, target: Target, row: number): number {
    const { bytes } = this;
    if (radix !== 10) {
      const [text = ""] = INTEGERS[radix].exec(this.#wordAt(start, limit)) ?? [];
      if (target !== undefined && text !== "") (target as Numeric[])[row] = integerOf(text, radix);
      return start + text.length;
    }
    const digits = skipSign(bytes, start), end = skipDigits(bytes, digits, limit);
    if (target !== undefined && end > digits) {
      (target as Numeric[])[row] = end - digits <= SHORT_DIGITS
        ? quickNumber(bytes, start, end, POINT)
        : integerOf(decodeText(bytes.subarray(start, end)), radix);
    }
    return end > digits ? end : start;
  }

  #text({ members }: Conversion, start: number, limit: number, target: Target, row: number): number {
    const { bytes } = this;
    let end = start;
    while (end < limit && members[bytes[end]] === 1) end++;
    if (target !== undefined) (target as string[])[row] = decodeText(bytes.subarray(start, end));
    return end;
  }

  /** C would read 1.5 as the integer 1, and 1,5 or 1D5 as the real number 1, and say nothing. */
  #goesOn(at: number): boolean {
    const byte = this.bytes[at];
    if (byte === COMMA) return !this.#hasCommas && isDigit(this.bytes[at + 1]);
    return byte === POINT || isDigit(byte) || ((byte | LOWER_CASE_BIT) - LOWER_A) >>> 0 < 26;
  }

  #wordAt(start: number, limit = Infinity): string {
    return decodeText(this.bytes.subarray(start, Math.min(limit, start + LONGEST_WORD))).split(/[\r\n]/)[0];
  }

  #misfit(wanted: string, at: number): RangeError {
    const found = this.#wordAt(at);
    return new RangeError(`expected ${quote(wanted)}, but found ${found === "" ? "the line's end" : quote(found)}`);
  }
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

export function skipBlanks(bytes: Uint8Array, at: number): number {
  while (bytes[at] === SPACE || (bytes[at] >= TAB && bytes[at] < CR && bytes[at] !== LF)) at++;
  return at;
}

function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 <= 9;
}

function skipSign(bytes: Uint8Array, at: number): number {
  return bytes[at] === MINUS || bytes[at] === PLUS ? at + 1 : at;
}

function skipDigits(bytes: Uint8Array, at: number, limit: number): number {
  while (at < limit && isDigit(bytes[at])) at++;
  return at;
}

/** The end of the longest decimal number at `start`, or `start` if there is none. */
function endOfDecimal(bytes: Uint8Array, start: number, limit: number): number {
  const digits = skipSign(bytes, start), point = skipDigits(bytes, digits, limit);
  const end = point < limit && bytes[point] === POINT ? skipDigits(bytes, point + 1, limit) : point;
  if (point === digits && end <= point + 1) return start;
  if ((bytes[end] | LOWER_CASE_BIT) !== LOWER_E) return end;
  const exponent = skipSign(bytes, end + 1), exponentEnd = skipDigits(bytes, exponent, limit);
  return exponentEnd > exponent ? exponentEnd : end;
}

function integerOf(text: string, radix: number): Numeric {
  const [, sign, hex, digits] = /^([+-]?)(0x)?(.*)$/i.exec(text)!;
  const base = hex || radix === 16 ? "0x" : radix === 8 || (radix === 0 && digits.startsWith("0")) ? "0o" : "";
  return narrowed((sign === "-" ? -1n : 1n) * BigInt(base + digits));
}
