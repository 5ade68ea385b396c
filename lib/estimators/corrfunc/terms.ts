/** The four pair counts that Corrfunc's converters take, checked against each other and against the catalog sizes. */
import { checkWhole, finiteNumber, isList, type PairCounts, positiveNumber, quote } from "../../core/mod.ts";
import { checkSameSettings, isCounts, type Named } from "../settings.ts";

/** A counter's result, or just its pairs in each bin. */
export type Counts = PairCounts | ArrayLike<number> | ArrayLike<bigint>;

/** The number of points in each data and random catalog. */
export type Sizes = Record<"ND1" | "ND2" | "NR1" | "NR2", number>;

type TermName = "D1D2" | "D1R2" | "D2R1" | "R1R2";

/** Checked arguments of a converter. */
export interface Terms {
  sizes: Sizes;
  pairs: Record<TermName, Float64Array>;
  /** The terms that came as results, which all have the same bins. */
  results: Named<PairCounts>[];
}

const SIZES_OF_TERM = {
  D1D2: ["ND1", "ND2"],
  D1R2: ["ND1", "NR2"],
  D2R1: ["ND2", "NR1"],
  R1R2: ["NR1", "NR2"],
} as const;

const TERM_NAMES = Object.keys(SIZES_OF_TERM) as TermName[];

/** Refuses sizes and counts that cannot belong to one measurement. */
export function checkTerms(sizes: Sizes, counts: Record<TermName, Counts>): Terms {
  for (const [name, size] of Object.entries(sizes)) positiveNumber(name, size);
  const pairs = {} as Terms["pairs"];
  const results: Named<PairCounts>[] = [];
  for (const name of TERM_NAMES) {
    const term = counts[name];
    if (isCounts(term)) {
      checkWhole(name, term);
      results.push({ name, value: term });
      checkSameSettings(results[0], { name, value: term });
      checkSizes(name, term, sizes);
    }
    pairs[name] = pairsOf(name, isCounts(term) ? term.npairs : term);
    if (pairs[name].length !== pairs.D1D2.length) {
      throw new RangeError(
        `${name} has ${pairs[name].length} bins, but D1D2 has ${pairs.D1D2.length}; they must match`,
      );
    }
  }
  return { sizes, pairs, results };
}

/** Says on the console that `owner` ignores the weights, if any term has them. */
export function warnIfWeighted(owner: string, { results }: Terms): void {
  const names = results.filter(({ value }) => value.weighted).map(({ name }) => name);
  if (names.length === 0) return;
  console.warn(
    `${owner} uses npairs, as Corrfunc does, so it ignores the weights in ${names.join(", ")}. ` +
      "For a weighted estimate, use estimate.",
  );
}

function pairsOf(name: string, term: unknown): Float64Array {
  if (!isList(term)) {
    throw new TypeError(`${name} must be a counter's result or an array of pair counts, but is ${quote(term)}`);
  }
  return Float64Array.from(term, (value, bin) => {
    return typeof value === "bigint" || Number.isFinite(value) ? Number(value) : finiteNumber(`${name}[${bin}]`, value);
  });
}

/** Either order of the two catalogs passes, as one DR serves for both D1R2 and D2R1 and may be counted as RD. */
function checkSizes(name: TermName, result: PairCounts, sizes: Sizes): void {
  if (result.parts !== undefined) {
    throw new RangeError(
      `${name} is a sum of ${result.parts} counts, whose norm does not follow from sizes; use estimate`,
    );
  }
  const [first, second] = SIZES_OF_TERM[name];
  const [a, b = a] = result.sizes;
  if ((a === sizes[first] && b === sizes[second]) || (b === sizes[first] && a === sizes[second])) return;
  throw new RangeError(
    `${name} was counted on ${result.sizes.join(" and ")} points, but ${first} is ${sizes[first]} and ${second} is ` +
      `${sizes[second]}; the order is ND1, ND2, NR1, NR2, D1D2, D1R2, D2R1, R1R2`,
  );
}
