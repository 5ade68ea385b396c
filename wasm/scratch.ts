/** The layout of a thread's private memory, as offsets from `Job.scratch`. It must fit in `SCRATCH_BYTES`. */
import { LEAF_SIZE } from "./abi.ts";
import { RUN_BYTES } from "./node.ts";

/** Runs with a float32 or a uint32 for each point of the second leaf. */
export const ROW_X: usize = 0;
export const ROW_Y: usize = ROW_X + RUN_BYTES;
export const ROW_Z: usize = ROW_Y + RUN_BYTES;
export const ROW_DEPTH: usize = ROW_Z + RUN_BYTES;
export const ROW_NEAR: usize = ROW_DEPTH + RUN_BYTES;
export const ROW_FAR: usize = ROW_NEAR + RUN_BYTES;
export const ROW_MASKS: usize = ROW_FAR + RUN_BYTES;
export const ROW_HELD: usize = ROW_MASKS + RUN_BYTES;
export const ROW_DOUBTS: usize = ROW_HELD + RUN_BYTES;
/** The same points as one vector each. */
export const ROWS: usize = ROW_DOUBTS + RUN_BYTES;

/** Runs with an int16 for each point of the first leaf. There are two of squares. */
export const FIXED_RUN_BYTES: usize = 2 * LEAF_SIZE;
export const FIXED_X: usize = ROWS + 16 * LEAF_SIZE;
export const FIXED_Y: usize = FIXED_X + FIXED_RUN_BYTES;
export const FIXED_Z: usize = FIXED_Y + FIXED_RUN_BYTES;
export const FIXED_SQUARES: usize = FIXED_Z + FIXED_RUN_BYTES;

/** The scatter kernel's strips each pair a row with a quarter of the first leaf. */
export const QUARTER_SIZE = LEAF_SIZE / 4;
export const MAX_STRIPS: usize = 4 * LEAF_SIZE;
/** A strip has a float32 for each pair's separation, which the address of its cell then replaces. */
export const STRIP_BYTES: usize = 4 * QUARTER_SIZE;
export const STRIPS: usize = FIXED_SQUARES + 2 * FIXED_RUN_BYTES;
/** How far beyond that separation the pair's pi lies. */
export const STRIP_PI: usize = MAX_STRIPS * STRIP_BYTES;
/** For each quarter, a uint32 with a bit for each row that has a strip. Strips follow in that order. */
export const STRIP_ROWS: usize = STRIPS + 2 * STRIP_PI;
/** The address of each strip that has a doubtful pair, at most three times. */
export const DOUBTS: usize = STRIP_ROWS + 64;

/** For each quarter of the first leaf, the float64 weight of each of its 256 subsets. */
export const SUBSET_TABLE_BYTES: usize = 8 * 256;
export const SUBSET_WEIGHTS: usize = DOUBTS + 3 * 4 * MAX_STRIPS;

/** The field kernel runs without the other two, and takes their room: for 17 groups, and then 96 entries. */
export const FIELD_GROUPS: usize = 0;
export const FIELD_ENTRIES: usize = 4096;

/** The tree build's float64 samples and keys. */
export const SAMPLES: usize = SUBSET_WEIGHTS + 4 * SUBSET_TABLE_BYTES;

/** The walk's stack, to the end. It holds one entry for each level of the two trees. */
export const STACK: usize = SAMPLES + 32 * LEAF_SIZE;
