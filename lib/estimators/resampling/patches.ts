/** From the options of resampling to a patch for each point. */
import {
  hasColumn,
  oneOf,
  type Pacer,
  type PatchCenters,
  type Patches,
  type Points,
  type Positions,
  product,
  readPatchLabels,
  type Resampling,
  sum,
  type Triple,
  triple,
  wholeNumber,
} from "../../core/mod.ts";
import { type Call, periodsOf } from "../../counts/mod.ts";
import { labelAll, MAX_PATCHES, type Patching, patchingOf } from "./assign_patches.ts";
import { kMeans } from "./k_means.ts";
import { boxOf, centersOf, gridOfPatches, type SubBoxes, subBoxesOf } from "./sub_boxes.ts";

export const RESAMPLING_OPTIONS = ["resample", "patches", "crossPatchWeight", "samples", "seed"];

const DEFAULT_SAMPLES = 500;

/** Each term keeps a number for each sample and bin, and these take 1 GiB. */
const MOST_SAMPLED_BINS = 2 ** 27;

/** A catalog as the caller gave it, and its points. */
export interface Input {
  label: string;
  given: unknown;
  points: Points;
  /** The rows that the points are, if not all. */
  rows?: Uint32Array;
}

/** What dividing needs of a call. */
type Context = Pick<Call, "options" | "space" | "pacer" | "digest">;

/** What is to be divided into patches. */
export interface Scene {
  inputs: Input[];
  /** The catalogs whose extent shapes the patches. */
  footprint: Positions[];
  bins: number;
  /** The labels that counts made earlier have, which take part even if no input holds them. */
  knownLabels: number[];
  /** Whether the patches must be the sub-boxes of a periodic box, and take part even if they are empty. */
  needsGrid: boolean;
}

export interface Division {
  resampling: Resampling;
  /** For each input. */
  patches: Patches[];
  /** With `needsGrid`. */
  grid?: SubBoxes;
}

export type Rules = Pick<Resampling, "method" | "crossPatchWeight"> & { samples?: number; seed: number };

/** Checks the options of resampling, apart from `patches`. Returns nothing if there is to be none. */
export function rulesOf({ options, warn }: Call): Rules | undefined {
  const { resample, crossPatchWeight, samples, seed = 0 } = options;
  if (resample === undefined) {
    const idle = ["patches", "crossPatchWeight", "samples"].find((name) => options[name] !== undefined);
    if (idle !== undefined) warn(`${idle} has no effect without resample: "jackknife" or "bootstrap"`);
    return undefined;
  }
  const method = oneOf("resample", resample, ["jackknife", "bootstrap"]), isJackknife = method === "jackknife";
  if (isJackknife && samples !== undefined) warn("samples has no effect on a jackknife, which has one for each patch");
  return {
    method,
    crossPatchWeight: oneOf(`crossPatchWeight of a ${method}`, crossPatchWeight, [
      isJackknife ? "match" : "geom",
      "simple",
    ]),
    samples: isJackknife ? undefined : wholeNumber("samples", samples ?? DEFAULT_SAMPLES, 2, MAX_PATCHES),
    seed: wholeNumber("seed", seed, 0),
  };
}

/** Gives the points of each input their patches. */
export async function divide(scene: Scene, rules: Rules, call: Context): Promise<Division> {
  const division = await divisionOf(scene, rules, call);
  for (const column of Object.values(division.resampling.centers ?? {})) call.digest?.add(column);
  scene.inputs.forEach((input, index) => input.points = { ...input.points, patches: division.patches[index] });
  return division;
}

async function divisionOf(scene: Scene, rules: Rules, call: Context): Promise<Division> {
  const { inputs, needsGrid } = scene, patching = await patchingFor(scene, rules.seed, call), { pacer } = call;
  if (needsGrid && patching?.grid !== undefined) return divideByGrid(patching.grid, scene, rules, pacer);
  const columns: ArrayLike<number>[] = [];
  for (const input of inputs) columns.push(await (patching?.assign(input.points.positions) ?? labelsOf(input, call)));
  const labels = await distinctLabels(columns, scene.knownLabels, pacer), patches: Patches[] = [];
  const resampling = resamplingOf(rules, labels, scene.bins, patching?.centers);
  for (const column of columns) patches.push(await indicesOf(column, labels, pacer));
  if (!needsGrid) return { resampling, patches };
  const catalogs = inputs.map(({ points }, index) => ({ ...points, patches: patches[index] }));
  const grid = await gridOfPatches(catalogs, periodsOf(call.options)!, pacer);
  if (grid !== undefined) return divideByGrid(grid, scene, rules, pacer);
  throw new RangeError(
    "Without randoms, the patches of a periodic box must be a grid of equal sub-boxes, whose random pairs can be " +
      "worked out. Give patches: n, or randoms that have patch labels too",
  );
}

async function divideByGrid(grid: SubBoxes, { inputs, bins }: Scene, rules: Rules, pacer: Pacer): Promise<Division> {
  const count = product(grid.divisions), patches: Patches[] = [];
  const resampling = resamplingOf(rules, new Float64Array(count).map((_, box) => box), bins, centersOf(grid));
  for (const { points } of inputs) {
    patches.push({ indices: await labelAll(points.positions, (point) => boxOf(grid, point), pacer), count });
  }
  return { resampling, patches, grid };
}

function resamplingOf(rules: Rules, labels: Float64Array, bins: number, centers?: PatchCenters): Resampling {
  const { method, crossPatchWeight, samples = labels.length, seed } = rules;
  if (labels.length < 2) {
    throw new RangeError(`A ${method} needs points in at least 2 patches, but they lie in ${labels.length}`);
  }
  if (samples * bins > MOST_SAMPLED_BINS) {
    throw new RangeError(
      `${samples} samples of ${bins} bins make ${samples * bins} numbers, but at most ${MOST_SAMPLED_BINS} are allowed`,
    );
  }
  return {
    method,
    crossPatchWeight,
    labels,
    samples,
    ...centers && { centers },
    ...method === "bootstrap" && { seed },
  };
}

async function patchingFor({ footprint }: Scene, seed: number, call: Context): Promise<Patching | undefined> {
  const { patches } = call.options, periods = periodsOf(call.options), onSky = call.space !== "box";
  if (patches === undefined) return undefined;
  if (typeof patches === "object") return patchingOf("patches", patches, onSky, periods, call.pacer);
  const count = wholeNumber("patches", patches, 2, MAX_PATCHES), size = sum(footprint.map((catalog) => catalog.size));
  if (periods === undefined && size === 0) {
    throw new RangeError(`patches is ${count}, but there are no points to place them by`);
  }
  const centers = onSky ? await kMeans(footprint, count, seed, call.pacer) : centersOf(
    subBoxesOf(...periods === undefined ? boxAround(footprint) : [triple(() => 0), periods] as const, count),
  );
  return patchingOf("patches", centers, onSky, periods, call.pacer);
}

function boxAround(catalogs: Positions[]): [origin: Triple, sides: Triple] {
  const origin = triple((axis) => Math.min(...catalogs.map(({ low }) => low[axis])));
  return [origin, triple((axis) => Math.max(...catalogs.map(({ high }) => high[axis])) - origin[axis])];
}

function labelsOf({ label, given, points, rows }: Input, { pacer, digest }: Context): Promise<ArrayLike<number>> {
  if (hasColumn(label, given, "patch")) {
    return readPatchLabels(label, given, points.positions.size, { pacer, digest, rows });
  }
  throw new TypeError(`resample needs the option patches, or a column patch in every catalog, but ${label} has none`);
}

async function distinctLabels(columns: ArrayLike<number>[], known: number[], pacer: Pacer): Promise<Float64Array> {
  const labels = new Set(known);
  for (const column of columns) {
    await pacer.inChunks(column.length, (start, end) => {
      for (let row = start; row < end; row++) labels.add(column[row]);
      if (labels.size > MAX_PATCHES) {
        throw new RangeError(`The patch columns must hold at most ${MAX_PATCHES} different labels, but have more`);
      }
    });
  }
  return Float64Array.from(labels).sort();
}

async function indicesOf(column: ArrayLike<number>, labels: Float64Array, pacer: Pacer): Promise<Patches> {
  const indexOf = new Map(Array.from(labels, (label, index) => [label, index])),
    indices = new Uint16Array(column.length);
  await pacer.inChunks(column.length, (start, end) => {
    for (let row = start; row < end; row++) indices[row] = indexOf.get(column[row])!;
  });
  return { indices, count: labels.length };
}
