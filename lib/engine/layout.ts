/** Decides where each part of a job lies in its workspace, and writes the description that the kernels read. */
import {
  AXES_SLOT,
  AxisSlot,
  JOB_ADDRESS,
  JOB_SLOTS,
  LEAF_SIZE,
  NODE_BYTES,
  SCRATCH_BYTES,
  Slot,
  Sum,
  TOTAL_BYTES,
  TreeSlot,
} from "../../wasm/abi.ts";
import type { Plan, PlannedAxis } from "./plan.ts";
import type { ThreadArea } from "./threads.ts";
import { MAX_WORKSPACE_BYTES } from "./workspace.ts";

/** Parts start on their own cache lines, so that threads do not share one. */
const ALIGNMENT = 128;

/** One thread builds a subtree of at most 2^9 leaves, which fits in its cache. */
const SUBTREE_LEVELS = 9;

/** The count is split into about 2^12 tasks, or 2^7 for each thread if that is more. */
const TASK_LEVELS = 12;
const TASK_LEVELS_PER_THREAD = 7;

/** A task has at least 2^2 leaves on a side where it can, since it begins by descending from the roots. */
const LEAST_TASK_LEVELS = 2;

export class Layout {
  /** The address of each tree's records. */
  readonly records: number[] = [];
  /** The address of the table for `Sum.Neighbors`. */
  readonly neighbors: number;
  /** At least one, and at most as many as were asked for. */
  readonly threads: ThreadArea[] = [];
  readonly tasks: number;
  /** The memory needed. */
  bytes = JOB_ADDRESS + 8 * JOB_SLOTS;

  readonly #stride: number;
  readonly #slots = new Float64Array(JOB_SLOTS);
  readonly #constants: [address: number, values: Float64Array | Float32Array][] = [];
  /** Everything below this address is either constant or starts as zero. */
  readonly #headerEnd: number;

  /** Lays out a job on one tree, or two, with the given numbers of points. */
  constructor(plan: Plan, sizes: number[], threads: number) {
    this.#stride = plan.stride;
    for (const [slot, value] of plan.settings) this.#slots[slot] = value;
    this.#slots[Slot.SameTree] = Number(sizes.length === 1);
    plan.axes.forEach((axis, index) => this.#addAxis(axis, AXES_SLOT + index * AxisSlot.Length));
    const [rows, columns] = plan.axes.map((axis) => axis.edges.length - 1);
    this.neighbors = this.#slots[Slot.Neighbors] = this.#reserve(plan.sum === Sum.Neighbors ? 4 * sizes[1] * rows : 0);
    const trees = [0, 1].map((index) => this.#slots.subarray(Slot.Trees + index * TreeSlot.Length));
    sizes.forEach((size, index) => this.#addBuildStates(trees[index], size));
    this.#headerEnd = this.bytes;

    sizes.forEach((size, index) => this.#addTree(trees[index], size));
    this.#slots[Slot.TreesEnd] = this.bytes;
    if (sizes.length === 1) trees[1].set(trees[0].subarray(0, TreeSlot.Length));
    // Neighbours are added centre by centre, so each centre should be in few tasks.
    this.tasks = splitIntoTasks(plan.sum === Sum.Neighbors ? trees.toReversed() : trees, threads);
    this.#addThreads(threads, rows * columns * TOTAL_BYTES, plan.cellsBytes);
  }

  /** Writes all but the records. */
  write(buffer: ArrayBufferLike): void {
    new Uint8Array(buffer, 0, this.#headerEnd).fill(0);
    new Float64Array(buffer, JOB_ADDRESS, JOB_SLOTS).set(this.#slots);
    for (const [address, values] of this.#constants) {
      new Uint8Array(buffer, address).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    }
  }

  #reserve(bytes: number): number {
    const address = Math.ceil(this.bytes / ALIGNMENT) * ALIGNMENT;
    this.bytes = address + bytes;
    return address;
  }

  #addConstant(values: Float64Array | Float32Array): number {
    const address = this.#reserve(values.byteLength);
    this.#constants.push([address, values]);
    return address;
  }

  #addAxis({ edges, lookup }: PlannedAxis, firstSlot: number): void {
    const slots = this.#slots.subarray(firstSlot);
    slots[AxisSlot.Bins] = edges.length - 1;
    slots[AxisSlot.Edges] = this.#addConstant(edges);
    slots[AxisSlot.Lookup] = lookup.kind;
    slots[AxisSlot.Scale] = lookup.scale;
    slots[AxisSlot.Offset] = lookup.offset;
    slots[AxisSlot.Min] = lookup.min;
    slots[AxisSlot.Max] = lookup.max;
    slots[AxisSlot.Error] = lookup.error;
    slots[AxisSlot.Table] = lookup.table === undefined ? 0 : this.#addConstant(lookup.table);
    slots[AxisSlot.CellShift] = lookup.cellShift;
  }

  #addBuildStates(slots: Float64Array, size: number): void {
    const depth = Math.max(0, fullLevels(size) + 1 - SUBTREE_LEVELS);
    slots[TreeSlot.BuildDepth] = depth;
    slots[TreeSlot.BuildStates] = this.#reserve(4 * 2 ** depth);
  }

  #addTree(slots: Float64Array, size: number): void {
    const leaves = Math.ceil(size / LEAF_SIZE), keys = this.#stride - 1;
    slots[TreeSlot.Size] = size;
    this.records.push(slots[TreeSlot.Records] = this.#reserve(8 * this.#stride * size));
    slots[TreeSlot.Nodes] = this.#reserve(NODE_BYTES * (2 * leaves - 1));
    slots[TreeSlot.Blocks] = this.#reserve(4 * keys * LEAF_SIZE * leaves);
  }

  #addThreads(wanted: number, totalsBytes: number, cellsBytes: number): void {
    const each = SCRATCH_BYTES + totalsBytes + cellsBytes + 3 * ALIGNMENT;
    const count = Math.min(wanted, Math.floor((MAX_WORKSPACE_BYTES - this.bytes) / each));
    if (count < 1) throw new RangeError("The bins and one block of points do not fit in 4 GiB; use fewer bins");
    while (this.threads.length < count) {
      const [scratch, totals, cells] = [SCRATCH_BYTES, totalsBytes, cellsBytes].map((bytes) => this.#reserve(bytes));
      this.threads.push({ scratch, totals, cells });
    }
  }
}

/** The deepest level at which a tree of `size` points still has all its nodes. */
function fullLevels(size: number): number {
  return 31 - Math.clz32(Math.ceil(size / LEAF_SIZE));
}

/** Cuts the first tree into subtrees, and the second too if those are too few. Returns the number of their pairs. */
function splitIntoTasks(trees: Float64Array[], threads: number): number {
  const wanted = Math.max(TASK_LEVELS, TASK_LEVELS_PER_THREAD + Math.ceil(Math.log2(threads)));
  let levels = 0;
  for (const slots of trees) {
    const available = Math.max(0, fullLevels(slots[TreeSlot.Size]) - LEAST_TASK_LEVELS);
    levels += slots[TreeSlot.CountDepth] = Math.min(available, wanted - levels);
  }
  return 2 ** levels;
}
