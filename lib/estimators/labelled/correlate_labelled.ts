/** Correlation functions of any number of catalogs, by an estimator that the caller writes out. */
import { type Catalog, oneOf, presentable, product, quote } from "../../core/mod.ts";
import {
  Call,
  type GivenOptions,
  optionsOf,
  PairCounter,
  type Statistic,
  uniformShares,
  warnIfBoxIsEmpty,
} from "../../counts/mod.ts";
import { nameBins } from "../correlation.ts";
import { isCounts } from "../settings.ts";
import { statisticOf, statisticOfCounts } from "../statistic.ts";
import { countLabelled, readLabelled } from "./count_pairs.ts";
import { earlierPairs, type KnownPairs, normalised } from "./earlier_pairs.ts";
import { EstimatorExpression, isPair, UNIFORM } from "./estimator_expression.ts";
import type { LabelledCorrelation, LabelledOptions } from "./types.ts";

const KIND = "correlateLabelled";
const OWN_OPTIONS = ["mode", "estimator", "pairs", "counts"];

/** These need to know which catalogs are galaxies, or would leave the counts partial. */
const UNSUPPORTED = ["angularWeights", "bitNumerator", "bitOffset", "shard"];

const NO_POINTS = { x: [], y: [], z: [] };

/**
 * Measures a correlation function from catalogs that are labelled by capital letters, with any estimator. The pairs
 * that it names are counted together, and each is divided by its norm.
 *
 * @example
 * ```ts
 * import { correlateLabelled } from "@twopoint/twopoint";
 *
 * const D = { x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] }, R = { x: [0, 2], y: [0, 0], z: [0, 0] };
 * const cf = await correlateLabelled({ D, R }, { mode: "s", bins: [0.5, 1.5, 3.5], estimator: "DD / DR - 1" });
 * cf.pairs.DR.npairs; // 3, 2
 * cf.xi[1]; // 1
 * ```
 */
export async function correlateLabelled(
  catalogs: Readonly<Record<string, Catalog>>,
  options: LabelledOptions,
): Promise<LabelledCorrelation> {
  const given = checkArguments(catalogs, options), statistic = statisticFor(catalogs, given);
  const settings = [...optionsOf(statistic), "cosmology", "units", "autoNorm"];
  const call = new Call(KIND, statistic.space, given, [...settings, ...OWN_OPTIONS]);
  const counter = new PairCounter(statistic, call), { kind: _, ...bins } = counter.bins;
  const estimator = new EstimatorExpression("estimator", given.estimator), uniform = uniformPairs(estimator, counter);
  const earlier = earlierPairs(counter.bins, call);
  const wanted = [...new Set([...options.pairs ?? [], ...estimator.names.filter(isPair)])].filter((pair) =>
    !earlier[pair]
  );
  const points = await readLabelled(wanted, catalogs, counter), labelled = Object.entries(points);
  if (UNIFORM in uniform) {
    for (const [label, { positions }] of labelled) warnIfBoxIsEmpty(`catalog ${label}`, positions, call);
  }
  const known = { ...earlier, ...await countLabelled(wanted, points, { counter, call, settings }), ...uniform };
  return presentable<LabelledCorrelation>({
    kind: KIND,
    mode: options.mode,
    ...structuredClone(bins),
    xi: estimateFrom(estimator, known, counter, call),
    pairs: Object.fromEntries(
      Object.entries(known).flatMap(([pair, counts]) => isCounts(counts) ? [[pair, presentable(counts)]] : []),
    ),
    weightSums: Object.fromEntries(labelled.map(([label, { weights }]) => [label, weights.sum])),
    ...call.finish(() => `counted ${wanted.join(", ") || "nothing"}`),
  });
}

function checkArguments(catalogs: unknown, options: unknown): GivenOptions {
  const isObject = (value: unknown): value is GivenOptions =>
    typeof value === "object" && value !== null && !(value instanceof Promise);
  if (!isObject(catalogs) || !isObject(options)) {
    throw new TypeError(`${KIND} takes (catalogs, options), as in ({ D, R }, { mode, bins, estimator })`);
  }
  const label = Object.keys(catalogs).find((label) => !/^[A-Z]$/.test(label));
  if (label !== undefined) throw new TypeError(`A catalog's label must be one capital letter, but is ${quote(label)}`);
  const unsupported = UNSUPPORTED.find((name) => options[name] !== undefined), { pairs = [] } = options;
  if (unsupported !== undefined) throw new TypeError(`${KIND} does not support the option ${unsupported}`);
  if (!Array.isArray(pairs) || !pairs.every(isPair)) {
    throw new TypeError(
      `pairs must be a list of two labels each, such as ["DD", "DR"], but is ${quote(String(pairs))}`,
    );
  }
  oneOf("autoNorm", options.autoNorm, ["exact", "fcfc"]);
  return options;
}

/** The first catalog decides between a box and the sky, or else any earlier counts do. */
function statisticFor(catalogs: Readonly<Record<string, Catalog>>, options: GivenOptions): Statistic {
  const [data] = Object.values(catalogs), earlier = Object.values(options.counts ?? {}).find(isCounts);
  const statistic = statisticOf({ ...options, data: data ?? NO_POINTS });
  return data === undefined && earlier !== undefined ? statisticOfCounts(earlier, options.mode) : statistic;
}

function uniformPairs({ names }: EstimatorExpression, { bins, query: { periods } }: PairCounter): KnownPairs {
  if (!names.includes(UNIFORM)) return {};
  if (periods === undefined) throw new TypeError(`${UNIFORM} in estimator needs a periodic box, with boxsize`);
  return { [UNIFORM]: uniformShares(bins, periods) };
}

function estimateFrom(
  estimator: EstimatorExpression,
  known: KnownPairs,
  { bins }: PairCounter,
  call: Call,
): Float64Array {
  const xi = estimator.evaluate(estimator.names.map((name) => normalised(known[name])), product(bins.shape));
  const unknown = [...xi.keys()].filter((bin) => !Number.isFinite(xi[bin]));
  if (unknown.length > 0) {
    call.warn(`${quote(call.options.estimator)} is not finite, as for lack of pairs, in ${nameBins(bins, unknown)}`);
  }
  return xi;
}
