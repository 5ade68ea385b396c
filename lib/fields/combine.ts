/** Putting together correlations of fields that were measured apart. */
import {
  atOnce,
  checkKeys,
  checkWhole,
  isList,
  isResult,
  presentable,
  quote,
  type Result,
  sum,
  type WarningOptions,
  Warnings,
} from "../core/mod.ts";
import { FieldSum } from "../engine/mod.ts";
import { asWhole, checkSameEdges, checkSameSamples, columnSum, type Named } from "../estimators/mod.ts";
import { isBinWarning } from "./bin_warnings.ts";
import { estimated, isFieldResult } from "./estimate.ts";
import { joinedMoments } from "./moments.ts";
import type { CountResult, FieldResult, FieldSums, FieldTerms } from "./results.ts";

/** Results in which randoms took the place of data. */
export interface RandomResults extends WarningOptions {
  /** For `NN`: of both catalogs. */
  rr?: CountResult;
  /** For `NN`: of the second. */
  dr?: CountResult;
  /** Of the first. For `NK`, `NG` and `NV`, these are the random lenses. */
  rd?: FieldResult;
}

type TermName = keyof FieldTerms;

/**
 * Gives a result of `NN`, `NK`, `NG` or `NV` randoms that were correlated by themselves, so that those are paid for once.
 * It is then what the option `randoms` gives.
 *
 * @example
 * ```ts
 * import { calculateXi, NK } from "@twopoint/twopoint";
 *
 * const field = { x: [2, 12], y: [0, 0], k: [5, 1] }, bins = { minSep: 1, maxSep: 3, nbins: 1 };
 * const [lenses, randoms] = await Promise.all([0, 10].map((x) => NK({ x: [x], y: [0] }, field, bins)));
 * calculateXi(lenses, { rd: randoms }).xi; // 4
 * ```
 */
export function calculateXi<T extends FieldResult>(result: T, randoms: RandomResults): T {
  const { kind } = checkFieldResult("The first argument of calculateXi", result);
  if (!kind.startsWith("N")) throw new TypeError(`calculateXi is for NN, NK, NG and NV, but got a result of ${kind}`);
  const [needed, ...optional] = kind === "NN" ? ["rr", "dr", "rd"] as const : ["rd"] as const;
  checkKeys(`calculateXi of ${kind}`, randoms, [needed, ...optional, "onWarning"]);
  const given = [needed, ...optional.filter((name) => randoms[name] !== undefined)];
  const [, ...others] = checkAlike([
    { name: "the data's result", value: result },
    ...given.map((name) => ({ name, value: randoms[name] })),
  ]);
  const terms = Object.fromEntries(others.map(({ terms }, i) => [given[i].toUpperCase(), terms.DD]));
  return presentable(remade<T>([result, ...others], { DD: result.terms.DD, ...terms }, "calculateXi", randoms));
}

/** `addCounts` for fields: the correlation of all the results' pairs. */
export function addFields(named: Named<unknown>[], options: WarningOptions): FieldResult {
  const results = checkAlike(named), names = termNames(results[0]);
  const odd = results.findIndex((result) => termNames(result).join() !== names.join());
  if (odd >= 0) {
    throw new RangeError(
      `${named[odd].name} has the terms ${termNames(results[odd])}, but ${named[0].name} has ${names}`,
    );
  }
  const terms = names.map((name): [TermName, FieldSums] => {
    const parts = results.map(({ kind, terms }) => kind === "NN" ? inProportion(terms[name]!, terms.DD) : terms[name]!);
    return [name, {
      ...pairsOfAll(parts, columnSum),
      norm: sum(parts.map(({ norm }) => norm)),
      moments: [0, 1].map((side) => joinedMoments(parts.map(({ moments }) => moments[side]))),
    }];
  });
  return remade(results, Object.fromEntries(terms) as unknown as FieldTerms, "addCounts", options);
}

/** `mergeShards` for fields. Unlike the pairs, the norms and moments are whole in each shard. */
export function mergeFields(shards: FieldResult[], options: WarningOptions): FieldResult {
  const terms = termNames(shards[0]).map((name) => {
    const parts = shards.map(({ terms }) => terms[name]!);
    return [name, { ...parts[0], ...pairsOfAll(parts, ([norms]) => norms) }];
  });
  return remade([asWhole(shards)], Object.fromEntries(terms), "mergeShards", options);
}

export function checkFieldResult(name: string, value: unknown): FieldResult {
  if (isResult(value)) checkWhole(name, value);
  if (isFieldResult(value)) return value;
  const given = isResult(value) ? `a result of ${quote(value.kind)}` : quote(value);
  const hint = isResult(value) && value.kind === "tomography" ? ". Its field results has one for each pair" : "";
  throw new TypeError(`${name} must be a correlation of fields, such as a result of GG, but is ${given}${hint}`);
}

/** All but those about the bins of one result, which its successor finds again if they still hold. */
export function lastingWarnings(results: Result[]): string[] {
  return results.flatMap(({ warnings }) => warnings).filter((text) => !isBinWarning(text) && !/covariance/.test(text));
}

/** Refuses results whose sums are not of the same quantities. */
function checkAlike(given: Named<unknown>[]): FieldResult[] {
  const named = given.map(({ name, value }) => ({ name, value: checkFieldResult(name, value) })), [first] = named;
  for (const other of named) {
    const expected = Object.values(traitsOf(first.value)).map((value) => JSON.stringify(value) ?? "none");
    Object.entries(traitsOf(other.value)).forEach(([trait, value], i) => {
      const found = JSON.stringify(value) ?? "none";
      if (found !== expected[i]) {
        throw new RangeError(`${other.name} has ${trait} ${found}, but ${first.name} has ${expected[i]}`);
      }
    });
    checkSameEdges(first, other, ["edges"]);
    checkSameSamples({ ...first, value: first.value.resampling }, { ...other, value: other.value.resampling });
  }
  return named.map(({ value }) => value);
}

/** What the separations mean, in one spelling. */
function traitsOf({ kind, coords, metric, sepUnits, options: { boxsize, cosmology, units } }: FieldResult): object {
  const axes = coords === "flat" ? 2 : 3;
  const sides = isList(boxsize) ? Array.from(boxsize).slice(0, axes) : boxsize && Array(axes).fill(boxsize);
  const distances = coords === "3d" ? { cosmology, units: units ?? "Mpc/h" } : {};
  return { kind, coords, metric, sepUnits, boxsize: sides, ...distances };
}

function termNames({ terms }: FieldResult): TermName[] {
  return Object.keys(terms).sort() as TermName[];
}

function pairsOfAll(
  parts: FieldSums[],
  normsOf: (norms: Float64Array[]) => Float64Array,
): Pick<FieldSums, "sums" | "samples"> {
  const samples = parts.flatMap(({ samples }) => samples ?? []);
  return {
    sums: columnSum(parts.map(({ sums }) => sums)),
    ...samples.length > 0 &&
      {
        samples: {
          sums: columnSum(samples.map(({ sums }) => sums)),
          norms: normsOf(samples.map(({ norms }) => norms)),
        },
      },
  };
}

/** Scales a term to the norm of its data's. Otherwise a region with more randoms would seem to be short of galaxies. */
function inProportion(term: FieldSums, data: FieldSums): FieldSums {
  const scaled = (sums: Float64Array, norms: ArrayLike<number>, wanted: ArrayLike<number>): Float64Array =>
    sums.map((value, index) => {
      const sample = Math.floor(index / term.sums.length);
      return index % FieldSum.Length === FieldSum.Pairs || value === 0
        ? value
        : value * (wanted[sample] / norms[sample]);
    });
  const samples = term.samples &&
    { sums: scaled(term.samples.sums, term.samples.norms, data.samples!.norms), norms: data.samples!.norms };
  return { ...term, sums: scaled(term.sums, [term.norm], [data.norm]), norm: data.norm, ...samples && { samples } };
}

/** The first result with other terms, and with what all of them have cost and found suspect. */
function remade<T extends FieldResult>(
  results: FieldResult[],
  terms: FieldTerms,
  owner: string,
  { onWarning }: WarningOptions,
): T {
  const inherited = lastingWarnings(results);
  const { warn, messages } = new Warnings(owner, onWarning, inherited), [first] = results;
  const slop = (name: "binSlop" | "angleSlop"): number => Math.max(...results.map((result) => result[name]));
  const result = atOnce(estimated({ ...first, binSlop: slop("binSlop"), angleSlop: slop("angleSlop"), terms }, warn));
  return {
    ...result,
    options: first.options,
    warnings: messages,
    seconds: sum(results.map(({ seconds }) => seconds)),
  } as T;
}
