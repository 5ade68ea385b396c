/** Operators on numbers. A whole number beyond 2^53 is a bigint, and stays exact while it fits in about 64 bits. */

export type Numeric = number | bigint;
export type Operator = (left: Numeric, right: Numeric) => Numeric;

const LARGEST_EXACT = 1n << 65n;

/** A bigint as a number wherever that is exact, which keeps the usual case fast. */
export function narrowed(value: bigint): Numeric {
  const number = Number(value);
  return Number.isSafeInteger(number) || value > LARGEST_EXACT || value < -LARGEST_EXACT ? number : value;
}

function isWhole(value: Numeric): boolean {
  return typeof value === "bigint" || Number.isSafeInteger(value);
}

export function exactOnIntegers(
  float: (a: number, b: number) => number,
  exact: (a: bigint, b: bigint) => bigint,
): Operator {
  return (left, right) => {
    const rounded = float(Number(left), Number(right));
    if (typeof left === "number" && typeof right === "number" && !(Math.abs(rounded) > Number.MAX_SAFE_INTEGER)) {
      return rounded;
    }
    return isWhole(left) && isWhole(right) && !Number.isNaN(rounded)
      ? narrowed(exact(BigInt(left), BigInt(right)))
      : rounded;
  };
}

/** A missing operand gives a missing result. */
function bitwise(
  symbol: string,
  exact: (a: bigint, b: bigint) => bigint,
  small?: (a: number, b: number) => number,
): Operator {
  return (left, right) => {
    if (
      small && typeof left === "number" && typeof right === "number" && left === (left | 0) && right === (right | 0)
    ) {
      return small(left, right);
    }
    if (Number.isNaN(left) || Number.isNaN(right)) return NaN;
    const fraction = [left, right].find((value) => typeof value === "number" && !Number.isInteger(value));
    if (fraction === undefined) return narrowed(exact(BigInt(left), BigInt(right)));
    throw new RangeError(
      `${symbol} needs whole numbers, but got ${fraction}${symbol === "^" ? "; a power is **" : ""}`,
    );
  };
}

function shiftCount(count: bigint): bigint {
  if (count >= 0n && count < 64n) return count;
  throw new RangeError(`a shift must be from 0 to 63 bits, but is ${count}`);
}

/** The remainder has the divisor's sign, as in Python, so that `x % 360` folds an angle. */
function floorRemainder(a: number, b: number): number {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder;
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": exactOnIntegers((a, b) => a + b, (a, b) => a + b),
  "-": exactOnIntegers((a, b) => a - b, (a, b) => a - b),
  "*": exactOnIntegers((a, b) => a * b, (a, b) => a * b),
  "%": exactOnIntegers(floorRemainder, (a, b) => (a % b + b) % b),
  "/": (a, b) => Number(a) / Number(b),
  "**": (a, b) => Number(a) ** Number(b),
  "&": bitwise("&", (a, b) => a & b, (a, b) => a & b),
  "|": bitwise("|", (a, b) => a | b, (a, b) => a | b),
  "^": bitwise("^", (a, b) => a ^ b, (a, b) => a ^ b),
  "<<": bitwise("<<", (a, b) => a << shiftCount(b)),
  ">>": bitwise(">>", (a, b) => a >> shiftCount(b)),
};
