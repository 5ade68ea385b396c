import type { ColumnValues } from "../../core/mod.ts";

/** Any typed array, as far as copying goes. */
type Packed = Float64Array<ArrayBuffer>;
type PackedClass = new (length: number) => Packed;

/**
 * Chunks double up to the first size, and then have the second: few enough values to hold one twice, and enough that
 * freeing one returns its memory to the system, which freeing those in between would not.
 */
const SMALL_CHUNK = 100_000;
const LARGE_CHUNK = 4_300_000;

/** Spare room up to this share of a column is left in its buffer: pages never written to take no memory. */
const TOLERATED_SPARE = 0.125;

/** A column that grows as rows arrive, and is never held twice. */
export class ColumnBuilder {
  /** What is filled of each chunk. */
  readonly #chunks: (Packed | unknown[])[] = [];
  /** What is left of the last. */
  #room?: Packed;
  #length = 0;
  #expected = 0;

  /** Says that about this many more values will come. */
  expect(count: number): void {
    this.#expected = this.#length + count;
  }

  /** Takes empty room for the next values, which must then be float64. */
  provide(room: Float64Array<ArrayBuffer>): void {
    this.#room = room;
    this.#chunks.push(room.subarray(0, 0));
  }

  /** Adds a copy of the values, or of those at `rows`. */
  append(values: ColumnValues, rows?: Uint32Array): void {
    const count = (rows ?? values).length;
    if (Array.isArray(values)) {
      this.#room = undefined;
      this.#chunks.push(rows === undefined ? values.slice() : Array.from(rows, (row) => values[row]));
    } else {
      const source = values as Packed, target = this.#claim(source.constructor as PackedClass, count);
      if (rows === undefined) target.set(source);
      else for (let i = 0; i < count; i++) target[i] = source[rows[i]];
    }
    this.#length += count;
  }

  /** The whole column, in a type that holds all that was added. */
  finish(): ColumnValues {
    const filled = this.#chunks.filter((chunk) => chunk.length > 0),
      chunks = filled.length > 0 ? filled : this.#chunks.slice(0, 1);
    const classes = new Set(chunks.map((chunk) => chunk.constructor));
    if (classes.size === 0) return new Float64Array();
    if (classes.has(Array) || (classes.size > 1 && (classes.has(BigInt64Array) || classes.has(BigUint64Array)))) {
      return reconciled(chunks.flatMap((chunk) => Array.from(chunk)));
    }
    const [first, ...others] = chunks as Packed[];
    if (others.length === 0 && first.buffer.byteLength <= (1 + TOLERATED_SPARE) * first.byteLength) return first;
    const whole = new (classes.size > 1 ? Float64Array : first.constructor as PackedClass)(this.#length);
    let start = 0;
    for (const chunk of chunks as Packed[]) {
      whole.set(chunk, start);
      start += chunk.length;
      // Frees the chunk without waiting for the collector.
      chunk.buffer.transfer(0);
    }
    return whole;
  }

  #claim(kind: PackedClass, count: number): Packed {
    if (this.#room?.constructor !== kind || this.#room.length < count) {
      const awaited = this.#expected - this.#length;
      const usual = this.#length <= SMALL_CHUNK ? this.#length : LARGE_CHUNK;
      this.#room = new kind(Math.max(count, awaited >= count ? awaited : usual));
      this.#chunks.push([]);
    }
    const room = this.#room, start = room.byteOffset / room.BYTES_PER_ELEMENT;
    const view = kind as unknown as new (buffer: ArrayBuffer, offset: number, length: number) => Packed;
    this.#chunks[this.#chunks.length - 1] = new view(room.buffer, 0, start + count);
    this.#room = room.subarray(count);
    return room.subarray(0, count);
  }
}

/** Where 64-bit integers have met other numbers, gives them all the one type that loses nothing. */
function reconciled(values: unknown[]): ColumnValues {
  if (!values.some((value) => typeof value === "number")) return values as ColumnValues;
  const isLong = (value: unknown): boolean => typeof value === "bigint" && !Number.isSafeInteger(Number(value));
  if (!values.some(isLong)) return Float64Array.from(values, (value) => Number(value ?? NaN));
  return values.map((value) => {
    if (typeof value !== "number") return value as bigint | null;
    if (Number.isNaN(value) || Number.isInteger(value)) return Number.isNaN(value) ? null : BigInt(value);
    throw new RangeError(
      `a column has both fractions and integers beyond 2^53, such as ${value} and ${values.find(isLong)}`,
    );
  });
}
