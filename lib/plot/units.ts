/** The units on axes. */
import { quote, type Result } from "../core/mod.ts";
import { math, plain, raised, type Text } from "./text.ts";

type InUnits = Result & { sepUnits?: string };

export const DEGREES = "deg";
const UNKNOWN = "catalog units";

/** The unit of length that all results share. The option may name it, but not contradict them. */
export function lengthUnit(results: InUnits[], given: string | undefined): string {
  const units = results.map(({ options, sepUnits }) =>
    (sepUnits || (options.units ?? (options.cosmology && "Mpc/h"))) as string | undefined
  );
  const known = onlyOf(units);
  if (given !== undefined && known !== undefined && given !== known) {
    throw new RangeError(`units is ${quote(given)}, but the result is in ${known}, and plot converts nothing`);
  }
  return given ?? (units.includes(undefined) ? undefined : known) ?? UNKNOWN;
}

/** The unit of angle that all results share. Only those of fields have another than degrees. */
export function angleUnit(results: InUnits[], given: string | undefined): string {
  const unit = onlyOf(results.map(({ sepUnits }) => sepUnits ?? DEGREES)) ?? DEGREES;
  if (given === undefined) return unit;
  throw new TypeError(
    `units is ${quote(given)}, but is for lengths; angles are drawn in ${unit === DEGREES ? "degrees" : unit}`,
  );
}

function onlyOf(units: (string | undefined)[]): string | undefined {
  const known = [...new Set(units.filter((unit) => unit !== undefined))];
  if (known.length > 1) throw new RangeError(`Results in ${known.join(" and in ")} cannot share an axis`);
  return known[0];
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
