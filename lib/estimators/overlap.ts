/** Whether randoms lie where their data do. */
import { type Positions, Random, type Space, sum, type Triple } from "../core/mod.ts";
import { drawPoints, normalize, splitEvenly } from "./resampling/point_sample.ts";
import { wrapped } from "./resampling/sub_boxes.ts";

/** As many points are drawn from each side, and each cell of both together holds at least the second number. */
const MOST_DRAWN = 1024;
const LEAST_IN_CELL = 64;

/** Noise alone takes about 10% from the overlap, and strong clustering up to 30% more. */
const LEAST_OVERLAP = 0.5;

/** For each way in which they barely overlap, where that is and the share that they have in common. */
export function poorOverlaps(
  sides: [data: Positions[], randoms: Positions[]],
  space: Space,
  periods?: Triple,
): [where: string, share: number][] {
  const size = Math.min(MOST_DRAWN, ...sides.map((catalogs) => sum(catalogs.map((catalog) => catalog.size))));
  if (4 * size < LEAST_IN_CELL) return [];
  const random = new Random(0), drawn = sides.map((catalogs) => drawPoints(catalogs, size, random));
  // The sides take turns, so that points at one place are shared evenly between cells.
  const points = new Float64Array(6 * size).map((_, i) => drawn[Math.floor(i / 3) % 2][3 * Math.floor(i / 6) + i % 3]);
  const views: [string, Float64Array][] = [];
  if (space === "box") {
    views.push(["in the box", periods ? points.map((value, i) => wrapped(value, periods[i % 3])) : points]);
  } else {
    const distances = new Float64Array(points.length);
    for (let at = 0; at < points.length; at += 3) distances[at] = Math.fround(normalize(points, at));
    views.push(["on the sky", points]);
    if (space === "sky") views.push(["in distance", distances]);
  }
  return views.map(([where, view]): [string, number] => [where, overlapOf(view)]).filter(([, share]) =>
    share < LEAST_OVERLAP
  );
}

/** The share that the even and the odd rows have in common, cell by cell. */
function overlapOf(points: Float64Array): number {
  const size = points.length / 3, cells = splitEvenly(points, Math.max(2, Math.floor(size / LEAST_IN_CELL)));
  const common = cells.map((rows) => {
    const odd = rows.filter((row) => row % 2 === 1).length;
    return 2 * Math.min(odd, rows.length - odd);
  });
  return sum(common) / size;
}
