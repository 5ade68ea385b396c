/** The examples in JSDoc, and the values that they state. */
import assert from "node:assert/strict";

export interface Example {
  /** What follows the opening fence. */
  language: string;
  code: string;
}

const FENCED = /^ *\* ```(.*)\n([^]*?)^ *\* ```$/gm;

/** A line such as `counts.npairs; // 2, 4: any words`. */
const STATED = /^(?!const |let )(\S.*); \/\/ (-?\d[\d.]*(?:, -?\d[\d.]*)*)(?![\d.]).*$/gm;

export function examplesIn(source: string): Example[] {
  return [...source.matchAll(FENCED)].map(([, language, body]) => ({ language, code: body.replace(/^ *\* ?/gm, "") }));
}

/** The example as a module that throws if a value is not as stated, or undefined if it states none. */
export function withAssertions(code: string): string | undefined {
  const checked = code.replace(STATED, 'assertStated($1, "$2");');
  return checked === code ? undefined : `import { assertStated } from "${import.meta.url}";\n${checked}`;
}

/** Compares a number or a list with the stated one. A decimal may have been rounded, but a whole number may not. */
export function assertStated(value: number | Iterable<number>, stated: string): void {
  const decimals = stated.split(", ").map((number) => number.split(".")[1]?.length ?? 9);
  const rounded = (typeof value === "number" ? [value] : [...value]).map((number, i) => +number.toFixed(decimals[i]));
  assert.deepEqual(rounded, stated.split(", ").map(Number));
}
