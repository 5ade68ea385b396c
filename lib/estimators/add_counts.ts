/** Adding up counts, for split randoms and stacked mocks. */
import { checkKeys, type PairCounts, quote, sum, type WarningOptions, Warnings } from "../core/mod.ts";
import { type Counted, withBoxEstimate } from "../counts/mod.ts";
import { type Correlation, correlationOf, isCorrelation } from "./correlation.ts";
import type { CorrelationCounts, TermName } from "./formulas.ts";
import { checkCounts, checkSameSamples, checkSameSettings, type Named } from "./settings.ts";

/**
 * Adds up counts with their norms, as for the parts of a random catalog or for many mocks. They must have the same
 * bins and settings. Results of `correlate` are added term by term, and estimated anew.
 *
 * @example
 * ```ts ignore
 * const RR = addCounts(await Promise.all(parts.map((part) => DDsmu_mocks(part, options))));
 * ```
 */
export function addCounts<T extends PairCounts | Correlation>(results: readonly T[], options?: WarningOptions): T;
export function addCounts(results: readonly unknown[], options: WarningOptions = {}): PairCounts | Correlation {
  checkKeys("addCounts", options, ["onWarning"]);
  if (!Array.isArray(results) || results.length === 0) {
    throw new TypeError(`addCounts needs an array of at least one result, but got ${quote(results)}`);
  }
  const named = Array.from(results, (value, index) => ({ name: `results[${index}]`, value }));
  return results.every(isCorrelation) ? addCorrelations(named, options) : addChecked(named);
}

function addCorrelations(results: Named<Correlation>[], { onWarning }: WarningOptions): Correlation {
  const [first] = results,
    describe = ({ counts, options }: Correlation): string =>
      `${Object.keys(counts).sort().join(", ")} for the ${options.estimator ?? "landy-szalay"} estimator`;
  const odd = results.find(({ value }) => describe(value) !== describe(first.value));
  if (odd) {
    throw new RangeError(`${odd.name} has ${describe(odd.value)}, but ${first.name} has ${describe(first.value)}`);
  }
  const counts = {} as CorrelationCounts;
  for (const term of Object.keys(first.value.counts) as TermName[]) {
    counts[term] = addChecked(
      results.map(({ name, value }) => ({ name: `${name}.counts.${term}`, value: value.counts[term] })),
    );
  }
  const { warn, messages } = new Warnings("addCounts", onWarning, counts.DD.warnings), { options } = first.value;
  const seconds = sum(results.map(({ value }) => value.seconds));
  return { ...correlationOf(counts, options.estimator, warn), options, warnings: messages, seconds };
}

function addChecked(given: Named<unknown>[]): PairCounts {
  const named = given.map(({ name, value }) => ({ name, value: checkCounts(name, value) })), [first] = named;
  const natureOf = ({ sizes, analytic }: PairCounts): string =>
    analytic
      ? "expected pairs"
      : sizes.length === 1
      ? "the pairs within one catalog"
      : "the pairs between two catalogs";
  for (const { name, value } of named) {
    checkSameSettings(first, { name, value });
    checkSameSamples({ ...first, value: first.value.resampled }, { name, value: value.resampled });
    if (natureOf(value) === natureOf(first.value)) continue;
    throw new RangeError(`${name} holds ${natureOf(value)}, but ${first.name} holds ${natureOf(first.value)}`);
  }
  const all = named.map(({ value }) => value), { outputAvg, ...plainOptions } = first.value.options;
  const averaged = all.every(({ options }) => options.outputAvg === outputAvg), total = sumOfCounts(all);
  return withBoxEstimate({
    ...total,
    ravg: averaged ? total.ravg : total.ravg.map(() => 0),
    options: averaged ? first.value.options : plainOptions,
    warnings: [...new Set(all.flatMap(({ warnings }) => warnings))],
    seconds: sum(all.map(({ seconds }) => seconds)),
  });
}

/** The sum of counts that are known to match. */
export function sumOfCounts(all: Counted[]): Counted {
  if (all.length === 1) return all[0];
  const { fingerprint: _, ...first } = all[0];
  const total = (of: (counts: Counted) => number): number => sum(all.map(of));
  const column = (of: (counts: Counted) => Float64Array): Float64Array =>
    all.map(of).reduce((sums, values) => sums.map((value, bin) => value + values[bin]));
  const npairs = column((counts) => counts.npairs), wpairs = column((counts) => counts.wpairs);
  const separations = column(({ ravg, npairs }) => ravg.map((mean, bin) => mean * npairs[bin]));
  const resampled = first.resampled && {
    ...first.resampled,
    wpairs: column((counts) => counts.resampled!.wpairs),
    norms: column((counts) => counts.resampled!.norms),
  };
  return {
    ...first,
    npairs,
    wpairs,
    ...meansOf(npairs, wpairs, separations),
    norm: total(({ norm }) => norm),
    sizes: first.sizes.map((_, side) => total(({ sizes }) => sizes[side] ?? sizes[0])),
    weighted: all.some(({ weighted }) => weighted),
    parts: total(({ parts = 1 }) => parts),
    ...resampled && { resampled },
  };
}

/** `weightavg` and `ravg`, which are 0 in an empty bin. */
export function meansOf(
  npairs: Float64Array,
  wpairs: Float64Array,
  separations: Float64Array,
): Pick<PairCounts, "weightavg" | "ravg"> {
  const mean = (total: number, bin: number): number => npairs[bin] === 0 ? 0 : total / npairs[bin];
  return { weightavg: wpairs.map(mean), ravg: separations.map(mean) };
}
