/** The numbers of a star by name, and conditions on them. */
import { compile, type Formula, quote, wholeNumber } from "../../core/mod.ts";
import { type Field, optional, text } from "../config_field.ts";
import type { Star } from "./star.ts";

/** The properties that say where a star is. Every star has them. */
export const POSITION_KEYS: readonly string[] = ["x", "y", "u", "v", "chipnum"];

/** By Piff's names and in its units, so `ra` is in hours. */
function numbersOf({ x, y, u, v, ra, dec, chipnum, properties }: Star): Record<string, number | undefined> {
  return { ...(ra !== undefined && { ra: ra / 15, dec }), ...properties, x, y, u, v, chipnum };
}

/** `user` is what needs it, for the error. */
export function propertyOf(star: Star, name: string, user: string): number {
  const numbers = numbersOf(star), value = numbers[name];
  if (typeof value === "number") return value;
  const known = Object.keys(numbers).join(", ");
  throw new RangeError(`${user} needs the property ${quote(name)}, but the star has only ${known}`);
}

/** Checks the form of a condition. Its names can be checked only against the stars. */
export function conditionOf(name: string, given: unknown): string {
  const condition = text(name, given);
  try {
    compile(withoutNumPy(condition), { find: () => ({ type: "number", at: () => 0 }), missing: String });
  } catch (error) {
    throw new RangeError(`${name}: ${(error as Error).message}`, { cause: error });
  }
  return condition;
}

function withoutNumPy(condition: string): string {
  return condition.replace(/\b(?:np|numpy|math)\.(\w+)/g, (_, word) => word === "log" ? "ln" : word);
}

/** Whether each star meets a condition, in which NumPy's prefixes may stand before functions. */
export function meetCondition(name: string, condition: string, stars: readonly Star[]): boolean[] {
  if (stars.length === 0) return [];
  const known = Object.keys(numbersOf(stars[0]));
  const formula = compile(withoutNumPy(condition), {
    find: (key): Formula | undefined =>
      known.includes(key) ? { type: "number", at: (row) => propertyOf(stars[row], key, name) } : undefined,
    missing: (key) => `${name} names ${quote(key)}, but the stars have only ${known.join(", ")}`,
  });
  if (formula.type === "text" || formula.type === "vector") throw new TypeError(`${name} must be a condition`);
  return stars.map((_, row) => Boolean(formula.at(row)));
}

/** The test that a field's `skip_flag` and `use_flag` make of a flag. By default any bit fails it. */
export function flagTest(name: string, field: Field): (flag: bigint) => boolean {
  const mask = (name: string, value: unknown): bigint => BigInt(wholeNumber(name, value, -1));
  const skip = optional(name, field, "skip_flag", mask) ?? -1n, use = optional(name, field, "use_flag", mask);
  if (use === undefined) return (flag) => (flag & skip) === 0n;
  return (flag) => (flag & use) !== 0n && (skip === -1n || (flag & skip) === 0n);
}
