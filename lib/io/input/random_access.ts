import { bytesReader } from "./readers.ts";

type ReadAt = (into: Uint8Array, position: number) => number;

/** A file that is read in any order. Reads are synchronous, because WASM libraries cannot wait. */
export class RandomAccess {
  readonly #readAt: ReadAt;

  constructor(readonly size: number, readAt: ReadAt) {
    this.#readAt = readAt;
  }

  static of(bytes: Uint8Array): RandomAccess {
    return new RandomAccess(bytes.length, bytesReader(bytes).readAt);
  }

  /** Fills `into`, as far as the file goes. Returns the number of bytes. */
  readInto(into: Uint8Array, position: number): number {
    let filled = 0;
    while (filled < into.length) {
      const count = this.#readAt(into.subarray(filled), position + filled);
      if (count === 0) break;
      filled += count;
    }
    return filled;
  }

  /** A copy of some bytes, in a buffer of their own. A range that the file does not hold is refused. */
  read(position: number, length: number): Uint8Array<ArrayBuffer> {
    if (position >= 0 && length >= 0 && position + length <= this.size) {
      const bytes = new Uint8Array(length);
      if (this.readInto(bytes, position) === length) return bytes;
    }
    throw new RangeError(
      `the file is damaged or truncated: it has ${this.size} bytes, but refers to ${length} at byte ${position}`,
    );
  }
}
