/** Reading tables that are stored a column at a time. */
import type { Input } from "../input/mod.ts";
import type { Batch } from "../table/mod.ts";
import type { PackedColumn } from "./column.ts";
import { BATCH_BYTES, type Extent, rowBatches, skipExactly } from "./row_batches.ts";

/** The length of batches that suits sources with rows of all these widths. */
export function rowsPerBatch(widths: number[]): number {
  return Math.ceil(BATCH_BYTES / widths.reduce((widest, width) => Math.max(widest, width), 1));
}

/** Joins the columns of sources whose batches are equally long. */
export async function* sideBySide(sources: (AsyncGenerator<Batch> | Generator<Batch>)[]): AsyncGenerator<Batch> {
  try {
    while (true) {
      const parts: Batch[] = [];
      for (const source of sources) {
        const { done, value } = await source.next();
        if (done) return;
        parts.push(value);
      }
      const faults = parts.flatMap(({ faults = [] }) => faults).sort((a, b) => a.row - b.row);
      yield { ...parts[0], columns: parts.flatMap(({ columns }) => columns), faults };
    }
  } finally {
    for (const source of sources) await source.return(undefined);
  }
}

/**
 * Decodes the columns at `indices` among `columns` that follow one another in `input`, each with this `extent`. The
 * input only moves forward, so no row is whole before the last column has been read.
 */
export async function* columnBatches(
  input: Input,
  extent: Extent,
  columns: PackedColumn[],
  indices: number[],
): AsyncGenerator<Batch> {
  const held = new Map<number, Batch[]>(), chosen = new Set(indices.length > 0 ? indices : [0]);
  for (const [index, column] of columns.entries()) {
    if (chosen.has(index)) {
      held.set(index, await Array.fromAsync(rowBatches(input, extent, [column], { isKept: true })));
    } else await skipExactly(input, extent.width * extent.rowCount, extent.owner);
  }
  for await (const batch of sideBySide([...chosen].map((index) => released(held.get(index)!)))) {
    yield { ...batch, columns: batch.columns.slice(0, indices.length) };
  }
}

/** Frees each batch once it has been used, without waiting for the collector. */
function* released(batches: Batch[]): Generator<Batch> {
  while (batches.length > 0) {
    const batch = batches.shift()!, [values] = batch.columns;
    yield batch;
    if (!Array.isArray(values)) (values.buffer as ArrayBuffer).transfer(0);
  }
}
