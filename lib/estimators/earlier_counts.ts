/** Checks the counts that a caller has made earlier against the call that is to use them. */
import { type PairCounts, sum } from "../core/mod.ts";
import { censusOf, type GivenOptions, upweightsOf } from "../counts/mod.ts";
import type { TermName } from "./formulas.ts";
import { fingerprintOf, type Measurement } from "./measurement.ts";
import { missingRole, pairingsOf } from "./roles.ts";
import { checkSameSamples, isOrdered, nearlyEqual } from "./settings.ts";

/** Returns the counts with the samples that the call has, if any. `options` are those that it would count them with. */
export function adopt(name: TermName, counts: PairCounts, options: GivenOptions, measurement: Measurement): PairCounts {
  const label = `counts.${name}`, resampling = measurement.division?.resampling;
  const [theirs, ours] = [counts.options, options].map(({ angularWeights }) =>
    JSON.stringify(upweightsOf("angularWeights", angularWeights))
  );
  if (theirs !== ours) throw new RangeError(`${label} has other angularWeights than this call gives its ${name} pairs`);
  const difference = differenceFromCatalogs(name, counts, measurement);
  if (difference !== undefined) {
    const message = `${label} was counted on other catalogs than this call has: ${difference}`;
    // More randoms, or others of the same survey, are a fair way to a better RR.
    if (name !== "RR") throw new RangeError(`${message}. Pass only the terms that still hold`);
    measurement.call.warn(`${message}. It holds only if they fill the same survey`);
  }
  const { resampled, ...plain } = counts;
  if (resampling === undefined) return plain;
  checkSameSamples({ name: "this call", value: resampling }, { name: label, value: resampled });
  return counts;
}

function differenceFromCatalogs(name: TermName, counts: PairCounts, { cast }: Measurement): string | undefined {
  if (missingRole(name, cast) !== undefined) {
    // Without the randoms, the data's side is all that can be checked.
    const side = name.indexOf("D"), size = cast[side === 0 ? "data" : "data2"][0].points.positions.size;
    const fits = side < 0 || counts.sizes.includes(size * (counts.parts ?? 1));
    return fits ? undefined : `${counts.sizes.join(" and ")} points, but the data have ${size}`;
  }
  const pairings = pairingsOf(name, cast), parts = pairings.map((catalogs) => censusOf({ catalogs }));
  const sizes = parts[0].sizes.map((_, side) => sum(parts.map((part) => part.sizes[side] ?? part.sizes[0])));
  const norm = sum(parts.map((part) => part.norm));
  const fits = [sizes, ...isOrdered(counts) ? [] : [sizes.toReversed()]].some((order) =>
    order.join() === counts.sizes.join()
  );
  if (!fits) return `${counts.sizes.join(" and ")} points, not ${sizes.join(" and ")}`;
  if (!nearlyEqual(norm, counts.norm)) return `its weights have the norm ${counts.norm}, not ${norm}`;
  const { fingerprint = fingerprintOf(pairings) } = counts;
  return nearlyEqual(fingerprint, fingerprintOf(pairings))
    ? undefined
    : "its points lie elsewhere, or in another order";
}
