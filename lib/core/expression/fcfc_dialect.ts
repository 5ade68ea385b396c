/** The meaning that FCFC's configs give to an expression, where it is not the standard one. */
import { exactOnIntegers, narrowed, type Numeric, OPERATORS } from "./arithmetic.ts";
import { ARITHMETIC_LEVELS, type Dialect, LOOSE_LEVELS, STANDARD } from "./dialect.ts";

/** Beyond this power, every base but 0, 1 and -1 leaves 64 bits. */
const LARGEST_POWER = 63;

/** For positions, weights and estimators, in which every number is a float64. */
export const FCFC_VALUES: Dialect = {
  ...STANDARD,
  functions: { ...STANDARD.functions, log: Math.log10 },
  // The remainder has the sign of the dividend, as in C.
  operators: { ...OPERATORS, "%": exactOnIntegers((a, b) => a % b, (a, b) => a % b) },
  // So -2**2 is 4, and 2**3**2 is 64.
  precedence: {
    levels: [...LOOSE_LEVELS, ["==", "!="], ["<", "<=", ">", ">="], ...ARITHMETIC_LEVELS, ["**"], ["sign"]],
    fromTheRight: [],
  },
  refused: {},
};

/** For selections, in which two integers give an integer. */
export const FCFC_SELECTION: Dialect = { ...FCFC_VALUES, integerOperators: { "/": quotient, "**": wholePower } };

function quotient(dividend: Numeric, divisor: Numeric): Numeric {
  if (divisor === 0) throw new RangeError(`the integer ${dividend} is divided by 0`);
  if (typeof dividend === "number" && typeof divisor === "number") return (dividend - dividend % divisor) / divisor;
  return Number.isNaN(dividend) || Number.isNaN(divisor) ? NaN : narrowed(BigInt(dividend) / BigInt(divisor));
}

function wholePower(base: Numeric, power: Numeric): Numeric {
  if (power < 0) {
    throw new RangeError(`${base}**${power} is not an integer; write the base with a decimal point, as in ${base}.0`);
  }
  const rounded = Number(base) ** Number(power);
  const needsDigits = Math.abs(rounded) > Number.MAX_SAFE_INTEGER && power <= LARGEST_POWER && Number.isFinite(rounded);
  return needsDigits ? narrowed(BigInt(base) ** BigInt(power)) : rounded;
}
