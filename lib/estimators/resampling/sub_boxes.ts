/** Patches of a box: a grid of equal sub-boxes, numbered with z running fastest. */
import { type Pacer, type PatchCenters, type Points, product, type Triple, triple } from "../../core/mod.ts";

export interface SubBoxes {
  /** The low corner of the whole box, and its sides. */
  origin: Triple;
  sides: Triple;
  divisions: Triple;
}

/** A point within this share of the box from a border may have been given to either side, as by float32. */
const BORDER_SLACK = 1e-6;

/** The `count` sub-boxes that are nearest to cubes. */
export function subBoxesOf(origin: Triple, sides: Triple, count: number): SubBoxes {
  const divisors = (whole: number): number[] =>
    Array.from({ length: whole }, (_, i) => whole - i).filter((divisor) => whole % divisor === 0);
  const grids = divisors(count).flatMap((x) => divisors(count / x).map((y): Triple => [x, y, count / x / y]));
  const diagonal = (divisions: Triple): number => Math.hypot(...triple((axis) => sides[axis] / divisions[axis]));
  // Of grids that differ only by rounding, the first wins.
  const divisions = grids.reduce((best, grid) => diagonal(grid) < (1 - 1e-12) * diagonal(best) ? grid : best);
  return { origin, sides, divisions };
}

export function centersOf(grid: SubBoxes): PatchCenters {
  const { origin, sides, divisions } = grid;
  const [x, y, z] = [0, 1, 2].map((axis) =>
    new Float64Array(product(divisions)).map((_, box) =>
      origin[axis] + (cellOf(grid, box)[axis] + 0.5) * sides[axis] / divisions[axis]
    )
  );
  return { x, y, z };
}

/** A sub-box's place along each axis. */
export function cellOf({ divisions: [, y, z] }: SubBoxes, box: number): Triple {
  return [Math.floor(box / (y * z)), Math.floor(box / z) % y, box % z];
}

/** The sub-box at a place along each axis, which may lie in another period. */
export function boxAt({ divisions }: SubBoxes, x: number, y: number, z: number): number {
  return (wrapped(x, divisions[0]) * divisions[1] + wrapped(y, divisions[1])) * divisions[2] + wrapped(z, divisions[2]);
}

/** A coordinate in units of a sub-box's side, from the origin. */
export function inSubBoxes({ origin, sides, divisions }: SubBoxes, axis: number, value: number): number {
  return (value - origin[axis]) / sides[axis] * divisions[axis];
}

/** The sub-box of a periodic box that holds a point. */
export function boxOf(grid: SubBoxes, point: Float64Array): number {
  const x = inSubBoxes(grid, 0, point[0]), y = inSubBoxes(grid, 1, point[1]), z = inSubBoxes(grid, 2, point[2]);
  return boxAt(grid, Math.floor(x), Math.floor(y), Math.floor(z));
}

/** `value` brought into [0, period]. A whole number ends below the period. */
export function wrapped(value: number, period: number): number {
  return value >= 0 && value < period ? value : value - period * Math.floor(value / period);
}

/** The grid whose sub-boxes are the catalogs' patches, if there is one. It starts at 0 or at half the period. */
export async function gridOfPatches(catalogs: Points[], periods: Triple, pacer: Pacer): Promise<SubBoxes | undefined> {
  const origins = [triple(() => 0), triple((axis) => -periods[axis] / 2)], count = catalogs[0].patches!.count;
  const spans = [
    await spansOf(catalogs, origins[0], periods, pacer),
    await spansOf(catalogs, origins[1], periods, pacer),
  ];
  const divisions = spans.map((byAxis) => byAxis.map(finestDivision));
  const choice = triple((axis) => Number(divisions[1][axis] > divisions[0][axis]));
  const grid = {
    origin: triple((axis) => origins[choice[axis]][axis]),
    sides: periods,
    divisions: triple((axis) => divisions[choice[axis]][axis]),
  };
  const boxes = Array.from({ length: count }, (_, patch) => {
    const middle = (axis: number): number => spans[choice[axis]][axis][patch].reduce((low, high) => (low + high) / 2);
    return boxAt(grid, ...triple((axis) => Math.floor(middle(axis) * grid.divisions[axis])));
  });
  // A few sub-boxes may be empty, but no two patches may share one.
  return new Set(boxes).size === count && !boxes.includes(NaN) && product(grid.divisions) <= 2 * count
    ? grid
    : undefined;
}

type Span = [low: number, high: number];

/** For each axis and patch, the shares of the period between which its points lie. */
async function spansOf(catalogs: Points[], origin: Triple, periods: Triple, pacer: Pacer): Promise<Span[][]> {
  const length = catalogs[0].patches!.count, point = new Float64Array(3);
  const spans = periods.map(() => Array.from({ length }, (): Span => [Infinity, -Infinity]));
  for (const { positions, patches } of catalogs) {
    await pacer.inChunks(positions.size, (start, end) => {
      for (let row = start; row < end; row++) {
        positions.place(row, point, 0);
        for (let axis = 0; axis < 3; axis++) {
          const share = wrapped((point[axis] - origin[axis]) / periods[axis], 1),
            span = spans[axis][patches!.indices[row]];
          if (share < BORDER_SLACK || share > 1 - BORDER_SLACK) continue;
          span[0] = Math.min(span[0], share);
          span[1] = Math.max(span[1], share);
        }
      }
    });
  }
  return spans;
}

/** The most equal slabs that leave each span whole. */
function finestDivision(spans: Span[]): number {
  const isWhole = ([low, high]: Span, slabs: number): boolean =>
    Math.floor((low + BORDER_SLACK) * slabs) >= Math.floor((high - BORDER_SLACK) * slabs);
  let slabs = spans.length;
  while (slabs > 1 && !spans.every((span) => isWhole(span, slabs))) slabs--;
  return slabs;
}
