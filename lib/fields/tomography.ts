/** Cosmic shear between all pairs of redshift bins. */
import {
  atOnce,
  type Catalog,
  checkWhole,
  isResult,
  presentable,
  quote,
  type Result,
  type Steps,
  sum,
  type WarningOptions,
  Warnings,
} from "../core/mod.ts";
import { asWhole, type Input, type Named, uncertaintyOf } from "../estimators/mod.ts";
import { isBinWarning } from "./bin_warnings.ts";
import { addFields, lastingWarnings, mergeFields } from "./combine.ts";
import { binsOf, estimated, samplesOf } from "./estimate.ts";
import { FieldCall } from "./field_call.ts";
import type { FieldOptions } from "./options.ts";
import type { FieldBins, PlusMinusResult } from "./results.ts";
import { checkSources, joinedSources, type ShearSource } from "./shear_sources.ts";

const COLUMNS = [
  "rnom",
  "meanr",
  "meanlogr",
  "xip",
  "xim",
  "xip_im",
  "xim_im",
  "varxip",
  "varxim",
  "weight",
  "npairs",
] as const;

/** Options of `tomography`. */
export interface TomographyOptions extends FieldOptions {
  /** For each catalog, what the Euclid product is to say about it. */
  sources?: readonly ShearSource[];
}

/** The result of `tomography`. Its columns are those of `GG`, flattened as [pair][bin]. */
export interface Tomography extends
  Result,
  FieldBins,
  Pick<
    PlusMinusResult,
    "rnom" | "meanr" | "meanlogr" | "xip" | "xim" | "xip_im" | "xim_im" | "varxip" | "varxim" | "weight" | "npairs"
  > {
  /** Always `"tomography"`. */
  kind: "tomography";
  /** The redshift bins of each pair, counted from 1: [1, 1], [1, 2], ..., [2, 2] and so on. */
  binPairs: [number, number][];
  /** The number of pairs, and of bins of separation. */
  shape: number[];
  /** For each pair, what `GG` gives. */
  results: PlusMinusResult[];
  /** With `resample`: the joint covariance, row by row, of each pair's `xip` and then its `xim`, pair after pair. */
  covariance?: Float64Array;
  /** With `resample`: the number of independent patches. */
  realizations?: number;
  /** Wall-clock time of the call. */
  seconds: number;
}

type Joined = Omit<Tomography, Exclude<keyof Result, "kind"> | "seconds">;

/**
 * `GG` within each catalog and between each two, with every tree built once and with the same patches for all.
 *
 * @example
 * ```ts
 * import { tomography } from "@twopoint/twopoint";
 *
 * const shears = { g1: [0.25, 0.25], g2: [0, 0] };
 * const near = { x: [0, 2], y: [0, 0], ...shears }, far = { x: [0, 2], y: [2, 2], ...shears };
 * const { binPairs, npairs } = await tomography([near, far], { minSep: 1, maxSep: 3, nbins: 1 });
 * binPairs[1]; // 1, 2
 * npairs; // 1, 4, 1
 * ```
 */
export async function tomography(catalogs: readonly Catalog[], options: TomographyOptions): Promise<Tomography> {
  if (!Array.isArray(catalogs) || catalogs.length === 0) {
    throw new TypeError(`tomography needs an array with a catalog for each redshift bin, but got ${quote(catalogs)}`);
  }
  const fieldCall = new FieldCall("tomography", options, ["sources"], ["redshift bin 1", catalogs[0]]),
    { call, bins } = fieldCall;
  checkSources(options.sources, catalogs.length);
  const inputs: Input[] = [];
  for (const [i, catalog] of catalogs.entries()) {
    inputs.push(await fieldCall.read(`redshift bin ${i + 1}`, catalog, "G"));
  }
  const binPairs = inputs.flatMap((_, i) => inputs.slice(i).map((_, k): [number, number] => [i + 1, i + k + 1]));
  const sums = await fieldCall.sum(binPairs.map((pair) => [...new Set(pair)].map((bin) => inputs[bin - 1])), inputs);
  const { warnings, ...record } = call.finish(() => `${binPairs.length} pairs of redshift bins`), results = [];
  for (const DD of sums) {
    const own = new Warnings("tomography", () => {}, warnings),
      summed = { kind: "GG" as const, ...bins, terms: { DD }, resampling: fieldCall.resampling };
    const result = await call.pacer.inSteps(estimated(summed, own.warn, call.shard !== undefined));
    results.push(
      presentable({
        ...result,
        ...record,
        warnings: own.messages,
        seconds: record.seconds / sums.length,
      }) as PlusMinusResult,
    );
  }
  return presentable({ ...await call.pacer.inSteps(joined(binPairs, results, call.warn)), ...record, warnings });
}

/** `mergeShards` for tomography. */
export function mergeTomography(shards: Tomography[], { onWarning }: WarningOptions): Tomography {
  const { binPairs, options, warnings } = asWhole(shards),
    { warn, messages } = new Warnings("mergeShards", onWarning, warnings);
  const results = binPairs.map((_, pair) =>
    presentable(mergeFields(shards.map(({ results }) => results[pair]), { onWarning: () => {} }) as PlusMinusResult)
  );
  const seconds = sum(shards.map(({ seconds }) => seconds));
  return { ...atOnce(joined(binPairs, results, warn)), options, warnings: messages, seconds };
}

/** `addCounts` for tomography: each pair of redshift bins is added by itself. */
export function addTomographies(named: Named<unknown>[], { onWarning }: WarningOptions): Tomography {
  const parts = named.map((part) => checkSamePairs(part, named[0] as Named<Tomography>)), [{ binPairs }] = parts;
  const { warn, messages } = new Warnings("addCounts", onWarning, lastingWarnings(parts));
  const sources = joinedSources(parts.map(({ options }) => options.sources as ShearSource[] | undefined));
  const options = { ...parts[0].options, ...sources && { sources } };
  const results = binPairs.map((_, pair) => {
    const own = parts.map(({ results }, index) => ({ name: named[index].name, value: results[pair] }));
    return presentable({ ...addFields(own, { onWarning: () => {} }), options } as PlusMinusResult);
  });
  const seconds = sum(parts.map(({ seconds }) => seconds));
  return { ...atOnce(joined(binPairs, results, warn)), options, warnings: messages, seconds };
}

export function isTomography(value: unknown): value is Tomography {
  return isResult(value) && value.kind === "tomography";
}

function checkSamePairs({ name, value }: Named<unknown>, first: Named<Tomography>): Tomography {
  if (!isTomography(value)) throw new TypeError(`${name} must be a result of tomography, as ${first.name} is`);
  checkWhole(name, value);
  const [own, wanted] = [value, first.value].map(({ binPairs }) => binPairs.at(-1)![0]);
  if (own !== wanted) throw new RangeError(`${name} has ${own} redshift bins, but ${first.name} has ${wanted}`);
  return value;
}

function* joined(
  binPairs: Tomography["binPairs"],
  results: PlusMinusResult[],
  warn: (message: string) => void,
): Steps<Joined> {
  const [first] = results, shape = [results.length, first.rnom.length], { resampling, shard } = first;
  const columns = COLUMNS.map((name) => [name, Float64Array.from(results.flatMap((result) => [...result[name]]))]);
  results.forEach(({ warnings }, pair) => {
    for (const warning of warnings) {
      if (isBinWarning(warning)) warn(`Between redshift bins ${binPairs[pair].join(" and ")}: ${warning}`);
    }
  });
  const { errors: _, ...uncertainty } = resampling === undefined || shard !== undefined
    ? {}
    : yield* uncertaintyOf({ values: samplesOf(results), source: resampling }, 2 * shape[0] * shape[1], warn);
  return {
    kind: "tomography",
    ...binsOf(first),
    binPairs,
    shape,
    ...Object.fromEntries(columns),
    ...uncertainty,
    results,
  };
}
