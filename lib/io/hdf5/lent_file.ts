import type { Dataset, File } from "h5wasm";
import { product } from "../../core/mod.ts";
import { asDamage, type RandomAccess } from "../input/mod.ts";
import type { Library } from "./library.ts";

/** What is used of Emscripten's file system, which h5wasm's types leave out. */
interface FileSystem {
  create(path: string): { usedBytes: number; stream_ops: object };
  unlink(path: string): void;
}

const HEAP_SIGNATURE = "GCOL\x01\0\0\0";
const HEAP_HEADER_BYTES = 16;

let lent = 0;

/** A file whose bytes the library gets as it asks for them. It can see no other file. */
export class LentFile {
  readonly root: File;
  readonly size: number;
  readonly #library: Library;

  constructor(library: Library, source: RandomAccess) {
    [this.#library, this.size] = [library, source.size];
    const files = library.module.FS as unknown as FileSystem, path = `/lent${lent++}`, node = files.create(path);
    const read = (_: unknown, memory: Int8Array, start: number, length: number, position: number): number => {
      const into = new Uint8Array(memory.buffer, memory.byteOffset + start, length),
        count = source.readInto(into, position);
      if (String.fromCharCode(...into.subarray(0, HEAP_SIGNATURE.length)) === HEAP_SIGNATURE) {
        checkHeap(source, position);
      }
      return count;
    };
    node.usedBytes = source.size;
    node.stream_ops = { ...node.stream_ops, read };
    try {
      this.root = this.attempt(() => new library.File(path, "r"));
    } finally {
      // An open file outlives its name.
      files.unlink(path);
    }
  }

  /** Calls the library, and shortens its errors from a whole stack to the innermost cause. */
  attempt<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      const isRefusal = error instanceof RangeError && asDamage("HDF5", error) === error;
      if (!isRefusal) this.#library.hasFailed = true;
      const causes = [...String((error as Error)?.message).matchAll(/#\d+: .*? in \w+\(\): (.*)/g)];
      throw causes.length === 0 ? error : new Error(causes.at(-1)![1]);
    }
  }

  /** The bytes of some rows as they are in memory. h5wasm's own decoding makes an array of each cell of a compound. */
  readRows(dataset: Dataset, start: number, rowCount: number): Uint8Array {
    const shape = dataset.metadata.shape!;
    return this.readBlock(dataset, shape.map((_, axis) => axis === 0 ? start : 0), shape.with(0, rowCount));
  }

  /** The bytes of a block, given its first place and its length along each axis. */
  readBlock({ file_id, path, metadata }: Dataset, corner: number[], count: number[]): Uint8Array {
    const { module } = this.#library;
    const size = metadata.size * product(count);
    const pointer = size < 2 ** 31 ? module._malloc(size) : 0;
    if (pointer === 0) throw new RangeError(`there is no memory for ${size} bytes of ${path}`);
    const offset = corner.map(BigInt), strides = count.map(() => 1n);
    this.attempt(() => module.get_dataset_data(file_id, path, count.map(BigInt), offset, strides, BigInt(pointer)));
    const bytes = module.HEAPU8.slice(pointer, pointer + size);
    module._free(pointer);
    return bytes;
  }

  /** The text at an address that `readRows` gave for a string of variable length, whose memory is then freed. */
  takeText(pointer: number): string {
    const { module } = this.#library, text = module.UTF8ToString(pointer);
    this.attempt(() => module._free(pointer));
    return text;
  }

  close(): void {
    if (!this.#library.hasFailed) this.attempt(() => this.root.close());
  }
}

/** The library walks a heap's objects by their sizes, and never ends if one of them leads nowhere. */
function checkHeap(source: RandomAccess, position: number): void {
  const sizeAt = (view: DataView, at: number): number => Number(view.getBigUint64(at + 8, true));
  const size = sizeAt(new DataView(source.read(position, HEAP_HEADER_BYTES).buffer), 0);
  if (position + size > source.size) throw new Error("a heap of strings is larger than the file");
  const heap = new DataView(source.read(position, size).buffer);
  for (let at = HEAP_HEADER_BYTES; at + HEAP_HEADER_BYTES <= size;) {
    const isFreeSpace = heap.getUint16(at, true) === 0;
    const step = isFreeSpace ? sizeAt(heap, at) : HEAP_HEADER_BYTES + 8 * Math.ceil(sizeAt(heap, at) / 8);
    if (step === 0 || (at += step) > size) throw new Error("a heap of strings is broken");
  }
}
