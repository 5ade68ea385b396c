import type { Input } from "../input/mod.ts";
import { columnLabel, ColumnStore, type FormatOptions, type TableFile } from "../table/mod.ts";
import { type Decoder, decoder } from "./decoders.ts";
import { tableFields } from "./fields.ts";
import { findTable, truncated } from "./find_table.ts";
import type { Header } from "./header.ts";

/** Rows are decoded in batches that stay in the processor's cache while each column is picked out. */
const BATCH_BYTES = 1 << 20;
const WIDEST_ROW = 1 << 28;

/** Opens a binary table of a FITS file. */
export async function openTable(input: Input, { hdu }: FormatOptions): Promise<TableFile> {
  const header = await findTable(input, hdu);
  const fields = tableFields(header);
  const headings = fields.map(({ heading }) => heading);
  return {
    headings,
    async read(indices: number[]) {
      const decoders = indices.map((index) => decoder(header, fields[index], columnLabel(headings, index)));
      const values = await readRows(input, header, decoders);
      const columns = indices.map((index, i) => ({ ...headings[index], values: values[i] }));
      return { columns, locate: (row) => `row ${row + 1}` };
    },
  };
}

async function readRows(input: Input, header: Header, decoders: Decoder[]): Promise<Float64Array[]> {
  const [width, rows, heap] = [header.count("NAXIS1"), header.count("NAXIS2"), header.count("PCOUNT", 0)];
  const size = width * rows + heap;
  if (width > WIDEST_ROW) throw header.invalid("NAXIS1", `at most ${WIDEST_ROW}`);
  if (size > (input.remaining ?? size)) throw truncated(header, size, input.remaining!);
  const store = new ColumnStore(decoders.length);
  // A stream of unknown size gets memory as its rows arrive, not on the word of its header.
  if (input.remaining !== undefined) store.reserve(rows);

  const batch = Math.ceil(BATCH_BYTES / width);
  for (let row = 0; row < rows; row += batch) {
    const end = Math.min(row + batch, rows);
    const bytes = await input.peek((end - row) * width);
    if (bytes.length < (end - row) * width) throw truncated(header, size, row * width + bytes.length);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    store.reserve(end);
    decoders.forEach((decode, i) => decode(view, store.columns[i].subarray(row, end), row));
    await input.skip(bytes.length);
  }
  const heapFound = await input.skip(heap);
  if (heapFound < heap) throw truncated(header, size, width * rows + heapFound);
  return store.finish(rows);
}
