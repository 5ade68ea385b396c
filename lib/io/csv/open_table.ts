import { quote } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";
import type { FormatOptions, TableFile } from "../table/mod.ts";
import { DecimalMark, openText } from "../text/mod.ts";
import { findLayout, type Layout } from "./layout.ts";
import { Records } from "./records.ts";
import { RowCollector } from "./row_collector.ts";

/** How much text is held at a time. A record has to fit in it, and so does everything above the first row. */
const WINDOW_MIB = 4;
const WINDOW = WINDOW_MIB << 20;
/** The number of rows is estimated from the first window, whose rows may be longer than the rest. */
const ROOM_TO_SPARE = 1.05;
const SUMMARY_LABEL = /^((grand )?totals?|sum|average):?$/i;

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
    const last = addRows(records, headerLine, rows);
    if (isLast) return last && refuseSummary(new Records(bytes.subarray(last.start), delimiter, true, last.line));
    if (records.position === 0) {
      throw new RangeError(`line ${line} is longer than ${WINDOW_MIB} MiB, or opens a quote that is not closed`);
    }
    if (line === 1 && text.remaining) rows.expect(ROOM_TO_SPARE * text.remaining / records.position);
    line = records.nextLine;
    await text.skip(records.position);
  }
}

/** Returns the last record that was a row, if any was. */
function addRows(
  records: Records,
  headerLine: number,
  rows: RowCollector,
): { start: number; line: number } | undefined {
  let start = -1, line = 0;
  while (records.next()) {
    if (records.line <= headerLine || !rows.add(records)) continue;
    start = records.start;
    line = records.line;
  }
  return start < 0 ? undefined : { start, line };
}

/** A spreadsheet's closing row of sums would pass for one more object. */
function refuseSummary(lastRow: Records): void {
  lastRow.next();
  const label = lastRow.texts().find((cell) => SUMMARY_LABEL.test(cell));
  if (label === undefined) return;
  throw new RangeError(
    `line ${lastRow.line} is labelled ${quote(label)}, so it is a summary and no object. Delete it.`,
  );
}
