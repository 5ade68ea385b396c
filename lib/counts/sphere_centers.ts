/** Draws the centres of the spheres that `vpf` and `vpf_mocks` count in. */
import {
  CartesianPositions,
  type Pacer,
  PickedPositions,
  type Positions,
  type Random,
  type Triple,
  triple,
} from "../core/mod.ts";
import { countNeighbors } from "../engine/mod.ts";
import { AXIS_NAMES } from "./box.ts";
import type { Call } from "./call.ts";

/** The fewest randoms that are tried as centres at once, so that the count well inside the survey is well measured. */
const LEAST_CANDIDATES = 20000;

/** This share of the candidates, those with the fullest surroundings, is taken to lie well inside the survey. */
const INNER_SHARE = 0.25;

/** With fewer randoms than this in a sphere, noise hides whether a fifth of it lies outside the survey. */
const FEW_RANDOMS = 25;

/** The corners of the region in which a sphere of `radius` lies within the box around the points. */
export function insetBox({ size, low, high }: Positions, radius: number): [Triple, Triple] {
  const axis = [0, 1, 2].find((axis) => !(high[axis] - low[axis] >= 2 * radius));
  if (axis === undefined) return [triple((axis) => low[axis] + radius), triple((axis) => high[axis] - radius)];
  throw new RangeError(
    `No sphere of rmax ${radius} fits in the catalog, which spans ${size > 0 ? high[axis] - low[axis] : 0} along ` +
      `${AXIS_NAMES[axis]}. Lower rmax, or give boxsize or centers`,
  );
}

/** Uniform centres between two corners. */
export async function drawInBox(
  count: number,
  [low, high]: [Triple, Triple],
  random: Random,
  pacer: Pacer,
): Promise<Positions> {
  const columns = [0, 1, 2].map(() => new Float64Array(count));
  await pacer.inChunks(count, (start, end) => {
    for (let row = start; row < end; row++) {
      for (let axis = 0; axis < 3; axis++) columns[axis][row] = low[axis] + (high[axis] - low[axis]) * random.uniform();
    }
  });
  return new CartesianPositions(columns, low, high);
}

/**
 * Up to `count` distinct randoms whose sphere of `radius` holds about as many others as one well inside the survey:
 * at most one Poisson standard deviation fewer.
 */
export async function drawInSurvey(
  count: number,
  randoms: Positions,
  radius: number,
  random: Random,
  call: Call,
): Promise<Positions> {
  const order = await shuffledRows(randoms.size, random, call.pacer), batchSize = Math.max(LEAST_CANDIDATES, 2 * count);
  const query = { squaredEdges: Float64Array.of(0, radius * radius, 4 * radius * radius) };
  const control = { pacer: call.pacer, threads: call.threads };
  const chosen: number[] = [];
  let least: number | undefined;
  for (let start = 0; start < order.length && chosen.length < count; start += batchSize) {
    const rows = order.subarray(start, start + batchSize);
    const neighbors = await countNeighbors([randoms, new PickedPositions(randoms, rows)], query, control);
    least ??= leastOthers(neighbors, call);
    for (let i = 0; i < rows.length && chosen.length < count; i++) {
      if (neighbors[2 * i] - 1 >= least) chosen.push(rows[i]);
    }
  }
  if (chosen.length < count) {
    call.warn(`Only ${chosen.length} of the randoms lie well inside the survey, so there are not ${count} spheres`);
  }
  return new PickedPositions(randoms, Uint32Array.from(chosen));
}

/**
 * The fewest other randoms that a sphere may hold. The inner candidates are chosen by the shell around their sphere,
 * whose noise is independent of the sphere's own, so their mean is not biased upwards.
 */
function leastOthers(neighbors: Uint32Array, call: Call): number {
  const shells = neighbors.filter((_, i) => i % 2 === 1);
  const fullShell = shells.toSorted()[Math.floor((1 - INNER_SHARE) * shells.length)];
  const inner = neighbors.filter((_, i) => i % 2 === 0 && shells[i / 2] >= fullShell);
  const mean = inner.reduce((sum, count) => sum + count - 1, 0) / inner.length;
  if (mean < FEW_RANDOMS) {
    call.warn(
      `A sphere of radius rmax holds only ${mean.toFixed(1)} randoms, too few to tell whether it leaves the survey; ` +
        `use enough randoms for ${FEW_RANDOMS}`,
    );
  }
  return mean - Math.sqrt(mean);
}

async function shuffledRows(size: number, random: Random, pacer: Pacer): Promise<Uint32Array> {
  const rows = new Uint32Array(size);
  await pacer.inChunks(size, (start, end) => {
    for (let row = start; row < end; row++) {
      const place = random.below(row + 1);
      rows[row] = rows[place];
      rows[place] = row;
    }
  });
  return rows;
}
