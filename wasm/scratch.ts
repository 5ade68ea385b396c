/** The layout of a thread's private memory, as offsets from `Job.scratch`. It must fit in `SCRATCH_BYTES`. */
import { LEAF_SIZE } from "./abi.ts";
import { RUN_BYTES } from "./node.ts";

/** Runs with a float32 or a uint32 for each point of the second leaf. */
export const ROW_X: usize = 0;
export const ROW_Y: usize = ROW_X + RUN_BYTES;
export const ROW_Z: usize = ROW_Y + RUN_BYTES;
export const ROW_DEPTH: usize = ROW_Z + RUN_BYTES;
export const ROW_DISTANCE: usize = ROW_DEPTH + RUN_BYTES;
export const ROW_SQUARE: usize = ROW_DISTANCE + RUN_BYTES;
export const ROW_NEAR: usize = ROW_SQUARE + RUN_BYTES;
export const ROW_FAR: usize = ROW_NEAR + RUN_BYTES;
export const ROW_ALLOWED: usize = ROW_FAR + RUN_BYTES;
export const ROW_INSIDE: usize = ROW_ALLOWED + RUN_BYTES;

/** The scatter kernel's strips. Each pairs a point of the second leaf with a quarter of the first. */
export const QUARTER_SIZE = LEAF_SIZE / 4;
export const MAX_STRIPS: usize = 4 * LEAF_SIZE;
/** A strip has a float32 for each pair's first value, later replaced by its cell's address, and one for its second. */
export const STRIP_BYTES: usize = 8 * QUARTER_SIZE;
export const STRIP_SECOND: usize = 4 * QUARTER_SIZE;
export const STRIPS: usize = ROW_INSIDE + RUN_BYTES;
/** For each strip, a byte with its quarter above its row. */
export const STRIP_NAMES: usize = STRIPS + MAX_STRIPS * STRIP_BYTES;
/** The addresses of the strips that hold a doubtful pair. */
export const DOUBTS: usize = STRIP_NAMES + MAX_STRIPS;

/** For each quarter of the first leaf, the float64 weight of each of its 256 subsets. */
export const SUBSET_TABLE_BYTES: usize = 8 * 256;
export const SUBSET_WEIGHTS: usize = DOUBTS + 4 * MAX_STRIPS;

/** The tree build's float64 samples and keys. */
export const SAMPLES: usize = SUBSET_WEIGHTS + 4 * SUBSET_TABLE_BYTES;

/** The walk's stack, to the end. It holds one entry for each level of the two trees. */
export const STACK: usize = SAMPLES + 32 * LEAF_SIZE;
