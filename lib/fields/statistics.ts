/** The correlation functions that follow from the sums of one sample, and their shot noise. */
import { sum } from "../core/mod.ts";
import { FieldSum } from "../engine/mod.ts";
import { formulaFor } from "../estimators/mod.ts";
import { varianceOf } from "./moments.ts";
import type { FieldKind, FieldSums, FieldTerms } from "./results.ts";

export type Columns = Record<string, Float64Array>;

export function columnOf({ sums }: FieldSums, quantity: FieldSum): Float64Array {
  return new Float64Array(sums.length / FieldSum.Length).map((_, bin) => sums[bin * FieldSum.Length + quantity]);
}

/** The weighted mean of a quantity, or 0 in an empty bin. */
export function meanOf(term: FieldSums, quantity: FieldSum): Float64Array {
  return perWeight(columnOf(term, quantity), term);
}

/** The estimates by name. Pairs of counts without randoms have none. */
export function estimatesOf(kind: FieldKind, terms: FieldTerms): Columns {
  if (kind === "NN") return terms.RR === undefined ? {} : { xi: countEstimate(terms) };
  const estimates = productsOf(kind, terms.DD), random = terms.RD && productsOf(kind, terms.RD);
  if (random === undefined) return estimates;
  return Object.fromEntries(Object.entries(estimates).map(([name, values]) => [name, added(values, -1, random[name])]));
}

/** The variance of each estimate, if the points and their fields were uncorrelated. */
export function shotNoiseOf(kind: FieldKind, terms: FieldTerms): Float64Array {
  if (kind === "NN") return countNoise(terms);
  const noiseOf = (term: FieldSums): Float64Array => {
    const variance = (hasTwoSpins(kind) ? 2 : 1) * varianceOf(term.moments[0]) * varianceOf(term.moments[1]);
    return perWeight(columnOf(term, FieldSum.Weight).fill(variance), term);
  };
  return terms.RD === undefined ? noiseOf(terms.DD) : added(noiseOf(terms.DD), 1, noiseOf(terms.RD));
}

/** The weights of a term's pairs, scaled to the norm of the data's. */
export function scaledWeights(term: FieldSums, { DD }: FieldTerms): Float64Array {
  return columnOf(term, FieldSum.Weight).map((weight) => weight * (DD.norm / term.norm));
}

export function hasTwoSpins(kind: FieldKind): boolean {
  return kind === "GG" || kind === "VV";
}

function productsOf(kind: FieldKind, term: FieldSums): Columns {
  const [rr, ri] = [meanOf(term, FieldSum.RealReal), meanOf(term, FieldSum.RealImaginary)];
  if (kind.endsWith("K")) return { xi: rr };
  if (kind === "NV" || kind === "KV") return { xi: rr, xi_im: ri };
  // A tangential shear stretches across the line to the lens.
  if (!hasTwoSpins(kind)) return { xi: rr.map((value) => 0 - value), xi_im: ri.map((value) => 0 - value) };
  const [ir, ii] = [meanOf(term, FieldSum.ImaginaryReal), meanOf(term, FieldSum.ImaginaryImaginary)];
  return { xip: added(rr, 1, ii), xim: added(rr, -1, ii), xip_im: added(ir, -1, ri), xim_im: added(ir, 1, ri) };
}

/** Where there is only one of DR and RD, it stands for both. */
function randomTermsOf({ DR, RD, RR }: FieldTerms): FieldSums[] {
  return DR ?? RD ? [(DR ?? RD)!, (RD ?? DR)!, RR!] : [RR!];
}

function countEstimate(terms: FieldTerms): Float64Array {
  const columns = [terms.DD, ...randomTermsOf(terms)].map((term) => scaledWeights(term, terms));
  const estimator = columns.length > 2 ? "landy-szalay" : "natural";
  const { xi } = formulaFor(estimator, { shifted: false, analytic: false, resampled: false });
  return columns.at(-1)!.map((random, bin) =>
    random === 0 ? NaN : xi(Float64Array.from(columns, (column) => column[bin]))
  );
}

/** TreeCorr's: the data's Poisson error, to which each random term adds its scaled weight of a pair. */
function countNoise(terms: FieldTerms): Float64Array {
  const pairWeightOf = (term: FieldSums): number =>
    (terms.DD.norm / term.norm) * (sum(columnOf(term, FieldSum.Weight)) / sum(columnOf(term, FieldSum.Pairs)) || 1);
  const own = pairWeightOf(terms.DD), factor = 1 + sum(randomTermsOf(terms).map(pairWeightOf)) / own;
  return scaledWeights(terms.RR!, terms).map((random) => random === 0 ? NaN : own * factor ** 2 / random);
}

function perWeight(values: Float64Array, term: FieldSums): Float64Array {
  return columnOf(term, FieldSum.Weight).map((weight, bin) => weight === 0 ? 0 : values[bin] / weight);
}

function added(first: Float64Array, factor: number, second: Float64Array): Float64Array {
  return first.map((value, bin) => value + factor * second[bin]);
}
