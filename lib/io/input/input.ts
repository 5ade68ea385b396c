import type { Reader } from "./readers.ts";

const SKIP_STEP = 1 << 20;
const MAX_WHOLE_BYTES = 2 ** 33;

/** A window that moves forward over a file, so that only a small part of the file is in memory. */
export class Input {
  readonly #reader: Reader;
  #buffer = new Uint8Array();
  #start = 0;
  #end = 0;
  #position = 0;
  #ended = false;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** The number of bytes not yet skipped, where the size is known. */
  get remaining(): number | undefined {
    return this.#reader.size === undefined ? undefined : this.#reader.size - this.#position;
  }

  /** The next `count` bytes, or fewer at the end of the file. They are valid until the next call. */
  async peek(count: number): Promise<Uint8Array> {
    const wanted = Math.min(count, this.remaining ?? count);
    if (this.#end - this.#start < wanted && !this.#ended) await this.#fill(wanted);
    return this.#buffer.subarray(this.#start, Math.min(this.#start + count, this.#end));
  }

  /** All that is left, for formats that cannot be read in order. */
  async readAll(): Promise<Uint8Array> {
    for (let count = this.remaining ?? SKIP_STEP; count <= MAX_WHOLE_BYTES; count = 2 * count + 1) {
      const bytes = await this.peek(count + 1);
      if (bytes.length <= count) return bytes;
    }
    throw new RangeError(`this file must be held in memory whole, and so be smaller than ${MAX_WHOLE_BYTES / 2 ** 30} GiB`);
  }

  /** Moves past `count` bytes. Returns how many of them the file had. */
  async skip(count: number): Promise<number> {
    if (count > this.#end - this.#start && this.#reader.seek) {
      const step = Math.min(count, this.remaining ?? count);
      this.#position += step;
      this.#start = this.#end = 0;
      await this.#reader.seek(this.#position);
      return step;
    }
    let skipped = 0;
    while (skipped < count) {
      const step = (await this.peek(Math.min(count - skipped, SKIP_STEP))).length;
      if (step === 0) break;
      this.#start += step;
      this.#position += step;
      skipped += step;
    }
    return skipped;
  }

  async #fill(count: number): Promise<void> {
    const kept = this.#buffer.subarray(this.#start, this.#end);
    if (this.#buffer.length < count) this.#buffer = new Uint8Array(count);
    this.#buffer.set(kept);
    [this.#start, this.#end] = [0, kept.length];
    while (this.#end < count && !this.#ended) {
      const received = await this.#reader.read(this.#buffer.subarray(this.#end));
      this.#ended = received === null;
      this.#end += received ?? 0;
    }
  }
}
