/** Comoving distances from `Z_CMVDST_FILE`, by a natural cubic spline as in FCFC. */
import { readTwoColumns } from "./number_file.ts";
import type { Settings } from "./settings.ts";

export async function readDistanceTable(settings: Settings, path: string): Promise<(redshift: number) => number> {
  const columns = await readTwoColumns("Z_CMVDST_FILE", path);
  const order = [...columns[0].keys()].sort((a, b) => columns[0][a] - columns[0][b]);
  const [redshifts, distances] = columns.map((column) => Float64Array.from(order, (row) => column[row]));
  if (order.length < 2) settings.refuse("Z_CMVDST_FILE", `${path} needs at least 2 lines, but has ${order.length}`);
  const repeat = redshifts.find((redshift, row) => redshift === redshifts[row - 1]);
  if (repeat !== undefined) settings.refuse("Z_CMVDST_FILE", `${path} has the redshift ${repeat} twice`);
  const spline = naturalSpline(redshifts, distances), [low, high] = [redshifts[0], redshifts.at(-1)!];
  return (redshift) => {
    if (redshift >= low && redshift <= high) return spline(redshift);
    throw new RangeError(
      `a catalog has the redshift ${redshift}, but Z_CMVDST_FILE ${path} covers only ${low} to ${high}`,
    );
  };
}

/** In Hermite's form, from the slope at each knot. */
function naturalSpline(xs: Float64Array, ys: Float64Array): (x: number) => number {
  const slopes = slopesOf(xs, ys);
  return (x) => {
    let left = 0;
    for (let right = xs.length - 1; right - left > 1;) {
      const middle = (left + right) >> 1;
      if (xs[middle] <= x) left = middle;
      else right = middle;
    }
    const width = xs[left + 1] - xs[left], rise = ys[left + 1] - ys[left], t = (x - xs[left]) / width;
    const bend = (1 - t) * (slopes[left] * width - rise) - t * (slopes[left + 1] * width - rise);
    return ys[left] + t * (rise + (1 - t) * bend);
  };
}

/** The slopes that make the curvature continuous, and 0 at both ends. Their equations are tridiagonal. */
function slopesOf(xs: Float64Array, ys: Float64Array): Float64Array {
  const links = xs.slice(1).map((x, i) => 1 / (x - xs[i]));
  const diagonal = new Float64Array(xs.length), slopes = new Float64Array(xs.length);
  links.forEach((link, i) => {
    const pull = 3 * (ys[i + 1] - ys[i]) * link * link;
    diagonal[i] += 2 * link;
    slopes[i] += pull;
    diagonal[i + 1] = 2 * link - link * link / diagonal[i];
    slopes[i + 1] = pull - link * slopes[i] / diagonal[i];
  });
  for (let i = xs.length - 1; i >= 0; i--) {
    slopes[i] = (slopes[i] - (i < links.length ? links[i] * slopes[i + 1] : 0)) / diagonal[i];
  }
  return slopes;
}
