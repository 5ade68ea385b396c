/** Lines of equal value on an uneven grid with holes. */
import { contours } from "d3-contour";

type Place = [x: number, y: number];

const GAP: Place = [NaN, NaN];

/**
 * The contours of `values[i][j]`, which lie at `x[i]` and `y[j]`, as one list in which NaN lifts the pen. They end at
 * the border and at cells without a value, rather than run around them.
 */
export function contourLines(values: number[][], x: number[], y: number[], level: number): Place[] {
  const flat = y.flatMap((_, j) => values.map((row) => row[j]));
  const polygons: Place[][][] = contours().size([x.length, y.length]).smooth(false).contour(flat, level).coordinates;
  // Unsmoothed, each vertex lies midway between two nodes, and node i is at i + 0.5.
  const crossing = ([u, v]: Place): Place => {
    const [i0, i1, j0, j1] = [Math.floor(u - 0.5), Math.ceil(u - 0.5), Math.floor(v - 0.5), Math.ceil(v - 0.5)];
    const from = values[i0]?.[j0], share = (level - from) / (values[i1]?.[j1] - from);
    return Number.isFinite(share) ? [x[i0] + share * (x[i1] - x[i0]), y[j0] + share * (y[j1] - y[j0])] : GAP;
  };
  return polygons.flat().flatMap((ring) => [...ring.map(crossing), GAP]);
}
