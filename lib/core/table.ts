/** What a file says about one of its columns. */
export interface ColumnHeading {
  /** The name as the file spells it; empty if it gives none. */
  name: string;
  /** The unit as the file declares it. */
  unit?: string;
}

/** A column of a table. A missing value is NaN. */
export interface TableColumn extends ColumnHeading {
  /** One number for each row. */
  values: Float64Array;
}

/** Columns of equal length under a file's own names, before any of them is given a meaning. */
export interface Table {
  /** The columns, in the order in which they were asked for. */
  columns: TableColumn[];
  /** Where a user finds the row with this index, such as "line 12". */
  locate(row: number): string;
}
