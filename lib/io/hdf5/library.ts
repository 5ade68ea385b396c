/** The HDF5 library, which runs in WASM and sees only the files that are lent to it here. */
import { type Dataset, File, ready } from "h5wasm";
import type { RandomAccess } from "../input/mod.ts";

/** What is used of Emscripten's file system, which h5wasm's types leave out. */
interface FileSystem {
  create(path: string): { usedBytes: number; stream_ops: object };
  unlink(path: string): void;
}

const library = await ready, files = library.FS as unknown as FileSystem;
// By default the library prints its errors and carries on.
library.activate_throwing_error_handler();

let lent = 0;

/** Opens a file whose bytes are fetched as the library asks for them, and so are never all in memory. */
export function openFile(source: RandomAccess): { root: File; close(): void } {
  const path = `/lent${lent++}`, node = files.create(path);
  const read = (_: unknown, heap: Int8Array, start: number, length: number, position: number): number =>
    source.readInto(new Uint8Array(heap.buffer, heap.byteOffset + start, length), position);
  node.usedBytes = source.size;
  node.stream_ops = { ...node.stream_ops, read };
  try {
    const root = attempt(() => new File(path, "r"));
    return { root, close: () => void attempt(() => root.close()) };
  } finally {
    // An open file outlives its name.
    files.unlink(path);
  }
}

/** Calls the library, and shortens its errors from a whole stack to the innermost cause. */
export function attempt<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    const causes = [...String((error as Error)?.message).matchAll(/#\d+: .*? in \w+\(\): (.*)/g)];
    throw causes.length === 0 ? error : new Error(causes.at(-1)![1]);
  }
}

/** The bytes of some rows as they are in memory. h5wasm's own decoding makes an array of each cell of a compound. */
export function readRows({ file_id, path, metadata }: Dataset, start: number, rowCount: number): Uint8Array {
  const count = metadata.shape!.with(0, rowCount),
    size = count.reduce((product, length) => product * length, metadata.size);
  const pointer = library._malloc(size);
  if (pointer === 0) throw new RangeError(`there is no memory for ${size} bytes of ${path}`);
  try {
    const offset = count.map((_, axis) => BigInt(axis === 0 ? start : 0)), strides = count.map(() => 1n);
    attempt(() => library.get_dataset_data(file_id, path, count.map(BigInt), offset, strides, BigInt(pointer)));
    return library.HEAPU8.slice(pointer, pointer + size);
  } finally {
    library._free(pointer);
  }
}

/** The text at an address that `readRows` gave for a string of variable length, whose memory is then freed. */
export function takeText(pointer: number): string {
  const text = library.UTF8ToString(pointer);
  library._free(pointer);
  return text;
}
