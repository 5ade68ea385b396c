/** Where the points lie, and how far apart two of them are. */
import { ARCSEC, hasColumn, isList, oneOf, type Points, quote, RADIANS, type Space, type Triple } from "../core/mod.ts";
import { checkHalfBox, type GivenOptions, periodsOf, squaredChord } from "../counts/mod.ts";
import type { FieldRules, Query } from "../engine/mod.ts";
import type { AngleUnit } from "./options.ts";
import type { FieldBins } from "./results.ts";

export const GEOMETRY_OPTIONS = ["coords", "metric", "sepUnits", "xyUnits", "boxsize", "wrap"];

export const RADIANS_IN: Record<AngleUnit, number> = {
  arcsec: ARCSEC,
  arcmin: RADIANS / 60,
  deg: RADIANS,
  hours: 15 * RADIANS,
  rad: 1,
};

const UNITS = Object.keys(RADIANS_IN) as AngleUnit[];

/** An edge is taken as a chord of as many radians, which is more than 1% short of its angle from here on. */
const WIDE_CHORD = 0.49;

export interface Geometry extends Pick<FieldBins, "coords" | "metric" | "sepUnits"> {
  space: Space;
  /** The length of the unit of separations, in that of the positions. */
  unit: number;
  periods?: Triple;
}

/** `catalog` is the first, whose columns decide what the options leave open. */
export function geometryOf(options: GivenOptions, label: string, catalog: unknown): Geometry {
  const metric = oneOf("metric", options.metric, ["euclidean", "arc", "rperp", "periodic"]);
  const has = (name: string): boolean => hasColumn(label, catalog, name),
    coords = coordsOf(options, metric, label, has);
  const allowed = { euclidean: coords, arc: "spherical 3d", rperp: "3d", periodic: has("x") ? "flat 3d" : "" }[metric];
  if (!allowed.includes(coords)) {
    const needs = { euclidean: "", arc: "ra and dec", rperp: "distances", periodic: "x and y" }[metric];
    throw new TypeError(`metric ${quote(metric)} needs ${needs}, but the positions are ${coords}`);
  }
  const isAngular = coords === "spherical" || metric === "arc";
  const space = isAngular ? "sphere" : coords === "flat" ? "flat" : has("ra") && metric !== "periodic" ? "sky" : "box";
  const where = isAngular ? "spherical" : coords;
  return {
    coords: where,
    metric,
    space,
    ...unitsOf(options, where),
    periods: boxOf(options, metric, coords === "flat"),
  };
}

/** In 3-D, a catalog on the sky may follow a Cartesian one. They are then all about an observer. */
export function geometryWith(geometry: Geometry, label: string, catalog: unknown): Geometry {
  if (geometry.space !== "box" || hasColumn(label, catalog, "x") || !hasColumn(label, catalog, "ra")) return geometry;
  if (geometry.periods === undefined) return { ...geometry, space: "sky" };
  throw new TypeError(`metric "periodic" needs x, y and z, but ${label} has ra and dec`);
}

/** What the engine is to do. With `hasSpin`, pairs need directions. */
export function engineSettings(
  bins: FieldBins,
  { coords, metric, unit, periods }: Geometry,
  scene: Points[],
  hasSpin: boolean,
): { query: Query; rules: FieldRules } {
  const edges = bins.edges.map((edge) => edge * unit), arcs = metric === "arc", isLog = bins.binType === "log";
  const squaredEdges = edges.map((edge) => arcs ? squaredChord(Math.min(edge / RADIANS, 180)) : edge * edge);
  const isDeep = coords === "3d" && (metric === "rperp" || (hasSpin && metric === "euclidean"));
  const farthest = Math.max(
    0,
    ...scene.flatMap(({ positions: { size, low, high } }) => size > 0 ? [...low, ...high].map(Math.abs) : []),
  );
  // No two points are as far apart as this, so pi has no limit.
  const allDepths = Float64Array.of(0, 4 * farthest || 1);
  return {
    query: {
      squaredEdges,
      periods,
      second: metric === "rperp" ? { quantity: "pi", edges: allDepths, los: "midpoint" } : undefined,
    },
    rules: {
      geometry: isDeep ? "deep" : coords === "spherical" ? "sphere" : "plane",
      arcs,
      isLog,
      start: edges[0],
      binSize: isLog ? bins.binSize : bins.binSize * unit,
      binSlop: bins.binSlop,
      angleSlop: bins.angleSlop,
    },
  };
}

/** Refuses bins that reach beyond half the box, or around the sphere. */
export function checkReach({ edges }: FieldBins, { coords, metric, unit, periods, sepUnits }: Geometry): void {
  const reach = edges.at(-1)! * unit;
  if (periods !== undefined) checkHalfBox("maxSep", reach, periods, coords === "flat" ? [0, 1] : [0, 1, 2]);
  if (metric !== "arc" || reach <= Math.PI * (1 + 4 * Number.EPSILON)) return;
  throw new RangeError(`maxSep is ${edges.at(-1)} ${sepUnits}, but an angle is at most 180 degrees`);
}

/** Whoever asks for "euclidean" by name is taken to know this. */
export function warnOfWideChords({ edges }: FieldBins, geometry: Geometry, warn: (message: string) => void): void {
  const { coords, metric, unit, sepUnits } = geometry, chord = edges.at(-1)! * unit;
  if (coords !== "spherical" || metric !== "euclidean" || chord < WIDE_CHORD) return;
  const [edge, angle] = [chord, 2 * Math.asin(Math.min(1, chord / 2))].map((r) => Number((r / unit).toPrecision(4)));
  const meaning = chord > 2 ? "is longer than any" : `is an angle of ${angle}`;
  warn(`The edges are chords, and the last, of ${edge} ${sepUnits}, ${meaning}. The metric "arc" bins by angle`);
}

function coordsOf(
  options: GivenOptions,
  metric: Geometry["metric"],
  label: string,
  has: (name: string) => boolean,
): Geometry["coords"] {
  if (options.coords !== undefined) return oneOf("coords", options.coords, ["flat", "spherical", "3d"]);
  if (metric === "rperp") return "3d";
  if (has("x") && has("ra")) {
    throw new TypeError(`${label} has both x and ra, so it needs coords: "flat", "spherical" or "3d"`);
  }
  if (!has("x") && !has("ra")) throw new TypeError(`${label} has no positions: it needs ra and dec, or x and y`);
  if (!has("x")) return "spherical";
  if (!has("z")) return "flat";
  throw new TypeError(`${label} has x, y and z, so it needs coords: "3d", or "flat" to leave z out`);
}

function unitsOf(options: GivenOptions, coords: Geometry["coords"]): Pick<Geometry, "sepUnits" | "unit"> {
  const [sepUnits, xyUnits] = ["sepUnits", "xyUnits"].map((name) =>
    options[name] === undefined ? undefined : oneOf(name, options[name], UNITS)
  );
  if (xyUnits && coords !== "flat") throw new TypeError(`xyUnits is for flat x and y, but the positions are ${coords}`);
  if (sepUnits === undefined) {
    if (coords !== "spherical" && !xyUnits) return { unit: 1 };
    const subject = xyUnits ? "With xyUnits, separations" : "Separations on the sky";
    throw new TypeError(`${subject} need sepUnits: ${UNITS.map(quote).join(", ")}`);
  }
  if (coords === "3d") {
    throw new TypeError("sepUnits is for angles, but separations in 3-D have the unit of the distances");
  }
  return { sepUnits, unit: RADIANS_IN[sepUnits] / (coords === "flat" ? RADIANS_IN[xyUnits ?? sepUnits] : 1) };
}

function boxOf({ boxsize, wrap }: GivenOptions, metric: Geometry["metric"], isFlat: boolean): Triple | undefined {
  if ((metric === "periodic") !== (boxsize !== undefined)) {
    throw new TypeError(boxsize === undefined ? 'metric "periodic" needs boxsize' : 'boxsize needs metric: "periodic"');
  }
  if (!isFlat || boxsize === undefined) return periodsOf({ boxsize, wrap });
  const sides = isList(boxsize) ? Array.from(boxsize) : [boxsize, boxsize];
  if (sides.length < 2 || sides.length > 3) {
    throw new TypeError(`boxsize must be a number or two, but is ${quote(boxsize)}`);
  }
  const [x, y] = periodsOf({ boxsize: [sides[0], sides[1], 1], wrap })!;
  // The engine is periodic in z too, where no image must be within reach.
  return [x, y, 2 * Math.max(x, y)];
}
