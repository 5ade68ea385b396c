/**
 * Points and their keys. A record keeps the caller's coordinates, on which exact counts are defined. Trees sort by
 * keys: the coordinates themselves, those folded into one period, or on the sky a unit vector and a distance.
 */
import { RECORD_DISTANCE, RECORD_WEIGHT } from "./abi.ts";
import { Job } from "./job.ts";

/** The fourth key, on the sky. */
export const DISTANCE_KEY = 3;

// @inline
export function coordinateOf(point: usize, axis: i32): f64 {
  return load<f64>(point + (<usize> axis << 3));
}

// @inline
export function weightOf(point: usize): f64 {
  return load<f64>(point, 8 * RECORD_WEIGHT);
}

// @inline
export function distanceOf(point: usize): f64 {
  return load<f64>(point, 8 * RECORD_DISTANCE);
}

// @inline
export function keyCount(): i32 {
  return Job.onSky ? 4 : 3;
}

// @inline
export function periodOf(axis: i32): f64 {
  return axis == 0 ? Job.periodX : axis == 1 ? Job.periodY : Job.periodZ;
}

// @inline
export function keyOf(point: usize, axis: i32): f64 {
  if (Job.onSky) {
    const distance = distanceOf(point);
    if (axis == DISTANCE_KEY) return distance;
    return distance > 0 ? coordinateOf(point, axis) / distance : 0;
  }
  const coordinate = coordinateOf(point, axis);
  if (!Job.folded) return coordinate;
  const period = periodOf(axis);
  return coordinate - period * floor(coordinate / period);
}
