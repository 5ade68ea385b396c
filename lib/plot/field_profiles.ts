/** The curves of correlations of fields, of their tomography, and of the statistics that follow from them. */
import { quote, type Result } from "../core/mod.ts";
import { type FieldKind, type FieldResult, RADIANS_IN, shotNoiseOf, type Tomography } from "../fields/mod.ts";
import { FAMILIES, type Family } from "./components.ts";
import type { PlotOptions } from "./options.ts";
import type { Profile, Profiles, Quantity } from "./profiles.ts";
import { extent, isLogSpaced } from "./spacing.ts";
import { joined, math, type Text } from "./text.ts";

/** Any of those results. */
type Measured =
  & Result
  & Partial<Omit<FieldResult, keyof Result> & Pick<Tomography, "binPairs" | "results">>
  & { of?: FieldKind; R?: Float64Array; sqrtD?: Float64Array };

/** The axis of apertures reaches this share of their span beyond the first and the last. */
const RADIUS_MARGIN = 0.05;

export function isOfFields(result: Result): boolean {
  return FAMILIES.has(familyNameOf(result));
}

/** Nothing for a result without redshift bins. */
export function binPairsOf({ binPairs }: Measured): Tomography["binPairs"] | undefined {
  return binPairs;
}

export function fieldProfiles(given: Measured, { components, pair }: PlotOptions): Profiles {
  const result = onePairOf(given, pair), family = familyOf(result), names = components ?? family.usual;
  const drawable = Object.keys(family.symbols).filter((name) => name in result);
  if (names.length === 0 || new Set(names).size < names.length || names.some((name) => !drawable.includes(name))) {
    throw new RangeError(`components must be some of ${drawable.join(", ")} for ${given.kind}, but is [${names}]`);
  }
  const partOf = (name: string): Text | undefined => names.length > 1 ? family.symbols[name] : undefined;
  const nullName = components === undefined ? family.nullTest : undefined;
  return {
    quantity: quantityOf(result, family, names),
    ...spacingOf(result),
    profiles: names.map((name) => ({ part: partOf(name), ...profileOf(result, name) })),
    ...nullName && { nullTest: { symbol: family.symbols[nullName], ...profileOf(result, nullName) } },
  };
}

function familyNameOf({ kind, of }: Measured): string {
  return kind === "smoothed" ? of! : kind === "tomography" || kind === "shearProduct" ? "GG" : kind;
}

/** Counts without randoms have only their pairs. On the sky their xi is called w. */
function familyOf(result: Measured): Family {
  const name = familyNameOf(result), family = FAMILIES.get(name)!;
  if (name !== "NN") return family;
  const isWeighted = result.weight?.some((weight, bin) => weight !== result.npairs![bin]);
  const usual = "xi" in result ? "xi" : isWeighted ? "weight" : "npairs";
  return { symbols: { ...family.symbols, ...isAngular(result) && { xi: math`*w*` } }, usual: [usual] };
}

function onePairOf(result: Measured, pair: PlotOptions["pair"]): Measured {
  const { binPairs, results, shape } = result;
  if (binPairs === undefined) return result;
  const index = indexOfPair(binPairs, pair),
    own = (values: Float64Array): Float64Array => values.subarray(index * shape![1], (index + 1) * shape![1]);
  const columns = Object.entries(result).filter(([name, value]) => value instanceof Float64Array && name !== "edges");
  return results?.[index] ?? { ...result, ...Object.fromEntries(columns.map(([name, values]) => [name, own(values)])) };
}

export function indexOfPair(binPairs: Tomography["binPairs"], pair: PlotOptions["pair"]): number {
  if (pair === undefined) throw new TypeError("Tomography overlays other results only with pair, such as [1, 1]");
  const index = binPairs.findIndex((own) => String(own) === String(pair));
  if (index >= 0) return index;
  throw new RangeError(`pair is [${pair}], but the result has ${quote(binPairs.map((own) => `[${own}]`).join(" "))}`);
}

function isAngular({ sepUnits }: Measured): boolean {
  return sepUnits !== undefined && Object.hasOwn(RADIANS_IN, sepUnits);
}

function quantityOf(result: Measured, { symbols, usual, together }: Family, names: readonly string[]): Quantity {
  const family = familyNameOf(result), isProjected = result.metric === "rperp", isAngle = isAngular(result);
  const xSymbol = result.R ? math`*R*` : isAngle ? math`*θ*` : isProjected ? math`*r*_{p}` : math`*r*`;
  const isUsual = String(names) === String(usual), all = joined(names.map((name) => symbols[name]), ", ");
  const symbol = isUsual ? together ?? all : all, isFunction = !result.R && names.some((name) => name.startsWith("xi"));
  const along = isAngle ? "theta" : isProjected ? "rp" : "r";
  // Under these names it overlays a result of `correlate`.
  const shared = family === "NN" && String(names) === "xi" && !isProjected && (isAngle ? "w(theta)" : "xi");
  return {
    name: shared || `${family} (${names.join(", ")}) in ${along}`,
    xSymbol,
    ySymbol: isFunction ? math`${symbol}(${xSymbol})` : symbol,
    xUnit: isAngle ? "angle" : "length",
  };
}

function spacingOf({ edges, binType, R }: Measured): Pick<Profiles, "edges" | "isLogSpaced"> {
  if (R === undefined) return { edges: edges!, isLogSpaced: binType === "log" };
  const [min, max] = extent(R), isLog = isLogSpaced(R.toSorted());
  const factor = (max / min) ** RADIUS_MARGIN, margin = RADIUS_MARGIN * (max - min);
  const ends = isLog ? [min / factor, max * factor] : [Math.max(min / 2, min - margin), max + margin];
  return { edges: Float64Array.from(ends), isLogSpaced: isLog };
}

/** A bin without pairs holds 0, which is no measurement. A product has no middles of bins, only mean separations. */
function profileOf(result: Measured, name: string): Profile {
  const { R, rnom, meanr, weight } = result, isEstimate = name.startsWith("xi") && result.kind !== "NN";
  const y = Array.from(columnOf(result, name)!, (value, bin) => isEstimate && weight?.[bin] === 0 ? NaN : value);
  return { x: Array.from(R ?? rnom ?? meanr!), y, errors: errorsOf(result, name) };
}

function errorsOf(result: Measured, name: string): number[] | undefined {
  if (result.sqrtD) return name === "xix" ? undefined : Array.from(result.sqrtD);
  const variances = columnOf(result, `var${name}`) ?? crossVariances(result, name);
  return variances && Array.from(variances, Math.sqrt);
}

/** A cross component shares the shot noise of the main one, but not the scatter of its samples. */
function crossVariances(result: Measured, name: string): Float64Array | undefined {
  if (name !== "nmx" && !/^xi.?_im$/.test(name)) return undefined;
  if (result.terms) return shotNoiseOf(result.kind as FieldKind, result.terms);
  if (result.options.resample !== undefined) return undefined;
  return columnOf(result, name === "nmx" ? "varnmap" : `var${name.replace("_im", "")}`);
}

function columnOf(result: Measured, name: string): Float64Array | undefined {
  return (result as unknown as Record<string, Float64Array | undefined>)[name];
}
