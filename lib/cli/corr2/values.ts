/** The types of corr2's values. */
import type { AngleUnit } from "../../fields/mod.ts";
import type { TrackedValues } from "../config/tracked_values.ts";
import type { Given, ValueType } from "../settings/setting.ts";
import { choice, isNull, NAME_OR_NUMBER, SWITCH, textOf, WHOLE, wrongValue } from "../settings/value_types.ts";
import { UsageError } from "../usage_error.ts";

/** 0 for the first catalog and its randoms, and 1 for the second and its. */
export type Side = 0 | 1;

export interface Corr2Type extends ValueType {
  /** Whether blanks separate the items of a list, outside YAML and JSON. */
  splits?: boolean;
}

const UNIT_NAMES: [RegExp, AngleUnit][] = [
  [/^rad(ians?)?$/i, "rad"],
  [/^deg(s|rees?)?$/i, "deg"],
  [/^(hrs?|hours?)$/i, "hours"],
  [/^arcmin(s|utes?)?$/i, "arcmin"],
  [/^arcsec(s|onds?)?$/i, "arcsec"],
];

export const TEXT: ValueType = { placeholder: "TEXT", parse: (given, name) => textOf(given, name) };

/** A program that writes JSON may spell column 1 as 1.0. */
export const COLUMN: ValueType = {
  ...NAME_OR_NUMBER,
  parse: (given, name) =>
    NAME_OR_NUMBER.parse(typeof given === "string" ? given.trim().replace(/^(\d+)\.0$/, "$1") : given, name, []),
};

export const UNIT: ValueType = {
  placeholder: "UNIT",
  parse(given, name): AngleUnit {
    const unit = UNIT_NAMES.find(([spelling]) => typeof given === "string" && spelling.test(given.trim()));
    if (unit === undefined) throw wrongValue(name, "radians, hours, degrees, arcmin or arcsec", given);
    return unit[1];
  },
};

export const TRUTH: ValueType = {
  placeholder: "true|false",
  parse(given, name, inputs): unknown {
    return typeof given === "string" && /^[tyfn012]$/i.test(given)
      ? /[ty12]/i.test(given)
      : SWITCH.parse(given, name, inputs);
  },
};

/** It stays text, so that all 64 bits survive. */
export const MASK: ValueType = {
  placeholder: "BITS",
  parse(given, name): string {
    if (typeof given === "string" && /^-?(0|[1-9]\d{0,18}|0x[\da-f]{1,16}|0b[01]{1,64})$/i.test(given)) return given;
    throw wrongValue(name, "a whole number without a leading zero", given);
  },
};

export const FILES: Corr2Type = {
  placeholder: "FILE...",
  splits: true,
  parse(given, name): string[] {
    const items = typeof given === "string" ? given.trim().split(/\s+/) : [given].flat();
    if (items.length === 0) throw new UsageError(`${name} is an empty list`);
    return items.map((item) => textOf(item, name, "a file's name"));
  },
};

export function whole(min: number, max = Infinity): ValueType {
  const parse = (given: Given, name: string): number => {
    const number = WHOLE.parse(given, name, []) as number;
    if (number >= min && number <= max) return number;
    throw wrongValue(name, max === Infinity ? `at least ${min}` : `from ${min} to ${max}`, number);
  };
  return { ...WHOLE, parse };
}

/** `refused` has the values that only TreeCorr knows. */
export function choiceWithout(refused: string[], ...choices: string[]): ValueType {
  const type = choice(...choices);
  const parse = (given: Given, name: string): unknown => {
    if (!refused.some((word) => typeof given === "string" && word.toLowerCase() === given.toLowerCase())) {
      return type.parse(given, name, []);
    }
    throw new UsageError(`${name}: ${given} is not supported. There are ${choices.join(", ")}`);
  };
  return { ...type, parse };
}

export function unsupported(what: string): ValueType {
  const parse = (_: Given, name: string): never => {
    throw new UsageError(`${name}: ${what} are not supported`);
  };
  return { ...TEXT, parse };
}

/** One value for both sides, or a list of two. */
export function sided(type: ValueType, splits = true): Corr2Type {
  const parse = (given: Given, name: string): unknown[] => {
    const items: Given[] = Array.isArray(given) ? given : [given];
    if (items.length < 1 || items.length > 2) {
      throw wrongValue(name, "one value, or one for each of two catalogs", given);
    }
    return [items[0], items.at(-1)].map((item) => isNone(item) ? undefined : type.parse(item, name, []));
  };
  return { ...type, parse, splits };
}

export function ofSide<Value>(config: TrackedValues, key: string, side: Side): Value | undefined {
  return config.get<(Value | undefined)[]>(key)?.[side];
}

export function isNone(given: Given): boolean {
  return isNull(given) || given === "None";
}
