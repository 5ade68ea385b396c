/** Reading rows that follow one another. */
import type { ColumnValues } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";
import type { Batch, Fault } from "../table/mod.ts";
import type { PackedColumn } from "./column.ts";

/** A batch stays in the processor's cache while each column is picked out of it. */
export const BATCH_BYTES = 1 << 20;
const WIDEST_ROW = 1 << 28;

/** The rows that a header promises. */
export interface Extent {
  /** What errors call the data, such as "HDU 1". */
  owner: string;
  /** Bytes in each row. */
  width: number;
  rowCount: number;
}

type Field = Pick<PackedColumn, "offset" | "decode">;

interface BatchOptions {
  batchRows?: number;
  /** Whether the caller holds on to batches, so that their columns must not be used again. */
  isKept?: boolean;
}

/** Refuses rows, followed by `extra` bytes, that cannot be in the `available` bytes. */
export function checkExtent({ owner, width, rowCount }: Extent, available: number | undefined, extra = 0): void {
  const size = width * rowCount + extra;
  if (available !== undefined && size > available) {
    throw new RangeError(`the file is truncated: ${owner} needs ${size} bytes of data, but has ${available}`);
  }
  if (width > WIDEST_ROW) throw new RangeError(`${owner} has rows of ${width} bytes; the limit is ${WIDEST_ROW}`);
  if (width === 0 && rowCount > 0) throw new RangeError(`${owner} claims ${rowCount} rows, but they hold nothing`);
}

/** Decodes columns from the rows that `input` stands at, and leaves it behind them. */
export async function* rowBatches(
  input: Input,
  extent: Extent,
  columns: Field[],
  options: BatchOptions = {},
): AsyncGenerator<Batch> {
  const { width, rowCount } = extent, { batchRows = Math.ceil(BATCH_BYTES / (width || 1)), isKept } = options;
  const rowsFrom = (start: number): number => Math.min(batchRows, rowCount - start);
  let start = 0, spares: ColumnValues[] = [], next = input.peek(rowsFrom(0) * width);
  try {
    do {
      const bytes = await next, count = rowsFrom(start);
      if (bytes.length < count * width) checkExtent(extent, start * width + bytes.length);
      const batch = decodeBatch(bytes, { start, count, width }, columns, spares);
      if (!isKept) spares = batch.columns;
      await input.skip(bytes.length);
      start += count;
      // The next rows arrive while the caller works on these.
      next = input.peek(rowsFrom(start) * width);
      next.catch(() => {});
      yield batch;
    } while (start < rowCount);
  } finally {
    await next.catch(() => {});
  }
}

function decodeBatch(
  bytes: Uint8Array,
  { start, count, width }: { start: number; count: number; width: number },
  columns: Field[],
  spares: ColumnValues[],
): Batch {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), faults: Fault[] = [];
  const locate = rowLocator(start);
  const fault = (row: number, message: string): void =>
    void faults.push({ row, message: `${locate(row)}, ${message}` });
  const values = columns.map(({ decode, offset }, i) =>
    decode({ view, at: offset, stride: width, count, spare: spares[i], fault })
  );
  return { rowCount: count, columns: values, faults: faults.sort((a, b) => a.row - b.row), locate };
}

/** Made apart from the decoding, so that a batch that is kept does not keep the bytes of its rows. */
function rowLocator(start: number): Batch["locate"] {
  return (row) => `row ${start + row + 1}`;
}

/** Moves past bytes that a header promises. */
export async function skipExactly(input: Input, count: number, owner: string): Promise<void> {
  const missing = count - await input.skip(count);
  if (missing > 0) throw new RangeError(`the file is truncated: ${owner} lacks at least ${missing} bytes of data`);
}

/** Moves past bytes that a header promises, and returns a copy. Memory is taken as they arrive. */
export async function takeExactly(input: Input, count: number, owner: string): Promise<Uint8Array> {
  let taken = new Uint8Array(Math.min(count, input.remaining ?? BATCH_BYTES));
  for (let filled = 0; filled < count;) {
    const step = Math.min(BATCH_BYTES, count - filled), bytes = await input.peek(step);
    if (filled + bytes.length > taken.length) {
      taken = new Uint8Array(taken.buffer.transfer(Math.min(count, 2 * taken.length)));
    }
    taken.set(bytes, filled);
    await skipExactly(input, step, owner);
    filled += step;
  }
  return taken;
}
