/** The bins of a correlation of fields whose numbers could pass for a measurement, but are none. */
import { FieldSum } from "../engine/mod.ts";
import { nameBins } from "../estimators/mod.ts";
import { varianceOf } from "./moments.ts";
import type { FieldKind, FieldSums, FieldTerms } from "./results.ts";
import { columnOf } from "./statistics.ts";

type Doubt = [message: string, holds: (bin: number) => boolean];

/** Whether a warning is one of this file's, which need not hold for a sum of results. */
export function isBinWarning(message: string): boolean {
  return /for lack of|weights do not add up/.test(message);
}

export function warnOfBins(
  { kind, edges, terms }: { kind: FieldKind; edges: Float64Array; terms: FieldTerms },
  warn: (message: string) => void,
): void {
  const bins = Array.from(edges.subarray(1).keys());
  for (const [message, holds] of kind === "NN" ? doubtsOfCounts(terms) : doubtsOfFields(terms)) {
    const doubtful = bins.filter(holds);
    if (doubtful.length > 0) warn(`${message} in ${nameBins({ kind, edges }, doubtful)}`);
  }
}

function doubtsOfCounts({ DD, RR }: FieldTerms): Doubt[] {
  if (RR === undefined) return [];
  return [
    ["xi is NaN for lack of random pairs", isEmptyIn(RR)],
    ["xi is NaN for lack of weight in the data", () => DD.norm === 0],
    ["Some samples have no xi, so its variance is NaN, for lack of random pairs", isLostFromSample(RR)],
  ];
}

function doubtsOfFields({ DD, RD }: FieldTerms): Doubt[] {
  const hasNoData = isEmptyIn(DD), hasNoRandoms = RD ? isEmptyIn(RD) : () => true;
  const anyTerm = (test: (term: FieldSums) => Doubt[1]): Doubt[1] => {
    const tests = (RD ? [DD, RD] : [DD]).map(test);
    return (bin) => tests.some((holds) => holds(bin));
  };
  return [
    ["The estimates and their variances are 0 for lack of pairs", (bin) => hasNoData(bin) && hasNoRandoms(bin)],
    ["The estimates are minus those of the randoms for lack of pairs", (bin) => hasNoData(bin) && !hasNoRandoms(bin)],
    ["Nothing is subtracted for lack of random pairs", (bin) => RD !== undefined && hasNoRandoms(bin)],
    DD.samples
      ? ["Some samples count as 0, which distorts the variances, for lack of pairs", anyTerm(isLostFromSample)]
      : ["The variances mean nothing, as the weights do not add up to more than 0", anyTerm(hasNoShotNoise)],
  ];
}

function isEmptyIn(term: FieldSums): Doubt[1] {
  const weight = columnOf(term, FieldSum.Weight);
  return (bin) => weight[bin] === 0;
}

/** The formula divides by the weight of the bin, and by those of the catalogs. */
function hasNoShotNoise(term: FieldSums): Doubt[1] {
  const weight = columnOf(term, FieldSum.Weight), sign = varianceOf(term.moments[0]) * varianceOf(term.moments[1]);
  const cancels = term.moments.some(({ weight, mean }) => weight === 0 && mean.length > 0);
  return (bin) => weight[bin] !== 0 && (cancels || sign / weight[bin] < 0);
}

/** A sample without pairs has an estimate of 0, which is no draw from the scatter of the others. */
function isLostFromSample(term: FieldSums): Doubt[1] {
  const weight = columnOf(term, FieldSum.Weight), sampled = term.samples?.sums ?? [];
  return (bin) => {
    if (weight[bin] === 0) return false;
    for (let at = bin * FieldSum.Length + FieldSum.Weight; at < sampled.length; at += term.sums.length) {
      if (sampled[at] === 0) return true;
    }
    return false;
  };
}
