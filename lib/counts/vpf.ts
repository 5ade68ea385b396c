/** Counts in spheres. P(0) is the void probability function. */
import {
  type Catalog,
  MAX_BINS,
  PickedPositions,
  type Positions,
  positiveNumber,
  presentable,
  Random,
  readPositions,
  type SphereCounts,
  type Triple,
  wholeNumber,
} from "../core/mod.ts";
import { countNeighbors, type Query } from "../engine/mod.ts";
import { checkFitsBox, checkHalfBox, periodsOf } from "./box.ts";
import { Call } from "./call.ts";
import type { VpfMocksOptions, VpfOptions } from "./options.ts";
import { drawInBox, drawInSurvey, insetBox } from "./sphere_centers.ts";

const SPHERE_OPTIONS = ["rmax", "nbins", "maxN", "centers", "spheres", "seed", "wrap"];
const MAX_SPHERES = 1e9;

/** Centres are counted in batches with at most this many counts, one for each centre and radius. */
const COUNTS_IN_BATCH = 2 ** 22;

/**
 * The share of spheres in a box that hold exactly N points, for each radius and each N up to `maxN`. Drawn centres are
 * uniform in a periodic box; in an open one they keep `rmax` from the faces of the box around the points.
 *
 * @example
 * ```ts
 * import { vpf } from "@twopoint/twopoint";
 *
 * const catalog = { x: [1, 5], y: [0, 0], z: [0, 0] };
 * const centers = { x: [0, 20], y: [0, 0], z: [0, 0] };
 * const { pN } = await vpf(catalog, { rmax: 2, nbins: 1, maxN: 2, centers });
 * pN; // 0.5, 0.5, 0: one sphere is empty, and the other holds one point
 * ```
 */
export function vpf(catalog: Catalog, options: VpfOptions): Promise<SphereCounts> {
  return sphereCounts("vpf", catalog, options);
}

/**
 * As `vpf`, for a survey. Drawn centres are those of `randoms` whose largest sphere lies inside the survey.
 *
 * @example
 * ```ts
 * import { vpf_mocks } from "@twopoint/twopoint";
 * import { skyRandoms } from "@twopoint/twopoint/sim";
 *
 * const distance = Array.from({ length: 1000 }, (_, i) => 100 + i / 10);
 * const footprint = { ra: [0, 30], dec: [0, 30], data: { distance } };
 * const galaxies = skyRandoms({ ...footprint, size: 1000, seed: 1 });
 * const randoms = skyRandoms({ ...footprint, size: 20_000, seed: 2 });
 * const { radii, pN } = await vpf_mocks(galaxies, { rmax: 10, nbins: 5, maxN: 3, spheres: 200, randoms });
 * ```
 */
export function vpf_mocks(catalog: Catalog, options: VpfMocksOptions): Promise<SphereCounts> {
  return sphereCounts("vpf_mocks", catalog, options);
}

async function sphereCounts(kind: SphereCounts["kind"], catalog: unknown, given: unknown): Promise<SphereCounts> {
  const inBox = kind === "vpf";
  const call = new Call(kind, inBox ? "box" : "sky", given, [...SPHERE_OPTIONS, inBox ? "boxsize" : "randoms"]);
  const { options } = call;
  const rmax = positiveNumber("rmax", options.rmax), periods = periodsOf(options);
  const shape = [wholeNumber("nbins", options.nbins, 1), wholeNumber("maxN", options.maxN, 0) + 1];
  if (shape[0] * shape[1] > MAX_BINS) {
    throw new RangeError(`nbins times (maxN + 1) is ${shape[0] * shape[1]}, but at most ${MAX_BINS} bins are allowed`);
  }
  if (periods !== undefined) checkHalfBox("rmax", rmax, periods);
  const points = await readPositions("the catalog", catalog, call);
  if (periods !== undefined) checkFitsBox("the catalog", points, periods, options.wrap === true);
  const centers =
    await (options.centers === undefined ? drawCenters(call, points, rmax, periods) : readCenters(call, periods));
  if (centers.size === 0) throw new RangeError(`${kind} needs at least one centre, but has none`);

  const radii = new Float64Array(shape[0]).map((_, i) => rmax * (i + 1) / shape[0]);
  const squaredEdges = new Float64Array(shape[0] + 1).map((_, i) => i === 0 ? 0 : radii[i - 1] * radii[i - 1]);
  const spheres = await tallySpheres([points, shareOf(centers, call)], { squaredEdges, periods }, shape[1], call);
  const pN = spheres.map((count) => count / centers.size);
  return presentable({
    kind,
    radii,
    pN,
    shape,
    spheres: centers.size,
    ...call.finish(() => `${centers.size} spheres`),
  });
}

async function readCenters(call: Call, periods?: Triple): Promise<Positions> {
  const { options, pacer, digest } = call;
  const unused = ["spheres", "seed", "randoms"].find((name) => options[name] !== undefined);
  if (unused !== undefined) {
    throw new TypeError(`${unused} is for drawing centres, but centers is given; keep only one`);
  }
  const centers = await readPositions("centers", options.centers, { space: "box", pacer, digest, warn: call.warn });
  if (periods !== undefined) checkFitsBox("centers", centers, periods, options.wrap === true);
  return centers;
}

async function drawCenters(call: Call, points: Positions, rmax: number, periods?: Triple): Promise<Positions> {
  const { spheres, seed = 0, randoms } = call.options;
  if (spheres === undefined) {
    throw new TypeError(`${call.kind} needs centers, or spheres: the number of centres to draw`);
  }
  const count = wholeNumber("spheres", spheres, 1, MAX_SPHERES), random = new Random(wholeNumber("seed", seed, 0));
  if (call.space === "box") {
    return drawInBox(count, periods === undefined ? insetBox(points, rmax) : [[0, 0, 0], periods], random, call.pacer);
  }
  if (randoms === undefined) throw new TypeError(`${call.kind} needs randoms, which show where centres can be drawn`);
  return drawInSurvey(count, await readPositions("randoms", randoms, call), rmax, random, call);
}

/** Shards take the centres in turn. */
function shareOf(centers: Positions, { shard }: Call): Positions {
  if (shard === undefined) return centers;
  const rows = new Uint32Array(Math.ceil((centers.size - shard.index) / shard.count));
  return new PickedPositions(centers, rows.map((_, i) => shard.index + i * shard.count));
}

/** For each radius, the number of spheres with each N below `columns`. */
async function tallySpheres(
  [points, centers]: Positions[],
  query: Query,
  columns: number,
  call: Call,
): Promise<Float64Array> {
  const radii = query.squaredEdges.length - 1, spheres = new Float64Array(radii * columns);
  const batchSize = Math.ceil(COUNTS_IN_BATCH / radii), { pacer, threads } = call;
  call.onProgress(0);
  for (let start = 0; start < centers.size; start += batchSize) {
    const rows = new Uint32Array(Math.min(batchSize, centers.size - start)).map((_, i) => start + i);
    const onProgress = (fraction: number): void => call.onProgress((start + fraction * rows.length) / centers.size);
    const shells = await countNeighbors([points, new PickedPositions(centers, rows)], query, {
      pacer,
      threads,
      onProgress,
    });
    await pacer.inChunks(rows.length, (from, to) => {
      for (let center = from; center < to; center++) {
        for (let radius = 0, inside = 0; radius < radii; radius++) {
          inside += shells[center * radii + radius];
          if (inside < columns) spheres[radius * columns + inside]++;
        }
      }
    }, radii);
  }
  return spheres;
}
