/** From values to the 32-bit words of bit weights. A negative value stands for its two's complement. */
import { quote } from "../../core/mod.ts";
import { parseWhole } from "../text/cells.ts";

const LEAST_LONG = -(2n ** 63n), LONG_LIMIT = 2n ** 64n;

/** Splits 64 bits without bigint arithmetic. The low half is first: Deno runs on little-endian machines only. */
const LONG = new BigUint64Array(1), HALVES = new Uint32Array(LONG.buffer);

/** The bits of a whole number that fits 32 of them, signed or unsigned, and undefined for anything else. */
export function toWord(value: unknown): number | undefined {
  const number = typeof value === "bigint" ? Number(value) : value;
  if (typeof number !== "number") return undefined;
  return number === number >>> 0 || number === (number | 0) ? number >>> 0 : undefined;
}

/** Puts a cell's value at `at` of one word, or of a low and a high one. */
export function storeBits(value: unknown, words: Uint32Array[], at: number): void {
  if (words.length === 1) {
    words[0][at] = toWord(typeof value === "string" ? parseWhole(value.trim()) : value) ?? refuse(value, 32);
    return;
  }
  LONG[0] = typeof value === "bigint" && value >= LEAST_LONG && value < LONG_LIMIT ? value : refuse(value, 64);
  words[0][at] = HALVES[0];
  words[1][at] = HALVES[1];
}

function refuse(value: unknown, bits: 32 | 64): never {
  const isGap = value === null || value === "" || Number.isNaN(value);
  const isWide = bits === 32 && (typeof value === "bigint" || Number.isInteger(value));
  throw new RangeError(
    `the value is ${isGap ? "empty, null or NaN" : typeof value === "bigint" ? value : quote(value)}, ` +
      `but bit weights must be whole numbers within ${bits} bits.` +
      (isGap ? " The option select can drop such rows, with isfinite." : "") +
      (isWide ? " A column has 64 bits only if the file declares it int64 or uint64, as FITS and ECSV can." : ""),
  );
}
