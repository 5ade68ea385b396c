import { type ColumnValues, quote, type ScalarValues } from "../../core/mod.ts";
import { type Batch, type ColumnHeading, columnLabel, type Fault, type FormatOptions } from "../table/mod.ts";
import { describeType, gapOf, isNumberType, pack, parseScalar, parseVector, type Scalar } from "./cell_values.ts";
import { isMissing, parseWhole, unguardFormula } from "./cells.ts";
import { DecimalMark } from "./decimal_mark.ts";
import type { CellType, Layout, TextColumn } from "./layout.ts";
import { isCutShort, parseNumber } from "./parse_number.ts";
import { PlainRows } from "./plain_rows.ts";
import type { Records } from "./records.ts";
import { isBlank, rowComplaint, summaryComplaint } from "./row_checks.ts";

/** A column that was asked for, with its values in the current batch. */
interface Target<Values> {
  column: TextColumn;
  type: CellType;
  label(): string;
  values: Values;
}

type NumberTarget = Target<Float64Array> & { cell: number; gap: number; isUnrounded: boolean };
type OtherTarget = Target<(Scalar | ScalarValues)[]>;

type CollectOptions = FormatOptions & { unrounded?: ReadonlySet<number> };

const BATCH_CELLS = 1 << 16;
/** After so many rows in a row that the shortcut declines, it is not tried again in the batch. */
const MOST_DECLINED = 16;

/** Turns the records below the header into batches of the chosen columns. */
export class RowCollector {
  readonly #layout: Layout;
  readonly #isCommentGiven: boolean;
  readonly #decimal: DecimalMark;
  readonly #targets: (NumberTarget | OtherTarget)[];
  readonly #numbers: NumberTarget[];
  readonly #others: OtherTarget[];
  readonly #lines: Float64Array;
  readonly #shortcut?: PlainRows;
  #faults: Fault[] = [];
  #row = 0;
  #mark: number;

  constructor(layout: Layout, headings: ColumnHeading[], indices: number[], options: CollectOptions) {
    this.#layout = layout;
    this.#isCommentGiven = options.comment !== undefined;
    this.#decimal = new DecimalMark(options.decimal);
    this.#mark = this.#decimal.certain;
    this.#lines = new Float64Array(Math.ceil(BATCH_CELLS / Math.max(1, indices.length)));
    this.#targets = indices.map((index) =>
      targetFor(
        layout.columns[index],
        () => columnLabel(headings, index),
        this.#lines.length,
        options.unrounded?.has(index),
      )
    );
    this.#numbers = this.#targets.filter((target) => "cell" in target);
    this.#others = this.#targets.filter((target): target is OtherTarget => !("cell" in target));
    const isPlain = this.#others.length === 0 && this.#numbers.length > 0 && !layout.dialect.bars;
    if (isPlain) this.#shortcut = new PlainRows(layout, this.#numbers);
  }

  /** Takes in records until the batch is full or the window is used up. Returns whether it is full. */
  fill(records: Records): boolean {
    const { headerLine, width } = this.#layout;
    for (let declined = 0;;) {
      if (this.#shortcut && declined < MOST_DECLINED && records.nextLine > headerLine) {
        const row = this.#shortcut.read(records, this.#lines, this.#row, this.#mark);
        declined = row > this.#row ? 0 : declined + 1;
        this.#row = row;
      }
      if (this.#row === this.#lines.length) return true;
      if (!records.next()) return false;
      if (records.line <= headerLine) continue;
      const isRegular = records.count === width && !records.isComment && !records.hasStrayQuote &&
        !records.isMisaligned;
      if (!isRegular) this.#addIrregular(records);
      else if (records.startsVisibly(0) || !isBlank(records, this.#layout)) this.#add(records);
    }
  }

  /** Faults the last row if it is a spreadsheet's summary. `records` starts at or before it. */
  checkLastRow(records: Records): void {
    const row = this.#row - 1;
    if (row < 0 || this.#layout.isStandard) return;
    while (records.next()) {
      const message = records.line === this.#lines[row] ? summaryComplaint(records) : undefined;
      if (message) this.#faults.splice(this.#faults.filter((fault) => fault.row < row).length, 0, { row, message });
    }
  }

  /** The rows since the last batch. */
  takeBatch(): Batch {
    this.#decimal.finish('Set decimal: "," if it marks decimals, or else remove the separators.');
    const rowCount = this.#row, faults = this.#faults;
    const columns = this.#targets.map(({ column, type, values }): ColumnValues => {
      if (values instanceof Float64Array) return pack(values.subarray(0, rowCount), type);
      return column.isVector ? values.splice(0) as ScalarValues[] : pack(values.splice(0) as Scalar[], type);
    });
    this.#row = 0;
    this.#faults = [];
    return { rowCount, columns, faults, locate: (row) => `line ${this.#lines[row]}` };
  }

  #add(record: Records): void {
    const row = this.#row, numbers = this.#numbers, others = this.#others;
    for (let i = 0; i < numbers.length; i++) {
      const target = numbers[i], value = record.number(target.cell, this.#mark);
      const isPlain = Math.abs(value) <= Number.MAX_SAFE_INTEGER && value !== target.gap;
      target.values[row] = isPlain ? value : this.#unusualNumber(record, target);
      if (target.isUnrounded) this.#checkDigits(record, target);
    }
    for (let i = 0; i < others.length; i++) others[i].values.push(this.#otherValue(record, others[i]));
    this.#lines[this.#row++] = record.line;
  }

  #addIrregular(record: Records): void {
    if (record.isComment && this.#isCommentGiven) return;
    const message = rowComplaint(record, this.#layout);
    if (message === undefined) return;
    const isShifted = !record.isComment && record.count > this.#layout.width;
    this.#faults.push({ row: this.#row, message, isShifted });
    // The cells that a ragged row has keep their values, so that an unrelated cut in `select` does not hide its fault.
    const cells = record.isComment ? 0 : record.count;
    for (const { values, cell } of this.#numbers) {
      values[this.#row] = cell < cells ? parseNumber(record.text(cell).trim()) ?? NaN : NaN;
    }
    for (const target of this.#others) {
      const { cell, span = 1 } = target.column;
      target.values.push(cell + span <= cells ? this.#otherValue(record, target) : missingValue(target));
    }
    this.#lines[this.#row++] = record.line;
  }

  #unusualNumber(record: Records, target: NumberTarget): number {
    const text = record.text(target.cell).trim(), value = parseNumber(text);
    if (value === target.gap || text === target.column.gap || isMissing(text)) return NaN;
    if (value === undefined) return this.#fault(record, target, `${quote(text)} is not a decimal number`);
    const whole = target.column.isWhole ? parseWhole(text) : undefined;
    if (whole !== undefined && !(Number.isFinite(value) && BigInt(value) === whole)) {
      const advice = "Only a column with such a number near the top is read as 64-bit integers.";
      return this.#fault(record, target, `${quote(text)} would be rounded. ${advice}`);
    }
    this.#decimal.note(text, () => `line ${record.line}, ${target.label()}`);
    this.#mark = this.#decimal.certain;
    return value;
  }

  #checkDigits(record: Records, target: NumberTarget): void {
    const text = record.text(target.cell).trim();
    if (!isCutShort(text)) return;
    const complaint = `${quote(text)} may have been rounded, but every digit matters. Write the column as integers.`;
    target.values[this.#row] = this.#fault(record, target, complaint);
  }

  #otherValue(record: Records, target: OtherTarget): Scalar | ScalarValues {
    const { type, column: { cell, span, gap, isVector } } = target;
    if (span) return Array.from({ length: span }, (_, i) => record.text(cell + i)).join(" ");
    const text = record.text(cell);
    if (text === gap) return missingValue(target);
    if (type === "string" && !isVector) return this.#layout.isStandard ? text : unguardFormula(text);
    const value = isVector ? parseVector(text.trim(), type) : parseScalar(text.trim(), type);
    if (value !== undefined) return value;
    this.#fault(record, target, `${quote(text)} is not ${isVector ? `an array of ${type}` : describeType(type)}`);
    return missingValue(target);
  }

  /** Notes the first fault of a row, and returns the number that stands in for the cell. */
  #fault({ line }: Records, { label }: Target<unknown>, complaint: string): number {
    const row = this.#row;
    if (this.#faults.at(-1)?.row !== row) this.#faults.push({ row, message: `line ${line}, ${label()}: ${complaint}` });
    return NaN;
  }
}

function targetFor(
  column: TextColumn,
  label: () => string,
  rows: number,
  isUnrounded = false,
): NumberTarget | OtherTarget {
  const type = column.type!;
  if (column.isVector || !isNumberType(type)) return { column, type, label, values: [] };
  const gap = parseNumber(column.gap ?? "") ?? NaN;
  return { column, type, label, values: new Float64Array(rows), cell: column.cell, gap, isUnrounded };
}

function missingValue({ column, type }: OtherTarget): Scalar | ScalarValues {
  return column.isVector ? pack([], type) as ScalarValues : gapOf(type);
}
