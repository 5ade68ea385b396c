/** The units on axes. */
import { quote, type Result } from "../core/mod.ts";
import { math, plain, raised, type Text } from "./text.ts";

export const DEGREES = "deg";
const UNKNOWN = "catalog units";

/** The unit of length that all results share. The option may name it, but not contradict them. */
export function lengthUnit(results: Result[], given: string | undefined): string {
  const units = results.map(({ options }) => (options.units ?? (options.cosmology && "Mpc/h")) as string | undefined);
  const known = [...new Set(units.filter((unit) => unit !== undefined))];
  if (known.length > 1) throw new RangeError(`Results in ${known.join(" and in ")} cannot share an axis`);
  if (given !== undefined && known.length > 0 && given !== known[0]) {
    throw new RangeError(`units is ${quote(given)}, but the result is in ${known[0]}, and plot converts nothing`);
  }
  return given ?? (units.includes(undefined) ? undefined : known[0]) ?? UNKNOWN;
}

export function angleUnit(given: string | undefined): string {
  if (given === undefined) return DEGREES;
  throw new TypeError(`units is ${quote(given)}, but is for lengths; angles are drawn in degrees`);
}

/** A quantity with a power of a unit in brackets. */
export function withUnit(quantity: Text, unit: string, power = 1): Text {
  return power === 0 || unit === "" ? quantity : math`${quantity} [${unitText(unit, power)}]`;
}

/** A number and its unit, if that is known. */
export function inUnit(amount: Text, unit: string): Text {
  return unit === UNKNOWN ? amount : math`${amount} ${unitText(unit, 1)}`;
}

function unitText(unit: string, power: number): Text {
  const exponent = power === 1 ? [] : raised(power);
  if (unit === "Mpc/h") return math`*h*${raised(-power)} Mpc${exponent}`;
  return math`${power === 1 || /^\p{L}+$/u.test(unit) ? plain(unit) : math`(${unit})`}${exponent}`;
}
