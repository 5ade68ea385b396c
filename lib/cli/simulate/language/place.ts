/** A place in the config at one moment. All reading goes through it, so every error has its path. */
import { quote } from "../../../core/mod.ts";
import { isMapping } from "../../config/config_document.ts";
import type { Tree } from "../../config/config_tree.ts";
import { UsageError } from "../../usage_error.ts";
import { valueOf } from "./evaluate.ts";
import type { Kind, Kinds } from "./kinds.ts";
import type { Job, Moment } from "./moment.ts";
import { unknownName } from "./refusals.ts";

/** Any mapping may have them, and they hold for everything below it. */
const INHERITED = ["index_key", "rng_num"];
const INDEX_KEYS = ["obj_num", "obj_num_in_file", "image_num", "file_num"];

export class Place {
  private constructor(readonly tree: Tree, readonly path: string, readonly moment: Moment, readonly parent?: Place) {}

  static root(moment: Moment): Place {
    return new Place(moment.job.config, "", moment);
  }

  get job(): Job {
    return this.moment.job;
  }

  /** `None` counts as absent. */
  get exists(): boolean {
    return this.tree !== null && this.tree !== "None" && this.tree !== "null" && this.tree !== "~";
  }

  /** The place of a key or of a list's item, which need not exist. */
  at(key: string | number): Place {
    const { tree } = this, isThere = typeof tree === "object" && tree !== null && Object.hasOwn(tree, key);
    const child = isThere && key !== "length" ? (tree as Record<string, Tree>)[key] : null;
    return new Place(child, this.path === "" ? `${key}` : `${this.path}.${key}`, this.moment, this);
  }

  section(name: string): Place {
    return Place.root(this.moment).at(name);
  }

  has(key: string): boolean {
    return this.at(key).exists;
  }

  when(moment: Moment): Place {
    return new Place(this.tree, this.path, moment, this.parent?.when(moment));
  }

  /** The same place with its defaults or its shorthand written out. */
  holding(tree: Tree): Place {
    return new Place(tree, this.path, this.moment, this.parent);
  }

  keys(): string[] {
    if (isMapping(this.tree)) return Object.keys(this.tree);
    if (this.exists) throw this.error(`it must hold keys, but is ${quote(this.tree)}`);
    return [];
  }

  /** Refuses any other key, and one whose value was forgotten. */
  allow(...keys: string[]): this {
    const stray = this.keys().find((key) => !keys.includes(key) && !INHERITED.includes(key) && this.has(key));
    if (stray !== undefined) throw unknownName(this.path, "key", stray, keys);
    const empty = this.keys().find((key) => this.at(key).tree === null);
    if (empty !== undefined) throw this.at(empty).error("it is empty. Give a value, or None to leave it out");
    return this;
  }

  /** Which of these rival keys it has. */
  atMostOne(...keys: string[]): string | undefined {
    const given = keys.filter((key) => this.has(key));
    if (given.length > 1) throw this.error(`it has ${given.join(" and ")}, but takes only one of ${keys.join(", ")}`);
    return given[0];
  }

  exactlyOne(...keys: string[]): string {
    const given = this.atMostOne(...keys);
    if (given === undefined) throw this.error(`it needs one of ${keys.join(", ")}`);
    return given;
  }

  /** Warns of those keys that are there although nothing depends on them. */
  needless(keys: readonly string[], reason: string): void {
    for (const key of keys) if (this.has(key)) this.job.warn(`${this.at(key).path} has no effect: ${reason}`);
  }

  /** The entry of `types` that its key `type` names. */
  typed<T>(types: Readonly<Record<string, T>>, usual?: string): T {
    const names = Object.keys(types), type = this.keys().includes("type") ? this.at("type").tree : usual;
    if (typeof type !== "string") throw this.error(`it needs a type. The choices are ${names.join(", ")}`);
    if (!names.includes(type)) throw unknownName(`${this.path}.type`, "type", type, names);
    return types[type];
  }

  items(): Place[] {
    if (Array.isArray(this.tree) && this.tree.length > 0) return this.tree.map((_, index) => this.at(index));
    throw this.error(this.exists ? `it must be a list with items, but is ${quote(this.tree)}` : "it is missing");
  }

  read<K extends Kind>(kind: K): Kinds[K] {
    const value = valueOf(this, kind);
    if (value === undefined) throw this.error("it is missing");
    return value as Kinds[K];
  }

  get<K extends Kind>(kind: K, key: string): Kinds[K] {
    return this.at(key).read(kind);
  }

  find<K extends Kind>(kind: K, key: string): Kinds[K] | undefined {
    return valueOf(this.at(key), kind) as Kinds[K] | undefined;
  }

  /** An optional number within limits. */
  bounded(kind: "int" | "float", key: string, least: number, most = Infinity): number | undefined {
    const value = this.find(kind, key);
    if (value === undefined || (value >= least && value <= most)) return value;
    const range = most === Infinity ? `at least ${least}` : `from ${least} to ${most}`;
    throw this.at(key).error(`it must be ${range}, but is ${value}`);
  }

  /** An optional number above 0. */
  positive(key: string): number | undefined {
    const value = this.find("float", key);
    if (value === undefined || value > 0) return value;
    throw this.at(key).error(`it must be above 0, but is ${value}`);
  }

  /** An optional word, in any letter case, as what it stands for. */
  choice<T>(key: string, meanings: Readonly<Record<string, T>>): T | undefined {
    const word = this.find("str", key), words = Object.keys(meanings);
    if (word === undefined) return undefined;
    if (!words.includes(word.toLowerCase())) throw unknownName(this.at(key).path, "value", word, words);
    return meanings[word.toLowerCase()];
  }

  /** The nearest `index_key` or `rng_num` at or above it. */
  inherited(key: string): Place | undefined {
    return this.has(key) ? this.at(key) : this.parent?.inherited(key);
  }

  /** The counter that its sequences and random values follow. */
  get indexKey(): string {
    const given = this.inherited("index_key");
    // The sky and the noise are those of the image, even where each stamp gets them separately.
    if (given === undefined && /^image\.(noise|sky_)/.test(this.path)) return "image_num";
    if (given === undefined) return this.moment.level === "obj_num" ? "obj_num_in_file" : this.moment.level;
    if (INDEX_KEYS.includes(given.tree as string)) return given.tree as string;
    throw unknownName(given.path, "value", String(given.tree), INDEX_KEYS);
  }

  error(complaint: string): UsageError {
    return new UsageError(`${this.path}: ${complaint}`);
  }

  /** Gives the library's errors this path and the config's spelling. A `RangeError` stays on as the cause. */
  blaming<T>(calculate: () => T): T {
    const { dataReads } = this.job;
    try {
      return calculate();
    } catch (cause) {
      if (!(cause instanceof RangeError || cause instanceof TypeError)) throw cause;
      const object = this.moment.level === "obj_num" ? ` (object ${this.moment.counter("obj_num")})` : "";
      const message = `${this.path}${object}: ${cause.message.replace(/"[^"]*"|\b[a-z]+[A-Z]\w*/g, inSnakeCase)}`;
      throw new (cause instanceof RangeError && this.job.dataReads > dataReads ? Error : UsageError)(message, {
        cause,
      });
    }
  }
}

function inSnakeCase(word: string): string {
  return word.startsWith('"') ? word : word.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
