/** From the pair counts of a measurement to its correlation function, and to that of each sample. */
import { checkKeys, type PairCounts, type ResampledCounts } from "../core/mod.ts";
import {
  type CorrelationCounts,
  type Estimator,
  type Formula,
  formulaFor,
  REVERSE_OF,
  TERM_NAMES,
  type TermName,
} from "./formulas.ts";
import { checkCounts, checkSameSamples, checkSameSettings, isEdge, isOrdered } from "./settings.ts";

/** Options of `estimate`. */
export interface EstimateOptions {
  /** By default `"landy-szalay"`. */
  estimator?: Estimator;
}

/** A term's counts, and whether its bins of pi or mu are to be read backwards. */
interface Term {
  counts: PairCounts;
  isMirrored: boolean;
}

/**
 * The correlation function of pair counts, each with its `wpairs` divided by its `norm`. They must have the same bins
 * and settings. A bin without random pairs is NaN.
 *
 * @example
 * ```ts
 * import { DDtheta_mocks, estimate } from "@twopoint/twopoint";
 * import { skyRandoms } from "@twopoint/twopoint/sim";
 *
 * const data = skyRandoms({ ra: [0, 10], dec: [0, 10], size: 1000, seed: 1 });
 * const randoms = skyRandoms({ ra: [0, 10], dec: [0, 10], size: 5000, seed: 2 });
 * const options = { bins: [0.1, 0.3, 1] };
 * const DD = await DDtheta_mocks(data, options);
 * const DR = await DDtheta_mocks(data, randoms, options);
 * const RR = await DDtheta_mocks(randoms, options);
 * const w = estimate({ DD, DR, RR }, { estimator: "hamilton" });
 * ```
 */
export function estimate(counts: CorrelationCounts, options: EstimateOptions = {}): Float64Array {
  checkKeys("estimate", options, ["estimator"]);
  return new Estimation(checkTerms("counts", counts), options.estimator).xi();
}

/** Returns the terms that are present, if all are counts with the same bins and settings. */
export function checkTerms(owner: string, given: unknown): Partial<CorrelationCounts> {
  checkKeys(owner, given, TERM_NAMES);
  const terms = Object.entries(given as object).filter(([, value]) => value !== undefined)
    .map(([name, value]) => ({ name, value: checkCounts(name, value) }));
  terms.forEach((term, index) => terms.slice(0, index).forEach((earlier) => checkSameSettings(earlier, term)));
  return Object.fromEntries(terms.map(({ name, value }) => [name, value]));
}

/** An estimator, with the counts that it takes. */
export class Estimation {
  readonly #formula: Formula;
  readonly #terms: Term[];

  constructor(counts: Partial<CorrelationCounts>, estimator: unknown) {
    this.#formula = formulaFor(estimator, {
      shifted: (counts.SS ?? counts.DS ?? counts.SD) !== undefined,
      analytic: counts.RR?.analytic === true && (counts.DR === undefined || counts.DR.analytic === true),
      resampled: counts.DR?.resampled !== undefined,
    });
    this.#terms = this.#formula.terms.map((name) => termOf(name, counts, this.#formula));
    for (const name of this.#formula.terms) checkHoldsData(name, counts[name], counts.DD!);
  }

  xi(): Float64Array {
    return this.#evaluate(1, (counts) => ({ wpairs: counts.wpairs, norms: Float64Array.of(counts.norm) }));
  }

  /** Flattened as [sample][bin]. Every term must have the samples that DD has. */
  samples(): Float64Array {
    const named = this.#terms.map(({ counts }, i) => ({ name: this.#formula.terms[i], value: counts.resampled }));
    for (const term of named) checkSameSamples(named[0], term);
    return this.#evaluate(named[0].value!.samples, (counts) => counts.resampled!);
  }

  #evaluate(samples: number, sumsOf: (counts: PairCounts) => Pick<ResampledCounts, "wpairs" | "norms">): Float64Array {
    const terms = this.#terms,
      sums = terms.map(({ counts }) => sumsOf(counts)),
      values = new Float64Array(terms.length);
    const { wpairs: { length: bins }, shape: [, columns = 1] } = terms[0].counts;
    return new Float64Array(samples * bins).map((_, index) => {
      const sample = Math.floor(index / bins), mirrorIndex = index + columns - 1 - 2 * (index % columns);
      for (let term = 0; term < terms.length; term++) {
        values[term] = sums[term].wpairs[terms[term].isMirrored ? mirrorIndex : index] / sums[term].norms[sample];
      }
      const xi = this.#formula.xi(values);
      return Number.isFinite(xi) ? xi : NaN;
    });
  }
}

function termOf(name: TermName, counts: Partial<CorrelationCounts>, formula: Formula): Term {
  const [own, reverse] = [counts[name], counts[REVERSE_OF[name]!]];
  if (own !== undefined) return { counts: own, isMirrored: false };
  if (reverse === undefined) {
    const needed = formula.terms.filter((term) => !(term in REVERSE_OF));
    throw new TypeError(`${name} is missing from the counts; this estimator needs ${needed.join(", ")}`);
  }
  const advice = `count it with the ${name === "RD" ? "" : "shifted "}randoms as the first catalog`;
  if (counts.DD!.sizes.length > 1) {
    throw new TypeError(`${name} is missing, which a cross-correlation needs; ${advice}`);
  }
  if (!isOrdered(reverse) || canMirror(reverse)) return { counts: reverse, isMirrored: isOrdered(reverse) };
  throw new TypeError(
    `${name} is missing, and with this los or these bins it is not ${REVERSE_OF[name]} in reverse; ${advice}`,
  );
}

/** Refuses a term with data on one side if neither of its catalogs is as large as DD's. */
function checkHoldsData(name: TermName, term: PairCounts | undefined, DD: PairCounts): void {
  if (term === undefined || name === "DD" || !name.includes("D") || term.analytic || DD.parts !== undefined) return;
  const size = DD.sizes.at(name.startsWith("D") ? 0 : -1)!;
  if (term.sizes.includes(size * (term.parts ?? 1))) return;
  throw new RangeError(`${name} was counted on ${term.sizes.join(" and ")} points, but its data have ${size} in DD`);
}

/** Whether swapping a pair's points moves it to the mirror image of its bin. */
function canMirror({ piEdges, muEdges, options: { los } }: PairCounts): boolean {
  const edges = (piEdges ?? muEdges)!;
  return los !== "firstpoint" && los !== "endpoint" &&
    edges.every((edge, i) => isEdge(edges, edges.length - 1 - i, -edge));
}
