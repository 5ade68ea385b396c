import { checkKeys, finiteNumber, isList, quote } from "../core/mod.ts";
import { PowerTable } from "./power_table.ts";

/** C_ell in steradians, with ell in inverse radians: a function, or a table with rising `ell`. */
export type AngularPower = ((ell: number) => number) | { ell: ArrayLike<number>; power: ArrayLike<number> };

/** The multipoles at which a spectrum is needed. */
export interface Band {
  low: number;
  high: number;
  /** The options that decide them, for errors. */
  cause: string;
}

/** Checks the option `name`, and returns it as a function that holds within the band. An absent spectrum is 0. */
export function angularPower(name: string, given: unknown, band: Band): (ell: number) => number {
  if (given === undefined) return () => 0;
  if (typeof given === "function") return (ell) => checkPower(name, ell, given(ell));
  if (typeof given !== "object" || given === null || isList(given)) {
    throw new TypeError(`${name} must be a function of ell or a table { ell, power }, but is ${quote(given)}`);
  }
  checkKeys(name, given, ["ell", "power"]);
  const { ell, power } = given as Record<string, unknown>;
  const table = new PowerTable(ell, power, [`${name}.ell`, `${name}.power`]);
  table.checkCovers(band.low, band.high, band.cause);
  return (ell) => table.at(ell);
}

function checkPower(name: string, ell: number, power: unknown): number {
  if (typeof power === "number" && power >= 0 && power < Infinity) return power;
  const call = `${name}(${ell})`;
  throw new RangeError(`${call} must be at least 0, but is ${finiteNumber(call, power)}`);
}
