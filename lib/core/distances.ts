import { checkKeys, finiteNumber, quote } from "./checks.ts";
import {
  type Cosmology,
  expansionRateSquared,
  MAX_REDSHIFT,
  resolveUniverse,
  type Units,
  type Universe,
} from "./cosmology.ts";
import { isList } from "./is_list.ts";
import { RunningIntegral } from "./running_integral.ts";

/** What turns a redshift into a distance. */
export interface DistanceOptions {
  /** The universe. */
  cosmology: Cosmology;
  /** The unit of the result, by default `"Mpc/h"`. */
  units?: Units;
}

/** Tables of the last few universes, oldest first, so that a loop over single redshifts builds only one. */
const recentTables: { universe: Universe; table: RunningIntegral }[] = [];
const TABLES_KEPT = 8;

/**
 * The line-of-sight comoving distance to a redshift, with a relative error under 1e-10.
 *
 * @example
 * ```ts
 * import { comovingDistance } from "@twopoint/twopoint";
 *
 * comovingDistance(0.5, { cosmology: { omegaM: 0.3 } }); // 1322.04 Mpc/h
 * ```
 */
export function comovingDistance(redshift: number, options: DistanceOptions): number;
/** The line-of-sight comoving distance to each redshift. */
export function comovingDistance(redshift: ArrayLike<number>, options: DistanceOptions): Float64Array;
export function comovingDistance(redshift: unknown, options: DistanceOptions): number | Float64Array {
  return mapRedshifts(redshift, lineOfSight(universeOf("comovingDistance", options)));
}

/**
 * The proper size of an object at a redshift over the angle that it spans, in radians.
 *
 * @example
 * ```ts
 * import { angularDiameterDistance } from "@twopoint/twopoint";
 *
 * angularDiameterDistance(0.5, { cosmology: { omegaM: 0.3, h: 0.7 }, units: "Mpc" }); // 1259.08 Mpc
 * ```
 */
export function angularDiameterDistance(redshift: number, options: DistanceOptions): number;
/** The angular-diameter distance to each redshift. */
export function angularDiameterDistance(redshift: ArrayLike<number>, options: DistanceOptions): Float64Array;
export function angularDiameterDistance(redshift: unknown, options: DistanceOptions): number | Float64Array {
  const universe = universeOf("angularDiameterDistance", options);
  const comoving = lineOfSight(universe);
  return mapRedshifts(redshift, (z) => transverse(universe, comoving(z)) / (1 + z));
}

/**
 * Checks the options `cosmology` and `units`, and returns the line-of-sight comoving distance as a function of
 * redshift. That function checks nothing: the caller keeps its argument from 0 to `maxRedshift`.
 */
export function distanceFunction(
  cosmology: unknown,
  units: unknown,
  maxRedshift: number,
): (redshift: number) => number {
  const universe = resolveUniverse(cosmology, units);
  checkRedshift("the largest redshift", maxRedshift);
  return lineOfSight(universe);
}

/** What the lensing of a mass at one redshift depends on. Lengths are in Mpc/h. */
export interface LensGeometry {
  /** The angular-diameter distance to the lens. */
  distance: number;
  /** c / H at the lens. */
  hubbleLength: number;
  /** D_ls / D_s, or 0 for a source that is not behind the lens. The caller checks the source's redshift. */
  efficiency: (sourceRedshift: number) => number;
}

/** Checks the options `cosmology` and `redshift` of a lens, and returns its distances. */
export function lensGeometry(cosmology: unknown, redshift: number): LensGeometry {
  const universe = resolveUniverse(cosmology, "Mpc/h");
  const comoving = lineOfSight(universe);
  const toLens = comoving(checkRedshift("redshift", redshift));
  return {
    distance: transverse(universe, toLens) / (1 + redshift),
    hubbleLength: universe.hubbleDistance / Math.sqrt(expansionRateSquared(universe, 1 + redshift)),
    efficiency: (sourceRedshift) => {
      if (sourceRedshift <= redshift) return 0;
      const toSource = comoving(sourceRedshift);
      return transverse(universe, toSource - toLens) / transverse(universe, toSource);
    },
  };
}

function universeOf(owner: string, options: DistanceOptions): Universe {
  checkKeys(owner, options, ["cosmology", "units"]);
  return resolveUniverse(options.cosmology, options.units);
}

function lineOfSight(universe: Universe): (redshift: number) => number {
  const table = tableOf(universe);
  return (redshift) => universe.hubbleDistance * table.at(redshift);
}

function transverse({ omegaK, hubbleDistance }: Universe, comoving: number): number {
  if (omegaK === 0) return comoving;
  const curvatureRadius = hubbleDistance / Math.sqrt(Math.abs(omegaK));
  return curvatureRadius * (omegaK > 0 ? Math.sinh : Math.sin)(comoving / curvatureRadius);
}

function tableOf(universe: Universe): RunningIntegral {
  const known = recentTables.find(({ universe: { omegaM, omegaLambda, w } }) =>
    omegaM === universe.omegaM && omegaLambda === universe.omegaLambda && w === universe.w
  );
  if (known !== undefined) return known.table;
  const table = new RunningIntegral((redshift) => 1 / Math.sqrt(expansionRateSquared(universe, 1 + redshift)));
  if (recentTables.push({ universe, table }) > TABLES_KEPT) recentTables.shift();
  return table;
}

function mapRedshifts(redshift: unknown, distance: (redshift: number) => number): number | Float64Array {
  if (typeof redshift === "number") return distance(checkRedshift("redshift", redshift));
  if (!isList(redshift)) {
    throw new TypeError(`redshift must be a number or an array of numbers, but is ${quote(redshift)}`);
  }
  const distances = new Float64Array(redshift.length);
  for (let i = 0; i < distances.length; i++) {
    const value = redshift[i];
    distances[i] = distance(isRedshift(value) ? value : checkRedshift(`redshift[${i}]`, value));
  }
  return distances;
}

function isRedshift(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value <= MAX_REDSHIFT;
}

function checkRedshift(name: string, value: unknown): number {
  if (isRedshift(value)) return value;
  throw new RangeError(`${name} must be from 0 to ${MAX_REDSHIFT}, but is ${finiteNumber(name, value)}`);
}
