/** When a value is worked out: for a file, for one of its images, or for an object in that. */
import type { Mapping } from "../../config/config_tree.ts";
import type { InputFiles } from "./input_files.ts";
import type { Kind, Value } from "./kinds.ts";

export type Level = "file_num" | "image_num" | "obj_num";

/** What lasts for as long as one config is run. */
export class Job {
  /** The kind that each key was last read as, for references to it. */
  readonly kinds = new Map<string, Kind>();
  /** For each profile with `repeat`, the moment at which it was last made. */
  readonly repeated = new Map<string, Moment>();
  /** The first object of the current ring. */
  ringStart?: Moment;
  /** The paths of the inputs that something has asked for. */
  readonly usedInputs = new Set<string>();
  /** The keys that are being worked out, outermost first. */
  readonly open: string[] = [];
  /** How many values have come from catalogs and dictionaries, which are then to blame for a failure. */
  dataReads = 0;

  constructor(
    readonly config: Mapping,
    readonly files: InputFiles,
    readonly warn: (message: string) => void,
    /** For a config without a seed. */
    readonly freshSeed: () => number,
  ) {}
}

export class Moment {
  readonly #variables: Map<string, Value>;
  readonly #memory = new Map<string, unknown>();

  constructor(
    readonly job: Job,
    readonly level: Level,
    counters: Record<string, number>,
    readonly parent?: Moment,
    /** How often the object has been rejected. */
    readonly attempt = 0,
  ) {
    this.#variables = new Map(Object.entries(counters));
  }

  define(variables: Record<string, Value | undefined>): void {
    for (const [name, value] of Object.entries(variables)) if (value !== undefined) this.#variables.set(name, value);
  }

  variable(name: string): Value | undefined {
    return this.#variables.get(name) ?? this.parent?.variable(name);
  }

  variableNames(): string[] {
    return [...new Set([...this.parent?.variableNames() ?? [], ...this.#variables.keys()])];
  }

  counter(name: string): number {
    return this.variable(name) as number;
  }

  /** The moment of this one's file or image. */
  enclosing(level: Level): Moment {
    return this.level === level ? this : this.parent?.enclosing(level) ?? this;
  }

  once<T>(key: string, make: () => T): T {
    if (!this.#memory.has(key)) this.#memory.set(key, make());
    return this.#memory.get(key) as T;
  }
}
