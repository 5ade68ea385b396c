/** A result of `correlate` as the state that pycorr's `TwoPointCorrelationFunction.load` reads. */
import type { PairCounts, Result } from "../../core/mod.ts";
import type { Correlation, CorrelationCounts, Estimator } from "../../estimators/mod.ts";
import { counterState } from "./counter_state.ts";
import { checkExportable } from "./exportable.ts";
import { Grid } from "./grid.ts";
import { hasJackknife, jackknifeState } from "./jackknife_state.ts";
import { encodePickledNpy, type PythonDict } from "./pickle.ts";

type TermName = keyof CorrelationCounts;

/** For each estimator that pycorr has: its name there, and its terms without and with shifted randoms. */
const ESTIMATORS: Partial<Record<Estimator, { name: string; plain: TermName[]; shifted: TermName[] }>> = {
  "landy-szalay": { name: "landyszalay", plain: ["DD", "DR", "RD", "RR"], shifted: ["DD", "DS", "SD", "SS", "RR"] },
  natural: { name: "natural", plain: ["DD", "RR"], shifted: ["DD", "SS", "RR"] },
  "davis-peebles": { name: "davispeebles", plain: ["DD", "DR"], shifted: ["DD", "DS", "DR"] },
};

export function encodeForPycorr(result: Result): Uint8Array[] {
  return encodePickledNpy(estimatorState(checkExportable(result)));
}

function estimatorState(cf: Correlation): PythonDict {
  const { DR, RR, DS, SD, SS } = cf.counts, isShifted = (DS ?? SD ?? SS) !== undefined;
  // Every estimator is the natural one in a box without randoms, but its samples take Hamilton's, which pycorr lacks.
  const isUniform = !isShifted && RR?.analytic === true && (DR === undefined || DR.analytic === true);
  const estimator = isUniform ? "natural" : (cf.options.estimator ?? "landy-szalay") as Estimator;
  const known = ESTIMATORS[estimator];
  if (known === undefined) {
    throw new RangeError(
      `pycorr has no ${estimator} estimator. Save correlate({ counts: cf.counts, estimator }) with one of ` +
        Object.keys(ESTIMATORS).join(", "),
    );
  }
  const withSamples = !isUniform && Object.values(cf.counts).every(hasJackknife);
  const terms = (isShifted ? known.shifted : known.plain)
    .map((term) => [`${term[0]}1${term[1]}2`, termState(cf, term, withSamples)]);
  return { name: withSamples ? `jackknife-${known.name}` : known.name, ...Object.fromEntries(terms) };
}

function termState(cf: Correlation, term: TermName, withSamples: boolean): PythonDict {
  const counts = cf.counts[term] ?? reverseOf(cf.counts, term), grid = new Grid(cf, cf.counts[term] === undefined);
  const whole = counterState(counts, cf.mode, grid);
  return withSamples ? jackknifeState(counts, whole, grid) : whole;
}

/** An auto-correlation may have left out RD or SD. */
function reverseOf(counts: CorrelationCounts, term: TermName): PairCounts {
  const reverse = counts[`${term[1]}${term[0]}` as TermName]!;
  return { ...reverse, sizes: reverse.sizes.toReversed() };
}
