import { checkKeys, positiveNumber, Random } from "../core/mod.ts";
import { type BoxPoints, MOST_POINTS, wrap } from "./points.ts";

/** What decides the correlation function of a Thomas process. */
export interface ThomasModel {
  /** Clusters per unit volume. */
  clusterDensity: number;
  /** The standard deviation, along each axis, of a point's offset from its cluster's centre. */
  sigma: number;
}

/** One realisation of a Thomas process. */
export interface ThomasOptions extends ThomasModel {
  /** The mean number of points in a cluster. */
  meanMembers: number;
  /** The side of the periodic box. */
  boxsize: number;
  /** The seed of the random numbers, by default 0. */
  seed?: number;
}

/** The keys of {@linkcode ThomasOptions}. */
export const THOMAS_KEYS: readonly string[] = ["clusterDensity", "sigma", "meanMembers", "boxsize", "seed"];

/**
 * Clustered points in a periodic box: cluster centres fall at random, and each gets a Poisson number of points with
 * Gaussian offsets. The centres themselves are not in the catalog. Coordinates lie in [0, boxsize).
 *
 * @example
 * ```ts
 * import { thomasProcess } from "@twopoint/twopoint/sim";
 *
 * const { x, y, z } = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 10, boxsize: 100, seed: 1 });
 * ```
 */
export function thomasProcess(options: ThomasOptions): BoxPoints {
  checkKeys("thomasProcess", options, THOMAS_KEYS);
  const sigma = positiveNumber("sigma", options.sigma);
  const boxsize = positiveNumber("boxsize", options.boxsize);
  const random = new Random(options.seed ?? 0);
  const members = drawMembers(options, random);
  const total = members.reduce((sum, count) => sum + count, 0);
  const drawAxis = (): Float64Array => {
    const axis = new Float64Array(total);
    let row = 0;
    for (const count of members) {
      const center = boxsize * random.uniform();
      for (let i = 0; i < count; i++) axis[row++] = wrap(center + sigma * random.normal(), boxsize);
    }
    return axis;
  };
  return { x: drawAxis(), y: drawAxis(), z: drawAxis() };
}

/** The number of points in each cluster. */
function drawMembers(options: ThomasOptions, random: Random): Uint32Array {
  const meanClusters = positiveNumber("clusterDensity", options.clusterDensity) * options.boxsize ** 3;
  const meanMembers = positiveNumber("meanMembers", options.meanMembers);
  if (meanClusters * Math.max(1, meanMembers) > MOST_POINTS || meanMembers > MOST_POINTS) {
    throw new RangeError(
      `clusterDensity, boxsize and meanMembers ask for ${meanClusters} clusters of ${meanMembers} points, ` +
        `but at most ${MOST_POINTS} clusters or points are allowed`,
    );
  }
  return new Uint32Array(random.poisson(meanClusters)).map(() => random.poisson(meanMembers));
}
