/** The values of a config by their types. It remembers which keys were asked for, since the others have no effect. */
import { quote } from "../../core/mod.ts";
import { UsageError } from "../usage_error.ts";
import { IDLE_KEYS, type Key } from "./keys.ts";
import type { Entry } from "./syntax.ts";

/** What a value must be, and its meaning if it is that. */
export interface Type<T> {
  wanted: string;
  parse(text: string): T | undefined;
}

export const TEXT: Type<string> = { wanted: "text", parse: (text) => text };

export const PATH: Type<string> = matching("a file's name", /./);

export const NUMBER: Type<number> = {
  wanted: "a number",
  parse: (text) => /^[+-]?[\d.]/.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined,
};

export const POSITIVE: Type<number> = numberThat("a number above 0", (value) => value > 0);

export const BOOLEAN: Type<boolean> = {
  wanted: "T or F",
  parse: (text) => /^(1|t|true)$/i.test(text) ? true : /^(0|f|false)$/i.test(text) ? false : undefined,
};

export function numberThat(wanted: string, holds: (value: number) => boolean): Type<number> {
  return { wanted, parse: (text) => [NUMBER.parse(text)].find((value) => value !== undefined && holds(value)) };
}

export function whole(min: number, max = Infinity): Type<number> {
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : "";
  return numberThat(`a whole number${range}`, (value) => Number.isSafeInteger(value) && value >= min && value <= max);
}

export function matching(wanted: string, pattern: RegExp): Type<string> {
  return { wanted, parse: (text) => pattern.test(text) ? text : undefined };
}

export class Settings {
  readonly #entries = new Map<Key, Entry>();
  readonly #asked = new Set<Key>();

  /** Flags come before the file. Within the file a key's first value counts, as in FCFC. */
  constructor(fromFile: Entry[], fromFlags: Entry[], readonly warn: (message: string) => void) {
    const repeats = new Map<Key, Entry>();
    for (const entry of fromFile) {
      const home = this.#entries.has(entry.key) ? repeats : this.#entries;
      if (!home.has(entry.key)) home.set(entry.key, entry);
    }
    for (const { key, origin } of repeats.values()) warn(`${origin}: ${key} is set again, but its first value counts`);
    for (const entry of fromFlags) this.#entries.set(entry.key, entry);
  }

  list<T>(key: Key, type: Type<T>): T[] | undefined {
    this.#asked.add(key);
    return this.#entries.get(key)?.values.map((text) =>
      type.parse(text) ?? this.refuse(key, `must be ${type.wanted}, but has ${quote(text)}`)
    );
  }

  one<T>(key: Key, type: Type<T>): T | undefined {
    const values = this.list(key, type);
    if (values !== undefined && values.length > 1) this.refuse(key, `takes one value, but has ${values.length}`);
    return values?.[0];
  }

  /** A list that needs `count` elements, for the reason `why`. As in FCFC, any further ones are left out. */
  sized<T>(key: Key, type: Type<T>, count: number, why: string): T[] | undefined {
    const values = this.list(key, type);
    if (values === undefined || values.length === count) return values;
    const complaint = `needs ${count} value${count === 1 ? "" : "s"}, ${why}, but has ${values.length}`;
    if (values.length < count) this.refuse(key, complaint);
    this.warn(`${key} ${complaint}. The rest have no effect`);
    return values.slice(0, count);
  }

  /** Refuses a list that holds a value twice. */
  distinct<T extends string[] | undefined>(key: Key, values: T): T {
    const seen = new Set<string>(), repeat = values?.find((value) => seen.size === seen.add(value).size);
    return repeat === undefined ? values : this.refuse(key, `has ${repeat} twice`);
  }

  missing(key: Key, advice = ""): never {
    throw new UsageError(`${key} is not set${advice && `. ${advice}`}`);
  }

  refuse(key: Key, complaint: string): never {
    throw new UsageError(`${this.#entries.get(key)!.origin}: ${key} ${complaint}`);
  }

  /** To be called once all that matters has been asked for. */
  warnOfIdleKeys(): void {
    for (const key of this.#entries.keys()) {
      if (key in IDLE_KEYS) this.warn(`${key} has no effect: ${IDLE_KEYS[key as keyof typeof IDLE_KEYS][1]}`);
      else if (!this.#asked.has(key)) this.warn(`${key} has no effect with the other settings`);
    }
  }
}
