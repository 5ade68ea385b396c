/** Whether randoms lie where their data do, as a whole and patch by patch. */
import { type Points, type Positions, Random, type Space, sum, type Triple } from "../core/mod.ts";
import { drawPoints, normalize, splitEvenly } from "./resampling/point_sample.ts";
import { wrapped } from "./resampling/sub_boxes.ts";

/** As many points are drawn from each side, and each cell of both together holds at least the second number. */
const MOST_DRAWN = 1024;
const LEAST_IN_CELL = 64;

/** Noise alone takes about 10% from the overlap, and strong clustering up to 30% more. */
const LEAST_OVERLAP = 0.5;

/** Patches are placed by about this many points for each. */
const POINTS_PER_PATCH = 100;

/** A patch's data are misplaced if their middle lies this many times the randoms' rms radius from the randoms' middle. */
const FARTHEST_MIDDLE = 1.5;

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

/** The share of the data whose patch has its randoms elsewhere, or has none. */
export function misplacedShare(data: Points[], randoms: Points[], space: Space, periods?: Triple): number {
  const [ours, theirs] = [data, randoms].map((parts) => patchMoments(parts, space, periods));
  const misplaced = ours.filter(({ count, middle }, patch) => {
    const other = theirs[patch], offset = Math.hypot(...middle.map((value, axis) => value - other.middle[axis]));
    return count > 0 && !(offset <= FARTHEST_MIDDLE * other.radius);
  });
  return sum(misplaced.map(({ count }) => count)) / sum(ours.map(({ count }) => count)) || 0;
}

/** For some of each patch's points: their number, their mean place, and their rms distance from it. */
function patchMoments(
  parts: Points[],
  space: Space,
  periods?: Triple,
): { count: number; middle: number[]; radius: number }[] {
  const members = Array.from({ length: parts[0].patches!.count }, (): number[][] => []), point = new Float64Array(3);
  for (const { positions, patches } of parts) {
    const random = new Random(0), step = Math.ceil(positions.size * parts.length / (POINTS_PER_PATCH * members.length));
    for (let row = 0; row < positions.size; row += 1 + random.below(2 * step - 1)) {
      positions.place(row, point, 0);
      if (space !== "box") normalize(point, 0);
      members[patches!.indices[row]].push(
        Array.from(point, (value, axis) => periods ? wrapped(value, periods[axis]) : value),
      );
    }
  }
  return members.map((points) => {
    const meanOf = (term: (point: number[]) => number): number => sum(points.map(term)) / points.length;
    const middle = [0, 1, 2].map((axis) => meanOf((point) => point[axis]));
    const radius = Math.sqrt(meanOf((point) => sum(point.map((value, axis) => (value - middle[axis]) ** 2))));
    return { count: points.length, middle, radius };
  });
}
