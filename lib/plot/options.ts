/** The options of `plot`, and their checks. */
import {
  checkKeys,
  finiteNumber,
  flag,
  isList,
  notNegative,
  oneOf,
  positiveNumber,
  quote,
  type WarningOptions,
  wholeNumber,
} from "../core/mod.ts";
import type { Centers } from "../estimators/mod.ts";

/** The kinds of figure: values against separation, a map of 2-D bins, a correlation matrix, P0(r), a catalog, a PSF statistic. */
export type PlotType = "curve" | "map" | "correlation" | "void" | "catalog" | "psf";

/**
 * A curve to draw with the data: one value for each bin of the first result, a table, or a function of the separation.
 * Its values are those of the result, such as xi and not s^2 xi.
 */
export type Model =
  & { label?: string }
  & ({ values: ArrayLike<number> } | { x: ArrayLike<number>; y: ArrayLike<number> } | { curve: (x: number) => number });

/** Options of `plot`. One that does not apply to the figure is refused. */
export interface PlotOptions extends WarningOptions {
  /** The kind of figure, by default the one that suits the input. */
  type?: PlotType;
  /** Text above the figure. */
  title?: string;
  /** The figure's width in pixels, by default 560. */
  width?: number;
  /** The figure's height in pixels. By default it follows from what is drawn. */
  height?: number;
  /** Text in place of the horizontal axis's quantity and unit. */
  xLabel?: string;
  /** Text in place of the vertical axis's quantity and unit. */
  yLabel?: string;
  /** The scale of the horizontal axis. By default, that of a curve follows the spacing of its bins. */
  xScale?: "log" | "linear";
  /** The scale of the vertical axis. */
  yScale?: "log" | "linear";
  /** The lower and upper limit of the horizontal axis. */
  xRange?: readonly [number, number];
  /** The lower and upper limit of the vertical axis. */
  yRange?: readonly [number, number];
  /** The unit of length, such as `"Mpc/h"`, where the input does not tell it. */
  units?: string;
  /** The legend's text for each result. */
  labels?: readonly string[];
  /** Curves to draw with the data. */
  models?: readonly Model[];
  /** Adds a panel with the ratio to the first model, or else to the first result. */
  ratio?: boolean;
  /** The limits of that panel. */
  ratioRange?: readonly [number, number];
  /** Multiplies values by this power of the separation. By default 2 for multipoles and wedges, and otherwise 0. */
  power?: number;
  /** For correlations of fields, the columns to draw in one panel, such as `["xim"]`. */
  components?: readonly string[];
  /** For tomography, the one pair of redshift bins to draw, such as `[1, 2]`. */
  pair?: readonly [number, number];
  /** The standard deviation, in bins, of a Gaussian that smooths a map. */
  smooth?: number;
  /** The levels of a map's contours. `[]` draws none. */
  contours?: ArrayLike<number>;
  /** Whether a map is reflected about zero. By default, xi(rp, pi) is. */
  mirror?: boolean;
  /** The limits of a map's colours. */
  colorRange?: readonly [number, number];
  /** Colours a catalog by the nearest of these centres, such as a result's `patchCenters`. */
  patches?: Centers;
  /** The most points of a catalog to draw, by default 20,000. */
  maxPoints?: number;
  /** Lengthens all whiskers by this factor. By default, a long one of the stars spans a cell. */
  whiskerScale?: number;
  /** Lengthens those of the residuals by this factor more, by default 2. */
  residualScale?: number;
}

type Name = keyof PlotOptions;

const COMMON: Name[] = ["type", "title", "width", "height", "xLabel", "yLabel", "units", "onWarning"];
const AXES: Name[] = ["xScale", "yScale", "xRange", "yRange"];
const CURVES: Name[] = [...AXES, "labels", "models", "ratio", "ratioRange"];

const OWN_OPTIONS: Record<PlotType, Name[]> = {
  curve: [...CURVES, "power", "components", "pair"],
  map: [...AXES, "smooth", "contours", "mirror", "colorRange"],
  correlation: [],
  void: CURVES,
  catalog: ["xRange", "yRange", "patches", "maxPoints"],
  psf: ["labels", "xRange", "yRange", "yScale", "whiskerScale", "residualScale"],
};
const TYPES = Object.keys(OWN_OPTIONS) as PlotType[];

const size = (name: string, value: unknown): number => wholeNumber(name, value, 240, 10_000);
const scale = (name: string, value: unknown): string => oneOf(name, value, ["log", "linear"]);

/** Models and patches are checked where they are read. */
const CHECKS: Partial<Record<Name, (name: string, value: unknown) => unknown>> = {
  type: (name, value) => oneOf(name, value, TYPES),
  title: checkText,
  xLabel: checkText,
  yLabel: checkText,
  units: checkText,
  width: size,
  height: size,
  xScale: scale,
  yScale: scale,
  xRange: checkRange,
  yRange: checkRange,
  ratioRange: checkRange,
  colorRange: checkRange,
  ratio: flag,
  mirror: flag,
  power: finiteNumber,
  whiskerScale: positiveNumber,
  residualScale: positiveNumber,
  labels: (name, value) => listOf(name, value, checkText),
  components: (name, value) => listOf(name, value, checkText),
  pair: (name, value) => listOf(name, value, finiteNumber),
  contours: (name, value) => listOf(name, value, finiteNumber),
  maxPoints: (name, value) => wholeNumber(name, value, 1),
  smooth: notNegative,
};

export function checkOptions(options: PlotOptions): void {
  checkKeys("plot", options, [...new Set([...COMMON, ...Object.values(OWN_OPTIONS).flat()])]);
  for (const name of givenNames(options)) CHECKS[name]?.(name, options[name]);
  if (options.ratioRange !== undefined && !options.ratio) throw new TypeError("ratioRange needs ratio: true");
}

/** Refuses options that belong to another kind of figure. */
export function checkOptionsFit(type: PlotType, options: PlotOptions): void {
  const stray = givenNames(options).find((name) => !COMMON.includes(name) && !OWN_OPTIONS[type].includes(name));
  if (stray === undefined) return;
  const owner = TYPES.find((other) => OWN_OPTIONS[other].includes(stray));
  throw new TypeError(`${stray} is for a figure of type ${quote(owner)}, but this one is of type ${quote(type)}`);
}

export function checkText(name: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw new TypeError(`${name} must be a string, but is ${quote(value)}`);
}

export function listOf<T>(name: string, list: unknown, check: (name: string, value: unknown) => T): T[] {
  if (!isList(list)) throw new TypeError(`${name} must be an array, but is ${quote(list)}`);
  return Array.from(list, (value, index) => check(`${name}[${index}]`, value));
}

function checkRange(name: string, range: unknown): void {
  const limits = listOf(name, range, finiteNumber);
  if (limits.length === 2 && limits[0] < limits[1]) return;
  const hint = name === "xRange" && limits[0] > limits[1] ? ". A range across RA 0 starts below 0, as [-10, 10]" : "";
  throw new RangeError(
    `${name} must be [min, max] with min below max, but is [${limits.slice(0, 3).join(", ")}]${hint}`,
  );
}

function givenNames(options: PlotOptions): Name[] {
  return (Object.keys(options) as Name[]).filter((name) => options[name] !== undefined);
}
