/**
 * Divides space into one region for each shard, by cutting it in two again and again. A pair belongs to the first
 * region that holds either of its points. The cuts are placed by a sample so that each region costs about the same,
 * and every shard finds the same ones without hearing from the others.
 */
import { type Pacer, type Positions, Random, type Shard, sum, type Triple } from "../core/mod.ts";

/** One step towards a shard's region. Points whose coordinate is below `value` come before the others. */
export interface Cut {
  axis: number;
  value: number;
  keepsBelow: boolean;
}

/** The space that is divided. Where it is periodic, coordinates are folded into the periods first. */
export interface Extent {
  reaches: Triple;
  periods?: Triple;
}

/** The pairs that are shared out. */
export interface Work {
  /** The catalogs of their first points, and of their second. */
  sides: Positions[][];
  /** Their number, were all within reach. */
  possiblePairs: number;
}

/** Sampled points in the order of their slices, with each slice's least coordinate and the place where it starts. */
interface Slices {
  sorted: Uint32Array;
  limits: Float64Array;
  starts: Uint32Array;
}

/** Raise this with any change that moves a cut, so that shards from before it are not merged with those from after. */
export const CUTS_VERSION = 1;

/** A region's cost is as uncertain as the square of its number of sampled points: by 6% with the least of them. */
const SAMPLE = { share: 1 / 128, leastPerShard: 1024, most: 2 ** 19 };

/** Putting a point in a tree and meeting its nearest leaves takes as long as counting about this many pairs. */
const POINT_COST = 200;

/** Sampled points stand for neighbours if they share a cell of a grid. A cell has the volume of a sphere of reach. */
const CELL_SIDE = Math.cbrt(4 * Math.PI / 3);

/** Several grids, shifted against each other, hide the borders of their cells. */
const GRIDS = 2;

/** 2^32 over the golden ratio, which spreads neighbouring whole numbers evenly. */
const HASH_FACTOR = 0x9e3779b1;

/** A cut lies between two of this many slices of the points that are left. */
const SLICES = 256;

/** The cuts that lead to a shard's region. */
export async function cutsTo(
  shard: Shard,
  { sides, possiblePairs }: Work,
  extent: Extent,
  pacer: Pacer,
): Promise<Cut[]> {
  const sample = await drawSample(sides, shard.count, extent, pacer), cuts: Cut[] = [];
  const costs = new Costs(sample, possiblePairs, sum([...new Set(sides.flat())].map(({ size }) => size)), extent);
  let members: Uint32Array = new Uint32Array(sample.length / 3);
  for (let point = 0; point < members.length; point++) members[point] = point;
  for (let first = 0, end = shard.count; end - first > 1;) {
    const middle = (first + end) >>> 1, keepsBelow = shard.index < middle;
    const axis = longestAxis(sample, members, extent), { sorted, limits, starts } = sliced(axis, sample, members);
    const place = costs.placeOfShare(sorted, (middle - first) / (end - first));
    const slice = nearestStart(starts, place);
    if (!keepsBelow) costs.remove(sorted.subarray(0, starts[slice]));
    members = keepsBelow ? sorted.subarray(0, starts[slice]) : sorted.subarray(starts[slice]);
    cuts.push({ axis, value: limits[slice], keepsBelow });
    [first, end] = keepsBelow ? [first, middle] : [middle, end];
    if (pacer.isDue) await pacer.pause();
  }
  return cuts;
}

/** A coordinate from 0 to its period, but for rounding. */
export function folded(coordinate: number, period: number): number {
  return coordinate >= 0 && coordinate <= period ? coordinate : coordinate - period * Math.floor(coordinate / period);
}

/** The coordinates of points of the two sides in turn. Each is drawn from its own run of rows, for an even spread. */
async function drawSample(
  sides: Positions[][],
  shards: number,
  { periods }: Extent,
  pacer: Pacer,
): Promise<Float64Array> {
  const totals = sides.map((catalogs) => sum(catalogs.map(({ size }) => size))), largest = Math.max(...totals);
  const wanted = Math.max(SAMPLE.share * largest, SAMPLE.leastPerShard * shards);
  const each = Math.ceil(Math.min(wanted, SAMPLE.most, 2 * largest) / 2);
  const sample = new Float64Array(6 * each), random = new Random(0);
  const draw = (point: number): void => {
    const catalogs = sides[point & 1], total = totals[point & 1];
    let row = Math.min(total - 1, Math.floor(((point >> 1) + random.uniform()) * total / each)), part = 0;
    while (row >= catalogs[part].size) row -= catalogs[part++].size;
    catalogs[part].place(row, sample, 3 * point);
    for (let axis = 0; periods !== undefined && axis < 3; axis++) {
      sample[3 * point + axis] = folded(sample[3 * point + axis], periods[axis]);
    }
  };
  await pacer.inChunks(2 * each, (start, end) => {
    for (let point = start; point < end; point++) draw(point);
  });
  return sample;
}

/** In units of the reach, since a cut across the longest side has the fewest pairs across it. */
function longestAxis(sample: Float64Array, members: Uint32Array, { reaches }: Extent): number {
  const lengths = reaches.map((reach, axis) => {
    let low = Infinity, high = -Infinity;
    for (let i = 0; i < members.length; i++) {
      const value = sample[3 * members[i] + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return (high - low) / reach || 0;
  });
  return lengths.indexOf(Math.max(...lengths));
}

/** A counting sort. The limits are some of the points themselves, so that outliers do not matter. */
function sliced(axis: number, sample: Float64Array, members: Uint32Array): Slices {
  const limits = new Float64Array(SLICES)
    .map((_, slice) => sample[3 * members[Math.floor(slice * members.length / SLICES)] + axis] ?? 0).sort();
  limits[0] = -Infinity;
  const slices = new Uint16Array(members.length), starts = new Uint32Array(SLICES + 1);
  for (let i = 0; i < members.length; i++) {
    const value = sample[3 * members[i] + axis];
    let slice = 0;
    for (let step = SLICES >> 1; step > 0; step >>= 1) slice += step & -(limits[slice + step] <= value);
    slices[i] = slice;
    starts[slice + 1]++;
  }
  for (let slice = 0; slice < SLICES; slice++) starts[slice + 1] += starts[slice];
  const sorted = new Uint32Array(members.length), next = starts.slice();
  for (let i = 0; i < members.length; i++) sorted[next[slices[i]]++] = members[i];
  return { sorted, limits, starts: starts.subarray(0, SLICES) };
}

function nearestStart(starts: Uint32Array, place: number): number {
  return starts.reduce(
    (best, start, slice) => Math.abs(start - place) < Math.abs(starts[best] - place) ? slice : best,
    0,
  );
}

/** What the sampled points cost: each for itself, and for its neighbours of the other side that come after it. */
class Costs {
  readonly #sample: Float64Array;
  readonly #pointCost: number;
  readonly #pairCost: number;
  /** For each point and grid, its place in `#tallies`. The same cell of the other side is next to it. */
  readonly #cells: Uint32Array;
  /** A hash table of the points in each cell that no earlier region has taken. */
  readonly #tallies: Int32Array;

  constructor(sample: Float64Array, possiblePairs: number, points: number, extent: Extent) {
    const size = sample.length / 3;
    this.#sample = sample;
    this.#pointCost = POINT_COST * points / size;
    this.#pairCost = possiblePairs / (size / 2) ** 2 / GRIDS;
    this.#cells = new Uint32Array(GRIDS * size);
    this.#tallies = new Int32Array(2 ** (32 - Math.clz32(2 * GRIDS * size)));
    this.#findCells(extent);
  }

  #findCells({ reaches, periods }: Extent): void {
    const sample = this.#sample, cells = this.#cells, tallies = this.#tallies, shift = Math.clz32(tallies.length) + 1;
    const counts = reaches.map((reach, axis) =>
      periods ? Math.max(1, Math.round(periods[axis] / (CELL_SIDE * reach))) : 0
    );
    const scales = reaches.map((reach, axis) => periods ? counts[axis] / periods[axis] : 1 / (CELL_SIDE * reach));
    for (let grid = 0; grid < GRIDS; grid++) {
      const offset = (grid + 0.5) / GRIDS;
      for (let point = 0; point < sample.length / 3; point++) {
        let hash = Math.imul(grid + 1, HASH_FACTOR);
        for (let axis = 0; axis < 3; axis++) {
          const cell = Math.floor(sample[3 * point + axis] * scales[axis] + offset) | 0;
          hash = Math.imul((hash >>> 15) + hash + (cell === counts[axis] ? 0 : cell), HASH_FACTOR);
        }
        tallies[cells[GRIDS * point + grid] = (hash >>> shift & ~1) | point & 1]++;
      }
    }
  }

  /** The number of leading points that make up a share of the cost of them all. */
  placeOfShare(points: Uint32Array, share: number): number {
    const running = new Float64Array(points.length), cells = this.#cells, tallies = this.#tallies;
    let total = 0;
    for (let i = 0; i < points.length; i++) {
      let neighbors = 0;
      for (let at = GRIDS * points[i], end = at + GRIDS; at < end; at++) {
        tallies[cells[at]]--;
        neighbors += tallies[cells[at] ^ 1];
      }
      running[i] = total += this.#pointCost + this.#pairCost * neighbors;
    }
    this.#tally(points, 1);
    return Math.max(0, running.findIndex((cost) => cost > share * total));
  }

  /** Gives points to earlier regions. */
  remove(points: Uint32Array): void {
    this.#tally(points, -1);
  }

  #tally(points: Uint32Array, change: number): void {
    for (let i = 0; i < points.length; i++) {
      for (let grid = 0; grid < GRIDS; grid++) this.#tallies[this.#cells[GRIDS * points[i] + grid]] += change;
    }
  }
}
