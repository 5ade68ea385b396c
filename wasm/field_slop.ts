/** Whether the proxies of two nodes may stand for their points. The bounds on errors hold to first order. */
import { Geometry, Second } from "./abi.ts";
import { Bounds, greater, greatestSquaredChord, leastSquaredChord, leastSquareInPlane, lesser } from "./bounds.ts";
import { rowOf } from "./exact.ts";
import { Fields } from "./field_job.ts";
import { Block, hasSmallProxies } from "./field_proxies.ts";
import { edgeAt, Job } from "./job.ts";
import type { Node } from "./node.ts";

const MOST_LEEWAY = 1.5;

/** To be asked after `boundPair`. */
export function proxiesWillDo(a: Node, b: Node): bool {
  if (!Fields.hasSlop || Bounds.low <= 0) return false;
  const leeway = hasSmallProxies(a) && hasSmallProxies(b) ? typicalOverNearest() : 1;
  const nearest = leeway * sqrt(Bounds.low), error = separationError(a, b);
  if (error > Fields.angleSlop * nearest) return false;
  const sideways = Block.of(a).radius + Block.of(b).radius;
  if (Fields.secondSpin > 0 && sideways > Fields.angleSlop * leeway * shortestBaseline()) return false;
  // An angle grows faster than its chord.
  const stretch = Fields.arcs ? 1 / sqrt(greater(1 - 0.25 * Bounds.high, 0)) : 1;
  return error * stretch <= Fields.slopRatio * nearest + Fields.slopWidth || areInOneBin(error);
}

/** Few pairs are as close as their nodes' boxes, so an rms size is held against the middle of the range, within a limit. */
// @inline
function typicalOverNearest(): f64 {
  return lesser(MOST_LEEWAY, 0.5 * (1 + sqrt(Bounds.high / Bounds.low)));
}

/** Splitting either node doubles the work, so it pays to split the one whose proxies shrink more. */
// @inline
export function gainOfSplitting(node: Node): f64 {
  return Block.of(node).spread - 0.5 * (Block.of(node.left).spread + Block.of(node.right).spread);
}

/** Rp is the angle times the harmonic mean of the distances, which changes by no larger a share than they do. */
// @inline
function separationError(a: Node, b: Node): f64 {
  const first = Block.of(a), second = Block.of(b);
  if (!Job.onSky) return first.radius + second.radius;
  const farA = a.farthestDistance, farB = b.farthestDistance;
  if (Job.second == Second.None) return first.radius * farA + first.depth + second.radius * farB + second.depth;
  return (first.radius + second.radius) * 2 * farA * farB / (farA + farB) +
    sqrt(Bounds.high) * greater(first.depth / a.nearestDistance, second.depth / b.nearestDistance);
}

/** The length over which a direction is taken: in the plane, or on the sky the sine of the angle. */
// @inline
function shortestBaseline(): f64 {
  if (Fields.geometry == Geometry.Plane) return sqrt(leastSquareInPlane());
  const low = leastSquaredChord(), high = greatestSquaredChord();
  return sqrt(greater(lesser(low * (1 - 0.25 * low), high * (1 - 0.25 * high)), 0));
}

/** On the sky a proxy can lie outside its node's box, but by far less than `error`. */
function areInOneBin(error: f64): bool {
  if (Bounds.high >= Job.rowReach) return false;
  const margin = Fields.geometry == Geometry.Plane ? 1e-6 * sqrt(Bounds.low) : error + 1e-6 * sqrt(Bounds.low);
  const low = sqrt(Bounds.low) - margin, high = sqrt(Bounds.high) + margin;
  return low > 0 && high * high < edgeAt(Job.rowEdges, rowOf(low * low));
}
