import {
  atOnce,
  checkKeys,
  checkResult,
  checkWhole,
  type PairCounts,
  presentable,
  quote,
  type Result,
  type WarningOptions,
  Warnings,
} from "../../core/mod.ts";
import { periodsOf } from "../../counts/mod.ts";
import { type Mode, nameBins, nanBins, warningsOf } from "../correlation.ts";
import { meanOf, type Uncertainty, uncertaintyOf } from "../resampling/covariance.ts";
import { checkSameEdges, type Named } from "../settings.ts";
import { hartlapFactor, invert } from "./precision.ts";

/** Any result that has a correlation function. */
export interface Estimate extends Result, Uncertainty, Pick<PairCounts, "edges" | "piEdges" | "muEdges" | "shape"> {
  /** The values, unless they are `wp`. */
  xi?: Float64Array;
  /** The values of a projected correlation function. */
  wp?: Float64Array;
  /** From `correlate`. */
  mode?: Mode;
  /** From `multipoles`. */
  ells?: number[];
  /** From `wedges`. */
  wedgeEdges?: Float64Array;
}

/** The result of `mockCovariance`. It has the mocks' bins, and their mean as its `xi` or `wp`. */
export interface MockCovariance extends Estimate {
  /** Always `"mockCovariance"`. */
  kind: "mockCovariance";
  /** The covariance of one mock, row by row. */
  covariance: Float64Array;
  /** The standard deviation of one mock. */
  errors: Float64Array;
  /** The number of mocks. */
  realizations: number;
  /** (mocks - bins - 2) / (mocks - 1), or 0 with too few mocks. */
  hartlap: number;
  /** The inverse of `covariance` times `hartlap`, where there is one. */
  precision?: Float64Array;
}

const AXES = ["edges", "piEdges", "muEdges", "ells", "wedgeEdges"] as const;

/**
 * The covariance of one measurement, from the scatter between the results of many mocks.
 *
 * @example
 * ```ts
 * import { correlate, mockCovariance } from "@twopoint/twopoint";
 * import { thomasProcess } from "@twopoint/twopoint/sim";
 *
 * const mocks = [];
 * for (let seed = 0; seed < 20; seed++) {
 *   const data = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 5, boxsize: 50, seed });
 *   mocks.push(await correlate({ data, mode: "s", bins: [1, 2, 4, 8], boxsize: 50 }));
 * }
 * const { covariance, precision } = mockCovariance(mocks);
 * ```
 */
export function mockCovariance(mocks: readonly Estimate[], options: WarningOptions = {}): MockCovariance {
  checkKeys("mockCovariance", options, ["onWarning"]);
  if (!Array.isArray(mocks) || mocks.length < 2) {
    throw new TypeError(`mockCovariance needs an array of at least 2 results, but got ${quote(mocks)}`);
  }
  const named = Array.from(mocks, (value, index) => ({ name: `mocks[${index}]`, value })), [first]: Estimate[] = mocks;
  const column = valueColumnOf("mockCovariance", first), bins = first[column]!.length;
  const values = new Float64Array(mocks.length * bins);
  named.forEach((mock, index) => {
    checkSameKind(named[0], mock);
    values.set(mock.value[column], index * bins);
  });
  const { warn, messages } = new Warnings("mockCovariance", options.onWarning, mocks.flatMap(warningsOf));
  const inherited = messages.length;
  const mean = meanOf(values, bins), unknown = nanBins(mean), hartlap = hartlapFactor(mocks.length, bins);
  if (unknown.length > 0) warn(`The covariance is NaN, since some mocks are, in ${nameBins(first, unknown)}`);
  const { covariance, errors } = atOnce(uncertaintyOf({ values, source: "mocks" }, bins, warn));
  const precision = covariance && hartlap > 0 ? invert(covariance)?.map((value) => hartlap * value) : undefined;
  if (precision === undefined && messages.length === inherited) {
    warn(
      `There is no precision, since ${
        hartlap > 0 ? "the covariance is singular" : `${bins} bins need at least ${bins + 3} mocks`
      }`,
    );
  }
  const axes = [...AXES, "mode" as const].filter((key) => first[key] !== undefined).map((
    key,
  ) => [key, structuredClone(first[key])]);
  return presentable({
    kind: "mockCovariance",
    ...Object.fromEntries(axes),
    shape: first.shape,
    [column]: mean,
    errors,
    ...covariance && { covariance },
    realizations: mocks.length,
    hartlap,
    ...precision && { precision },
    options: first.options,
    warnings: messages,
  });
}

/** Refuses a result without a correlation function. */
export function valueColumnOf(owner: string, result: Estimate): "xi" | "wp" {
  checkResult(owner, result);
  checkWhole(`The result given to ${owner}`, result);
  const column = (["wp", "xi"] as const).find((name) => result[name] !== undefined);
  if (column !== undefined) return column;
  throw new TypeError(`${owner} needs a result that has xi or wp, but got one of ${quote(result.kind)}`);
}

function checkSameKind(first: Named<Estimate>, other: Named<Estimate>): void {
  checkResult(`mockCovariance, for ${other.name},`, other.value);
  checkWhole(other.name, other.value);
  const [expected, kind] = [first, other].map(({ value }) => describe(value));
  if (kind !== expected) throw new RangeError(`${other.name} comes from ${kind}, but ${first.name} from ${expected}`);
  checkSameEdges(first, other, AXES);
}

/** What mocks must share beside their bins. A box may be seen along any axis. */
function describe({ kind, mode, options }: Estimate): string {
  const { pimax, rule, minTheta, estimator = "landy-szalay" } = options, boxsize = periodsOf(options)?.join(" x ");
  const settings = {
    mode,
    pimax: kind === "projected" || kind === "wp" ? pimax : undefined,
    rule,
    boxsize,
    minTheta,
    estimator,
  };
  return `${kind} with ${
    Object.entries(settings).filter(([, value]) => value).map((entry) => entry.join(" ")).join(", ")
  }`;
}
