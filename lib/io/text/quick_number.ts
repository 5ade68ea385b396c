const PLUS = 0x2b, MINUS = 0x2d, ZERO = 0x30, LOWER_D = 0x64, LOWER_E = 0x65, LOWER_CASE_BIT = 0x20;

/** The powers of ten that float64 holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
/** An integer below this stays exact when a digit is appended. */
const HEAD_LIMIT = 9e14;
const MOST_TAIL_DIGITS = 6;
const SPLITTER = 2 ** 27 + 1;

/**
 * The correctly rounded value of the plain decimal number in `bytes` from `start` to `end`, whose decimal mark is the
 * byte `mark`. It makes no string. NaN means that the text is something else, or a hard case, and needs `parseNumber`.
 */
export function quickNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const first = bytes[start];
  let at = first === MINUS || first === PLUS ? start + 1 : start;
  const digitsStart = at;
  let head = 0, tail = 0, tailDigits = 0, markAt = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (bytes[at] !== mark || markAt >= 0) break;
      markAt = at;
    } else if (head < HEAD_LIMIT) {
      head = head * 10 + digit;
    } else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (at === digitsStart || markAt === at - 1) return NaN;
  const power = (markAt < 0 ? 0 : markAt + 1 - at) + (at < end ? exponent(bytes, at, end) : 0);
  if (!(Math.abs(power) < POWERS.length)) return NaN;
  const size = tailDigits > 0 ? scaleLong(head, tail, tailDigits, power) : scaleShort(head, power);
  return first === MINUS ? -size : size;
}

function exponent(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start + 1];
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  const letter = bytes[start] | LOWER_CASE_BIT;
  if ((letter !== LOWER_E && letter !== LOWER_D) || at >= end) return NaN;
  let size = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return NaN;
    size = size * 10 + digit;
  }
  return sign === MINUS ? -size : size;
}

/** One operation on two exact numbers is correctly rounded. */
function scaleShort(digits: number, power: number): number {
  return power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
}

/** Digits beyond 2^53, as full-precision output has them: divides, then corrects by the exact remainder. */
function scaleLong(head: number, tail: number, tailDigits: number, power: number): number {
  if (tailDigits > MOST_TAIL_DIGITS || power > 0) return NaN;
  const divisor = POWERS[-power];
  const high = head * POWERS[tailDigits];
  const low = productError(head, POWERS[tailDigits]) + tail;
  const quotient = high / divisor;
  const correction = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
  // The correction is itself rounded, which matters only right beside a tie.
  const value = quotient + correction * (1 + 1e-12);
  return value === quotient + correction * (1 - 1e-12) ? value : NaN;
}

/** What rounding takes from the product of `a` and `b`, by Dekker's splitting into halves. */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a), aLow = a - aHigh;
  const bHigh = b * SPLITTER - (b * SPLITTER - b), bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
