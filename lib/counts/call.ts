import {
  callback,
  checkKeys,
  Digest,
  distanceFunction,
  flag,
  isList,
  longCallBar,
  oneOf,
  Pacer,
  progressBar,
  quote,
  type ReadContext,
  type Result,
  type Shard,
  type Space,
  Warnings,
  wholeNumber,
} from "../core/mod.ts";
import type { Control } from "../engine/mod.ts";

/** The options as the caller gave them, before any check. */
export type GivenOptions = Readonly<Record<string, unknown>>;

/** Options that steer a call and leave its numbers alone. */
const RUN_OPTIONS = ["threads", "signal", "onProgress", "onWarning", "verbose"];

/** Options that are catalogs or results, and so stay out of a result. */
const INPUT_OPTIONS = ["centers", "data", "data2", "randoms", "randoms2", "shifted", "shifted2", "counts", "patches"];

/** Options nest no deeper than a table for each term, whose columns are lists. */
const MAX_OPTION_DEPTH = 3;

const MAX_THREADS = 1024;
const MAX_SHARDS = 100_000;

/** What all counters do around their counting: the common options, warnings, progress and the clock. */
export class Call implements ReadContext, Control {
  static readonly COMMON_OPTIONS: readonly string[] = ["cosmology", "units", "shard", ...RUN_OPTIONS];

  readonly pacer: Pacer;
  readonly threads?: number;
  readonly shard?: Shard;
  /** With `shard`, of the input. */
  readonly digest?: Digest;
  readonly cosmology: unknown;
  readonly units: unknown;
  /** A copy, which the caller cannot change during the call. */
  readonly options: GivenOptions;
  readonly warnings: Warnings;
  readonly warn: (message: string) => void;
  readonly #started = performance.now();
  readonly #verbose: boolean;
  readonly #listeners: ((fraction: number) => void)[];
  #progress = -1;

  /** Checks the names of all options, and the values of the common ones. */
  constructor(readonly kind: string, readonly space: Space, given: unknown, ownOptions: readonly string[]) {
    checkKeys(kind, given, [...ownOptions, ...Call.COMMON_OPTIONS]);
    const options = this.options = copyOptions(given as GivenOptions);
    const { threads, signal, cosmology, units } = options;
    if (signal !== undefined && !(signal instanceof AbortSignal)) {
      throw new TypeError(`signal must be an AbortSignal, but is ${quote(signal)}`);
    }
    this.threads = threads === undefined ? undefined : wholeNumber("threads", threads, 1, MAX_THREADS);
    if (options.shard !== undefined) [this.shard, this.digest] = [shardOf(options.shard), new Digest()];
    if (cosmology === undefined) oneOf("units", units, ["Mpc/h", "Mpc"]);
    else distanceFunction(cosmology, units, 0);
    [this.cosmology, this.units] = [cosmology, units];
    this.#verbose = flag("verbose", options.verbose);
    const onProgress = callback<number>("onProgress", options.onProgress);
    const isUnasked = options.verbose === undefined && onProgress === undefined;
    const bar = this.#verbose ? progressBar(kind) : isUnasked ? longCallBar(kind) : undefined;
    this.#listeners = [onProgress, bar].filter((listener) => listener !== undefined);
    this.warnings = new Warnings(kind, options.onWarning);
    this.warn = this.warnings.warn;
    this.pacer = new Pacer(signal);
  }

  readonly onProgress = (fraction: number): void => {
    if (fraction <= this.#progress) return;
    this.#progress = fraction;
    for (const listener of this.#listeners) listener(fraction);
  };

  /** Ends the call, and returns what every result carries. `summary` is what `verbose` prints. */
  finish(summary: () => string): Omit<Result, "kind"> & { seconds: number } {
    this.pacer.signal?.throwIfAborted();
    this.onProgress(1);
    const seconds = (performance.now() - this.#started) / 1000;
    if (this.#verbose) console.error(`${this.kind}: ${summary()} in ${seconds.toFixed(2)} s`);
    const kept = Object.entries(this.options).filter(([name, value]) => !isLeftOut(name, value));
    return { options: Object.fromEntries(kept), warnings: this.warnings.messages, ...this.shardRecord, seconds };
  }

  /** What marks a result as a shard, if it is one. It is complete once the pairs are counted. */
  get shardRecord(): Pick<Result, "shard"> {
    return this.shard === undefined ? {} : { shard: { ...this.shard, digest: String(this.digest) } };
  }
}

function shardOf(given: unknown): Shard {
  checkKeys("shard", given, ["index", "count"]);
  const count = wholeNumber("shard.count", (given as Shard).count, 1, MAX_SHARDS);
  return { index: wholeNumber("shard.index", (given as Shard).index, 0, count - 1), count };
}

function isLeftOut(name: string, value: unknown): boolean {
  return RUN_OPTIONS.includes(name) || name === "shard" || (INPUT_OPTIONS.includes(name) && typeof value === "object");
}

function copyOptions(options: GivenOptions, depth = 1): GivenOptions {
  const copy = (name: string, value: unknown): unknown => {
    if (isList(value)) return Array.isArray(value) ? value.slice() : (value as Float64Array).slice();
    const isNested = typeof value === "object" && value !== null && !isLeftOut(name, value) &&
      !(value instanceof Promise);
    return isNested && depth < MAX_OPTION_DEPTH ? copyOptions(value as GivenOptions, depth + 1) : value;
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [name, copy(name, value)]));
}
