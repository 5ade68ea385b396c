/** Cells of variable length, which lie in a heap behind the rows of a binary table. */
import type { ColumnValues } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";
import { skipExactly, takeExactly } from "../packed/mod.ts";
import { type Batch, columnLabel } from "../table/mod.ts";
import type { BinaryColumn } from "./binary_columns.ts";
import type { Header } from "./header.ts";

/** Cells may share bytes, so a small heap could stand for any amount of data. This much more than it holds is read. */
const MOST_SHARED_BYTES = 2 ** 28;

/** Replaces the descriptors in `batches` by their cells. `input` stands behind the last row. */
export async function* resolveHeap(
  input: Input,
  header: Header,
  columns: BinaryColumn[],
  batches: Batch[],
): AsyncGenerator<Batch> {
  const owner = `HDU ${header.index}`, { gap, size } = heapPlace(header);
  const { start, end, total } = usedSpan(columns, batches, size);
  if (total > size + MOST_SHARED_BYTES) {
    throw new RangeError(
      `the cells of ${owner} repeat its heap of ${size} bytes to ${total}; the limit is ${MOST_SHARED_BYTES} more`,
    );
  }
  await skipExactly(input, gap + start, owner);
  const view = new DataView((await takeExactly(input, end - start, owner)).buffer);
  await skipExactly(input, size - end, owner);
  while (batches.length > 0) {
    const batch = batches.shift()!;
    const resolved = columns.map(({ heap }, i) => {
      if (heap === undefined) return batch.columns[i];
      const descriptors = batch.columns[i] as Float64Array;
      return Array.from({ length: batch.rowCount }, (_, row) => {
        const length = descriptors[2 * row];
        return heap.cell(view, length === 0 ? 0 : descriptors[2 * row + 1] - start, length);
      }) as ColumnValues;
    });
    yield { ...batch, columns: resolved };
  }
}

function heapPlace(header: Header): { gap: number; size: number } {
  const rowBytes = header.count("NAXIS1") * header.count("NAXIS2"), extra = header.count("PCOUNT", 0);
  const gap = header.count("THEAP", rowBytes) - rowBytes;
  if (gap < 0 || gap > extra) throw header.invalid("THEAP", `from ${rowBytes} to ${rowBytes + extra}`);
  return { gap, size: extra - gap };
}

/** The part of the heap that the descriptors point into, and the bytes of all their cells. */
function usedSpan(
  columns: BinaryColumn[],
  batches: Batch[],
  size: number,
): { start: number; end: number; total: number } {
  let start = size, end = 0, total = 0;
  for (const [i, { heap, heading }] of columns.entries()) {
    if (heap === undefined) continue;
    for (const batch of batches) {
      const descriptors = batch.columns[i] as Float64Array;
      for (let row = 0; row < batch.rowCount; row++) {
        const bytes = Math.ceil(descriptors[2 * row] * heap.elementBytes), offset = descriptors[2 * row + 1];
        if (bytes === 0) continue;
        if (offset + bytes > size) {
          const label = heading.name ? columnLabel([heading], 0) : "a column without a name";
          throw new RangeError(
            `${batch.locate(row)}, ${label}: the cell ends at byte ${offset + bytes} of a heap of ${size}`,
          );
        }
        start = Math.min(start, offset);
        end = Math.max(end, offset + bytes);
        total += bytes;
      }
    }
  }
  return { start: Math.min(start, end), end, total };
}
