import { quote } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";

/** Headers and data are padded to a multiple of this many bytes. */
const BLOCK = 2880;
export const CARD = 80;
/** Nearly a million cards. */
const MOST_BLOCKS = 25_000;
const HIERARCH = /^(HIERARCH [^=]+)=/;
const REAL = /^[+-]?(\d+\.?\d*|\.\d+)([ED][+-]?\d+)?$/i;

/** The keywords of one HDU. */
export class Header {
  /** The HDU's number, with the primary as 0. */
  readonly index: number;
  readonly #values = new Map<string, string>();
  readonly #quoted = new Set<string>();
  /** A string that ended in "&", which a CONTINUE card may carry on. */
  #unfinished?: { keyword: string; start: string };

  constructor(index: number) {
    this.index = index;
  }

  /** Takes in one card. Commentary cards have no "=" in the ninth place, and are passed over. */
  add(card: string): void {
    const long = HIERARCH.exec(card), keyword = (long?.[1] ?? card.slice(0, 8)).trim();
    const field = card.slice(long?.[0].length ?? 9), unfinished = this.#unfinished;
    const string = /^ *'((?:[^']|'')*)'/.exec(field)?.[1].replaceAll("''", "'").trimEnd();
    this.#unfinished = undefined;
    if (keyword === "CONTINUE" && unfinished !== undefined && string !== undefined) {
      this.#values.set(unfinished.keyword, unfinished.start + string);
      if (string.endsWith("&")) this.#unfinished = { ...unfinished, start: unfinished.start + string.slice(0, -1) };
    } else if (long !== null || card[8] === "=") {
      this.#values.set(keyword, (string ?? field.split("/")[0]).trim());
      if (string !== undefined) this.#quoted.add(keyword);
      if (string?.endsWith("&")) this.#unfinished = { keyword, start: string.slice(0, -1).trimStart() };
    }
  }

  /** A keyword's value without quotes, comment and padding. */
  text(keyword: string): string | undefined {
    return this.#values.get(keyword) ?? this.#values.get(`HIERARCH ${keyword}`);
  }

  /** Every keyword that has a value. What is no boolean, or no number that a float can hold, stays text. */
  entries(): [keyword: string, value: string | number | boolean][] {
    return [...this.#values].filter(([key, text]) => text !== "" || this.#quoted.has(key)).map(([key, text]) => [
      key.replace(/^HIERARCH +/, ""),
      this.#quoted.has(key) ? text : literal(text),
    ]);
  }

  /** A numeric keyword, which is required unless it has a `fallback`. */
  number(keyword: string, fallback?: number): number {
    const text = this.text(keyword);
    if (text === undefined && fallback !== undefined) return fallback;
    const number = text !== undefined && text.length <= CARD && REAL.test(text) ? Number(text.replace(/D/i, "E")) : NaN;
    if (!Number.isFinite(number)) throw this.invalid(keyword, "a number");
    return number;
  }

  /** A keyword that counts something. */
  count(keyword: string, fallback?: number): number {
    const count = this.number(keyword, fallback);
    if (!Number.isSafeInteger(count) || count < 0) throw this.invalid(keyword, "a whole number of at least 0");
    return count;
  }

  /** An integer keyword with all of its 64 bits. */
  integer(keyword: string): bigint | undefined {
    const text = this.text(keyword);
    if (text === undefined) return undefined;
    if (!/^[+-]?\d+$/.test(text)) throw this.invalid(keyword, "a whole number");
    return BigInt(text);
  }

  /** The error for a keyword that is not what it has to be. */
  invalid(keyword: string, expected: string): RangeError {
    const text = this.text(keyword);
    const found = text === undefined ? "missing" : quote(text);
    return new RangeError(`${keyword} of HDU ${this.index} must be ${expected}, but is ${found}`);
  }
}

function literal(text: string): string | number | boolean {
  if (text === "T" || text === "F") return text === "T";
  const number = text.length <= CARD && REAL.test(text) ? Number(text.replace(/D/i, "E")) : NaN;
  return Number.isFinite(number) && !(/^[+-]?\d+$/.test(text) && BigInt(text) !== BigInt(number)) ? number : text;
}

/** Reads the header that `input` stands at, and leaves it at the start of the data. */
export async function readHeader(input: Input, index: number): Promise<Header> {
  const header = new Header(index);
  const decoder = new TextDecoder("latin1");
  for (let blocks = 0; blocks < MOST_BLOCKS; blocks++) {
    const block = decoder.decode(await input.peek(BLOCK));
    if (block.length < BLOCK) throw new RangeError(`the file is truncated: it ends inside the header of HDU ${index}`);
    await input.skip(BLOCK);
    for (let start = 0; start < BLOCK; start += CARD) {
      const card = block.slice(start, start + CARD);
      if (card.startsWith("END     ")) return header;
      header.add(card);
    }
  }
  throw new RangeError(`the header of HDU ${index} has no END in its first ${MOST_BLOCKS * BLOCK / CARD} cards`);
}

/** The bytes that fill the last block of something `size` bytes long. */
export function paddingAfter(size: number): number {
  return (BLOCK - size % BLOCK) % BLOCK;
}
