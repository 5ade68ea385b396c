/** Checks of arguments and options. Each error names the setting, quotes its value and says what would be right. */

const LONGEST_QUOTE = 60;

/** A value as it should appear in an error message. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise (is an await missing?)";
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `an array of ${(value as unknown[]).length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Returns `value` if it is a finite number. */
export function finiteNumber(name: string, value: unknown): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, but is ${quote(value)}`);
  if (!Number.isFinite(value)) throw new RangeError(`${name} must be finite, but is ${value}`);
  return value;
}

/** Returns `value` if it is a finite number above zero. */
export function positiveNumber(name: string, value: unknown): number {
  const number = finiteNumber(name, value);
  if (number <= 0) throw new RangeError(`${name} must be above 0, but is ${number}`);
  return number;
}

/** Returns `value` if it is a finite number that is not below zero. */
export function notNegative(name: string, value: unknown): number {
  const number = finiteNumber(name, value);
  if (number < 0) throw new RangeError(`${name} must not be negative, but is ${number}`);
  return number;
}

/** Returns `value` if it is a whole number from `min` to `max`. */
export function wholeNumber(name: string, value: unknown, min: number, max = Number.MAX_SAFE_INTEGER): number {
  const number = finiteNumber(name, value);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new RangeError(`${name} must be a whole number ${range}, but is ${number}`);
}

/** Returns a boolean option, which is false when absent. */
export function flag(name: string, value: unknown): boolean {
  if (value === undefined || typeof value === "boolean") return value === true;
  throw new TypeError(`${name} must be true or false, but is ${quote(value)}`);
}

/** Returns a function option, or undefined if it is absent. */
export function callback<T>(name: string, value: unknown): ((argument: T) => void) | undefined {
  if (value === undefined || typeof value === "function") return value as ((argument: T) => void) | undefined;
  throw new TypeError(`${name} must be a function, but is ${quote(value)}`);
}

/** Returns `value` if it is among `choices`, and the first choice if it is absent. */
export function oneOf<const T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (value === undefined) return choices[0];
  if (choices.includes(value as T)) return value as T;
  throw new RangeError(`${name} must be one of ${choices.map(quote).join(", ")}, but is ${quote(value)}`);
}

/** Refuses anything but an object whose keys are all `known`. A key set to undefined counts as absent. */
export function checkKeys(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner} needs an object of options, but got ${quote(options)}`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || known.includes(key)) continue;
    const guess = closestName(key, known);
    const advice = guess === undefined ? `Its options are ${known.join(", ")}.` : `Did you mean ${quote(guess)}?`;
    throw new TypeError(`${owner} has no option ${quote(key)}. ${advice}`);
  }
}

/** The name that `word` most likely misspells, if any is near. */
export function closestName(word: string, names: readonly string[]): string | undefined {
  const plain = (text: string): string => text.slice(0, LONGEST_QUOTE).toLowerCase().replaceAll("_", "");
  let best: string | undefined;
  let bestDistance = word.length > 4 ? 3 : 2;
  for (const name of names) {
    const distance = editDistance(plain(word), plain(name));
    if (distance < bestDistance) [best, bestDistance] = [name, distance];
  }
  return best;
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 1; i <= from.length; i++) {
    const current = [i];
    for (let j = 1; j <= to.length; j++) {
      const replaced = previous[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      current[j] = Math.min(replaced, previous[j] + 1, current[j - 1] + 1);
    }
    previous = current;
  }
  return previous[to.length];
}
