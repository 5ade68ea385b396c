/** From the option `models`, and from fits, to curves. */
import { callback, checkKeys, finiteNumber, quote } from "../core/mod.ts";
import type { PowerLawFit } from "../estimators/mod.ts";
import { binPairsOf, indexOfPair, isOfFields } from "./field_profiles.ts";
import { checkText, listOf, type PlotOptions } from "./options.ts";
import { type Binned, columnOf, type Profile, profilesOf, split } from "./profiles.ts";
import { counted, math, plain, type Text } from "./text.ts";
import { DEGREES, inUnit } from "./units.ts";

/** What data can be drawn with and divided by. */
export interface Reference {
  label: Text;
  profiles: Profile[];
  /** The value anywhere, or NaN, if it is known between the points of the one profile. */
  at?: (x: number) => number;
}

/** `samples` are the places at which a function is drawn. With `isPanel`, `values` are those of all panels. */
export function modelsOf(first: Binned, samples: number[], options: PlotOptions, isPanel: boolean): Reference[] {
  const models = listOf("models", options.models ?? [], (name, model) => {
    checkKeys(name, model, ["label", "values", "x", "y", "curve"]);
    return { name, ...model as Record<string, unknown> } as Record<string, unknown> & { name: string };
  });
  return models.map(({ name, label, values, x, y, curve }, index) => {
    if ([values, x ?? y, curve].filter((form) => form !== undefined).length !== 1) {
      throw new TypeError(`${name} needs exactly one of: values; x and y; curve`);
    }
    const text = plain(checkText(`${name}.label`, label ?? (models.length > 1 ? `model ${index + 1}` : "model")));
    if (values !== undefined) {
      const numbers = Float64Array.from(listOf(`${name}.values`, values, anyNumber));
      const profilesFrom = isOfFields(first) ? fieldModel : binnedModel;
      return { label: text, profiles: profilesFrom(`${name}.values`, numbers, first, options, isPanel) };
    }
    return {
      label: text,
      ...curve === undefined ? tableModel(name, x, y, samples) : functionModel(name, curve, samples),
    };
  });
}

export function fitModel(fit: PowerLawFit, data: Profile, unit: string, label: Text | undefined): Reference {
  const scale = math`${unit === DEGREES ? math`*θ*` : math`*r*`}_{0} = ${measured(fit.r0, fit.r0Error)}`;
  return {
    label: label ?? math`${inUnit(scale, unit)}, *γ* = ${measured(fit.gamma, fit.gammaError)}`,
    profiles: [{ part: data.part, x: data.x, y: Array.from(fit.model) }],
  };
}

/** To two digits of the error. */
function measured(value: number, error: number): Text {
  if (!(error > 1e-6 * Math.abs(value))) return plain(value);
  const decimals = Math.min(20, Math.max(0, 1 - Math.floor(Math.log10(error))));
  return plain(`${value.toFixed(decimals)} ± ${error.toFixed(decimals)}`);
}

/** Values for each curve of the main panel in turn, and in tomography that for each pair of redshift bins. */
function fieldModel(
  name: string,
  values: Float64Array,
  result: Binned,
  options: PlotOptions,
  isPanel: boolean,
): Profile[] {
  const { profiles } = profilesOf(result, options), run = profiles[0].x.length, drawn = run * profiles.length;
  const pairs = binPairsOf(result), isForAll = pairs !== undefined && (isPanel || values.length !== drawn);
  const curves = profiles.length * (isForAll ? pairs.length : 1);
  if (values.length !== curves * run) {
    throw new RangeError(
      `${name} has ${values.length} numbers, but needs ${run} for each of ${counted(curves, "curve")}`,
    );
  }
  const own = values.subarray(isForAll ? drawn * indexOfPair(pairs, options.pair) : 0), runs = split(own, run);
  return profiles.map(({ part, x }, index) => ({ part, x, y: runs[index] }));
}

/** Values for the result's own bins are projected as it is. */
function binnedModel(name: string, values: Float64Array, result: Binned, options: PlotOptions): Profile[] {
  const column = columnOf(result);
  const bare = { ...result, errors: undefined, covariance: undefined, xiSamples: undefined };
  const quiet = { ...options, onWarning: () => {} }, bins = result[column]!.length;
  const { profiles } = profilesOf(bare, quiet), run = profiles[0].x.length, drawn = run * profiles.length;
  if (drawn === bins && column === "xi" && (result.piEdges ?? result.muEdges)) {
    const projection = result.piEdges ? "projected" : "multipoles";
    throw new RangeError(
      `${name} could be xi or its projection, which both have ${bins} bins; plot ${projection}(result)`,
    );
  }
  if (values.length === bins) return profilesOf({ ...bare, [column]: values }, quiet).profiles;
  if (values.length === drawn) return split(values, run).map((y, index) => ({ ...profiles[index], y }));
  throw new RangeError(
    `${name} has ${values.length} numbers, but the result has ${bins} bins${
      drawn === bins ? "" : `, drawn as ${drawn}`
    }`,
  );
}

function functionModel(name: string, given: unknown, x: number[]): Omit<Reference, "label"> {
  const curve = callback<number>(`${name}.curve`, given)!;
  const at = (place: number): number => anyNumber(`${name}.curve(${place})`, curve(place));
  return { profiles: [{ x, y: x.map(at) }], at };
}

function tableModel(name: string, xs: unknown, ys: unknown, samples: number[]): Omit<Reference, "label"> {
  const x = listOf(`${name}.x`, xs, finiteNumber), y = listOf(`${name}.y`, ys, anyNumber);
  if (x.length !== y.length || x.length < 2) {
    throw new RangeError(`${name} needs as many x as y, and at least 2, but has ${x.length} and ${y.length}`);
  }
  const fall = x.findIndex((value, row) => value <= x[row - 1]);
  if (fall >= 0) throw new RangeError(`${name}.x must rise, but is ${x[fall]} at row ${fall}, after ${x[fall - 1]}`);
  // The line between two rows must be the one that a ratio divides by.
  const at = (place: number): number => interpolate(x, y, place);
  const places = [...new Set([...x, ...samples.filter((place) => place > x[0] && place < x.at(-1)!)])].sort((a, b) =>
    a - b
  );
  return { profiles: [{ x: places, y: places.map(at) }], at };
}

/** As a power law between rows that allow it, and else as a straight line. */
function interpolate(x: number[], y: number[], place: number): number {
  const row = x.findIndex((value) => value >= place || isSamePlace(value, place));
  if (row >= 0 && isSamePlace(x[row], place)) return y[row];
  if (row <= 0) return NaN;
  const [x0, x1, y0, y1] = [x[row - 1], x[row], y[row - 1], y[row]];
  if (x0 > 0 && y0 * y1 > 0) return y0 * (y1 / y0) ** (Math.log(place / x0) / Math.log(x1 / x0));
  return y0 + (y1 - y0) * (place - x0) / (x1 - x0);
}

export function isSamePlace(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.abs(b);
}

/** NaN leaves a gap in a curve. */
function anyNumber(name: string, value: unknown): number {
  if (typeof value === "number") return value;
  throw new TypeError(`${name} must be a number, but is ${quote(value)}`);
}
