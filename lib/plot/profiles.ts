/** From a result to its values along one axis. A new kind of result needs a case here, and no new drawing. */
import { callback, type PairCounts, quote, type Result, type SphereCounts, sum } from "../core/mod.ts";
import { type Estimate, multipoles, type Projectable, projected } from "../estimators/mod.ts";
import { fieldProfiles, isOfFields } from "./field_profiles.ts";
import type { PlotOptions } from "./options.ts";
import { binCenters, isLogSpaced } from "./spacing.ts";
import { math, type Text } from "./text.ts";
import { angleUnit, inUnit, lengthUnit } from "./units.ts";

/** A result, with the fields that some kinds have. */
export type Binned =
  & Result
  & Partial<Omit<Estimate & Omit<PairCounts, "kind"> & Omit<SphereCounts, "kind">, keyof Result>>;

/** One curve of a result. */
export interface Profile {
  /** What tells it from the result's other curves, such as its multipole. */
  part?: Text;
  x: number[];
  y: number[];
  errors?: number[];
}

/** What a result measures, and how that is best shown. */
export interface Quantity {
  /** Results can be overlaid if they agree in this. */
  name: string;
  xSymbol: Text;
  ySymbol: Text;
  xUnit: "length" | "angle" | "count";
  /** The power of that unit which the values have. */
  dimension?: number;
  /** The power of x by which the values are usually multiplied. */
  power?: number;
  /** Whether its symbols also cover the other quantities of its name, and so label an overlay. */
  isGeneral?: boolean;
  /** Whether the values are probabilities, which suit a linear axis and a line through the points. */
  isProbability?: boolean;
}

export interface Profiles {
  quantity: Quantity;
  /** The edges of the bins, or the ends of the axis where there are none. */
  edges: Float64Array;
  isLogSpaced: boolean;
  profiles: Profile[];
  /** A curve that should be 0, such as a cross shear. */
  nullTest?: Profile & { symbol: Text };
}

/** The field that holds the values to draw. */
export function columnOf(result: Binned): "pN" | "wp" | "xi" | "wpairs" | "npairs" {
  const column = (["pN", "wp", "xi", result.weighted ? "wpairs" : "npairs"] as const).find((name) => result[name]);
  const { shape, edges, radii } = result, bins = shape?.reduce((product, size) => product * size, 1);
  if (column === undefined || !((edges ?? radii) instanceof Float64Array)) {
    throw new TypeError(`plot has no figure for this result of kind ${quote(result.kind)}`);
  }
  for (const name of [column, "errors"] as const) {
    const length = result[name]?.length ?? bins;
    if (length !== bins) throw new RangeError(`${name} has ${length} numbers, but the result has ${bins} bins`);
  }
  return column;
}

export function profilesOf(result: Binned, options: PlotOptions): Profiles {
  if (options.type === "void" && result.pN === undefined) {
    throw new TypeError(`type "void" needs a result of vpf or vpf_mocks, but got one of ${quote(result.kind)}`);
  }
  if (isOfFields(result)) return fieldProfiles(result, options);
  const column = columnOf(result);
  if (column === "pN") return options.type === "void" ? voidProfile(result) : sphereProfiles(result, options);
  if (column === "xi" && (result.piEdges ?? result.muEdges)) return profilesOf(projectionOf(result, options), options);
  const edges = result.edges!, x = binCenters(edges), parts = partsOf(result);
  const runs = (values: Float64Array): number[][] => split(values, x.length);
  const values = column.endsWith("pairs")
    ? [split(result[column]!, result.shape![1] ?? 1).map((row) => sum(row))]
    : runs(result[column]!);
  const errors = result.errors && runs(result.errors);
  const profiles = values.map((y, index) => ({ part: parts?.[index], x, y, errors: errors?.[index] }));
  return { quantity: quantityOf(result), edges, isLogSpaced: isLogSpaced(edges), profiles };
}

export function quantityOf(result: Binned): Quantity {
  const column = columnOf(result), xSymbol = separationOf(result), xUnit = isAngular(result) ? "angle" : "length";
  const axis = { xSymbol, xUnit } as const;
  if (column === "wp") return { ...axis, name: "wp", ySymbol: math`*w*_{p}(${xSymbol})`, dimension: 1 };
  if (column !== "xi") {
    const along = isAngular(result) ? "theta" : result.piEdges ? "rp" : "r";
    const ySymbol = column === "wpairs" ? math`weighted pairs` : math`pairs`;
    return { ...axis, name: `pairs in ${along}`, ySymbol, isGeneral: column === "wpairs" };
  }
  if (isAngular(result)) return { ...axis, name: "w(theta)", ySymbol: math`*w*(${xSymbol})` };
  if (result.ells) return { ...axis, name: "xi", ySymbol: math`*ξ*_{ℓ}(${xSymbol})`, power: 2, isGeneral: true };
  return { ...axis, name: "xi", ySymbol: math`*ξ*(${xSymbol})`, ...result.wedgeEdges && { power: 2, isGeneral: true } };
}

export function unitOf({ xUnit }: Quantity, results: Binned[], given: string | undefined): string {
  return xUnit === "angle" ? angleUnit(results, given) : xUnit === "length" ? lengthUnit(results, given) : "";
}

/** The names of the runs of separations that a projection holds. */
export function partsOf({ ells, wedgeEdges, kind, options }: Binned): Text[] | undefined {
  if (kind === "fitPowerLaw" && options.ells) return [math`ℓ = 0`];
  if (wedgeEdges === undefined) return ells?.map((ell) => math`ℓ = ${ell}`);
  const mu = wedgeEdges[0] < 0 ? math`*μ*` : math`|*μ*|`;
  return Array.from(wedgeEdges.subarray(1), (high, wedge) => math`${wedgeEdges[wedge]} < ${mu} < ${high}`);
}

function isAngular({ kind, mode }: Binned): boolean {
  return kind === "DDtheta_mocks" || mode === "theta";
}

function separationOf(result: Binned): Text {
  if (isAngular(result)) return math`*θ*`;
  if (result.wp ?? result.piEdges) return math`*r*_{p}`;
  return result.mode ?? result.muEdges ?? result.ells ?? result.wedgeEdges ? math`*s*` : math`*r*`;
}

function projectionOf(result: Binned, options: PlotOptions): Binned {
  const warn = callback<string>("onWarning", options.onWarning) ?? console.warn;
  // Error bars hold whether or not the covariance can be inverted.
  const onWarning = (message: string): unknown => message.includes("singular") || warn(message);
  return (result.piEdges ? projected : multipoles)(result as Projectable, { onWarning });
}

function sphereProfiles(result: Binned, options: PlotOptions): Profiles {
  const counts = result.shape![1], x = Array.from({ length: counts }, (_, n) => n);
  const unit = lengthUnit([result], options.units);
  return {
    quantity: { name: "P(N)", xSymbol: math`*N*`, ySymbol: math`*P*(*N*)`, xUnit: "count", isProbability: true },
    edges: Float64Array.of(-0.3, counts - 0.7),
    isLogSpaced: false,
    profiles: split(result.pN!, counts).map((y, i) => ({ part: inUnit(math`*r* = ${result.radii![i]}`, unit), x, y })),
  };
}

function voidProfile({ radii, pN, shape }: Binned): Profiles {
  return {
    quantity: { name: "P0", xSymbol: math`*r*`, ySymbol: math`*P*_{0}(*r*)`, xUnit: "length", isProbability: true },
    edges: Float64Array.of(0, 1.04 * radii!.at(-1)!),
    isLogSpaced: false,
    profiles: [{ x: Array.from(radii!), y: split(pN!, shape![1]).map(([empty]) => empty) }],
  };
}

export function split(values: ArrayLike<number>, run: number): number[][] {
  return Array.from(
    { length: values.length / run },
    (_, row) => Array.from({ length: run }, (_, i) => values[row * run + i]),
  );
}
