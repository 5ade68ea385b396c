import { type ColumnHeading, quote, type Table } from "../../core/mod.ts";
import { columnLabel, ColumnStore } from "../table/mod.ts";
import { type DecimalMark, parseNumber } from "../text/mod.ts";
import type { Records } from "./records.ts";

/** Checks the records below the header, and gathers the numbers of the chosen columns. */
export class RowCollector {
  readonly #headings: ColumnHeading[];
  readonly #indices: number[];
  readonly #decimal: DecimalMark;
  readonly #store: ColumnStore;
  /** Rows that are not on the line after the row before. From these few, the line of any row follows. */
  readonly #jumps: { row: number; line: number }[] = [];
  #rows = 0;
  #lastLine = -1;
  #mark: number;

  constructor(headings: ColumnHeading[], indices: number[], decimal: DecimalMark) {
    this.#headings = headings;
    this.#indices = indices;
    this.#decimal = decimal;
    this.#mark = decimal.certain;
    this.#store = new ColumnStore(indices.length);
  }

  /** Makes room for `factor` times the rows so far, which saves copying the columns as they grow. */
  expect(factor: number): void {
    this.#store.reserve(Math.ceil(this.#rows * factor));
  }

  /** Takes in the current record. Returns whether it was a row. */
  add(record: Records): boolean {
    const isRegular = record.count === this.#headings.length && !record.isComment && !record.hasStrayQuote;
    if (!isRegular) {
      this.#refuseUnlessSkippable(record);
      return false;
    }
    const row = this.#rows, indices = this.#indices, columns = this.#store.columns;
    this.#store.reserve(row + 1);
    for (let i = 0; i < indices.length; i++) {
      let value = record.number(indices[i], this.#mark);
      if (Number.isNaN(value)) value = this.#unusualNumber(record, indices[i]);
      if (Number.isNaN(value) && isBlank(record)) return false;
      columns[i][row] = value;
    }
    if (record.line !== this.#lastLine + 1) this.#jumps.push({ row, line: record.line });
    this.#lastLine = record.line;
    this.#rows++;
    return true;
  }

  /** The table, once every record has been added. */
  finish(): Table {
    this.#decimal.finish('Set decimal: "," if it marks decimals, or else remove the separators.');
    const values = this.#store.finish(this.#rows);
    return {
      columns: this.#indices.map((index, i) => ({ ...this.#headings[index], values: values[i] })),
      locate: (row) => {
        const jump = this.#jumps.findLast((jump) => jump.row <= row)!;
        return `line ${jump.line + row - jump.row}`;
      },
    };
  }

  #unusualNumber(record: Records, index: number): number {
    const text = record.text(index);
    if (text === "") return NaN;
    const place = (): string => `line ${record.line}, ${columnLabel(this.#headings, index)}`;
    const value = parseNumber(text);
    if (value === undefined) throw new RangeError(`${place()}: ${quote(text)} is not a decimal number`);
    this.#decimal.note(text, place);
    this.#mark = this.#decimal.certain;
    return value;
  }

  #refuseUnlessSkippable(record: Records): void {
    const { line, count } = record, width = this.#headings.length;
    if (record.hasStrayQuote) throw new RangeError(`line ${line} opens a quote that is not closed where the cell ends`);
    if (record.isComment) {
      // Skipping a row that starts with "#N/A" or a label such as "#12" would lose an object unseen.
      if (count !== width || record.texts().every((cell) => parseNumber(cell) === undefined)) return;
      throw new RangeError(
        `line ${line} starts with ${quote(record.text(0))}, so it could be a comment or a row. ` +
          "Delete the line if it is a comment, or put its first cell in quotes.",
      );
    }
    if (isBlank(record)) return;
    const cells = count === 1 ? `1 cell (${quote(record.text(0))})` : `${count} cells`;
    throw new RangeError(`line ${line} has ${cells}, but the table has ${width} columns`);
  }
}

function isBlank(record: Records): boolean {
  return record.texts().every((cell) => cell === "");
}
