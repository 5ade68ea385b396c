/** Adding up counts, for split randoms and stacked mocks. */
import { atOnce, type PairCounts, sum, type WarningOptions, Warnings } from "../core/mod.ts";
import { type Counted, withBoxEstimate } from "../counts/mod.ts";
import { type Correlation, correlationOf, isCorrelation } from "./correlation.ts";
import { type CorrelationCounts, TERM_NAMES, type TermName } from "./formulas.ts";
import { checkCounts, checkSameSamples, checkSameSettings, type Named } from "./settings.ts";

/** `addCounts`, for the results of counters or of `correlate`. */
export function addPairCounts(named: Named<unknown>[], options: WarningOptions): PairCounts | Correlation {
  const areCorrelations = named.every(({ value }) => isCorrelation(value));
  return areCorrelations ? addCorrelations(named as Named<Correlation>[], options) : total(checkAddends(named));
}

function addCorrelations(results: Named<Correlation>[], { onWarning }: WarningOptions): Correlation {
  const [first] = results, { options } = first.value, counts = {} as CorrelationCounts;
  const estimatorOf = ({ value }: Named<Correlation>): unknown => value.options.estimator ?? "landy-szalay";
  const odd = results.find((result) => estimatorOf(result) !== estimatorOf(first));
  if (odd) {
    throw new RangeError(
      `${odd.name} has the estimator ${estimatorOf(odd)}, but ${first.name} has ${estimatorOf(first)}`,
    );
  }
  const termsOf = (term: TermName): Named<unknown>[] =>
    results.map(({ name, value }) => ({ name: `${name}.counts.${term}`, value: value.counts[term] }));
  const dataPairs = checkAddends(termsOf("DD"));
  for (const term of TERM_NAMES.filter((term) => results.every(({ value }) => value.counts[term]))) {
    counts[term] = total(inProportion(checkAddends(termsOf(term)), dataPairs));
  }
  const { warn, messages } = new Warnings("addCounts", onWarning, counts.DD.warnings);
  const seconds = sum(results.map(({ value }) => value.seconds));
  return { ...atOnce(correlationOf(counts, options.estimator, warn)), options, warnings: messages, seconds };
}

/**
 * Reweights each result's term to have the share of the norm that its DD has, in each sample too. Otherwise a region
 * with more randoms for each galaxy would seem to be short of galaxies.
 */
function inProportion(terms: PairCounts[], dataPairs: PairCounts[]): PairCounts[] {
  const ratio = sum(terms.map(({ norm }) => norm)) / sum(dataPairs.map(({ norm }) => norm)) || 0;
  const scaled = (wpairs: Float64Array, norms: ArrayLike<number>, wanted: ArrayLike<number>): Float64Array =>
    wpairs.map((pairs, index) => {
      const sample = Math.floor(index / (wpairs.length / norms.length));
      return wanted[sample] === 0 ? 0 : pairs * (wanted[sample] / norms[sample]);
    });
  return terms.map((term, index) => {
    const { resampled } = term, norm = ratio * dataPairs[index].norm;
    const norms = dataPairs[index].resampled?.norms.map((each) => ratio * each);
    return {
      ...term,
      wpairs: scaled(term.wpairs, [term.norm], [norm]),
      norm,
      ...resampled && norms &&
        { resampled: { ...resampled, wpairs: scaled(resampled.wpairs, resampled.norms, norms), norms } },
    };
  });
}

function checkAddends(given: Named<unknown>[]): PairCounts[] {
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
  return named.map(({ value }) => value);
}

function total(all: PairCounts[]): PairCounts {
  const [first] = all, { outputAvg, ...plainOptions } = first.options;
  const averaged = all.every(({ options }) => options.outputAvg === outputAvg);
  const counts = all.length === 1 ? structuredClone(first) : sumOfCounts(all);
  return withBoxEstimate({
    ...counts,
    ravg: averaged ? counts.ravg : counts.ravg.map(() => 0),
    options: averaged ? first.options : plainOptions,
    warnings: [...new Set(all.flatMap(({ warnings }) => warnings))],
    seconds: sum(all.map(({ seconds }) => seconds)),
  });
}

/** The sum of counts that are known to match. */
export function sumOfCounts(all: Counted[]): Counted {
  if (all.length === 1) return all[0];
  const first = withoutFingerprints(all[0]);
  const totalOf = (of: (counts: Counted) => number): number => sum(all.map(of));
  const { sampled, ...pairs } = pairsOfAll(all);
  const resampled = first.resampled && {
    ...withoutFingerprints(first.resampled),
    wpairs: sampled!,
    norms: columnSum(all.map((counts) => counts.resampled!.norms)),
  };
  return {
    ...first,
    ...pairs,
    norm: totalOf(({ norm }) => norm),
    sizes: first.sizes.map((_, side) => totalOf(({ sizes }) => sizes[side] ?? sizes[0])),
    weighted: all.some(({ weighted }) => weighted),
    parts: totalOf(({ parts = 1 }) => parts),
    ...resampled && { resampled },
  };
}

/** The columns of all the pairs that some counts hold. `sampled` is the `wpairs` of their samples, if they have any. */
export function pairsOfAll(
  all: Counted[],
): Pick<PairCounts, "npairs" | "wpairs" | "weightavg" | "ravg"> & { sampled?: Float64Array } {
  const npairs = columnSum(all.map(({ npairs }) => npairs)), wpairs = columnSum(all.map(({ wpairs }) => wpairs));
  const separations = columnSum(all.map(({ ravg, npairs }) => ravg.map((mean, bin) => mean * npairs[bin])));
  const sampled = all[0].resampled && columnSum(all.map(({ resampled }) => resampled!.wpairs));
  return { npairs, wpairs, ...meansOf(npairs, wpairs, separations), sampled };
}

export function columnSum(columns: Float64Array[]): Float64Array {
  const sums = new Float64Array(columns[0].length);
  for (const values of columns) for (let bin = 0; bin < sums.length; bin++) sums[bin] += values[bin];
  return sums;
}

function withoutFingerprints<T extends { fingerprints?: number[] }>(
  { fingerprints: _, ...rest }: T,
): Omit<T, "fingerprints"> {
  return rest;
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
