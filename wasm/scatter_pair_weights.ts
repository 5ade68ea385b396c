/** The scatter kernel's passes for pairs whose weight is not the product of their points' weights. */
import { BITS_OFFSET } from "./abi.ts";
import { square } from "./bounds.ts";
import { Frame } from "./frame.ts";
import { Job } from "./job.ts";
import { ACROSS, ALONG, squaredLengthOf } from "./mask_fixed_point.ts";
import { type Node, pointAt, RUN_BYTES } from "./node.ts";
import { bitsInCommon, bitsOf, weightOfBits } from "./pair_weights.ts";
import { listDoubt } from "./scatter_cells.ts";
import { QUARTER_BYTES, rowsOf } from "./scatter_rows.ts";
import { squaredLength } from "./scatter_values.ts";
import { QUARTER_SIZE, ROWS, STRIP_BYTES, STRIPS } from "./scratch.ts";
import { lane, UNIT_ROUNDOFF } from "./simd.ts";
import { CELL_WEIGHT } from "./tally.ts";

/** Adds to the doubts the pairs that may be within the chord's reach, and returns their new number. */
export function doubtClosePairs(a: Node, doubts: u32): u32 {
  // As for s in a box, the chord errs by 7 u R. The limit's own rounding adds under u of it, and it matters only up to R.
  const error = 9 * UNIT_ROUNDOFF * sqrt(squaredLengthOf(ACROSS | ALONG, Frame.span));
  const limit = f32x4.splat(<f32> square(sqrt(Job.chordReach) * (Job.onSky ? 1 : Job.lengthScale) + error));
  for (let quarter: u32 = 0, strip = Job.scratch + STRIPS; quarter < 4; quarter++) {
    const lanes = a.block + quarter * QUARTER_BYTES;
    for (let rows = rowsOf(quarter); rows != 0; rows &= rows - 1, strip += STRIP_BYTES) {
      const row = v128.load(Job.scratch + 16 * ctz(rows), ROWS);
      const far0 = f32x4.gt(squaredChords(lanes, row), limit), far1 = f32x4.gt(squaredChords(lanes + 16, row), limit);
      if (!i32x4.all_true(v128.and(far0, far1))) listDoubt(strip, far0, far1, doubts++);
    }
  }
  return doubts;
}

// @inline
function squaredChords(lanes: usize, row: v128): v128 {
  return squaredLength(
    f32x4.sub(lane(row, 0), v128.load(lanes)),
    f32x4.sub(lane(row, 1), v128.load(lanes, RUN_BYTES)),
    f32x4.sub(lane(row, 2), v128.load(lanes, 2 * RUN_BYTES)),
  );
}

/** Goes through the strips of each quarter once for every four of its points. */
export function addBitWeights(a: Node, b: Node): void {
  const points = b.points, recordBytes = Job.recordBytes, wordBytes = <usize> (8 * Job.bitWords);
  for (let quarter: u32 = 0, strips = Job.scratch + STRIPS; quarter < 4; quarter++) {
    const allRows = rowsOf(quarter);
    for (let lane: u32 = 0; lane < <u32> QUARTER_SIZE && allRows != 0; lane += 4) {
      const start = quarter * QUARTER_SIZE + lane;
      const bits0 = bitsOf(pointAt(a, start)), bits1 = bitsOf(pointAt(a, start + 1));
      const bits2 = bitsOf(pointAt(a, start + 2)), bits3 = bitsOf(pointAt(a, start + 3));
      const w0 = load<f64>(bits0), w1 = load<f64>(bits1), w2 = load<f64>(bits2), w3 = load<f64>(bits3);
      for (let rows = allRows, cells = strips + 4 * lane; rows != 0; rows &= rows - 1, cells += STRIP_BYTES) {
        const bits = bitsOf(points + ctz(rows) * recordBytes), weight = load<f64>(bits);
        let common0: u32 = 0, common1: u32 = 0, common2: u32 = 0, common3: u32 = 0;
        for (let offset: usize = 0; offset < wordBytes; offset += 8) {
          const word = load<u64>(bits + offset, BITS_OFFSET);
          common0 += bitsInCommon(bits0 + offset, word);
          common1 += bitsInCommon(bits1 + offset, word);
          common2 += bitsInCommon(bits2 + offset, word);
          common3 += bitsInCommon(bits3 + offset, word);
        }
        addPair(load<usize>(cells), w0 * weight * weightOfBits(common0));
        addPair(load<usize>(cells, 4), w1 * weight * weightOfBits(common1));
        addPair(load<usize>(cells, 8), w2 * weight * weightOfBits(common2));
        addPair(load<usize>(cells, 12), w3 * weight * weightOfBits(common3));
      }
    }
    strips += popcnt(allRows) * STRIP_BYTES;
  }
}

/** Where separations are summed, the pair has been counted with its separation. */
// @inline
function addPair(cell: usize, weight: f64): void {
  if (Job.averaged) store<f64>(cell, load<f64>(cell, CELL_WEIGHT) + weight, CELL_WEIGHT);
  else v128.store(cell, f64x2.add(v128.load(cell), f64x2(1, weight)));
}
