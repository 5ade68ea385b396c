/** Checks the counts that a caller has made earlier against the call that is to use them. */
import { type PairCounts, sum } from "../core/mod.ts";
import { censusOf, type GivenOptions, upweightsOf } from "../counts/mod.ts";
import { patchesFingerprint, pointsFingerprint } from "./fingerprints.ts";
import type { TermName } from "./formulas.ts";
import type { Measurement } from "./measurement.ts";
import type { Input } from "./resampling/patches.ts";
import { type Cast, missingRole, pairingsOf, sidesOf } from "./roles.ts";
import { checkSameSamples, isOrdered, nearlyEqual } from "./settings.ts";

/** Returns the counts with the samples that the call has, if any. `options` are those that it would count them with. */
export function adopt(name: TermName, counts: PairCounts, options: GivenOptions, measurement: Measurement): PairCounts {
  const label = `counts.${name}`, resampling = measurement.division?.resampling, { cast } = measurement;
  const [theirs, ours] = [counts.options, options].map(({ angularWeights }) =>
    JSON.stringify(upweightsOf("angularWeights", angularWeights))
  );
  if (theirs !== ours) throw new RangeError(`${label} has other angularWeights than this call gives its ${name} pairs`);
  const difference = differenceInCensus(name, counts, cast) ?? differenceInPoints(name, counts, cast);
  if (difference !== undefined) {
    const message = `${label} was counted on other catalogs than this call has: ${difference}`;
    // More randoms, or others of the same survey, are a fair way to a better RR.
    if (name !== "RR") throw new RangeError(`${message}. Pass only the terms that still hold`);
    measurement.call.warn(`${message}. It holds only if they fill the same survey`);
  }
  const { resampled, ...plain } = counts;
  if (resampling === undefined) return plain;
  checkSameSamples({ name: "this call", value: resampling }, { name: label, value: resampled });
  if (difference !== undefined || fits(resampled!.fingerprints, sidesOf(name, cast), patchesFingerprint)) return counts;
  throw new RangeError(`${label} has other patches than this call: its points were labelled in another way`);
}

/** Whether the fingerprints, if there are any, are those of the sides that the call has. */
function fits(
  fingerprints: number[] | undefined,
  sides: Input[][],
  fingerprintOf: (parts: Input[]) => number,
): boolean {
  return fingerprints?.every((known, side) =>
    sides[side].length === 0 || nearlyEqual(known, fingerprintOf(sides[side]))
  ) ?? true;
}

function differenceInPoints(name: TermName, { fingerprints }: PairCounts, cast: Cast): string | undefined {
  if (!fits(fingerprints, sidesOf(name, cast), pointsFingerprint)) {
    return "its points have other places, weights or rows";
  }
}

function differenceInCensus(name: TermName, counts: PairCounts, cast: Cast): string | undefined {
  if (missingRole(name, cast) !== undefined) {
    // Without the randoms, the data's side is all that can be checked.
    const side = name.indexOf("D"), size = cast[side === 0 ? "data" : "data2"][0].points.positions.size;
    const matches = side < 0 || counts.sizes.includes(size * (counts.parts ?? 1));
    return matches ? undefined : `${counts.sizes.join(" and ")} points, but the data have ${size}`;
  }
  const pairings = pairingsOf(name, cast), parts = pairings.map((catalogs) => censusOf({ catalogs }));
  const sizes = parts[0].sizes.map((_, side) => sum(parts.map((part) => part.sizes[side] ?? part.sizes[0])));
  const norm = sum(parts.map((part) => part.norm));
  const matches = [sizes, ...isOrdered(counts) ? [] : [sizes.toReversed()]].some((order) =>
    order.join() === counts.sizes.join()
  );
  if (!matches) return `${counts.sizes.join(" and ")} points, not ${sizes.join(" and ")}`;
  if (!nearlyEqual(norm, counts.norm)) return `its weights have the norm ${counts.norm}, not ${norm}`;
}
