import {
  checkKeys,
  finiteNumber,
  isList,
  oneOf,
  quote,
  type Result,
  type WarningOptions,
  Warnings,
} from "../../core/mod.ts";
import { type Correlation, type Mode, nameBins } from "../correlation.ts";
import { nearlyEqual } from "../settings.ts";
import { leastSquares, quadratic } from "./least_squares.ts";
import { type Estimate, valueColumnOf } from "./mock_covariance.ts";
import { PowerLaw } from "./power_law.ts";
import { hartlapFactor, invert } from "./precision.ts";
import { projected } from "./projected.ts";

/** Options of `fitPowerLaw`. */
export interface FitOptions extends WarningOptions {
  /** Only the bins that lie wholly between these separations are fitted. */
  range?: readonly [number, number];
  /**
   * How to weigh the bins: each by its own variance, which is the default, or by the inverse of their covariance. The
   * errors of the fit allow for the correlations either way.
   */
  weighting?: "diagonal" | "full";
}

/** The result of `fitPowerLaw`. */
export interface PowerLawFit extends Result, Pick<Estimate, "edges" | "shape" | "xi" | "wp" | "mode"> {
  /** Always `"fitPowerLaw"`. */
  kind: "fitPowerLaw";
  /** The correlation length; for w(theta), the angle in degrees at which it is 1. */
  r0: number;
  /** The slope of xi(r). That of wp and of w(theta) is gamma - 1. */
  gamma: number;
  /** The standard error of r0. */
  r0Error: number;
  /** The standard error of gamma. */
  gammaError: number;
  /** The covariance of r0 and gamma, row by row. */
  covariance: Float64Array;
  /** The weighted sum of squared residuals, or NaN without errors. It tests the fit only with `"full"` weighting. */
  chi2: number;
  /** The number of bins fitted, less 2. */
  dof: number;
  /** The fitted law's mean in each bin of the range. */
  model: Float64Array;
}

/** The values to fit, and how to weigh them. Without a covariance, their scatter about the fit stands in for it. */
interface Data {
  bins: number[];
  values: Float64Array;
  weights: Float64Array;
  covariance?: Float64Array;
}

/**
 * Fits xi(r) = (r / r0)^-gamma to xi(s), a monopole or wp(rp); or (theta / r0)^(1 - gamma) to w(theta). It uses the
 * result's covariance if it has one. xi(rp, pi) is projected first.
 *
 * @example
 * ```ts ignore
 * const { r0, r0Error, gamma, gammaError } = fitPowerLaw(projected(cf), { range: [0.1, 10] });
 * ```
 */
export function fitPowerLaw(result: Estimate, options: FitOptions = {}): PowerLawFit {
  checkKeys("fitPowerLaw", options, ["range", "weighting", "onWarning"]);
  const column = valueColumnOf("fitPowerLaw", result), { range, onWarning } = options;
  if (result.piEdges !== undefined) return fitPowerLaw(projected(result, { onWarning }), options);
  checkIsProfile(result);
  const weighting = oneOf("weighting", options.weighting, ["diagonal", "full"]),
    [start, end] = binRange(result.edges, range);
  const { warn, messages } = new Warnings("fitPowerLaw", onWarning, (result as Correlation).counts?.DD.warnings);
  const data = dataOf(result, [start, end], weighting === "diagonal", warn), edges = result.edges.slice(start, end + 1);
  const law = new PowerLaw(column === "wp" ? "wp" : result.mode === "theta" ? "w" : "xi", edges);
  const mode: Mode | undefined = result.mode ?? (result.ells && "s");
  const values = result[column]!.slice(start, end), fit = solve(law, data, start, values);
  const sides = new Set(data.bins.map((bin) => Math.sign(fit.model[bin - start] - values[bin - start])));
  if (sides.size === 1 && fit.chi2 > 1) {
    warn(
      `The fit lies ${
        sides.has(1) ? "above" : "below"
      } every value, as it can where correlated values are no power law`,
    );
  }
  return {
    kind: "fitPowerLaw",
    ...fit,
    edges,
    shape: [end - start],
    [column]: values,
    ...mode && { mode },
    options: { ...result.options, ...range && { range: [...range] }, weighting },
    warnings: messages,
  };
}

function solve(
  law: PowerLaw,
  { bins, values, weights, covariance }: Data,
  start: number,
  inRange: Float64Array,
): Omit<PowerLawFit, keyof Result | "edges" | "shape"> {
  const pick = (all: Float64Array): Float64Array => Float64Array.from(bins, (bin) => all[bin - start]);
  const model: typeof law.model = (parameters) => {
    const all = law.model(parameters);
    return { values: pick(all.values), slopes: [pick(all.slopes[0]), pick(all.slopes[1])] };
  };
  const solution = leastSquares({ values, model, weights }, law.start(inRange));
  if (solution === undefined) {
    throw new RangeError("No power law fits these values; give a range in which they are positive and fall");
  }
  const { parameters, chi2, gains } = solution,
    r0 = law.length(parameters),
    gamma = parameters[1],
    dof = bins.length - 2;
  if (!(r0 > 0 && r0 < Infinity)) {
    throw new RangeError(`The best power law has gamma = ${gamma}, too flat to have an r0; try another range`);
  }
  const [byAmplitude, byGamma] = law.lengthSlopes(parameters);
  const moves = [gains[0].map((gain, bin) => byAmplitude * gain + byGamma * gains[1][bin]), gains[1]];
  const scatter = covariance ?? weights.map((weight) => weight && chi2 / dof / weight);
  const [r0Variance, cross, gammaVariance] = [[0, 0], [0, 1], [1, 1]].map(([i, j]) =>
    quadratic(moves[i], scatter, moves[j])
  );
  return {
    r0,
    gamma,
    r0Error: Math.sqrt(r0Variance),
    gammaError: Math.sqrt(gammaVariance),
    covariance: Float64Array.of(r0Variance, cross, cross, gammaVariance),
    chi2: covariance === undefined ? NaN : chi2,
    dof,
    model: law.model(parameters).values,
  };
}

function checkIsProfile({ muEdges, wedgeEdges, ells }: Estimate): void {
  if (muEdges === undefined && wedgeEdges === undefined && (ells?.[0] ?? 0) === 0) return;
  throw new TypeError("fitPowerLaw needs a function of separation alone; fit multipoles(cf, { ells: [0] })");
}

/** The first bin in the range, and the one after the last. */
function binRange(edges: Float64Array, range: unknown): [start: number, end: number] {
  if (range === undefined) return [0, edges.length - 1];
  if (!isList(range) || range.length !== 2) throw new TypeError(`range must be [min, max], but is ${quote(range)}`);
  const [min, max] = Array.from(
    range,
    (limit, i) => limit === Infinity ? Number.MAX_VALUE : finiteNumber(`range[${i}]`, limit),
  );
  const start = edges.findIndex((edge) => edge >= min || nearlyEqual(edge, min));
  const end = edges.findLastIndex((edge) => edge <= max || nearlyEqual(edge, max));
  if (start >= 0 && end > start) return [start, end];
  throw new RangeError(
    `range is ${min} to ${max}, but holds no whole bin; the bins run from ${edges[0]} to ${edges.at(-1)}`,
  );
}

function dataOf(
  result: Estimate,
  [start, end]: [number, number],
  diagonal: boolean,
  warn: (message: string) => void,
): Data {
  const all = (result.wp ?? result.xi)!, { covariance: whole, realizations } = result, size = all.length;
  if (whole !== undefined && whole.length !== size * size) {
    throw new RangeError(`covariance has ${whole.length} numbers, but ${size} bins need ${size * size}`);
  }
  const varianceOf = (bin: number): number => whole?.[bin * (size + 1)] ?? (all[bin] > 0 ? all[bin] ** 2 : 0);
  const inRange = Array.from({ length: end - start }, (_, i) => start + i);
  const bins = inRange.filter((bin) => Number.isFinite(all[bin]) && varianceOf(bin) > 0), least = whole ? 2 : 3;
  const left = inRange.filter((bin) => !bins.includes(bin)), reason = whole ? "NaN or have no error" : "not positive";
  if (bins.length < least) {
    throw new RangeError(
      `The fit needs at least ${least} bins, but has ${bins.length} after leaving out those that are ${reason}`,
    );
  }
  if (left.length > 0) warn(`The fit leaves out values that are ${reason}: ${nameBins(result, left)}`);
  const matrix = (entry: (row: number, column: number) => number): Float64Array =>
    Float64Array.from(bins.flatMap((row) => bins.map((column) => entry(row, column))));
  const values = Float64Array.from(bins, (bin) => all[bin]),
    weights = matrix((row, column) => row === column ? 1 / varianceOf(row) : 0);
  if (whole === undefined) {
    warn(
      "The result has no covariance, so each bin has the same relative weight, and the errors come from the scatter about the fit",
    );
    return { bins, values, weights };
  }
  const covariance = matrix((row, column) => whole[row * size + column]);
  if (diagonal) return { bins, values, weights, covariance };
  const hartlap = realizations === undefined ? 1 : hartlapFactor(realizations, bins.length);
  const precision = hartlap > 0 ? invert(covariance) : undefined;
  if (precision !== undefined) {
    return {
      bins,
      values,
      weights: precision.map((value) => value * hartlap),
      covariance: covariance.map((value) => value / hartlap),
    };
  }
  warn(`The covariance of these ${bins.length} bins cannot be inverted, so each is weighted by its own variance alone`);
  return { bins, values, weights, covariance };
}
