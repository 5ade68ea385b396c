/** Quickselect on records, without a branch that depends on the data. */
import { Job } from "./job.ts";
import { keyOf } from "./point.ts";
import { SAMPLES } from "./scratch.ts";

/** A record of x, y, z and weight is two vectors. */
const SHORT_RECORD_BYTES: usize = 32;

/** Reorders `count` records so that none of the first `split` has a larger key than any of the rest. */
export function splitAt(points: usize, count: u32, split: u32, axis: i32): void {
  while (split > 0 && split < count) {
    const pivot = choosePivot(points, count, split, axis);
    let below = partition(points, count, axis, pivot);
    if (below == 0) {
      // The pivot is the smallest key. Taking all its equals at once keeps repeated keys from costing a pass each.
      below = partition(points, count, axis, nextAbove(pivot));
      // Nothing moves only if a key is NaN, as when the caller changes a column during the call.
      if (below >= split || below == 0) return;
    }
    if (split <= below) {
      count = below;
    } else {
      points += below * Job.recordBytes;
      count -= below;
      split -= below;
    }
  }
}

/** Record number `index` of a well-spread sample. Steps of the golden ratio keep out of phase with any lattice. */
// @inline
export function samplePoint(points: usize, count: u32, index: u32): usize {
  const fraction: u32 = (index + count) * 0x9e3779b9;
  return points + <u32> ((<u64> fraction * count) >> 32) * Job.recordBytes;
}

/** The key of a sample that lies as far through the sample as `split` lies through the records. */
function choosePivot(points: usize, count: u32, split: u32, axis: i32): f64 {
  const size: u32 = count > 4096 ? 63 : count > 512 ? 21 : count > 96 ? 7 : 3;
  const samples = Job.scratch + SAMPLES;
  for (let i: u32 = 0; i < size; i++) {
    // Insertion by minimum and maximum, which needs no branch.
    let key = f64x2.splat(keyOf(samplePoint(points, count, i), axis));
    const end = samples + 8 * i;
    for (let place = samples; place < end; place += 8) {
      const held = v128.load64_splat(place);
      v128.store64_lane(place, f64x2.pmin(held, key), 0);
      key = f64x2.pmax(held, key);
    }
    v128.store64_lane(end, key, 0);
  }
  return load<f64>(samples + 8 * <u32> (<u64> split * size / count));
}

/** Moves the records with keys below `pivot` to the front, and returns their number. */
function partition(points: usize, count: u32, axis: i32, pivot: f64): u32 {
  const recordBytes = Job.recordBytes;
  const end = points + count * recordBytes;
  let boundary = points;
  if (recordBytes > SHORT_RECORD_BYTES || Job.folded) {
    for (let point = points; point < end; point += recordBytes) {
      const isBelow = keyOf(point, axis) < pivot;
      swap(point, boundary, recordBytes);
      boundary += recordBytes & -<usize> isBelow;
    }
  } else {
    const keyOffset = <usize> axis << 3;
    for (let point = points; point < end; point += recordBytes) {
      const isBelow = load<f64>(point + keyOffset) < pivot;
      swap(point, boundary, SHORT_RECORD_BYTES);
      boundary += recordBytes & -<usize> isBelow;
    }
  }
  return (boundary - points) / recordBytes;
}

// @inline
function swap(first: usize, second: usize, recordBytes: usize): void {
  const head = v128.load(first), tail = v128.load(first, 16);
  v128.store(first, v128.load(second));
  v128.store(first, v128.load(second, 16), 16);
  v128.store(second, head);
  v128.store(second, tail, 16);
  for (let offset = SHORT_RECORD_BYTES; offset < recordBytes; offset += 8) {
    const field = load<u64>(first + offset);
    store<u64>(first + offset, load<u64>(second + offset));
    store<u64>(second + offset, field);
  }
}

function nextAbove(value: f64): f64 {
  if (value == 0) return f64.MIN_VALUE;
  return reinterpret<f64>(reinterpret<i64>(value) + (value > 0 ? 1 : -1));
}
