/** What each format provides for reading and writing. */
import type { ColumnValues, Table } from "../../core/mod.ts";
import type { Element } from "../cells/mod.ts";
import type { Input } from "../input/mod.ts";

/** Options that belong to some formats, and are refused for the others. */
export interface FormatOptions {
  /** FITS: the table's EXTNAME, or its number with the primary HDU as 0. By default the first table. */
  hdu?: number | string;
  /** HDF5: the path of a compound table, or of the group whose datasets are the columns. */
  group?: string;
  /** Text: whether the first line that is not a comment holds column names. By default the content decides. */
  header?: boolean;
  /** Text: the decimal mark. By default the content decides. */
  decimal?: "." | ",";
  /** Text: what separates cells, with `" "` for any run of blanks. By default the content decides. */
  delimiter?: string;
  /** Text: what starts a comment, by default `"#"`. */
  comment?: string;
  /** Text: the number of lines to skip at the top, whatever they hold. */
  skipLines?: number;
}

/** What a column holds. 64-bit integers are numbers too. A column that is `"unreadable"` is an error only if used. */
export type ColumnType = "number" | "boolean" | "text" | "vector" | "unreadable";

/** What a file says about one of its columns. */
export interface ColumnHeading {
  /** The name as the file spells it; empty if it gives none. */
  name: string;
  type: ColumnType;
  /** The unit as the file declares it. */
  unit?: string;
  /** The type that the file declares for a value. Unlike the class of a batch's array, no value can change it. */
  storedAs?: Element;
  /** Whether its values are integers by declaration, for a dialect of expressions in which that matters. */
  isInteger?: boolean;
  /** The number of values in each cell of a vector column, where the file declares one. */
  vectorLength?: number;
}

/** Something wrong with one row, which is an error unless the row is dropped. Cells that it spoils are missing. */
export interface Fault {
  /** The row's index in its batch. */
  row: number;
  /** The whole complaint, which names the line and any column, but not the file. */
  message: string;
  /** Whether its cells may all be shifted, so that `select` cannot judge it. */
  isShifted?: boolean;
}

/** Consecutive rows. Its columns may be overwritten by the next batch, but the cells of a vector column may not. */
export interface Batch {
  rowCount: number;
  /** The columns that were asked for, in that order, each `rowCount` long. */
  columns: ColumnValues[];
  /** In the order of their rows. */
  faults?: Fault[];
  /** Where a user finds the row with this index in the batch, such as "line 12" or "row 3". */
  locate(row: number): string;
}

/** A file whose header has been read and whose rows have not. */
export interface TableFile {
  /** Every column of the file. */
  headings: ColumnHeading[];
  /** About how many rows there are. Memory is set aside for them, so the file's size must bear the number out. */
  expectedRows?: number;
  /** Whether the file is known to hold every byte of `expectedRows`. If not, memory is first written to by the rows. */
  isExtentChecked?: boolean;
  /** Text that the file carries beside its table. */
  metadata?: Map<string, string>;
  /**
   * Decodes the columns at these distinct indices, and no others. It is called at most once, may be left early, and
   * yields at least one batch, so that an empty table still has types. In the columns at `unrounded`, a number that
   * text cuts short, such as 2.34466e+09, is a fault.
   */
  batches(indices: number[], unrounded?: ReadonlySet<number>): AsyncIterable<Batch>;
  /** Frees what the reader holds besides its input. */
  close?(): void | Promise<void>;
}

/** Opens a table. A damaged or ambiguous file is a `RangeError`, to which the caller adds the file's name. */
export type OpenTable = (input: Input, options: FormatOptions) => Promise<TableFile>;

/** Options for writing. */
export interface EncodeOptions {
  /** Text: significant digits. By default, as many as give the same number back. */
  precision?: number;
  /** Text: lines for a comment above the header, where the format has comments. Arrow and FITS ignore them. */
  comments?: string[];
  /** Arrow: text to carry beside the table. */
  metadata?: Map<string, string>;
}

/** The bytes of a file. A column that the format cannot hold is a `RangeError` that names it. */
export type EncodeTable = (table: Table, options: EncodeOptions) => Chunks;

/** Bytes in order. A chunk is valid until the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
