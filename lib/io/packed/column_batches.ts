/** Reading tables that are stored a column at a time. */
import { Input, type RandomAccess } from "../input/mod.ts";
import type { Batch } from "../table/mod.ts";
import type { PackedColumn } from "./column.ts";
import { BATCH_BYTES, type Extent, rowBatches } from "./row_batches.ts";

/** What the batches of all sources may take together. */
const JOINT_BYTES = 16 * BATCH_BYTES;

/** A column whose cells follow one another from the byte `start` of a file on. */
export interface StoredColumn {
  start: number;
  extent: Extent;
  decode: PackedColumn["decode"];
}

/** The length of batches that suits sources with rows of all these widths. */
export function rowsPerBatch(widths: number[]): number {
  const widest = widths.reduce((most, width) => Math.max(most, width), 1);
  return Math.ceil(Math.min(BATCH_BYTES / widest, JOINT_BYTES / widths.reduce((sum, width) => sum + width, 1)));
}

/** Joins the columns of sources whose batches are equally long. */
export async function* sideBySide(sources: AsyncGenerator<Batch>[]): AsyncGenerator<Batch> {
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

/** Decodes the equally long `columns` at `indices`. Without any, the rows of the first are counted. */
export function columnBatches(file: RandomAccess, columns: StoredColumn[], indices: number[]): AsyncGenerator<Batch> {
  const chosen = indices.length > 0 ? indices.map((index) => columns[index]) : [columns[0]];
  const batchRows = rowsPerBatch(chosen.map(({ extent }) => extent.width));
  return sideBySide(
    chosen.map(({ start, extent, decode }) =>
      rowBatches(inputFrom(file, start), extent, indices.length > 0 ? [{ offset: 0, decode }] : [], { batchRows })
    ),
  );
}

function inputFrom(file: RandomAccess, position: number): Input {
  return new Input({
    size: file.size - position,
    read(into: Uint8Array): Promise<number | null> {
      const count = file.readInto(into.subarray(0, file.size - position), position);
      position += count;
      return Promise.resolve(count || null);
    },
    close(): void {},
  });
}
