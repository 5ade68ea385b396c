/** The option `counts` of `correlateLabelled`. */
import { isList, type PairCounts, product, quote } from "../../core/mod.ts";
import type { Bins, Call } from "../../counts/mod.ts";
import { checkCounts } from "../settings.ts";
import { checkFitCall } from "../sources.ts";
import { isPair } from "./estimator_expression.ts";

/** For each pair, a result or its normalised counts. */
export type KnownPairs = Record<string, PairCounts | Float64Array>;

export function earlierPairs(bins: Bins, call: Call): KnownPairs {
  const { counts = {} } = call.options;
  if (typeof counts !== "object" || counts === null || isList(counts)) {
    throw new TypeError(`counts must be an object such as { RR }, but is ${quote(counts)}`);
  }
  const entries = Object.entries(counts).filter(([, value]) => value !== undefined).map(([pair, value]) => {
    if (!isPair(pair)) throw new TypeError(`counts has ${quote(pair)}, but a pair is two labels, such as DR`);
    return [pair, isList(value) ? checkList(pair, value, product(bins.shape)) : checkEarlier(pair, value, bins, call)];
  });
  return Object.fromEntries(entries);
}

export function normalised(counts: PairCounts | Float64Array): Float64Array {
  return counts instanceof Float64Array ? counts : counts.wpairs.map((pairs) => pairs / counts.norm);
}

function checkList(pair: string, list: ArrayLike<unknown>, bins: number): Float64Array {
  if (list.length !== bins) {
    throw new RangeError(`counts.${pair} has ${list.length} numbers, but there are ${bins} bins`);
  }
  return Float64Array.from(list, (value, bin) => {
    if (typeof value === "number") return value;
    throw new TypeError(`counts.${pair}[${bin}] must be a number, but is ${quote(value)}`);
  });
}

function checkEarlier(pair: string, value: unknown, bins: Bins, call: Call): PairCounts {
  const counts = checkCounts(`counts.${pair}`, value), isAuto = counts.sizes.length === 1;
  checkFitCall({ [pair]: counts }, bins, call.options);
  if (isAuto !== (pair[0] === pair[1])) {
    throw new RangeError(`counts.${pair} holds the pairs ${isAuto ? "within one catalog" : "between two catalogs"}`);
  }
  const [theirs, ours] = [counts.options, call.options].map(({ autoNorm = "exact" }) => autoNorm);
  if (isAuto && counts.weighted && theirs !== ours) {
    throw new RangeError(`counts.${pair} has autoNorm ${quote(theirs)}, but this call has ${quote(ours)}`);
  }
  call.warnings.inherit(counts.warnings);
  return counts;
}
