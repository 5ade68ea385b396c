/** The options that correct for fibre collisions: the rule for bit weights, angular upweights, and a cut on angles. */
import {
  type BitRule,
  checkKeys,
  finiteNumber,
  isList,
  notNegative,
  positiveNumber,
  quote,
  RADIANS,
} from "../core/mod.ts";
import type { Upweights } from "../engine/mod.ts";
import type { GivenOptions } from "./call.ts";

export const BIT_OPTIONS = ["bitNumerator", "bitOffset"];
export const ANGLE_OPTIONS = ["angularWeights", "minTheta"];

export function bitRuleOf({ bitNumerator, bitOffset = 0 }: GivenOptions): BitRule {
  const offset = notNegative("bitOffset", bitOffset);
  return { numerator: bitNumerator === undefined ? undefined : positiveNumber("bitNumerator", bitNumerator), offset };
}

/** The square of the chord between two directions that are `angle` degrees apart. */
export function squaredChord(angle: number): number {
  const chord = 2 * Math.sin(angle * RADIANS / 2);
  return chord * chord;
}

export function chordCutOf({ minTheta = 0 }: GivenOptions): number {
  return squaredChord(checkAngle("minTheta", minTheta));
}

/** Checks a table of angular upweights, which the option `name` holds. */
export function upweightsOf(name: string, table: unknown): Upweights | undefined {
  if (table === undefined) return undefined;
  checkKeys(name, table, ["theta", "weights"]);
  const column = (key: string, check: (name: string, value: unknown) => number): Float64Array => {
    const values = (table as GivenOptions)[key];
    if (isList(values) && values.length >= 2) {
      return Float64Array.from(values, (value, i) => check(`${name}.${key}[${i}]`, value));
    }
    throw new TypeError(`${name}.${key} must be an array of at least 2 numbers, but is ${quote(values)}`);
  };
  const theta = column("theta", checkAngle), values = column("weights", finiteNumber);
  if (theta.length !== values.length) {
    throw new RangeError(
      `${name} needs a weight for each angle, but has ${theta.length} theta and ${values.length} weights`,
    );
  }
  const squaredChords = theta.map(squaredChord);
  const row = squaredChords.findIndex((chord, i) => i > 0 && chord <= squaredChords[i - 1]);
  if (row < 0) return { squaredChords, values };
  throw new RangeError(`${name}.theta must ascend, but ${theta[row]} at row ${row} follows ${theta[row - 1]}`);
}

function checkAngle(name: string, value: unknown): number {
  const angle = finiteNumber(name, value);
  if (angle >= 0 && angle <= 180) return angle;
  throw new RangeError(`${name} must be an angle from 0 to 180 degrees, but is ${angle}`);
}
