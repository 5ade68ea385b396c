/** Decides where each part of a pass lies in its workspace, and writes the description that the kernels read. */
import { AxisSlot, JOB_ADDRESS, JOB_SLOTS, LEAF_SIZE, SCRATCH_BYTES, Slot, Sum, TreeSlot } from "../../wasm/abi.ts";
import { ALIGNMENT, Arena } from "./arena.ts";
import type { Forest, Tree } from "./forest.ts";
import type { Plan, PlannedAxis } from "./plan.ts";
import { type RingShape, ringShape } from "./sheets.ts";
import type { ThreadArea } from "./threads.ts";
import { MAX_WORKSPACE_BYTES } from "./workspace.ts";

/** The counters and the slots lie below this address. */
export const HEADER_END = JOB_ADDRESS + 8 * JOB_SLOTS;

/** One thread builds a subtree of at most 2^9 leaves, which fits in its cache. */
const SUBTREE_LEVELS = 9;

/** The count is split into about 2^12 tasks among all its shards, or 2^7 for each thread if that is more. */
const TASK_LEVELS = 12;
const TASK_LEVELS_PER_THREAD = 7;

/** With patches each task costs a sheet, so a catalog is cut into only 2^5 subtrees for each thread. */
const PATCH_LEVELS_PER_THREAD = 5;

/** No proxy spans two tasks, so their number shapes an approximate sum, and must not depend on the threads. */
const FIELD_TASK_LEVELS = 10;

/** A task has at least 2^2 leaves on a side where it can, since it begins by descending from the roots. */
const LEAST_TASK_LEVELS = 2;

type Constant = Float64Array | Float32Array | Uint32Array;

/** A tree, and the number of one of its nodes as in a heap. */
type Subtree = [tree: Tree, heapIndex: number];

/** The forests that a pass counts, and those among them that it has to build first, which lie next to each other. */
export interface Sides {
  forests: Forest[];
  unbuilt: Forest[];
}

/** Who shares a count: so many shards, each with so many threads. */
export interface Team {
  shards: number;
  threads: number;
}

export class Layout {
  /** The address of the table for `Sum.Neighbors`. */
  readonly neighbors: number;
  /** At least one, and at most as many as were asked for. */
  readonly threads: ThreadArea[] = [];
  readonly ring: RingShape;
  readonly tasks: number;

  readonly #arena: Arena;
  readonly #slots = new Float64Array(JOB_SLOTS);
  readonly #constants: [address: number, values: Constant][] = [];
  readonly #treeAddresses = new Map<Tree, number>();
  /** Everything between these addresses is either constant or starts as zero. */
  readonly #cleared: [start: number, end: number];

  /** Lays out a pass in the memory from `start` on, which follows all forests. */
  constructor(plan: Plan, { forests, unbuilt }: Sides, { threads, shards }: Team, start: number) {
    this.#arena = new Arena(start);
    const slots = this.#slots, [rows, columns] = plan.axes.map((axis) => axis.edges.length - 1);
    for (const [slot, value] of plan.settings) slots[slot] = value;
    for (const [slot, table] of plan.tables) slots[slot] = this.#addConstant(table);
    slots[Slot.SameCatalog] = Number(forests.length === 1);
    plan.axes.forEach((axis, index) => this.#addAxis(axis, Slot.Axes + index * AxisSlot.Length));
    const neighborsBytes = plan.sum === Sum.Neighbors ? 4 * forests[1].size * rows : 0;
    this.neighbors = slots[Slot.Neighbors] = this.#arena.reserve(neighborsBytes);
    for (const tree of forests.flatMap(({ trees }) => trees)) this.#addTree(tree);
    this.#addBuildTasks(unbuilt);
    this.tasks = this.#addCountTasks([forests[0], forests.at(-1)!], plan.sum, { threads, shards });
    this.#cleared = [start, this.#arena.end];
    this.ring = ringShape(rows * columns * slots[Slot.TotalBytes], slots[Slot.ByPatch] === 1);
    slots[Slot.RingSheets] = this.ring.sheets;
    this.#addThreads(threads, plan.cellsBytes);
  }

  /** The memory needed. */
  get bytes(): number {
    return this.#arena.end;
  }

  /** Writes all but the forests and the threads' areas. */
  write(buffer: ArrayBufferLike): void {
    new Uint8Array(buffer).fill(0, 0, JOB_ADDRESS).fill(0, ...this.#cleared);
    new Float64Array(buffer, JOB_ADDRESS, JOB_SLOTS).set(this.#slots);
    for (const [address, values] of this.#constants) {
      new Uint8Array(buffer, address).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    }
  }

  #addConstant(values: Constant): number {
    const address = this.#arena.reserve(values.byteLength);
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

  #addTree(tree: Tree): void {
    const slots = new Float64Array(TreeSlot.Length);
    slots[TreeSlot.Patch] = tree.patch;
    slots[TreeSlot.Spin] = tree.spin;
    slots[TreeSlot.Size] = tree.size;
    slots[TreeSlot.Records] = tree.records;
    slots[TreeSlot.Nodes] = tree.nodes;
    slots[TreeSlot.Blocks] = tree.blocks;
    slots[TreeSlot.BuildStates] = this.#arena.reserve(4 * 2 ** buildDepth(tree));
    slots[TreeSlot.BuildDepth] = buildDepth(tree);
    this.#treeAddresses.set(tree, this.#addConstant(slots));
  }

  /** A list's length is in the slot after its address. */
  #addList(slot: Slot, subtrees: Subtree[]): void {
    const list = new Uint32Array(2 * subtrees.length);
    subtrees.forEach(([tree, heapIndex], i) =>
      [list[2 * i], list[2 * i + 1]] = [this.#treeAddresses.get(tree)!, heapIndex]
    );
    this.#slots.set([this.#addConstant(list), subtrees.length], slot);
  }

  #addBuildTasks(unbuilt: Forest[]): void {
    const trees = unbuilt.flatMap((forest) => forest.trees);
    const tasks = trees.flatMap((tree) => nodesOf(tree, 1, 2 ** (buildDepth(tree) + 1)));
    this.#addList(Slot.BuildList, tasks.sort(([, first], [, second]) => first - second));
    this.#slots[Slot.NewTrees] = trees.length;
    this.#slots[Slot.NewStart] = unbuilt[0]?.start ?? 0;
    this.#slots[Slot.NewEnd] = unbuilt.at(-1)?.end ?? 0;
  }

  /** Cuts the first side into subtrees, and the second too if those are too few. Returns the number of their pairs. */
  #addCountTasks(sides: Forest[], sum: Sum, { threads, shards }: Team): number {
    const threadLevels = Math.ceil(Math.log2(threads));
    const wanted = sum === Sum.Fields
      ? FIELD_TASK_LEVELS
      : this.#slots[Slot.ByPatch] === 1
      ? PATCH_LEVELS_PER_THREAD + threadLevels
      : Math.max(TASK_LEVELS - Math.log2(shards), TASK_LEVELS_PER_THREAD + threadLevels);
    let tasks = 1;
    // Neighbours are added centre by centre, so each centre should be in few tasks.
    for (const side of sum === Sum.Neighbors ? [1, 0] : [0, 1]) {
      const subtrees = cutUp(sides[side], wanted - Math.log2(tasks));
      this.#addList(side === 0 ? Slot.FirstList : Slot.SecondList, subtrees);
      tasks *= subtrees.length;
    }
    return tasks;
  }

  #addThreads(wanted: number, cellsBytes: number): void {
    const sizes = [SCRATCH_BYTES, this.ring.bytes, cellsBytes],
      each = sizes.reduce((sum, size) => sum + size + ALIGNMENT, 0);
    const count = Math.min(wanted, Math.floor((MAX_WORKSPACE_BYTES - this.bytes) / each));
    if (count < 1) throw new RangeError("The bins and one block of points do not fit in 4 GiB; use fewer bins");
    while (this.threads.length < count) {
      const [scratch, ring, cells] = sizes.map((bytes) => this.#arena.reserve(bytes));
      this.threads.push({ scratch, ring, cells });
    }
  }
}

/** The deepest level at which a tree still has all its nodes. */
function fullLevels({ size }: Tree): number {
  return 31 - Math.clz32(Math.ceil(size / LEAF_SIZE));
}

function buildDepth(tree: Tree): number {
  return Math.max(0, fullLevels(tree) + 1 - SUBTREE_LEVELS);
}

function nodesOf(tree: Tree, from: number, to: number): Subtree[] {
  return Array.from({ length: to - from }, (_, i) => [tree, from + i]);
}

/** Subtrees that hold all of a forest, and about 2^-`levels` of it each. */
function cutUp(forest: Forest, levels: number): Subtree[] {
  return forest.trees.flatMap((tree) => {
    const wanted = Math.round(levels + Math.log2(tree.size / forest.size));
    const depth = Math.max(0, Math.min(wanted, fullLevels(tree) - LEAST_TASK_LEVELS));
    return nodesOf(tree, 2 ** depth, 2 ** (depth + 1));
  });
}
