import type { Input } from "../input/mod.ts";
import { checkExtent, type Extent, rowBatches, skipExactly } from "../packed/mod.ts";
import type { Batch, FormatOptions, TableFile } from "../table/mod.ts";
import { asciiColumns } from "./ascii_columns.ts";
import { type BinaryColumn, binaryColumns } from "./binary_columns.ts";
import { findTable } from "./find_table.ts";
import type { Header } from "./header.ts";
import { resolveHeap } from "./heap.ts";

/** Opens a binary or ASCII table of a FITS file. */
export async function openTable(input: Input, { hdu }: FormatOptions): Promise<TableFile> {
  const header = await findTable(input, hdu);
  const columns = header.text("XTENSION") === "TABLE" ? asciiColumns(header) : binaryColumns(header);
  const extent = { owner: `HDU ${header.index}`, width: header.count("NAXIS1"), rowCount: header.count("NAXIS2") };
  checkExtent(extent, input.remaining, header.count("PCOUNT", 0));
  return {
    headings: columns.map(({ heading }) => heading),
    // A stream of unknown size gets memory as its rows arrive, not on the word of its header.
    expectedRows: input.remaining === undefined ? undefined : extent.rowCount,
    isExtentChecked: input.remaining !== undefined,
    batches: (indices) => batches(input, header, extent, indices.map((index) => columns[index])),
  };
}

async function* batches(input: Input, header: Header, extent: Extent, columns: BinaryColumn[]): AsyncGenerator<Batch> {
  if (columns.some(({ heap }) => heap !== undefined)) {
    // The heap follows the last row, and the input only moves forward.
    const held = await Array.fromAsync(rowBatches(input, extent, columns, { isKept: true }));
    yield* resolveHeap(input, header, columns, held);
  } else {
    yield* rowBatches(input, extent, columns);
    await skipExactly(input, header.count("PCOUNT", 0), extent.owner);
  }
}
