/** FCFC's config syntax: `KEY = value # comment`, where a value may be `[a, "b", \` and go on in the next line. */
import { quote } from "../../core/mod.ts";
import { suggestion, UsageError } from "../usage_error.ts";
import { type Key, KEYS } from "./keys.ts";

/** A key that has a value. */
export interface Entry {
  key: Key;
  /** Without their quotes. */
  values: string[];
  /** The line or the flag that set it. */
  origin: string;
}

const BLANKS = /[^\S\n]*/y;
const REST_OF_LINE = /[^\S\n]*(#[^\n]*)?(\n|$)/y;
const CONTINUATION = /[^\S\n]*\\[^\S\n]*(#[^\n]*)?\n/y;
const QUOTED = /"[^"\n]*"|'[^'\n]*'/y;

export function parseConfig(text: string, path: string): Entry[] {
  const reader = new Reader(text.replace(/\r\n?/g, "\n"), (line) => `${path}, line ${line}`), entries: Entry[] = [];
  while (!reader.isDone) {
    if (reader.take(REST_OF_LINE) !== undefined) continue;
    const origin = reader.place, key = reader.key();
    if (reader.take(REST_OF_LINE) !== undefined) continue;
    entries.push({ key, values: reader.values(key, /[^#\n]+/y), origin });
  }
  return entries;
}

/** In a flag's value, `#` starts no comment, unless it follows a list or a quote. */
export function parseFlagValue(key: Key, text: string, flag: string): Entry {
  const reader = new Reader(text, () => flag), values = reader.values(key, /[^]+/y);
  if (!reader.isDone) throw new UsageError(`${flag}: the value of ${key} goes on after its end`);
  return { key, values, origin: flag };
}

class Reader {
  #at = 0;
  #line = 1;

  constructor(readonly text: string, readonly placeOf: (line: number) => string) {}

  get isDone(): boolean {
    return this.#at >= this.text.length;
  }

  get place(): string {
    return this.placeOf(this.#line);
  }

  /** Moves past a sticky pattern, which may end with one line's end, if it matches here. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text)?.[0];
    this.#at += match?.length ?? 0;
    if (match?.endsWith("\n")) this.#line++;
    return match;
  }

  key(): Key {
    this.take(BLANKS);
    const name = this.take(/\w+(?=[^\S\n]*=)/y) ?? this.#refuse("expected KEY = value");
    this.take(/\s*=/y);
    if (KEYS.has(name as Key)) return name as Key;
    const advice = suggestion(name, [...KEYS.keys()], "twopoint fcfc --template lists the keys.");
    throw new UsageError(`${this.place}: there is no key ${quote(name)}. ${advice}`);
  }

  /** Reads to the end of the line. `bare` matches a single value without quotes. */
  values(key: Key, bare: RegExp): string[] {
    this.take(BLANKS);
    const values = this.take(/\[/y) ? this.#list(key) : [this.#value(key, bare)];
    if (this.take(REST_OF_LINE) === undefined) this.#refuse(`the value of ${key} should end here`);
    return values;
  }

  #list(key: Key): string[] {
    const values: string[] = [];
    do {
      this.#skipBreaks();
      if (this.text[this.#at] === "[") this.#refuse(`${key} has a list inside a list`);
      values.push(this.#value(key, /[^,\]#\n]+/y));
      this.take(BLANKS);
    } while (this.take(/,/y));
    if (!this.take(/\]/y)) this.#refuse(`${key} needs a comma or ]. A list goes on in the next line after ", \\"`);
    return values;
  }

  #skipBreaks(): void {
    while (this.take(CONTINUATION));
    this.take(BLANKS);
  }

  #value(key: Key, bare: RegExp): string {
    if (/["']/.test(this.text[this.#at])) {
      return (this.take(QUOTED) ?? this.#refuse(`${key} opens a quote that is not closed`)).slice(1, -1);
    }
    return this.take(bare)?.trim() ||
      this.#refuse(`${key} lacks a value here. Write '' for none, and \\ before a line's end inside a list`);
  }

  #refuse(complaint: string): never {
    const place = this.place, rest = this.take(/[^\n]*/y)!.trim();
    throw new UsageError(`${place}, at ${rest === "" ? "the end" : quote(rest)}: ${complaint}`);
  }
}
