import {
  type Catalog,
  CatalogReader,
  checkKeys,
  checkRadial,
  finiteNumber,
  isList,
  type Numbers,
  Pacer,
  quote,
  radialColumnOf,
  RADIANS,
  Random,
  wholeNumber,
} from "../core/mod.ts";
import { MOST_POINTS, wrap } from "./points.ts";

/** Options of {@linkcode skyRandoms}. */
export interface SkyRandomsOptions {
  /** The number of points. */
  size: number;
  /** `[min, max]` in degrees, running east. `[350, 10]` and `[-10, 10]` both cross 0; `[0, 360]` is all RA. */
  ra: ArrayLike<number>;
  /** `[min, max]` in degrees. */
  dec: ArrayLike<number>;
  /** The galaxies whose redshifts or distances, and weights, the points take. */
  data?: Catalog;
  /** The seed of the random numbers, by default 0. */
  seed?: number;
}

/** A sky catalog of random points. Beside `ra` and `dec`, it has those of the other columns that `data` has. */
export interface SkyRandoms {
  /** Right ascension in degrees. */
  ra: Float64Array;
  /** Declination in degrees. */
  dec: Float64Array;
  /** Redshift. */
  z?: Float64Array;
  /** Redshift, if `data` has it under this key. */
  redshift?: Float64Array;
  /** Redshift times the speed of light, in km/s. */
  cz?: Float64Array;
  /** Comoving distance. */
  distance?: Float64Array;
  /** The weight of the galaxy that each point was drawn from. */
  weights?: Float64Array;
}

/**
 * Points that are uniform on the sphere within a range of RA and Dec. With `data`, each takes the redshift or distance
 * and the weight of one galaxy, drawn with replacement. RA lies from `ra[0]` to `ra[1]`, or in [0, 360) if `ra[0]` is
 * the larger.
 *
 * @example
 * ```ts
 * import { skyRandoms } from "@twopoint/twopoint/sim";
 *
 * const data = { ra: [355, 2, 8], dec: [-3, 1, 4], z: [0.11, 0.15, 0.12] };
 * const { ra, dec, z } = skyRandoms({ size: 1000, ra: [350, 10], dec: [-5, 5], data, seed: 1 });
 * ```
 */
export function skyRandoms(options: SkyRandomsOptions): SkyRandoms {
  checkKeys("skyRandoms", options, ["size", "ra", "dec", "data", "seed"]);
  const size = wholeNumber("size", options.size, 0, MOST_POINTS);
  const raAt = raQuantiles(...twoEnds("ra", options.ra));
  const decAt = decQuantiles(...twoEnds("dec", options.dec));
  const random = new Random(options.seed ?? 0);
  const donors = options.data === undefined ? undefined : readDonors(options.data);
  const ra = new Float64Array(size), dec = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    ra[row] = raAt(random.uniform());
    dec[row] = decAt(random.uniform());
  }
  return { ra, dec, ...donors && drawRows(donors, size, random) };
}

function twoEnds(name: string, range: unknown): [number, number] {
  if (!isList(range) || range.length !== 2) {
    throw new TypeError(`${name} must be [min, max] in degrees, but is ${quote(range)}`);
  }
  return [finiteNumber(`${name}[0]`, range[0]), finiteNumber(`${name}[1]`, range[1])];
}

/** The RA that has a given share of the range to its west. */
function raQuantiles(west: number, east: number): (share: number) => number {
  const width = west > east ? east - west + 360 : east - west;
  // The ends of a whole circle such as [152.2, 512.2] are rounded.
  if (width <= 0 || width > 360 + 1e-9) {
    throw new RangeError(
      `ra must span more than 0 and at most 360 degrees, but is [${west}, ${east}]. The whole circle is [0, 360]`,
    );
  }
  return west > east ? (share) => wrap(west + share * width, 360) : (share) => west + share * width;
}

/** The Dec that has a given share of the range's area to its south. */
function decQuantiles(south: number, north: number): (share: number) => number {
  if (south < -90 || north > 90 || south >= north) {
    throw new RangeError(`dec must rise within -90 to 90 degrees, but is [${south}, ${north}]`);
  }
  const low = Math.sin(south * RADIANS), height = Math.sin(north * RADIANS) - low;
  // The round trip through the sine may step just outside the range.
  return (share) => Math.max(south, Math.min(north, Math.asin(low + share * height) / RADIANS));
}

/** The columns that the randoms take from the data, by name. */
function readDonors(data: unknown): Record<string, Numbers> {
  const reader = new CatalogReader("data", data, new Pacer());
  const name = radialColumnOf(reader);
  const radial = reader.columnSync(name);
  // What merely looks odd is left to the counters, which warn of it.
  checkRadial(reader, name, radial, () => {});
  if (radial.values.length === 0) throw new RangeError(`data has no rows, so there is no ${name} to draw`);
  const given = reader.given("weights");
  if (given === undefined) return { [name]: radial.values };
  const weights = typeof given === "number"
    ? new Float64Array(radial.values.length).fill(finiteNumber("weights of data", given))
    : reader.columnSync("weights").values;
  return { [name]: radial.values, weights };
}

/** Whole rows are drawn, so that a weight stays with the redshift that it belongs to. */
function drawRows(table: Record<string, Numbers>, size: number, random: Random): Record<string, Float64Array> {
  const sources = Object.values(table);
  const drawn = sources.map(() => new Float64Array(size));
  for (let row = 0; row < size; row++) {
    const donor = random.below(sources[0].length);
    for (let i = 0; i < sources.length; i++) drawn[i][row] = sources[i][donor];
  }
  return Object.fromEntries(Object.keys(table).map((name, i) => [name, drawn[i]]));
}
