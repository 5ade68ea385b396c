/** The points that one shard needs: those of its own region, and those of later regions that are within reach. */
import { type Numbers, type Pacer, type Points, type Positions, type Triple, triple } from "../core/mod.ts";
import type { Part } from "./forest.ts";
import { type Cut, type Extent, folded } from "./shard_cuts.ts";

export interface Share {
  own: Part;
  halo: Part;
}

/**
 * A box around all that is within reach of a region. A coordinate is in it if its distance from the centre differs from
 * `farthest` by at least `gap`. That is one test for both ways around a period, of which `farthest` is half.
 */
interface Surroundings {
  center: Triple;
  farthest: Triple;
  gap: Triple;
}

/** Rows that are being gathered. */
interface Filling {
  rows: Uint32Array;
  length: number;
}

/** Where a point lies against the region. One in an earlier region has -1. */
const OWN = 0, LATER = 1;

/** Each catalog's share of the region that the cuts lead to. */
export async function sharesOf(
  scene: Points[],
  cuts: Cut[],
  extent: Extent,
  pacer: Pacer,
): Promise<Map<Points, Share>> {
  const surroundings = surroundingsOf(scene.map(({ positions }) => positions), cuts, extent);
  const shares = new Map<Points, Share>();
  for (const points of scene) shares.set(points, await shareOf(points, cuts, surroundings, extent, pacer));
  return shares;
}

/** The sets of one or two parts that hold a shard's pairs of a term. Within one catalog, they are in one order. */
export function shardParts([first, second]: Share[]): Part[][] {
  if (second === undefined) return [[first.own], [first.own, first.halo]];
  return [[first.own, second.own], [first.own, second.halo], [first.halo, second.own]];
}

function surroundingsOf(scene: Positions[], cuts: Cut[], { reaches, periods }: Extent): Surroundings {
  const sizes = triple((axis) => Math.max(...scene.flatMap(({ low, high }) => [-low[axis], high[axis]])));
  const low = [0, 1, 2].map((axis) => periods ? 0 : Math.min(...scene.map(({ low }) => low[axis])));
  const high = [0, 1, 2].map((axis) => periods?.[axis] ?? Math.max(...scene.map(({ high }) => high[axis])));
  for (const { axis, value, keepsBelow } of cuts) {
    if (keepsBelow) high[axis] = Math.min(high[axis], value);
    else low[axis] = Math.max(low[axis], value);
  }
  // Folding and subtracting move a coordinate by far less than 2^-40 of its size, or of its period.
  const margin = (axis: number): number =>
    reaches[axis] * (1 + 2 ** -20) + 2 ** -40 * (sizes[axis] + (periods?.[axis] ?? 0));
  const farthest = triple((axis) => periods ? periods[axis] / 2 : 4 * sizes[axis]);
  return {
    center: triple((axis) => (low[axis] + high[axis]) / 2),
    farthest,
    gap: triple((axis) => farthest[axis] - (high[axis] - low[axis]) / 2 - margin(axis)),
  };
}

/** The loops have no branch on a point's place, which the processor could not foresee. */
async function shareOf(
  points: Points,
  cuts: Cut[],
  surroundings: Surroundings,
  { periods }: Extent,
  pacer: Pacer,
): Promise<Share> {
  const { size } = points.positions, columnsOf = chunkReader(points.positions, periods);
  // The system provides only the pages that are written.
  const [own, halo] = [0, 1].map((): Filling => ({ rows: new Uint32Array(size), length: 0 }));
  let near = new Int32Array(), order = new Int32Array();
  await pacer.inChunks(size, (start, end) => {
    if (start === 0) [near, order] = [new Int32Array(end), new Int32Array(end)];
    const columns = columnsOf(start, end), rows = near.subarray(0, findNear(columns, surroundings, near));
    order.fill(OWN, 0, rows.length);
    for (const cut of cuts) applyCut(cut, columns[cut.axis], rows, order);
    distribute(rows, start, order, own, halo);
  });
  const partOf = ({ rows, length }: Filling): Part => ({ points, rows: rows.subarray(0, length) });
  return { own: partOf(own), halo: partOf(halo) };
}

/** A function that gives the folded coordinates of some rows, which are valid until its next call. */
function chunkReader(positions: Positions, periods?: Triple): (start: number, end: number) => Numbers[] {
  const { columns, low, high } = positions, point = new Float64Array(3);
  if (columns !== undefined && (periods ?? []).every((period, axis) => low[axis] >= 0 && high[axis] <= period)) {
    return (start, end) => columns.map((column) => column.subarray(start, end));
  }
  let chunk: Float64Array[] = [];
  return (start, end) => {
    if (chunk[0]?.length !== end - start) chunk = [0, 1, 2].map(() => new Float64Array(end - start));
    for (let row = start; row < end; row++) {
      positions.place(row, point, 0);
      for (let axis = 0; axis < 3; axis++) {
        chunk[axis][row - start] = periods === undefined ? point[axis] : folded(point[axis], periods[axis]);
      }
    }
    return chunk;
  };
}

/** Writes the rows that lie in the surroundings, and returns their number. */
function findNear([x, y, z]: Numbers[], { center, farthest, gap }: Surroundings, rows: Int32Array): number {
  const [cx, cy, cz] = center, [fx, fy, fz] = farthest, [gx, gy, gz] = gap, { abs } = Math;
  let count = 0;
  for (let row = 0; row < x.length; row++) {
    rows[count] = row;
    count += +(abs(abs(x[row] - cx) - fx) >= gx) & +(abs(abs(y[row] - cy) - fy) >= gy) &
      +(abs(abs(z[row] - cz) - fz) >= gz);
  }
  return count;
}

/** The first cut that parts a point from the region decides whether it comes earlier or later. */
function applyCut({ value, keepsBelow }: Cut, column: Numbers, rows: Int32Array, order: Int32Array): void {
  const ifAbove = keepsBelow ? LATER : OWN;
  for (let i = 0; i < rows.length; i++) {
    const isUndecided = (order[i] & 1) - 1;
    order[i] |= (ifAbove - +(column[rows[i]] < value)) & isUndecided;
  }
}

function distribute(rows: Int32Array, start: number, order: Int32Array, own: Filling, halo: Filling): void {
  const ownRows = own.rows, haloRows = halo.rows;
  let ownLength = own.length, haloLength = halo.length;
  for (let i = 0; i < rows.length; i++) {
    ownRows[ownLength] = haloRows[haloLength] = start + rows[i];
    ownLength += +(order[i] === OWN);
    haloLength += +(order[i] === LATER);
  }
  [own.length, halo.length] = [ownLength, haloLength];
}
