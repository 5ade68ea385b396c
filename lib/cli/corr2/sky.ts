/** Catalogs on the sky as Cartesian points, and on a tangent plane. */
import { RADIANS, sum, type Triple } from "../../core/mod.ts";
import type { FileCatalog } from "../../io/mod.ts";

type Cartesian = Record<"x" | "y" | "z", Float64Array>;

const { atan2, cos, hypot, sin } = Math;

/** The direction of a point, and the axes of its fields. */
function frameAt(ra: number, dec: number): Record<"out" | "west" | "north", Triple> {
  const [a, d] = [ra * RADIANS, dec * RADIANS];
  return {
    out: [cos(d) * cos(a), cos(d) * sin(a), sin(d)],
    west: [sin(a), -cos(a), 0],
    north: [-sin(d) * cos(a), -sin(d) * sin(a), cos(d)],
  };
}

function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Points without a distance lie on the unit sphere, and flat ones at z = 0. */
export function cartesianOf({ ra, dec, distance, x, y, z }: FileCatalog): Cartesian {
  if (ra === undefined) return { x: x!, y: y!, z: z ?? new Float64Array(x!.length) };
  const points = { x: ra.slice(), y: ra.slice(), z: ra.slice() };
  ra.forEach((_, row) => {
    const { out } = frameAt(ra[row], dec![row]), r = distance?.[row] ?? 1;
    [points.x[row], points.y[row], points.z[row]] = [r * out[0], r * out[1], r * out[2]];
  });
  return points;
}

export function meanPositionOf(catalogs: FileCatalog[]): [ra: number, dec: number] {
  const points = catalogs.map(cartesianOf);
  const [x, y, z] = (["x", "y", "z"] as const).map((axis) => sum(points.map((part) => sum(part[axis]))));
  return [atan2(y, x) / RADIANS, atan2(z, hypot(x, y)) / RADIANS];
}

/**
 * The gnomonic projection, with x to the west, in a unit of so many radians. Fields are carried to the tangent point
 * along the great circle, so they keep their angle with the line to it.
 */
export function projected({ ra, dec, ...rest }: FileCatalog, center: [number, number], unit: number): FileCatalog {
  const plane = frameAt(...center), [x, y, turns] = [0, 1, 2].map(() => new Float64Array(ra!.length));
  x.forEach((_, row) => {
    const { out, west } = frameAt(ra![row], dec![row]), height = dot(out, plane.out);
    if (height <= 0 || Math.abs(dec![row]) > 90) {
      throw new RangeError(
        `project: ra ${ra![row]}, dec ${dec![row]} is not on the half of the sky about the tangent point`,
      );
    }
    const [across, up, lean] = [dot(out, plane.west), dot(out, plane.north), dot(west, plane.out) / (1 + height)];
    [x[row], y[row]] = [across / height / unit, up / height / unit];
    turns[row] = atan2(dot(west, plane.north) - lean * up, dot(west, plane.west) - lean * across);
  });
  const flat: FileCatalog = { ...rest, x, y };
  if (rest.g1) [flat.g1, flat.g2] = turned(rest.g1, rest.g2!, turns.map((turn) => 2 * turn));
  if (rest.v1) [flat.v1, flat.v2] = turned(rest.v1, rest.v2!, turns);
  return flat;
}

function turned(first: Float64Array, second: Float64Array, angles: Float64Array): Float64Array[] {
  return [
    angles.map((angle, row) => first[row] * cos(angle) - second[row] * sin(angle)),
    angles.map((angle, row) => first[row] * sin(angle) + second[row] * cos(angle)),
  ];
}
