/** From results and models to the series of one figure. */
import type { PowerLawFit } from "../estimators/mod.ts";
import { type Axis, axisOver } from "./draw/axis.ts";
import type { Curves, Series } from "./draw/curves.ts";
import { fitModel, isSamePlace, modelsOf, type Reference } from "./models.ts";
import type { PlotOptions } from "./options.ts";
import { type Binned, type Profile, type Profiles, profilesOf, type Quantity, unitOf } from "./profiles.ts";
import { extent } from "./spacing.ts";
import { math, plain, raised, stringOf, type Text } from "./text.ts";
import { lengthUnit, withUnit } from "./units.ts";

const FUNCTION_SAMPLES = 400;

/** With `isPanel`, the curves are one panel of a triangle. */
export function overlayOf(results: Binned[], options: PlotOptions, isPanel = false): Curves {
  const all = results.map((result) => profilesOf(result, options)), quantity = sharedQuantity(all);
  const unit = unitOf(quantity, results, options.units), power = options.power ?? quantity.power ?? 0;
  if (quantity.xUnit === "count") lengthUnit(results, options.units);
  const xAxis = xAxisOf(all, withUnit(quantity.xSymbol, unit), options);
  const samples = Array.from({ length: FUNCTION_SAMPLES + 1 }, (_, i) => xAxis.valueAt(i / FUNCTION_SAMPLES));
  const { data, fits } = dataAndFits(results, all, unit, options.labels);
  const models = [...modelsOf(results[0], samples, options, isPanel), ...fits];
  const factor = power === 0 ? [] : math`${quantity.xSymbol}${power === 1 ? [] : raised(power)} `;
  const scaled = (series: Series): Series => divided(series, series.x.map((x) => x ** -power));
  return {
    xAxis,
    yLabel: withUnit([...factor, ...quantity.ySymbol], unit, power + (quantity.dimension ?? 0)),
    prefersLog: power === 0 && !quantity.isProbability,
    joinsPoints: quantity.isProbability === true && models.length === 0,
    data: seriesOf(data).map(scaled),
    models: seriesOf(models).map(scaled),
    ...options.ratio && { ratios: ratiosOf(data, models) },
    nullTest: nullTestOf(all, quantity, xAxis.isLog ? unit : undefined),
  };
}

/** Given a unit, the values are multiplied by the separation, which evens out the shot noise of log bins. */
function nullTestOf(all: Profiles[], { xSymbol }: Quantity, unit: string | undefined): Curves["nullTest"] {
  const data = all.flatMap(({ nullTest }, source) => nullTest ? [{ ...nullTest, source, label: [] }] : []);
  if (data.length === 0) return undefined;
  if (unit === undefined) return { label: data[0].symbol, data, models: [] };
  const scaled = data.map((series) => divided(series, series.x.map((x) => 1 / x)));
  return { label: withUnit(math`${xSymbol} ${data[0].symbol}`, unit), data: scaled, models: [] };
}

function sharedQuantity(all: Profiles[]): Quantity {
  const quantities = all.map(({ quantity }) => quantity), [{ name }] = quantities;
  const other = quantities.findIndex((quantity) => quantity.name !== name);
  if (other < 0) return quantities.find(({ isGeneral }) => isGeneral) ?? quantities[0];
  throw new TypeError(
    `Result ${other} is of ${quantities[other].name} and result 0 of ${name}, so they cannot overlay`,
  );
}

function xAxisOf(all: Profiles[], label: Text, { xScale, xRange, xLabel }: PlotOptions): Axis {
  const isLog = xScale === undefined ? all.some(({ isLogSpaced }) => isLogSpaced) : xScale === "log";
  // A bin from 0 has no lower end on a log axis.
  const ends = all.flatMap(({ edges, profiles: [{ x }] }) => [
    isLog && edges[0] <= 0 ? (x.find((place) => place > 0) ?? 1) / 1.5 : edges[0],
    edges.at(-1)!,
  ]);
  const isWhole = all[0].quantity.xUnit === "count";
  return axisOver("x", extent(ends), { label, isLog, isWhole, range: xRange, text: xLabel });
}

/** A fit brings its own points only if no other result shows them. */
function dataAndFits(
  results: Binned[],
  all: Profiles[],
  unit: string,
  labels: readonly string[] | undefined,
): { data: Reference[]; fits: Reference[] } {
  if (labels !== undefined && labels.length !== results.length) {
    throw new RangeError(`labels has ${labels.length} entries, but needs one for each of ${results.length} results`);
  }
  const isFit = (index: number): boolean => results[index].kind === "fitPowerLaw";
  const fitted = all.map((own, index) =>
    isFit(index) ? placesOfData(own, all.filter((_, other) => !isFit(other))) : undefined
  );
  const isRepeat = fitted.map((places) => places !== undefined);
  const isAlone = isRepeat.filter((repeat) => !repeat).length === 1, data: Reference[] = [], fits: Reference[] = [];
  all.forEach(({ profiles }, index) => {
    const label = labels && plain(labels[index]);
    if (!isRepeat[index]) data.push({ label: label ?? (isAlone ? [] : plain(`result ${index + 1}`)), profiles });
    if (!isFit(index)) return;
    const points = { ...profiles[0], x: fitted[index] ?? profiles[0].x };
    fits.push(fitModel(results[index] as PowerLawFit, points, unit, isRepeat[index] ? label : undefined));
  });
  return { data, fits };
}

/** Where another result draws the values of a fit, if one does. A part of uneven bins may have other middles. */
function placesOfData({ edges, profiles: [{ y }] }: Profiles, others: Profiles[]): number[] | undefined {
  for (const other of others) {
    const start = other.edges.indexOf(edges[0]);
    const same = start < 0
      ? undefined
      : other.profiles.find((profile) => y.every((value, i) => Object.is(profile.y[start + i], value)));
    if (same !== undefined) return same.x.slice(start, start + y.length);
  }
}

function seriesOf(sources: Reference[]): Series[] {
  return sources.flatMap(({ label, profiles }, source) => profiles.map((profile) => ({ ...profile, label, source })));
}

function divided(series: Series, divisors: number[]): Series {
  return {
    ...series,
    y: series.y.map((value, i) => value / divisors[i]),
    errors: series.errors?.map((error, i) => error / Math.abs(divisors[i])),
  };
}

function ratiosOf(data: Reference[], models: Reference[]): Curves["ratios"] {
  if (models.length === 0 && data.length < 2) throw new TypeError("ratio needs a model or a second result");
  const reference = models[0] ?? data[0], name = models.length > 0 ? "the first model" : "the first result";
  if (reference.at !== undefined && data.some(({ profiles }) => profiles.length > 1)) {
    throw new TypeError(`ratio needs ${name} as values for each bin, since a result has several curves`);
  }
  const ratio = (series: Series): Series => divided(series, divisorsOf(series, reference));
  const ratios = seriesOf(data).map(ratio);
  data.forEach(({ profiles }, source) => {
    if (profiles.some((profile) => sharesPlaces(profile, reference))) return;
    if (profiles.every((profile) => matchOf(profile, reference) === undefined)) {
      throw new RangeError(
        `ratio needs a counterpart of result ${source}, but ${name} has only other multipoles, wedges or radii`,
      );
    }
    throw new RangeError(
      `ratio needs ${name} at the bins of each result, but it has none of those of result ${source}`,
    );
  });
  return { label: reference.label, data: ratios, models: seriesOf(models).map(ratio) };
}

function divisorsOf(profile: Profile, reference: Reference): number[] {
  const match = matchOf(profile, reference);
  return profile.x.map((x) => reference.at?.(x) ?? (match && valueAt(match, x)) ?? NaN);
}

function sharesPlaces(profile: Profile, reference: Reference): boolean {
  if (reference.at !== undefined) return divisorsOf(profile, reference).some(Number.isFinite);
  const match = matchOf(profile, reference);
  return match !== undefined && profile.x.some((x) => valueAt(match, x) !== undefined);
}

/** The reference's curve of the same multipole, wedge or radius. Plain xi goes with any one, or with the monopole. */
function matchOf({ part }: Profile, { profiles }: Reference): Profile | undefined {
  if (profiles.length === 1 && (part === undefined || profiles[0].part === undefined)) return profiles[0];
  return profiles.find((profile) => stringOf(profile.part) === stringOf(part ?? math`ℓ = 0`));
}

function valueAt({ x, y }: Profile, place: number): number | undefined {
  return y[x.findIndex((own) => isSamePlace(own, place))];
}
