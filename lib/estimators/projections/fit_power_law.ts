import { checkKeys, oneOf, presentable, type Result, type WarningOptions, Warnings } from "../../core/mod.ts";
import { warningsOf } from "../correlation.ts";
import { binRange, diagonalMatrix, type FitData, fitDataOf } from "./fit_data.ts";
import { leastSquares, type Pair, type Problem, quadratic, type Solution } from "./least_squares.ts";
import { type Estimate, valueColumnOf } from "./mock_covariance.ts";
import { PowerLaw } from "./power_law.ts";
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

type Fit = Omit<PowerLawFit, keyof Result | "edges" | "shape">;

/** Without errors, each round weighs the bins by the last round's model, which is free of their noise. */
const REWEIGHTING_ROUNDS = 8;

/** Beyond this chi^2 for each degree of freedom, no correlation between bins explains the residuals. */
const POOR_FIT = 10;

/** At this share of pimax, wp lacks a fifth of what a law with gamma = 1.8 has along the whole line of sight. */
const LARGEST_RP_SHARE = 0.25;

/**
 * Fits xi(r) = (r / r0)^-gamma to xi(s), a monopole or wp(rp); or (theta / r0)^(1 - gamma) to w(theta). It uses the
 * result's covariance if it has one. xi(rp, pi) is projected first.
 *
 * @example
 * ```ts
 * import { correlate, fitPowerLaw, logBins } from "@twopoint/twopoint";
 * import { logNormalMock } from "@twopoint/twopoint/sim";
 *
 * const data = logNormalMock({ k: [0.001, 10], power: [2e5, 3], boxsize: 200, density: 5e-3, mesh: 32 });
 * const bins = logBins(8, 30, 6);
 * const cf = await correlate({ data, mode: "s", bins, boxsize: 200, resample: "jackknife", patches: 27 });
 * const { r0, r0Error, gamma, gammaError } = fitPowerLaw(cf, { range: [10, 30] });
 * ```
 */
export function fitPowerLaw(result: Estimate, options: FitOptions = {}): PowerLawFit {
  checkKeys("fitPowerLaw", options, ["range", "weighting", "onWarning"]);
  const column = valueColumnOf("fitPowerLaw", result), { range, onWarning } = options;
  if (result.piEdges !== undefined) return fitPowerLaw(projected(result, { onWarning }), options);
  checkIsProfile(result);
  const weighting = oneOf("weighting", options.weighting, ["diagonal", "full"]);
  const { warn, messages } = new Warnings("fitPowerLaw", onWarning, warningsOf(result));
  const [start, end] = binRange(result.edges, range), edges = result.edges.slice(start, end + 1);
  const data = fitDataOf(result, [start, end], weighting, warn), mode = result.mode ?? (result.ells && "s");
  const law = new PowerLaw(column === "wp" ? "wp" : mode === "theta" ? "w" : "xi", edges);
  const fit = fitOf(law, data, start), pimax = column === "wp" ? result.options.pimax as number : Infinity;
  warnIfPoor(fit, data, start, warn);
  if (edges.at(-1)! > LARGEST_RP_SHARE * pimax) {
    warn(
      `The law of wp is that of an infinite pimax, which makes the fit too steep where rp nears this one of ${pimax}. ` +
        `Give a range that ends by ${LARGEST_RP_SHARE * pimax}`,
    );
  }
  return presentable({
    kind: "fitPowerLaw",
    ...fit,
    edges,
    shape: [end - start],
    [column]: result[column]!.slice(start, end),
    ...mode && { mode },
    options: { ...result.options, ...range && { range: [...range] }, weighting },
    warnings: messages,
  });
}

function checkIsProfile({ muEdges, wedgeEdges, ells }: Estimate): void {
  if (muEdges === undefined && wedgeEdges === undefined && (ells?.[0] ?? 0) === 0) return;
  throw new TypeError("fitPowerLaw needs a function of separation alone; fit multipoles(cf, { ells: [0] })");
}

/** `start` is the result's bin at which the law's begin. */
function fitOf(law: PowerLaw, data: FitData, start: number): Fit {
  const { parameters, chi2, gains, weights } = solve(law, data, start), dof = data.bins.length - 2;
  const r0 = law.length(parameters), [byAmplitude, byGamma] = law.lengthSlopes(parameters), [, gamma] = parameters;
  if (!(r0 > 0 && r0 < Infinity)) {
    throw new RangeError(`The best power law has gamma = ${gamma}, too flat to have an r0; try another range`);
  }
  const r0Gains = gains[0].map((gain, bin) => byAmplitude * gain + byGamma * gains[1][bin]), gammaGains = gains[1];
  const scatter = data.covariance ?? weights.map((weight) => weight && chi2 / dof / weight);
  const cross = quadratic(r0Gains, scatter, gammaGains);
  const [r0Variance, gammaVariance] = [r0Gains, gammaGains].map((each) => quadratic(each, scatter, each));
  return {
    r0,
    gamma,
    r0Error: Math.sqrt(r0Variance),
    gammaError: Math.sqrt(gammaVariance),
    covariance: Float64Array.of(r0Variance, cross, cross, gammaVariance),
    chi2: data.covariance === undefined ? NaN : chi2,
    dof,
    model: law.model(parameters).values,
  };
}

function solve(
  law: PowerLaw,
  { bins, values, weights: given }: FitData,
  start: number,
): Solution & Pick<Problem, "weights"> {
  const pick = (all: Float64Array): Float64Array => Float64Array.from(bins, (bin) => all[bin - start]);
  const model: Problem["model"] = (parameters) => {
    const all = law.model(parameters);
    return { values: pick(all.values), slopes: [pick(all.slopes[0]), pick(all.slopes[1])] };
  };
  for (let round = 1, guess = firstGuess(values, model);; round++) {
    const weights = given ?? diagonalMatrix(model(guess).values.map((value) => value ** -2));
    const solution = leastSquares({ values, model, weights }, guess);
    if (solution === undefined) {
      throw new RangeError("No power law fits these values; give a range in which they are positive and fall");
    }
    if (given !== undefined || round === REWEIGHTING_ROUNDS) return { ...solution, weights };
    guess = solution.parameters;
  }
}

/** A law with a usual gamma through the middle of the positive values. */
function firstGuess(values: Float64Array, model: Problem["model"]): Pair {
  const gamma = 1.8, unit = model([0, gamma]).values;
  const ratios = values.map((value, bin) => value / unit[bin]).filter((ratio) => ratio > 0).sort();
  return [Math.log(ratios[ratios.length >> 1]), gamma];
}

function warnIfPoor(
  { model, chi2, dof }: Fit,
  { bins, values }: FitData,
  start: number,
  warn: (message: string) => void,
): void {
  const sides = new Set(bins.map((bin, index) => model[bin - start] > values[index] ? "above" : "below"));
  if (sides.size === 1 && chi2 > 1) {
    warn(`The fit lies ${[...sides][0]} every value, as it can where correlated values are no power law`);
  } else if (chi2 > POOR_FIT * Math.max(1, dof)) {
    warn(`The values are far from a power law: chi^2 is ${chi2.toFixed(0)} with ${dof} degrees of freedom`);
  }
}
