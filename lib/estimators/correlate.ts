/** From catalogs to a correlation function with its covariance. */
import { checkKeys, type PairCounts, product, quote, sum, Warnings } from "../core/mod.ts";
import { Call, type Counted, type GivenOptions, optionsOf, PairCounter, type Statistic } from "../counts/mod.ts";
import type { CorrelateOptions, CountedOptions } from "./correlate_options.ts";
import { type Correlation, correlationOf, modeOf } from "./correlation.ts";
import { adopt } from "./earlier_counts.ts";
import { checkTerms } from "./estimate.ts";
import { type CorrelationCounts, formulaFor, REVERSE_OF, type TermName } from "./formulas.ts";
import { Measurement } from "./measurement.ts";
import { poorOverlaps } from "./overlap.ts";
import { divide, type Division, RESAMPLING_OPTIONS, type Rules, rulesOf } from "./resampling/patches.ts";
import { angularWeightsOf, type Cast, isAuto, missingRole, readCast, ROLES } from "./roles.ts";
import { checkSameSettings, isOrdered } from "./settings.ts";
import { statisticOf } from "./statistic.ts";

const OWN_OPTIONS = ["mode", "estimator", "counts", ...ROLES, ...RESAMPLING_OPTIONS];

/** Where each term of a call comes from. */
interface Sources {
  counted: TermName[];
  analytic: TermName[];
  earlier: Partial<CorrelationCounts>;
}

/**
 * Measures a correlation function: counts the terms that the estimator needs, and with `resample` also gives the
 * covariance, from the same pass over the pairs. A periodic box needs no randoms. Given `counts` and no catalogs, it
 * only estimates.
 *
 * @example
 * ```ts ignore
 * const cf = await correlate({
 *   data,
 *   randoms,
 *   mode: "rppi",
 *   bins: logBins(0.1, 25, 14),
 *   pimax: 40,
 *   cosmology: { omegaM: 0.25 },
 *   resample: "jackknife",
 *   patches: 50,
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
  const statistic = statisticOf(given);
  const call = new Call("correlate", statistic.space, given, [...optionsOf(statistic), ...OWN_OPTIONS]);
  const counter = new PairCounter(statistic, call), rules = rulesOf(call), cast = await readCast(counter, call);
  const sources = sourcesOf(cast, counter, call);
  warnOfGeometry(cast, counter, call);
  const division = rules && await divideCast(cast, sources, rules, counter, call);
  const counts = await gather(sources, new Measurement(counter, call, cast, division), statistic);
  const correlation = correlationOf(counts, call.options.estimator, call.warn);
  return { ...correlation, ...call.finish(() => `${sum(counts.DD.npairs)} pairs of data`) };
}

function fromCounts(given: GivenOptions): Correlation {
  if ((given.counts as GivenOptions | undefined)?.DD === undefined) {
    throw new TypeError("correlate needs data, or counts that hold every term");
  }
  checkKeys("Without data, correlate", given, ["counts", "estimator", "onWarning"]);
  const started = performance.now(), { estimator, onWarning } = given;
  const counts = checkTerms("counts", given.counts) as CorrelationCounts;
  const { warn, messages } = new Warnings(
    "correlate",
    onWarning,
    Object.values(counts).flatMap((term) => term.warnings),
  );
  const options = { mode: modeOf(counts.DD), ...counts.DD.options, ...estimator !== undefined && { estimator } };
  return {
    ...correlationOf(counts, estimator, warn),
    options,
    warnings: messages,
    seconds: (performance.now() - started) / 1000,
  };
}

function sourcesOf(cast: Cast, { bins, query }: PairCounter, { options }: Call): Sources {
  const given = checkTerms("counts", options.counts ?? {}), ours = { ...bins, options, sizes: [1] };
  for (const [name, value] of Object.entries(given)) {
    checkSameSettings({ name: "this call", value: ours }, { name: `counts.${name}`, value });
  }
  // Expected pairs cost little, and belong to the data that they were worked out for.
  const usable = Object.entries(given).filter(([, counts]) => !counts.analytic) as [TermName, PairCounts][];
  const has = (letter: string, ...roles: Cast["data"][]): boolean =>
    roles.flat().length > 0 || usable.some(([name]) => name.includes(letter));
  const analytic = query.periods !== undefined && !has("R", cast.randoms, cast.randoms2);
  const shifted = has("S", cast.shifted, cast.shifted2);
  const { terms } = formulaFor(options.estimator, { shifted, analytic, resampled: options.resample !== undefined });
  const tables = (["DR", "RD"] as const).map((name) => angularWeightsOf(name, options)[1]);
  const isSymmetric = isAuto(cast) && !isOrdered(ours) && tables[0] === tables[1];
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

function warnOfGeometry(cast: Cast, { query }: PairCounter, { space, options, warn }: Call): void {
  if (space === "box" && query.second !== undefined && query.periods === undefined && options.los === undefined) {
    warn(
      'The line of sight is the z axis. Say los: "z" if that is meant, or los: "midpoint" for an observer at the origin',
    );
  }
  for (const role of ["randoms", "shifted", ...isAuto(cast) ? [] : ["randoms2", "shifted2"] as const] as const) {
    const dataRole = role.endsWith("2") ? "data2" : "data";
    const [data, randoms] = [cast[dataRole], cast[role]].map((inputs) => inputs.map(({ points }) => points.positions));
    for (const [where, share] of poorOverlaps([data, randoms], space, query.periods)) {
      warn(`${dataRole} and ${role} barely overlap ${where}: they have about ${Math.round(100 * share)}% in common`);
    }
  }
}

/** Gives each catalog its patches. */
async function divideCast(
  cast: Cast,
  sources: Sources,
  rules: Rules,
  counter: PairCounter,
  call: Call,
): Promise<Division> {
  const inputs = [...new Set(Object.values(cast).flat())];
  const footprint = [cast.randoms, cast.randoms2, cast.data].find((role) => role.length > 0)!;
  const division = await divide(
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
  inputs.forEach((input, index) => input.points = { ...input.points, patches: division.patches[index] });
  return division;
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
  }
  const made: Counted[] = await measurement.count(sources.counted);
  for (const name of sources.analytic) made.push(await measurement.expect(name));
  const seconds = (performance.now() - started) / 1000;
  [...sources.counted, ...sources.analytic].forEach((name, index) => {
    counts[name] = { ...made[index], options: optionsFor(name), warnings: [...call.warnings.messages], seconds };
  });
  return counts as CorrelationCounts;
}
