import { isMissing, parseBoolean, parseWhole } from "./cells.ts";
import type { CellType, Layout, TextColumn } from "./layout.ts";
import { parseNumber } from "./parse_number.ts";
import type { Records } from "./records.ts";

const POINT = 0x2e, NO_MARK = -1;
/** A column with this many more words than values is text, and need not be looked at further. */
const DECISIVE_LEAD = 1000;

/** Gives a type to each column that has none, by the rows of `records`. Returns how many rows there were. */
export function inferTypes(records: Records, layout: Layout): number {
  const tallies = layout.columns.filter(({ type }) => !type).map((column) =>
    new Tally(column, !!layout.quotesMarkText)
  );
  let rows = 0;
  while (records.next()) {
    if (records.line <= layout.headerLine || records.isComment || records.count !== layout.width) continue;
    for (const tally of tallies) tally.add(records);
    rows++;
  }
  for (const tally of tallies) tally.settle();
  return rows;
}

/** Counts what the cells of one column look like. */
class Tally {
  #numbers = 0;
  #booleans = 0;
  #words = 0;
  #hasQuotedGap = false;
  #isWhole = true;
  #isNegative = false;
  /** The largest size of a whole number that is too long for float64. */
  #longest = 0n;

  constructor(readonly column: TextColumn, readonly quotesMarkText: boolean) {}

  add(record: Records): void {
    if (this.#words > this.#numbers + this.#booleans + DECISIVE_LEAD) return;
    const { cell } = this.column, value = record.number(cell, this.#isWhole ? NO_MARK : POINT);
    const isMarked = this.quotesMarkText && record.isQuoted(cell);
    if (isMarked || !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
      return this.#addText(record.text(cell).trim(), isMarked);
    }
    this.#numbers++;
    if (value < 0) this.#isNegative = true;
  }

  settle(): void {
    this.column.type = this.#type();
    this.column.isWhole = this.#isWhole;
  }

  #addText(text: string, isMarked: boolean): void {
    if (text === "") this.#hasQuotedGap ||= isMarked;
    // A decimal comma needs its quotes in a CSV file.
    else if (isMarked && !text.includes(",")) this.#words++;
    else if (isMissing(text)) return;
    else if (parseNumber(text) !== undefined) this.#addNumber(parseWhole(text));
    else if (parseBoolean(text) !== undefined) this.#booleans++;
    else this.#words++;
  }

  #addNumber(whole: bigint | undefined): void {
    this.#numbers++;
    if (whole === undefined) return void (this.#isWhole = false);
    if (whole < 0n) this.#isNegative = true;
    const size = whole < 0n ? -whole - 1n : whole;
    if (!Number.isSafeInteger(Number(whole)) && size > this.#longest) this.#longest = size;
  }

  #type(): CellType {
    if (this.#booleans > this.#numbers + this.#words) return "bool";
    if (this.#words + this.#booleans > this.#numbers || (this.#numbers === 0 && this.#hasQuotedGap)) return "string";
    if (!this.#isWhole || this.#longest === 0n) return "float64";
    if (this.#longest < 2n ** 63n) return "int64";
    return this.#longest < 2n ** 64n && !this.#isNegative ? "uint64" : "string";
  }
}
