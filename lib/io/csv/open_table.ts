import type { Input } from "../input/mod.ts";
import type { FormatOptions, TableFile } from "../table/mod.ts";
import { DecimalMark, openText } from "../text/mod.ts";
import { findLayout, type Layout } from "./layout.ts";
import { Records } from "./records.ts";
import { RowCollector } from "./row_collector.ts";

/** How much text is held at a time. A record has to fit in it, and so does everything above the first row. */
const WINDOW_MIB = 4;
const WINDOW = WINDOW_MIB << 20;

/** Opens a table whose columns are separated by commas, semicolons, tabs or bars. */
export async function openTable(input: Input, { header, decimal }: FormatOptions): Promise<TableFile> {
  const text = await openText(input);
  const start = await text.peek(WINDOW);
  const layout = findLayout(start, start.length < WINDOW, header);
  const headings = layout.names.map((name) => ({ name }));
  return {
    headings,
    async read(indices: number[]) {
      const rows = new RowCollector(headings, indices, new DecimalMark(decimal));
      await collect(text, layout, rows);
      return rows.finish();
    },
  };
}

async function collect(text: Input, { delimiter, headerLine }: Layout, rows: RowCollector): Promise<void> {
  for (let line = 1;;) {
    const bytes = await text.peek(WINDOW);
    const isLast = bytes.length < WINDOW;
    const records = new Records(bytes, delimiter, isLast, line);
    addRows(records, headerLine, rows);
    if (isLast) return;
    if (records.position === 0) {
      throw new RangeError(`line ${line} is longer than ${WINDOW_MIB} MiB, or opens a quote that is not closed`);
    }
    line = records.nextLine;
    await text.skip(records.position);
  }
}

function addRows(records: Records, headerLine: number, rows: RowCollector): void {
  while (records.next()) {
    if (records.line > headerLine) rows.add(records);
  }
}
