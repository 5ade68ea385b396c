/** From text to values. Configs are read as text too, so a value means the same there as after a flag. */
import { quote } from "../../core/mod.ts";
import { suggestion, UsageError } from "../usage_error.ts";
import type { Given, ValueType } from "./setting.ts";

/** The limits on the digits keep the test quick on any text. */
const DECIMAL = /^[-+]?(\d{1,50}(\.\d{0,50})?|\.\d{1,50})(e[-+]?\d{1,3})?$/i;

export const TRUTHS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

export function isNull(given: Given): boolean {
  return given === null || given === "null" || given === "~";
}

export function isNumber(given: Given): boolean {
  return typeof given === "string" && DECIMAL.test(given.trim());
}

export function wrongValue(name: string, expected: string, given: Given): UsageError {
  return new UsageError(`${name} must be ${expected}, but is ${quote(given)}`);
}

export function textOf(given: Given, name: string, expected = "text"): string {
  if (typeof given === "string" && given !== "") return given;
  throw wrongValue(name, expected, given);
}

export function numberOf(given: Given, name: string): number {
  if (isNumber(given) && Number.isFinite(Number(given))) return Number(given);
  throw wrongValue(name, "a number", given);
}

/** A list, or text such as `1,2,3` or `[1, 2, 3]`. */
export function itemsOf(given: Given): Given[] {
  if (typeof given !== "string") return Array.isArray(given) ? given : [given];
  const inner = given.trim().replace(/^\[(.*)\]$/s, "$1");
  return inner.trim() === "" ? [] : inner.split(",").map((item) => item.trim());
}

export function numbersOf(given: Given, name: string): number[] {
  return itemsOf(given).map((item) => numberOf(item, `${name}: each value`));
}

export function pathOf(given: Given, name: string, inputs: string[]): string {
  const path = textOf(given, name, "a file's name");
  inputs.push(path);
  return path;
}

export function text(placeholder: string): ValueType {
  return { placeholder, parse: (given, name) => textOf(given, name) };
}

/** Text that may hold commas, so a flag is repeated to give more. */
export function texts(placeholder: string): ValueType {
  return { placeholder, repeats: true, parse: (given, name) => [given].flat().map((item) => textOf(item, name)) };
}

export function choice(...choices: readonly string[]): ValueType {
  const parse = (given: Given, name: string): string => {
    const expected = `one of ${choices.join(", ")}`, word = textOf(given, name, expected);
    const known = choices.find((choice) => choice.toLowerCase() === word.toLowerCase());
    if (known !== undefined) return known;
    throw new UsageError(`${wrongValue(name, expected, word).message}. ${suggestion(word, choices, "")}`.trim());
  };
  return { placeholder: choices.join("|"), parse };
}

export const NUMBER: ValueType = { placeholder: "X", parse: numberOf };

/** Its range is for the library to check. */
export const WHOLE: ValueType = {
  placeholder: "N",
  parse(given, name): number {
    if (isNumber(given) && Number.isSafeInteger(Number(given))) return Number(given);
    throw wrongValue(name, "a whole number", given);
  },
};

export const NUMBERS: ValueType = { placeholder: "X,X,...", parse: numbersOf };

export const RANGE: ValueType = {
  placeholder: "MIN,MAX",
  parse(given, name): number[] {
    const ends = itemsOf(typeof given === "string" ? given.replace(":", ",") : given);
    if (ends.length === 2 && ends.every(isNumber)) return numbersOf(ends, name);
    throw wrongValue(name, "two numbers, as in 1,10", given);
  },
};

export const SWITCH: ValueType = {
  parse(given, name): boolean {
    const truth = typeof given === "string" ? TRUTHS.get(given.toLowerCase()) : undefined;
    if (truth !== undefined) return truth;
    throw wrongValue(name, "true or false", given);
  },
};

export const PATHS: ValueType = {
  placeholder: "FILE",
  repeats: true,
  parse: (given, name, inputs) => [given].flat().map((item) => pathOf(item, name, inputs)),
};

/** Digits are a number, and anything else is a name. */
export const NAME_OR_NUMBER: ValueType = {
  placeholder: "NAME|N",
  parse(given, name): string | number {
    const word = textOf(given, name, "a name or a number");
    return /^\d{1,9}$/.test(word) ? Number(word) : word;
  },
};
