import { RandomAccess } from "./random_access.ts";
import type { Reader } from "./readers.ts";

const SKIP_STEP = 1 << 20;
const LARGEST_READ = 1 << 28;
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

  /** All that is left, for formats that cannot be read in order. More than `limit` bytes are refused. */
  async readAll(limit: number = MAX_WHOLE_BYTES): Promise<Uint8Array> {
    const bytes = (this.remaining ?? 0) > limit ? undefined : await this.peek(limit + 1);
    if (bytes !== undefined && bytes.length <= limit) return bytes;
    throw new RangeError(`this file must be held in memory whole, and so be at most ${limit / 2 ** 30} GiB`);
  }

  /** All that is left, in any order: from disk where possible, or else from memory. No other method may follow. */
  async randomAccess(): Promise<RandomAccess> {
    const { readAt } = this.#reader, { remaining } = this, start = this.#position;
    if (readAt && remaining !== undefined) return new RandomAccess(remaining, (into, at) => readAt(into, start + at));
    return RandomAccess.of(await this.readAll());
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
    this.#buffer.copyWithin(0, this.#start, this.#end);
    [this.#start, this.#end] = [0, this.#end - this.#start];
    while (this.#end < count && !this.#ended) {
      if (this.#end === this.#buffer.length) this.#grow(count);
      const received = await this.#reader.read(this.#buffer.subarray(this.#end, this.#end + LARGEST_READ));
      this.#ended = received === null;
      this.#end += received ?? 0;
    }
  }

  /** Where the size is unknown, `count` may be a false claim, so memory grows only as the bytes arrive. */
  #grow(count: number): void {
    const borneOut = this.#reader.size ?? Math.max(2 * this.#end, 8 * SKIP_STEP);
    const larger = new Uint8Array(Math.min(count, borneOut));
    larger.set(this.#buffer);
    this.#buffer = larger;
  }
}
