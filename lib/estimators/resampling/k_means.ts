/** Patches of a survey: k-means on the directions of its points. */
import { type Pacer, type PatchCenters, type Positions, RADIANS, Random, sum } from "../../core/mod.ts";
import { NearestCenter } from "./nearest_center.ts";
import { drawPoints, normalize, splitEvenly } from "./point_sample.ts";

/** The centres are fitted to this many drawn points for each patch. */
const POINTS_PER_PATCH = 200;
const MOST_ROUNDS = 20;

/** The centres of `count` compact patches. The catalogs must not all be empty. */
export async function kMeans(catalogs: Positions[], count: number, seed: number, pacer: Pacer): Promise<PatchCenters> {
  const total = sum(catalogs.map((catalog) => catalog.size)), random = new Random(seed);
  // Even of a small catalog only a part is drawn, so that another seed gives other patches.
  const size = Math.max(count, Math.min(POINTS_PER_PATCH * count, Math.ceil(0.8 * total)));
  const points = drawPoints(catalogs, size, random), patches = new Uint16Array(size);
  for (let at = 0; at < points.length; at += 3) normalize(points, at);
  // Starting from cells of equal numbers ends in more even patches than starting from random centres does.
  splitEvenly(points, count).forEach((rows, patch) => rows.forEach((row) => patches[row] = patch));
  const centers = new Float64Array(3 * count);
  for (let round = 0, moved = true; moved && round < MOST_ROUNDS; round++) {
    moveCenters(centers, points, patches);
    moved = await reassign(patches, points, new NearestCenter(centers), pacer);
  }
  return anglesOf(centers);
}

/** Each centre goes to the mean direction of its points. One without points stays. */
function moveCenters(centers: Float64Array, points: Float64Array, patches: Uint16Array): void {
  const sums = new Float64Array(centers.length);
  for (let row = 0; row < patches.length; row++) {
    for (let axis = 0; axis < 3; axis++) sums[3 * patches[row] + axis] += points[3 * row + axis];
  }
  for (let at = 0; at < sums.length; at += 3) if (normalize(sums, at) > 0) centers.set(sums.subarray(at, at + 3), at);
}

/** Returns whether any point changed its patch. */
async function reassign(
  patches: Uint16Array,
  points: Float64Array,
  nearest: NearestCenter,
  pacer: Pacer,
): Promise<boolean> {
  let moved = false;
  await pacer.inChunks(patches.length, (start, end) => {
    for (let row = start; row < end; row++) {
      const patch = nearest.find(points, 3 * row, patches[row]);
      moved ||= patch !== patches[row];
      patches[row] = patch;
    }
  });
  return moved;
}

function anglesOf(centers: Float64Array): PatchCenters {
  const column = (angle: (x: number, y: number, z: number) => number): Float64Array =>
    new Float64Array(centers.length / 3).map((_, i) =>
      angle(centers[3 * i], centers[3 * i + 1], centers[3 * i + 2]) / RADIANS
    );
  return {
    ra: column((x, y) => Math.atan2(-y, -x) + Math.PI),
    dec: column((x, y, z) => Math.atan2(z, Math.hypot(x, y))),
  };
}
