/** From the sums of a correlation of fields to its result. */
import { isResult, type Resampling, type Result, type Steps } from "../core/mod.ts";
import { FieldSum } from "../engine/mod.ts";
import { type Uncertainty, uncertaintyOf } from "../estimators/mod.ts";
import { warnOfBins } from "./bin_warnings.ts";
import { nominalOf } from "./binning.ts";
import { RADIANS_IN } from "./geometry.ts";
import type { FieldBins, FieldKind, FieldResult, FieldSums, FieldTerms } from "./results.ts";
import { columnOf, type Columns, estimatesOf, hasTwoSpins, meanOf, scaledWeights, shotNoiseOf } from "./statistics.ts";

/** All that a result follows from. */
export interface Summed extends FieldBins {
  kind: FieldKind;
  terms: FieldTerms;
  resampling?: Resampling;
}

export type Estimated = Omit<FieldResult, Exclude<keyof Result, "kind"> | "seconds">;

type Warn = (message: string) => void;

export function isFieldResult(value: unknown): value is FieldResult {
  return isResult(value) && /^[NKGV]{2}$/.test(value.kind) && "terms" in value;
}

/** Those of the bins and the geometry, among the fields of a result. */
export function binsOf(
  { edges, binType, binSize, sepUnits, coords, metric, binSlop, angleSlop }: FieldBins,
): FieldBins {
  return { edges: edges.slice(), binType, binSize, ...sepUnits && { sepUnits }, coords, metric, binSlop, angleSlop };
}

/** A shard keeps its pairs and weights, and has NaN for its estimates. */
export function* estimated(summed: Summed, warn: Warn, isShard = false): Steps<Estimated> {
  const { kind, terms, resampling } = summed, estimates = estimatesOf(kind, terms), names = mainNames(kind, estimates);
  const { errors, ...uncertainty }: Uncertainty = resampling === undefined || names.length === 0 || isShard
    ? {}
    : yield* uncertaintyOf(
      { values: samplesOf([summed]), source: resampling },
      names.length * estimates[names[0]].length,
      warn,
    );
  const variances = names.map((name, index): [string, Float64Array] => {
    const { length } = estimates[name], own = errors?.subarray(index * length, (index + 1) * length);
    return [`var${name}`, own?.map((error) => error * error) ?? shotNoiseOf(kind, terms)];
  });
  const columns = { ...estimates, ...Object.fromEntries(variances) };
  if (isShard) Object.values(columns).forEach((values) => values.fill(NaN));
  else warnOfBins(summed, warn);
  return {
    kind,
    ...binsOf(summed),
    shape: [summed.edges.length - 1],
    ...separationsOf(summed),
    ...columns,
    weight: columnOf(terms.DD, FieldSum.Weight),
    npairs: columnOf(terms.DD, FieldSum.Pairs),
    ...kind === "NN" && randomWeights(terms),
    ...uncertainty,
    ...resampling && { resampling },
    ...resampling?.centers && { patchCenters: resampling.centers },
    terms,
  };
}

/** For each sample in turn, the main estimates of each of these, which share their samples. */
export function samplesOf(all: Summed[]): Float64Array {
  const { samples } = all[0].resampling!;
  const rows = Array.from({ length: samples }, (_, sample) =>
    all.flatMap(({ kind, terms }) => {
      const estimates = estimatesOf(kind, sampleOf(terms, sample));
      return mainNames(kind, estimates).map((name) => estimates[name]);
    })).flat();
  const values = new Float64Array(rows.length * rows[0].length);
  rows.forEach((row, index) => values.set(row, index * row.length));
  return values;
}

/** The estimates that have variances. */
function mainNames(kind: FieldKind, estimates: Columns): string[] {
  return hasTwoSpins(kind) ? ["xip", "xim"] : "xi" in estimates ? ["xi"] : [];
}

function sampleOf(terms: FieldTerms, sample: number): FieldTerms {
  const entries = Object.entries(terms).map(([name, { sums: { length }, moments, samples }]: [string, FieldSums]) => [
    name,
    { sums: samples!.sums.subarray(sample * length, (sample + 1) * length), norm: samples!.norms[sample], moments },
  ]);
  return Object.fromEntries(entries);
}

function separationsOf(summed: Summed): Pick<FieldResult, "rnom" | "meanr" | "meanlogr"> {
  const { terms: { DD }, coords, metric, sepUnits } = summed,
    rnom = nominalOf(summed),
    weight = columnOf(DD, FieldSum.Weight);
  const unit = coords === "spherical" && metric === "euclidean" ? RADIANS_IN[sepUnits!] : undefined;
  const straightened = (r: number): number => unit === undefined ? r : 2 * Math.asin(Math.min(1, r * unit / 2)) / unit;
  return {
    rnom,
    meanr: meanOf(DD, FieldSum.Separation).map((r, bin) => weight[bin] === 0 ? rnom[bin] : straightened(r)),
    meanlogr: meanOf(DD, FieldSum.LogSeparation).map((logR, bin) =>
      weight[bin] === 0 ? Math.log(rnom[bin]) : unit === undefined ? logR : Math.log(straightened(Math.exp(logR)))
    ),
  };
}

function randomWeights(terms: FieldTerms): Columns {
  const names = (["RR", "DR", "RD"] as const).filter((name) => terms[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, scaledWeights(terms[name]!, terms)]));
}
