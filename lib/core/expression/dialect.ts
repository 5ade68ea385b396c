import { type Operator, OPERATORS } from "./arithmetic.ts";

/** How tightly the operators bind. */
export interface Precedence {
  /** From the loosest to the tightest. `"sign"` stands for `-`, `+`, `!` and `~` before a value. */
  levels: readonly (readonly string[])[];
  /** The operators of which a chain is worked out from its right end. */
  fromTheRight: readonly string[];
}

/** What the names and operators of an expression mean. A caller can spread the standard one into its own. */
export interface Dialect {
  /** Each takes as many numbers as it declares. */
  functions: Readonly<Record<string, (...values: number[]) => number>>;
  /** Functions that give true or false. */
  predicates: Readonly<Record<string, (value: number) => boolean>>;
  /** Bare names that mean a number unless the caller's scope has them. */
  constants: Readonly<Record<string, number>>;
  operators: Readonly<Record<string, Operator>>;
  /** If given, integers are a type of their own as in C, and these take the place of `operators` between two. */
  integerOperators?: Readonly<Record<string, Operator>>;
  precedence: Precedence;
  /** Whether it has `//`, `a if b else c`, and names with dots or a leading `@`. */
  isPython?: boolean;
  /** Functions that are left out on purpose, with the reason. */
  refused: Readonly<Record<string, string>>;
}

const { abs, acos, acosh, asin, asinh, atan, atan2, atanh, cbrt, ceil, cos, cosh, exp, floor, hypot } = Math;
const { log, log10, log2, max, min, pow, sign, sin, sinh, sqrt, tan, tanh, trunc } = Math;

/** The logical and the bitwise operators, which bind as in C. */
export const LOOSE_LEVELS: readonly string[][] = [["||"], ["&&"], ["not"], ["|"], ["^"], ["&"]];

export const ARITHMETIC_LEVELS: readonly string[][] = [["<<", ">>"], ["+", "-"], ["*", "/", "%"]];

export const STANDARD: Dialect = {
  functions: {
    ...{ abs, sign, floor, ceil, trunc, min, max, sqrt, cbrt, hypot, pow, exp, ln: log, log10, log2 },
    ...{ sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh },
    ...{ arcsin: asin, arccos: acos, arctan: atan, arctan2: atan2 },
    round: (value) => sign(value) * Math.round(abs(value)),
    degrees: (angle) => angle * (180 / Math.PI),
    radians: (angle) => angle * (Math.PI / 180),
  },
  predicates: { isfinite: Number.isFinite, isnan: Number.isNaN },
  constants: { pi: Math.PI },
  operators: OPERATORS,
  precedence: {
    levels: [...LOOSE_LEVELS, ["==", "!=", "<", "<=", ">", ">="], ...ARITHMETIC_LEVELS, ["sign"], ["**"]],
    fromTheRight: ["**"],
  },
  refused: { log: "log is ambiguous; write ln or log10" },
};
