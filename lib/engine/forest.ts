/** Where a catalog's points and trees lie in a workspace, and how its points get there. */
import {
  BITS_OFFSET,
  LEAF_SIZE,
  NODE_BYTES,
  PROXY_BLOCK_BYTES,
  RECORD_DISTANCE,
  RECORD_WEIGHT,
  Sum,
} from "../../wasm/abi.ts";
import { type BitWeights, type Pacer, type Points, weightAt } from "../core/mod.ts";
import type { Arena } from "./arena.ts";
import type { Plan } from "./plan.ts";

/** A catalog, or some of its rows. */
export interface Part {
  points: Points;
  rows?: Uint32Array;
}

/** The tree of one patch. The last three fields are addresses. */
export interface Tree {
  patch: number;
  spin: number;
  size: number;
  records: number;
  nodes: number;
  blocks: number;
}

export function sizeOf({ points, rows }: Part): number {
  return rows?.length ?? points.positions.size;
}

/** The room for one point's bits. */
export function bitsBytes({ bits }: Points): number {
  return bits === undefined ? 0 : BITS_OFFSET + 8 * Math.ceil(bits.words.length / 2);
}

/** The number of a part's points in each patch. A catalog without patches is one. */
export async function patchSizes(part: Part, pacer: Pacer): Promise<Uint32Array> {
  const { points: { patches }, rows } = part;
  if (patches === undefined) return Uint32Array.of(sizeOf(part));
  const sizes = new Uint32Array(patches.count), { indices } = patches;
  await pacer.inChunks(sizeOf(part), (start, end) => {
    for (let i = start; i < end; i++) sizes[indices[rows === undefined ? i : rows[i]]]++;
  });
  return sizes;
}

/** A tree for each patch of a part that has points. Their records form one run, in the order of the patches. */
export class Forest {
  readonly trees: Tree[] = [];
  readonly size: number;
  /** The addresses at which its memory starts and ends. */
  readonly start: number;
  readonly end: number;
  readonly #part: Part;
  readonly #plan: Plan;
  readonly #bits: number;
  /** For each patch, the place in the run of the next record to be written. */
  readonly #next: Uint32Array;

  constructor(part: Part, sizes: Uint32Array, plan: Plan, arena: Arena) {
    [this.#part, this.#plan, this.#next] = [part, plan, new Uint32Array(sizes.length)];
    this.size = sizeOf(part);
    this.start = arena.reserve(8 * plan.stride * this.size);
    const keys = plan.onSky ? 4 : 3, spin = part.points.field?.spin ?? 0;
    for (let patch = 0, place = 0; patch < sizes.length; place += sizes[patch++]) {
      const size = sizes[patch], leaves = Math.ceil(size / LEAF_SIZE);
      if (size === 0) continue;
      this.#next[patch] = place;
      const blocksBytes = plan.sum === Sum.Fields
        ? PROXY_BLOCK_BYTES * (2 * leaves - 1)
        : 4 * keys * LEAF_SIZE * leaves;
      const nodes = arena.reserve(NODE_BYTES * (2 * leaves - 1)), blocks = arena.reserve(blocksBytes);
      this.trees.push({ patch, spin, size, records: this.start + 8 * plan.stride * place, nodes, blocks });
    }
    this.#bits = arena.reserve(bitsBytes(part.points) * this.size);
    this.end = arena.end;
  }

  /** Writes the points, calling `between` often. */
  write(buffer: ArrayBufferLike, pacer: Pacer, between: () => void): Promise<void> {
    const records = new Float64Array(buffer, this.start, this.size * this.#plan.stride), { bits } = this.#part.points;
    return pacer.inChunks(this.size, (start, end) => {
      between();
      this.#writeRecords(records, start, end);
      if (bits !== undefined) this.#writeBits(new DataView(buffer), bits, start, end);
    });
  }

  #writeRecords(records: Float64Array, start: number, end: number): void {
    const { points, rows } = this.#part, { positions, weights: { values } } = points, next = this.#next;
    const { onSky, stride, axisOrder, sum } = this.#plan, patches = points.patches?.indices, step = bitsBytes(points);
    const components = points.field?.components;
    for (let i = start; i < end; i++) {
      const row = rows === undefined ? i : rows[i], at = stride * (patches === undefined ? i : next[patches[row]]++);
      const distance = positions.place(row, records, at);
      records[at + RECORD_WEIGHT] = sum === Sum.Neighbors ? i : weightAt(values, row);
      if (onSky) records[at + RECORD_DISTANCE] = distance;
      if (step > 0) records[at + stride - 1] = this.#bits + i * step;
      if (components !== undefined) {
        records[at + stride - 2] = components.length > 0 ? components[0][row] : 1;
        records[at + stride - 1] = components.length > 1 ? components[1][row] : 0;
      }
      if (axisOrder === undefined) continue;
      const x = records[at + axisOrder[0]], y = records[at + axisOrder[1]], z = records[at + axisOrder[2]];
      records[at] = x;
      records[at + 1] = y;
      records[at + 2] = z;
    }
  }

  #writeBits(memory: DataView, { words, plainWeights }: BitWeights, start: number, end: number): void {
    const { points, rows } = this.#part, step = bitsBytes(points);
    for (let i = start, address = this.#bits + start * step; i < end; i++, address += step) {
      const row = rows === undefined ? i : rows[i];
      memory.setFloat64(address, weightAt(plainWeights, row), true);
      for (let word = 0; BITS_OFFSET + 4 * word < step; word++) {
        memory.setUint32(address + BITS_OFFSET + 4 * word, word < words.length ? words[word][row] : 0, true);
      }
    }
  }
}
