/** From catalogs to a correlation function with its covariance. */
import { type PairCounts, presentable, product, quote, sum } from "../core/mod.ts";
import { Call, type GivenOptions, optionsOf, PairCounter, type Statistic, warnIfBoxIsEmpty } from "../counts/mod.ts";
import type { CorrelateOptions, CountedOptions } from "./correlate_options.ts";
import { binsOf, type Correlation, correlationOf, modeOf } from "./correlation.ts";
import { adopt } from "./earlier_counts.ts";
import { checkTerms } from "./estimate.ts";
import type { CorrelationCounts, TermName } from "./formulas.ts";
import { Measurement } from "./measurement.ts";
import { divide, type Division, RESAMPLING_OPTIONS, type Rules, rulesOf } from "./resampling/patches.ts";
import { angularWeightsOf, type Cast, readCast, ROLES } from "./roles.ts";
import { checkSameSamples } from "./settings.ts";
import { checkFitCall, type Sources, sourcesOf } from "./sources.ts";
import { statisticOf, statisticOfCounts } from "./statistic.ts";
import { warnOfCatalogs, warnOfPatches } from "./suspicions.ts";

const OWN_OPTIONS = ["mode", "estimator", "counts", ...ROLES, ...RESAMPLING_OPTIONS];

/**
 * Measures a correlation function: counts the terms that the estimator needs, and with `resample` also gives the
 * covariance, from the same pass over the pairs. A periodic box needs no randoms. Given `counts` and no catalogs, it
 * only estimates.
 *
 * @example
 * ```ts
 * import { correlate, logBins, projected } from "@twopoint/twopoint";
 * import { skyRandoms } from "@twopoint/twopoint/sim";
 *
 * const z = Array.from({ length: 1000 }, (_, i) => 0.05 + 5e-5 * i);
 * const footprint = { ra: [0, 30], dec: [0, 30], data: { z } };
 * const cf = await correlate({
 *   data: skyRandoms({ ...footprint, size: 2000, seed: 1 }),
 *   randoms: skyRandoms({ ...footprint, size: 10_000, seed: 2 }),
 *   mode: "rppi",
 *   bins: logBins(1, 10, 4),
 *   pimax: 20,
 *   piBins: 4,
 *   cosmology: { omegaM: 0.25 },
 *   resample: "jackknife",
 *   patches: 20,
 * });
 * const { wp, errors } = projected(cf);
 * ```
 */
export async function correlate(options: CorrelateOptions | CountedOptions): Promise<Correlation> {
  const given = options as unknown as GivenOptions;
  if (typeof given !== "object" || given === null || given instanceof Promise) {
    throw new TypeError(`correlate takes one object, such as { data, randoms, mode, bins }, but got ${quote(given)}`);
  }
  if (given.data === undefined) return fromCounts(given);
  const statistic = statisticOf(given), call = callOf(statistic, given);
  const counter = new PairCounter(statistic, call), rules = rulesOf(call), cast = await readCast(counter, call);
  const sources = sourcesOf(cast, counter, call);
  warnOfCatalogs(cast, counter.query, call);
  if (sources.analytic.length > 0) {
    for (const { label, points } of cast.data) warnIfBoxIsEmpty(label, points.positions, call);
  }
  const division = rules && await divideCast(cast, sources, rules, counter, call);
  if (division !== undefined) warnOfPatches(cast, division.resampling, call);
  return finish(await gather(sources, new Measurement(counter, call, cast, division), statistic), call);
}

function callOf(statistic: Statistic, given: GivenOptions): Call {
  return new Call("correlate", statistic.space, given, [...optionsOf(statistic), ...OWN_OPTIONS]);
}

/** Without `bins`, the call takes its bins and settings from the counts. */
async function fromCounts(given: GivenOptions): Promise<Correlation> {
  if ((given.counts as GivenOptions | undefined)?.DD === undefined || ROLES.some((role) => given[role] !== undefined)) {
    throw new TypeError("correlate needs data; or no catalogs at all, and counts that hold every term");
  }
  if (given.shard !== undefined) {
    throw new TypeError("shard needs catalogs; with counts alone there is nothing to share");
  }
  const counts = checkTerms("counts", given.counts) as CorrelationCounts, { DD } = counts;
  const mode = given.mode ?? modeOf(DD), statistic = statisticOfCounts(DD, mode);
  const call = callOf(statistic, { ...given.bins === undefined && DD.options, ...given, mode }), rules = rulesOf(call);
  checkFitCall(counts, new PairCounter(statistic, call).bins, call.options);
  if (rules !== undefined) {
    const { method, crossPatchWeight, samples, seed } = rules;
    const draws = method === "bootstrap" &&
      { ...given.samples !== undefined && { samples }, ...given.seed !== undefined && { seed } };
    const wanted = DD.resampled && { ...DD.resampled, method, crossPatchWeight, ...draws };
    if (wanted === undefined) throw new RangeError(`resample needs the catalogs, since counts.DD has no samples`);
    checkSameSamples({ name: "this call", value: wanted }, { name: "counts.DD", value: DD.resampled });
  }
  call.warnings.inherit(Object.values(counts).flatMap(({ warnings }) => warnings));
  return await finish(counts, call);
}

async function finish(counts: CorrelationCounts, call: Call): Promise<Correlation> {
  const correlation = call.shard === undefined
    ? await call.pacer.inSteps(correlationOf(counts, call.options.estimator, call.warn))
    : { ...binsOf(counts.DD), xi: counts.DD.npairs.map(() => NaN), counts };
  return presentable({ ...correlation, ...call.finish(() => `${sum(counts.DD.npairs)} pairs of data`) });
}

/** Gives each catalog its patches. */
function divideCast(
  cast: Cast,
  sources: Sources,
  rules: Rules,
  counter: PairCounter,
  call: Call,
): Promise<Division> {
  const inputs = [...new Set(Object.values(cast).flat())];
  const footprint = [cast.randoms, cast.randoms2, cast.data].find((role) => role.length > 0)!;
  return divide(
    {
      inputs,
      footprint: footprint.map(({ points }) => points.positions),
      bins: product(counter.bins.shape),
      knownLabels: Object.values(sources.earlier).flatMap(({ resampled }) => [...resampled?.labels ?? []]),
      needsGrid: sources.analytic.length > 0,
    },
    rules,
    call,
  );
}

async function gather(sources: Sources, measurement: Measurement, statistic: Statistic): Promise<CorrelationCounts> {
  const { call } = measurement, counts: Partial<CorrelationCounts> = {}, started = performance.now();
  const optionsFor = (name: TermName): Record<string, unknown> => {
    const options: GivenOptions = { ...call.options, angularWeights: angularWeightsOf(name, call.options)[1] };
    const names = [...optionsOf(statistic), "cosmology", "units"].filter((option) => options[option] !== undefined);
    return Object.fromEntries(names.map((option) => [option, options[option]]));
  };
  for (const [name, earlier] of Object.entries(sources.earlier) as [TermName, PairCounts][]) {
    counts[name] = adopt(name, earlier, optionsFor(name), measurement);
    call.digest?.add(earlier.wpairs);
  }
  // Expected pairs take only the calling thread, so they are worked out while the workers count. One shard has them.
  const analytic = (call.shard?.index ?? 0) === 0 ? sources.analytic : [];
  const making = [measurement.count(sources.counted), ...analytic.map((name) => measurement.expect(name))];
  const made = (await Promise.all(making)).flat();
  const seconds = (performance.now() - started) / 1000;
  [...sources.counted, ...analytic].forEach((name, index) => {
    const warnings = [...call.warnings.messages], record = !made[index].analytic && call.shardRecord;
    counts[name] = { ...made[index], options: optionsFor(name), warnings, ...record, seconds };
  });
  return counts as CorrelationCounts;
}
