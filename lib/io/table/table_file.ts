import type { ColumnHeading, Table } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";

/** Options that belong to one format, and are refused for the others. */
export interface FormatOptions {
  /** FITS: the table's EXTNAME, or its number with the primary HDU as 0. By default the first table. */
  hdu?: number | string;
  /** CSV: whether the first line that is not a comment holds column names. By default the content decides. */
  header?: boolean;
  /** CSV: the decimal mark. By default the content decides. */
  decimal?: "." | ",";
}

/** A file whose header has been read and whose rows have not. */
export interface TableFile {
  /** Every column of the file. */
  headings: ColumnHeading[];
  /** Decodes the columns at these distinct indices, and no others. It can be called once. */
  read(indices: number[]): Promise<Table>;
}

/** What each format provides. */
export type OpenTable = (input: Input, options: FormatOptions) => Promise<TableFile>;
