/** Which terms a call of `correlate` needs, and where it gets them. */
import { type PairCounts, quote } from "../core/mod.ts";
import type { Bins, Call, GivenOptions, PairCounter } from "../counts/mod.ts";
import { modeOf } from "./correlation.ts";
import { checkTerms } from "./estimate.ts";
import { type CorrelationCounts, formulaFor, REVERSE_OF, type TermName } from "./formulas.ts";
import { angularWeightsOf, type Cast, isAuto, missingRole } from "./roles.ts";
import { checkSameSettings, isOrdered } from "./settings.ts";

export interface Sources {
  counted: TermName[];
  analytic: TermName[];
  earlier: Partial<CorrelationCounts>;
}

export function sourcesOf(cast: Cast, { bins, query }: PairCounter, { options }: Call): Sources {
  const given = checkTerms("counts", options.counts ?? {});
  checkFitCall(given, bins, options);
  // Expected pairs cost little, and belong to the data that they were worked out for.
  const usable = Object.entries(given).filter(([, counts]) => !counts.analytic) as [TermName, PairCounts][];
  const has = (letter: string, ...roles: Cast["data"][]): boolean =>
    roles.flat().length > 0 || usable.some(([name]) => name.includes(letter));
  const analytic = query.periods !== undefined && !has("R", cast.randoms, cast.randoms2);
  const shifted = has("S", cast.shifted, cast.shifted2);
  const { terms } = formulaFor(options.estimator, { shifted, analytic, resampled: options.resample !== undefined });
  const tables = (["DR", "RD"] as const).map((name) => angularWeightsOf(name, options)[1]);
  const isSymmetric = isAuto(cast) && !isOrdered({ ...bins, options }) && tables[0] === tables[1];
  const earlier = Object.fromEntries(usable.filter(([name]) => terms.includes(name)));
  const wanted = terms.filter((name) => !(name in earlier) && !(isSymmetric && name in REVERSE_OF));
  const counted = wanted.filter((name) => !(analytic && name.includes("R")));
  for (const name of counted) checkCanCount(name, cast);
  return { counted, analytic: wanted.filter((name) => !counted.includes(name)), earlier };
}

function checkCanCount(name: TermName, cast: Cast): void {
  const role = missingRole(name, cast);
  if (role === undefined) return;
  const advice = role.endsWith("2")
    ? `If both data catalogs have the same, give ${role.slice(0, -1)} again as ${role}`
    : "Only a periodic box, with boxsize, can do without any randoms";
  throw new TypeError(`correlate needs ${role} to count ${name}. ${advice}`);
}

/** Refuses counts with other bins or settings than a call has. */
export function checkFitCall(counts: Partial<CorrelationCounts>, bins: Bins, options: GivenOptions): void {
  for (const [term, value] of Object.entries(counts)) {
    const name = `counts.${term}`, mode = modeOf(value);
    if (mode !== options.mode) {
      throw new RangeError(`${name} has the bins of mode ${quote(mode)}, but mode is ${quote(options.mode)}`);
    }
    checkSameSettings({ name: "this call", value: { ...bins, options, sizes: [1] } }, { name, value });
  }
}
