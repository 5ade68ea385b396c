/** From a file's columns to `bitWeights`. The number of words scales every pair's weight, so no value may decide it. */
import type { ScalarValues } from "../../core/mod.ts";
import { atRow, ColumnBuilder, type KeptRows, type UsedColumns } from "../rows/mod.ts";
import { type ColumnHeading, columnLabel } from "../table/mod.ts";
import { storeBits } from "./words.ts";

/** Gives a column's words in the kept rows of a batch, or none while the length of its vectors is unknown. */
type WordReader = (kept: KeptRows) => Uint32Array[];

/** Padding these to a word would add bits that are never set, and the floats have rounded theirs away. */
const TOO_NARROW = ["boolean", "int8", "uint8", "int16", "uint16", "float16", "float32"];

/** Gathers the words of one file after another. */
export class BitWeightsBuilder {
  #builders?: ColumnBuilder[];
  #readers: WordReader[] = [];
  #expectedRows = 0;

  startFile(columns: UsedColumns, indices: number[], expectedRows: number): void {
    this.#readers = indices.map((index) => wordReader(columns, index));
    this.#expectedRows = expectedRows;
  }

  append(kept: KeptRows): void {
    const parts = this.#readers.map((read) => read(kept));
    if (parts.some((words) => words.length === 0)) return;
    const words = parts.flat(), builders = this.#builders ??= words.map(() => new ColumnBuilder());
    if (words.length !== builders.length) {
      throw new RangeError(
        `bitWeights has ${32 * words.length} bits here, but ${32 * builders.length} in the files before`,
      );
    }
    for (const [i, builder] of builders.entries()) {
      if (this.#expectedRows > 0) builder.expect(this.#expectedRows);
      builder.append(words[i]);
    }
    this.#expectedRows = 0;
  }

  finish(): Uint32Array[] {
    return this.#builders?.map((builder) => builder.finish() as Uint32Array) ?? [];
  }
}

function wordReader(columns: UsedColumns, index: number): WordReader {
  const heading = columns.headings[index], label = columnLabel(columns.headings, index);
  const width = wordsPerValue(heading, label), place = columns.use(index);
  columns.unrounded.add(index);
  if (heading.type !== "vector") return (kept) => readWords(kept, label, width, (row) => columns.values[place][row]);
  let length = heading.vectorLength ?? 0;
  return (kept) => {
    const cells = columns.values[place] as ScalarValues[];
    length ||= cells.find((cell) => cell.length > 0)?.length ?? 0;
    checkLengths(kept, label, cells, length);
    return Array.from(
      { length },
      (_, element) => readWords(kept, `${label}, element ${element + 1}`, width, (row) => cells[row][element]),
    ).flat();
  };
}

function wordsPerValue({ storedAs = "text" }: ColumnHeading, label: string): number {
  if (!TOO_NARROW.includes(storedAs)) return storedAs === "int64" || storedAs === "uint64" ? 2 : 1;
  throw new RangeError(`${label} is stored as ${storedAs}, but bit weights need integers of 32 or 64 bits`);
}

function checkLengths({ batch, rows }: KeptRows, label: string, cells: ScalarValues[], length: number): void {
  for (const row of rows ?? cells.keys()) {
    const found = cells[row].length;
    if (found === length && found > 0) continue;
    const trouble = found === 0 ? "is empty" : `has a length of ${found}, but the first has ${length}`;
    throw new RangeError(`${batch.locate(row)}, ${label}: the vector ${trouble}. All rows need equally many bits.`);
  }
}

function readWords(
  { batch, rows }: KeptRows,
  label: string,
  width: number,
  valueAt: (row: number) => unknown,
): Uint32Array[] {
  const count = rows?.length ?? batch.rowCount, words = Array.from({ length: width }, () => new Uint32Array(count));
  let i = 0;
  try {
    for (; i < count; i++) storeBits(valueAt(rows === undefined ? i : rows[i]), words, i);
  } catch (error) {
    throw atRow(batch, rows?.[i] ?? i, label, error);
  }
  return words;
}
