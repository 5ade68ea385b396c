/** From a caller's catalog to checked positions and weights. */
import { CatalogReader, type CheckedColumn, LARGEST_VALUE, type Numbers } from "./catalog_reader.ts";
import { SPEED_OF_LIGHT } from "./cosmology.ts";
import type { Digest } from "./digest.ts";
import { distanceFunction } from "./distances.ts";
import { Pacer } from "./pacer.ts";
import { CartesianPositions, Directions, type Points, type Positions, SkyPositions, triple } from "./points.ts";
import { type BitRule, readWeights } from "./read_weights.ts";

/** Which positions a function needs: x, y and z; x and y; directions and distances; or directions alone. */
export type Space = "box" | "flat" | "sky" | "sphere";

/** What reading a catalog needs from the call. */
export interface ReadContext {
  space: Space;
  cosmology?: unknown;
  units?: unknown;
  pacer: Pacer;
  /** Takes in the columns that are read. */
  digest?: Digest;
  /** The rows to read, if not all. */
  rows?: Uint32Array;
  warn(message: string): void;
}

const RADIAL_COLUMNS = ["z", "redshift", "cz", "distance"];

/** No galaxy is known beyond the first, and no light comes from beyond the second. */
const UNLIKELY_REDSHIFT = 20;
const IMPOSSIBLE_REDSHIFT = 1100;

/** If no cz reaches this many km/s, the column holds redshifts. */
const LEAST_TOP_SPEED = 10;

/** Checks a catalog's positions and weights. `label` is what errors call it. Bit weights are read only with a rule. */
export async function readPoints(
  label: string,
  catalog: unknown,
  context: ReadContext,
  rule?: BitRule,
): Promise<Points> {
  const reader = new CatalogReader(label, catalog, context.pacer, context.digest, context.rows);
  const positions = await positionsOf(reader, context),
    weighing = await readWeights(reader, positions.size, context, rule);
  // One weight for all is no column.
  context.digest?.add([weighing.weights.sum]);
  return { positions, ...weighing };
}

/** Checks the `patch` column of a catalog of `size` points. */
export async function readPatchLabels(
  label: string,
  catalog: unknown,
  size: number,
  { pacer, digest, rows }: Pick<ReadContext, "pacer" | "digest" | "rows">,
): Promise<Numbers> {
  const reader = new CatalogReader(label, catalog, pacer, digest, rows), largest = Number.MAX_SAFE_INTEGER;
  const labels = await reader.wholeNumbers("patch", [-largest, largest], "a patch's label must be a whole number");
  if (labels.length === size) return labels;
  throw new RangeError(
    `Columns of ${label} must be equally long, but patch has ${labels.length} rows and the others ${size}`,
  );
}

/** Whether a catalog has a column. Refuses anything that is no catalog. */
export function hasColumn(label: string, catalog: unknown, name: string): boolean {
  return new CatalogReader(label, catalog, new Pacer()).has(name);
}

/** Checks a catalog's positions alone. */
export function readPositions(label: string, catalog: unknown, context: ReadContext): Promise<Positions> {
  return positionsOf(new CatalogReader(label, catalog, context.pacer, context.digest), context);
}

async function positionsOf(reader: CatalogReader, context: ReadContext): Promise<Positions> {
  if (context.space === "flat") return flatPositions(reader);
  if (context.space !== "box" && (reader.has("ra") || reader.has("dec") || !reader.has("x"))) {
    return skyPositions(reader, context);
  }
  const hint = reader.has("ra") && context.space === "box"
    ? " For ra and dec, use the functions ending in _mocks."
    : "";
  requireColumns(reader, ["x", "y", "z"], hint);
  const columns = [await reader.column("x"), await reader.column("y"), await reader.column("z")];
  const [low, high] = [triple((axis) => columns[axis].min), triple((axis) => columns[axis].max)];
  const positions = new CartesianPositions(columns.map((column) => column.values), low, high);
  return context.space === "sphere" ? directionsTo(positions, reader.label, context.pacer) : positions;
}

async function flatPositions(reader: CatalogReader): Promise<Positions> {
  requireColumns(reader, ["x", "y"]);
  const [x, y] = [await reader.column("x"), await reader.column("y")], zeros = new Float32Array(x.values.length);
  return new CartesianPositions([x.values, y.values, zeros], [x.min, y.min, 0], [x.max, y.max, 0]);
}

export function requireColumns(reader: CatalogReader, names: string[], hint = ""): void {
  const missing = names.find((name) => !reader.has(name));
  if (missing === undefined) return;
  const found = reader.names.length === 0 ? "none" : reader.names.join(", ");
  throw new TypeError(
    `Column ${missing} is missing from ${reader.label}, which needs ${names.join(", ")} and has ${found}.${hint}`,
  );
}

async function directionsTo(positions: Positions, label: string, pacer: Pacer): Promise<Positions> {
  const point = new Float64Array(3);
  await pacer.inChunks(positions.size, (start, end) => {
    for (let row = start; row < end; row++) {
      if (positions.place(row, point, 0) > 1 / LARGEST_VALUE) continue;
      throw new RangeError(`In ${label}, x, y, z at row ${row} is ${point.join(", ")}: the observer has no direction`);
    }
  });
  return new Directions(positions);
}

async function skyPositions(reader: CatalogReader, context: ReadContext): Promise<Positions> {
  requireColumns(reader, ["ra", "dec"], " Cartesian x, y, z about the observer would also do.");
  const [ra, dec] = [await reader.column("ra"), await reader.column("dec")];
  const hint = ra.min >= -90 && ra.max <= 90 ? ". Are ra and dec swapped?" : "";
  reader.checkRange("dec", dec, [-90, 90], `a declination must be from -90 to 90 degrees${hint}`);
  if (lookLikeRadians(ra, dec)) {
    context.warn(`In ${reader.label}, ra and dec look like radians, but are read as degrees`);
  }
  const angles = [ra.values, dec.values];
  if (context.space === "sphere") return new SkyPositions(angles, () => 1, 1);

  const name = radialColumnOf(reader);
  const radial = await reader.column(name), { values } = radial, largest = Math.max(0, radial.max);
  checkRadial(reader, name, radial, (message) => context.warn(message));
  if (name === "distance") return new SkyPositions(angles, (row) => values[row], largest);
  if (context.cosmology === undefined) {
    throw new TypeError(
      `The redshifts in column ${name} of ${reader.label} need the option cosmology, such as { omegaM: 0.3 }`,
    );
  }
  const unit = name === "cz" ? SPEED_OF_LIGHT : 1;
  const distanceTo = distanceFunction(context.cosmology, context.units, largest / unit);
  return new SkyPositions(angles, (row) => distanceTo(values[row] / unit), distanceTo(largest / unit));
}

/** A wide survey in radians fills most of the narrow ranges that radians allow; a real field seldom does. */
function lookLikeRadians(ra: CheckedColumn, dec: CheckedColumn): boolean {
  return ra.values.length >= 100 && ra.min >= -Math.PI && ra.max <= 2 * Math.PI && ra.max - ra.min > 1 &&
    dec.min >= -Math.PI / 2 && dec.max <= Math.PI / 2 && dec.max - dec.min > 0.2;
}

/** The name of the one column that says how far away the points of a sky catalog are. */
export function radialColumnOf(reader: CatalogReader): string {
  const zIsCartesian = reader.has("x") && reader.has("y");
  const given = RADIAL_COLUMNS.filter((name) => reader.has(name) && !(name === "z" && zIsCartesian));
  if (given.length === 1) return given[0];
  if (given.length > 1) {
    throw new TypeError(`In ${reader.label}, both ${given[0]} and ${given[1]} give distances; keep only one of them`);
  }
  if (reader.has("z")) {
    throw new TypeError(
      `In ${reader.label}, z may be a redshift beside ra and dec or a coordinate beside x and y; keep only one set`,
    );
  }
  throw new TypeError(`Beside ra and dec, ${reader.label} needs one of the columns ${RADIAL_COLUMNS.join(", ")}`);
}

/** Refuses values that the radial column of this name cannot hold. */
export function checkRadial(
  reader: CatalogReader,
  name: string,
  column: CheckedColumn,
  warn: ReadContext["warn"],
): void {
  reader.checkRange(name, column, [0, Infinity], "must not be negative");
  if (name === "distance") return;
  const where = `column ${name} of ${reader.label}`;
  if (name === "cz") {
    reader.checkRange(name, column, [0, IMPOSSIBLE_REDSHIFT * SPEED_OF_LIGHT], "must be in km/s");
    if (column.values.length > 0 && column.max < LEAST_TOP_SPEED) {
      throw new RangeError(
        `The largest value in ${where} is ${column.max}, at row ${column.values.indexOf(column.max)}, which looks ` +
          "like a redshift. Give cz in km/s, or name the column z",
      );
    }
  } else {
    const advice = "name the column cz if it holds km/s, or distance if it holds distances";
    reader.checkRange(
      name,
      column,
      [0, IMPOSSIBLE_REDSHIFT],
      `a redshift is at most ${IMPOSSIBLE_REDSHIFT}; ${advice}`,
    );
    if (column.max > UNLIKELY_REDSHIFT) warn(`Redshifts in ${where} reach ${column.max}; ${advice}`);
  }
}
