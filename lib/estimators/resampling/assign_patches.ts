/** From the centres of patches to the patch of each point. */
import {
  type Catalog,
  checkKeys,
  hasColumn,
  isList,
  Pacer,
  type PatchCenters,
  type Positions,
  quote,
  readPositions,
  type Triple,
  type WarningOptions,
  Warnings,
} from "../../core/mod.ts";
import { periodsOf } from "../../counts/mod.ts";
import { NearestCenter } from "./nearest_center.ts";
import { normalize } from "./point_sample.ts";
import { boxOf, centersOf, type SubBoxes, subBoxesOf, wrapped } from "./sub_boxes.ts";

/** Every pair of patches costs a little, whether or not it holds pairs of points. */
export const MAX_PATCHES = 10_000;

/** A search starts from the patch last found in its cell. Cells are hashed to this many slots. */
const GUESS_SLOTS = 2 ** 16;
const CELLS_PER_SPACING = 4;

/** The centres of patches, such as a result's `patchCenters`. */
export type Centers = Record<"ra" | "dec", ArrayLike<number>> | Record<"x" | "y" | "z", ArrayLike<number>>;

/** Options of `assignPatches`. */
export interface AssignPatchesOptions extends WarningOptions {
  /** The period of a cube, or one for each axis. Points and centres are folded into it. */
  boxsize?: number | ArrayLike<number>;
}

/** Centres that have been checked. */
export interface Patching {
  centers: PatchCenters;
  /** The sub-boxes that they are the centres of, if they are those that a periodic box gets by default. */
  grid?: SubBoxes;
  /** The row of the centre nearest to each point. */
  assign(positions: Positions): Promise<Uint16Array>;
}

/**
 * The `patch` column that some centres give a catalog: for each object, the row of the nearest centre.
 *
 * @example
 * ```ts
 * import { assignPatches } from "@twopoint/twopoint";
 *
 * await assignPatches({ ra: [10, 200, 350], dec: [0, 5, 0] }, { ra: [0, 180], dec: [0, 0] }); // 0, 1, 0
 * ```
 */
export async function assignPatches(
  catalog: Catalog,
  centers: Centers,
  options: AssignPatchesOptions = {},
): Promise<Uint16Array> {
  checkKeys("assignPatches", options, ["boxsize", "onWarning"]);
  const { warn } = new Warnings("assignPatches", options.onWarning), pacer = new Pacer();
  const onSky = hasColumn("centers", centers, "ra"), periods = periodsOf({ boxsize: options.boxsize });
  if (onSky && periods !== undefined) throw new TypeError("boxsize is for centres with x, y and z, but these have ra");
  const patching = await patchingOf("centers", centers, onSky, periods, pacer);
  return patching.assign(await readPositions("the catalog", catalog, { space: onSky ? "sphere" : "box", pacer, warn }));
}

/** Checks the centres that the option `name` holds. */
export async function patchingOf(
  name: string,
  given: unknown,
  onSky: boolean,
  periods: Triple | undefined,
  pacer: Pacer,
): Promise<Patching> {
  const keys = onSky ? ["ra", "dec"] : ["x", "y", "z"], columns = given as Record<string, ArrayLike<number>>;
  if (!keys.every((key) => isList(columns?.[key]))) {
    throw new TypeError(
      `${name} must hold the centres of patches as the arrays ${keys.join(", ")}, but is ${quote(given)}`,
    );
  }
  const positions = await readPositions(name, given, { space: onSky ? "sphere" : "box", pacer, warn: () => {} });
  if (positions.size < 1 || positions.size > MAX_PATCHES) {
    throw new RangeError(`${name} must hold from 1 to ${MAX_PATCHES} centres, but has ${positions.size}`);
  }
  const centers = Object.fromEntries(keys.map((key) => [key, Float64Array.from(columns[key], Number)])) as PatchCenters;
  const regular = periods && subBoxesOf([0, 0, 0], periods, positions.size);
  const grid = regular && areSameCenters(centersOf(regular), centers) ? regular : undefined;
  const patchOf = grid ? (point: Float64Array) => boxOf(grid, point) : nearestOf(positions, onSky, periods);
  return { centers, grid, assign: (positions) => labelAll(positions, patchOf, pacer) };
}

/** Whether two sets of centres are the same but for rounding. */
export function areSameCenters(first: PatchCenters, second: PatchCenters): boolean {
  const [a, b] = [first, second].map((centers) => Object.entries(centers).sort().flatMap(([, values]) => [...values]));
  const allowed = 1e-12 * Math.max(...a.map(Math.abs));
  return a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) <= allowed);
}

export async function labelAll(
  positions: Positions,
  patchOf: (point: Float64Array) => number,
  pacer: Pacer,
): Promise<Uint16Array> {
  const patches = new Uint16Array(positions.size), point = new Float64Array(3);
  await pacer.inChunks(positions.size, (start, end) => {
    for (let row = start; row < end; row++) {
      positions.place(row, point, 0);
      patches[row] = patchOf(point);
    }
  });
  return patches;
}

function nearestOf(centers: Positions, onSky: boolean, periods?: Triple): (point: Float64Array) => number {
  const standardize = (points: Float64Array, at: number): void => {
    if (onSky) normalize(points, at);
    for (let axis = 0; periods !== undefined && axis < 3; axis++) {
      points[at + axis] = wrapped(points[at + axis], periods[axis]);
    }
  };
  const flat = new Float64Array(3 * centers.size);
  for (let row = 0; row < centers.size; row++) {
    centers.place(row, flat, 3 * row);
    standardize(flat, 3 * row);
  }
  const nearest = new NearestCenter(flat),
    guesses = new Uint16Array(GUESS_SLOTS),
    scale = CELLS_PER_SPACING / nearest.spacing;
  return (point) => {
    standardize(point, 0);
    // Any two odd factors that share no divisor would mix the three indices as well.
    const slot =
      (Math.floor(scale * point[0]) + 41 * (Math.floor(scale * point[1]) + 43 * Math.floor(scale * point[2]))) &
      (GUESS_SLOTS - 1);
    return guesses[slot] = nearest.find(point, 0, guesses[slot]);
  };
}
