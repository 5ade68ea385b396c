/** From a catalog to the points of its map. */
import { CatalogReader, Pacer, quote, RADIANS } from "../core/mod.ts";
import type { Scatter } from "./draw/points.ts";
import type { PlotOptions } from "./options.ts";
import { extent } from "./spacing.ts";
import { counted, math } from "./text.ts";
import { angleUnit, lengthUnit, withUnit } from "./units.ts";

const MAX_POINTS = 20_000;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A field whose widest gap in RA is below this many degrees is drawn as the whole circle. */
const LEAST_GAP = 10;

/** Two coordinates on the sky, or three in a box. */
type Place = number[];

export function catalogPoints(catalog: unknown, options: PlotOptions): Scatter {
  const reader = readerOf(catalog), centers = options.patches === undefined ? undefined : centersOf(options.patches);
  const hasAngles = reader.has("ra") && !(centers?.[0].length === 3 && reader.has("x"));
  const { places: given, rows, total } = readPlaces(reader, hasAngles, options.maxPoints ?? MAX_POINTS);
  const onSky = hasAngles || centers?.[0].length === 2, places = onSky && !hasAngles ? given.map(anglesOf) : given;
  if (onSky && centers?.[0].length === 3) throw new TypeError("patches has x, y and z, but the catalog has ra and dec");
  const patches = centers ? nearestCenters(places, centers) : reader.has("patch") ? labelsOf(reader, rows) : undefined;
  const unit = onSky ? angleUnit([], options.units) : lengthUnit([], options.units);
  const count = rows.length < total ? `${rows.length.toLocaleString("en-US")} of ` : "";
  const first = places.map(([x]) => x);
  return {
    x: onSky ? unwrapped(first, options.xRange) : first,
    y: places.map(([, y]) => y),
    patches,
    onSky,
    xLabel: withUnit(onSky ? math`RA` : math`*x*`, unit),
    yLabel: withUnit(onSky ? math`Dec` : math`*y*`, unit),
    notes: [
      `${count}${counted(total, "point")}${onSky ? "" : ", seen along z"}${patches ? ", coloured by patch" : ""}.`,
    ],
  };
}

function readerOf(catalog: unknown): CatalogReader {
  const reader = typeof catalog === "object" && catalog !== null && !(catalog instanceof Promise) &&
      !ArrayBuffer.isView(catalog)
    ? new CatalogReader("the catalog", catalog, new Pacer())
    : undefined;
  if (reader?.has("ra") || reader?.has("x")) return reader;
  throw new TypeError(
    `plot needs a result, an array of results, or a catalog with ra and dec or x, y and z, but got ${quote(catalog)}`,
  );
}

function centersOf(patches: unknown): Place[] {
  const reader = new CatalogReader("patches", patches, new Pacer());
  const { places } = readPlaces(reader, reader.has("ra"), Infinity);
  if (places.length === 0) throw new RangeError("patches must hold at least one centre, but has none");
  return places;
}

/** Checks every row, and keeps at most `limit`. */
function readPlaces(
  reader: CatalogReader,
  onSky: boolean,
  limit: number,
): { places: Place[]; rows: number[]; total: number } {
  const columns = (onSky ? ["ra", "dec"] : ["x", "y", "z"]).map((name) => reader.columnSync(name));
  if (onSky) reader.checkRange("dec", columns[1], [-90, 90], "a declination must be from -90 to 90 degrees");
  const total = columns[0].values.length, rows = evenRows(total, Math.min(total, limit));
  return { places: rows.map((row) => columns.map(({ values }) => values[row])), rows, total };
}

/** One row from each of `count` equal runs. A fixed stride would beat against a catalog with a period, such as a grid. */
function evenRows(total: number, count: number): number[] {
  return Array.from({ length: count }, (_, run) => {
    const [start, end] = [run, run + 1].map((index) => Math.floor(index * total / count));
    return start + Math.floor(run * GOLDEN_RATIO % 1 * (end - start));
  });
}

function labelsOf(reader: CatalogReader, rows: number[]): number[] {
  const { values } = reader.columnSync("patch"), row = values.findIndex((label) => !Number.isInteger(label));
  if (row < 0) return rows.map((row) => values[row]);
  throw new RangeError(`In the catalog, column patch at row ${row} is ${values[row]}, but must be a whole number`);
}

function nearestCenters(places: Place[], centers: Place[]): number[] {
  const targets = centers.map(vectorOf);
  return places.map(vectorOf).map(([x, y, z]) => {
    let nearest = 0, least = Infinity;
    targets.forEach((target, index) => {
      const distance = (target[0] - x) ** 2 + (target[1] - y) ** 2 + (target[2] - z) ** 2;
      if (distance < least) [nearest, least] = [index, distance];
    });
    return nearest;
  });
}

function vectorOf(place: Place): Place {
  if (place.length === 3) return place;
  const [ra, dec] = place.map((angle) => angle * RADIANS);
  return [Math.cos(dec) * Math.cos(ra), Math.cos(dec) * Math.sin(ra), Math.sin(dec)];
}

function anglesOf([x, y, z]: Place): Place {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

/** RA without a jump inside the field: the circle is cut at the widest gap, or opposite a given range. */
function unwrapped(ra: number[], range: readonly number[] | undefined): number[] {
  const from = (start: number): number[] => ra.map((angle) => angle - 360 * Math.floor((angle - start) / 360));
  if (range !== undefined) return from((range[0] + range[1]) / 2 - 180);
  const sorted = from(0).sort((a, b) => a - b);
  const gaps = sorted.map((angle, i) => angle - (sorted[i - 1] ?? sorted.at(-1)! - 360)), [, widest] = extent(gaps);
  return from(widest < LEAST_GAP ? 0 : sorted[gaps.indexOf(widest)] - widest / 2);
}
