/** The four pair counts that Corrfunc's converters take, checked against each other and against the catalog sizes. */
import { finiteNumber, isList, type PairCounts, positiveNumber, quote } from "../core/mod.ts";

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
  results: NamedResult[];
}

/** A result with the name of the argument that it came in. */
export interface NamedResult {
  name: TermName;
  result: PairCounts;
}

const SIZES_OF_TERM = {
  D1D2: ["ND1", "ND2"],
  D1R2: ["ND1", "NR2"],
  D2R1: ["ND2", "NR1"],
  R1R2: ["NR1", "NR2"],
} as const;

const TERM_NAMES = Object.keys(SIZES_OF_TERM) as TermName[];

/** Whether two lengths differ by no more than rounding, such as that of a bin file, explains. */
export function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

/** Refuses sizes and counts that cannot belong to one measurement. */
export function checkTerms(sizes: Sizes, counts: Record<TermName, Counts>): Terms {
  for (const [name, size] of Object.entries(sizes)) positiveNumber(name, size);
  const pairs = {} as Terms["pairs"];
  const results: NamedResult[] = [];
  for (const name of TERM_NAMES) {
    const term = counts[name];
    if (isResult(term)) {
      results.push({ name, result: term });
      checkSameBins(results[0], { name, result: term });
      checkSizes(name, term, sizes);
    }
    pairs[name] = pairsOf(name, isResult(term) ? term.npairs : term);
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
  const names = results.filter(({ result }) => result.weighted).map(({ name }) => name);
  if (names.length === 0) return;
  console.warn(
    `${owner} uses npairs, as Corrfunc does, so it ignores the weights in ${names.join(", ")}. ` +
      "A weighted estimate needs each term's wpairs divided by its norm.",
  );
}

function isResult(term: unknown): term is PairCounts {
  return typeof term === "object" && term !== null && ["kind", "npairs", "edges", "sizes"].every((key) => key in term);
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
  const [first, second] = SIZES_OF_TERM[name];
  const [a, b = a] = result.sizes;
  if ((a === sizes[first] && b === sizes[second]) || (b === sizes[first] && a === sizes[second])) return;
  throw new RangeError(
    `${name} was counted on ${result.sizes.join(" and ")} points, but ${first} is ${sizes[first]} and ${second} is ` +
      `${sizes[second]}; the order is ND1, ND2, NR1, NR2, D1D2, D1R2, D2R1, R1R2`,
  );
}

function checkSameBins(first: NamedResult, other: NamedResult): void {
  const refuse = (theirs: string, firsts: string): never => {
    throw new RangeError(`${other.name} ${theirs}, but ${first.name} ${firsts}; count every term in the same bins`);
  };
  const [a, b] = [first.result, other.result];
  if (binningOf(a) !== binningOf(b)) refuse(`comes from ${b.kind}`, `comes from ${a.kind}`);
  for (const axis of ["edges", "piEdges", "muEdges"] as const) {
    const [expected, edges] = [a[axis] ?? [], b[axis] ?? []];
    if (edges.length !== expected.length) refuse(`has ${edges.length} ${axis}`, `has ${expected.length}`);
    const index = edges.findIndex((edge, i) => !nearlyEqual(edge, expected[i]));
    if (index >= 0) refuse(`has ${axis}[${index}] = ${edges[index]}`, `has ${expected[index]}`);
  }
  if (a.kind === "wp" && a.options.pimax !== b.options.pimax) {
    refuse(`has pimax ${b.options.pimax}`, `has ${a.options.pimax}`);
  }
}

/** Counters that bin the same quantities share a name here. */
function binningOf({ kind }: PairCounts): string {
  return kind === "xi" ? "DD" : kind.replace("_mocks", "");
}
