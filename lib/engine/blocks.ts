/**
 * Splits catalogs that are too large for one workspace. Points are sorted into thin slices across the longest side of
 * their box, and a block is a run of that order. Two blocks meet only through their slices that are within reach.
 */
import { type Pacer, PickedPositions, type Points, type Positions, triple } from "../core/mod.ts";
import type { Part } from "./forest.ts";
import { type Query, reachOf } from "./query.ts";

const SLICES = 2 ** 12;

/** The number of points from which the longest side is judged. Any beyond its ends fall in the end slices. */
const SAMPLE_SIZE = 2 ** 14;

/** How positions fall into slices. */
interface Slicing {
  axis: number;
  start: number;
  length: number;
  periodic: boolean;
  /** Points that are more slices apart than this do not count. */
  reach: number;
}

/** A catalog's rows in the order of their slices, and the place in that order where each slice starts. */
interface Sliced {
  points: Points;
  rows: Uint32Array;
  starts: Uint32Array;
}

/** The places `from` to `to` of a sliced catalog, which lie in the slices `first` to `last`. */
interface Block {
  catalog: Sliced;
  from: number;
  to: number;
  first: number;
  last: number;
}

/** One job: a block with itself, or two blocks. Its parts are made on demand, since they may be large copies. */
export interface BlockJob {
  size: number;
  parts(): Part[];
}

/** The jobs that together hold each pair once: within one catalog in one order, or between two. */
export async function blockJobs(
  catalogs: Part[],
  query: Query,
  blockSize: number,
  pacer: Pacer,
): Promise<BlockJob[]> {
  const slicing = chooseSlicing(catalogs.map(positionsOf), query);
  const blocks: Block[][] = [];
  for (const catalog of catalogs) blocks.push(cutIntoBlocks(await sortIntoSlices(catalog, slicing, pacer), blockSize));
  const jobs: BlockJob[] = [];
  for (const [index, a] of blocks[0].entries()) {
    if (blocks.length === 1) jobs.push(jobOf([[a, [[a.from, a.to]]]]));
    for (const b of blocks[1] ?? blocks[0].slice(index + 1)) {
      const [nearA, nearB] = [runsNear(a, b, slicing), runsNear(b, a, slicing)];
      if (nearA.length > 0 && nearB.length > 0) jobs.push(jobOf([[a, nearA], [b, nearB]]));
    }
  }
  return jobs;
}

function positionsOf({ points: { positions }, rows }: Part): Positions {
  return rows === undefined ? positions : new PickedPositions(positions, rows);
}

function chooseSlicing(catalogs: Positions[], query: Query): Slicing {
  const [low, high] = query.periods === undefined ? sampledBox(catalogs) : [[0, 0, 0], query.periods];
  const sides = triple((axis) => high[axis] - low[axis]), length = Math.max(...sides), axis = sides.indexOf(length);
  // Rounding moves a coordinate by far less than 2^-40 of its size, and the extra slice allows for any less than that.
  const size = Math.max(...catalogs.flatMap((catalog) => [-catalog.low[axis], catalog.high[axis]]));
  const reach = Math.ceil((reachOf(query) * (1 + 2 ** -20) + 2 ** -40 * size) / length * SLICES) + 1;
  return { axis, start: low[axis], length: length || 1, periodic: query.periods !== undefined, reach: reach || SLICES };
}

function sampledBox(catalogs: Positions[]): number[][] {
  const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity], point = new Float64Array(3);
  for (const catalog of catalogs) {
    for (let row = 0; row < catalog.size; row += Math.ceil(catalog.size / SAMPLE_SIZE)) {
      catalog.place(row, point, 0);
      point.forEach((value, axis) =>
        [low[axis], high[axis]] = [Math.min(low[axis], value), Math.max(high[axis], value)]
      );
    }
  }
  return [low, high];
}

/** A counting sort. */
async function sortIntoSlices(part: Part, slicing: Slicing, pacer: Pacer): Promise<Sliced> {
  const positions = positionsOf(part), { axis, start, length, periodic } = slicing;
  const slices = new Uint16Array(positions.size), starts = new Uint32Array(SLICES + 1), point = new Float64Array(3);
  await pacer.inChunks(positions.size, (from, to) => {
    for (let row = from; row < to; row++) {
      positions.place(row, point, 0);
      const share = (point[axis] - start) / length;
      slices[row] = Math.max(0, Math.min(SLICES - 1, (periodic ? share - Math.floor(share) : share) * SLICES));
      starts[slices[row] + 1]++;
    }
  });
  for (let slice = 0; slice < SLICES; slice++) starts[slice + 1] += starts[slice];
  const rows = new Uint32Array(positions.size), next = starts.slice();
  await pacer.inChunks(positions.size, (from, to) => {
    for (let row = from; row < to; row++) rows[next[slices[row]]++] = part.rows?.[row] ?? row;
  });
  return { points: part.points, rows, starts };
}

function cutIntoBlocks(catalog: Sliced, blockSize: number): Block[] {
  const size = catalog.rows.length, count = Math.ceil(size / blockSize);
  const sliceAt = (place: number): number => catalog.starts.findIndex((start) => start > place) - 1;
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [Math.floor(size * index / count), Math.floor(size * (index + 1) / count)];
    return { catalog, from, to, first: sliceAt(from), last: sliceAt(to - 1) };
  });
}

type Run = [from: number, to: number];

/** The places of `block` whose slices are within reach of `other`. */
function runsNear(block: Block, other: Block, { periodic, reach }: Slicing): Run[] {
  const startOf = (slice: number): number => block.catalog.starts[Math.max(0, Math.min(SLICES, slice))];
  const runs: Run[] = [];
  for (const shift of periodic ? [-SLICES, 0, SLICES] : [0]) {
    const from = Math.max(runs.at(-1)?.[1] ?? block.from, startOf(other.first - reach + shift));
    const to = Math.min(block.to, startOf(other.last + reach + shift + 1));
    if (from < to) runs.push([from, to]);
  }
  return runs;
}

function jobOf(sides: [Block, Run[]][]): BlockJob {
  return {
    size: lengthOf(sides.flatMap(([, runs]) => runs)),
    parts: () => sides.map(([{ catalog }, runs]) => ({ points: catalog.points, rows: rowsIn(catalog, runs) })),
  };
}

function lengthOf(runs: Run[]): number {
  return runs.reduce((sum, [from, to]) => sum + to - from, 0);
}

function rowsIn({ rows }: Sliced, runs: Run[]): Uint32Array {
  if (runs.length === 1) return rows.subarray(...runs[0]);
  const joined = new Uint32Array(lengthOf(runs));
  runs.forEach((run, index) => joined.set(rows.subarray(...run), lengthOf(runs.slice(0, index))));
  return joined;
}
