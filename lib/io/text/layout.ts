/** What a text file's header comes down to, whatever its convention. */

/** How lines are split into cells. */
export interface Dialect {
  /** One character, with `" "` for any run of blanks. */
  delimiter: string;
  comment: string;
  /** For fixed columns, the positions of the bars around them, from -1. The delimiter and quotes then have no meaning. */
  bars?: number[];
}

/** The arrays for numbers that a float64 holds, by their names in ECSV. */
export const NUMBER_ARRAYS = {
  float64: Float64Array,
  float32: Float32Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int8: Int8Array,
  uint8: Uint8Array,
};

/** What a cell holds, by its name in ECSV. */
export type CellType = keyof typeof NUMBER_ARRAYS | "int64" | "uint64" | "bool" | "string";

export interface TextColumn {
  name: string;
  unit?: string;
  /** The index of its first cell in a row. */
  cell: number;
  /** The number of its cells, if an angle is spread over several. */
  span?: number;
  /** Absent until it is inferred, unless the file declares it. */
  type?: CellType;
  /** Whether `type` is the one that the values had when they were written. IPAC calls 32-bit integers long too. */
  isTypeOriginal?: boolean;
  /** Whether each cell is a JSON array of that type. */
  isVector?: boolean;
  /** Whether it seems to hold whole numbers only, which must then not be rounded. */
  isWhole?: boolean;
  /** What the file declares to stand for a missing value. */
  gap?: string;
}

export interface Layout {
  dialect: Dialect;
  columns: TextColumn[];
  /** The number of cells in a row. */
  width: number;
  /** The line below which the rows start. */
  headerLine: number;
  /** Whether the file follows a standard, so that the habits of spreadsheets need not be allowed for. */
  isStandard?: boolean;
  /** Whether the file quotes only some cells, so that its quotes mark text. */
  quotesMarkText?: boolean;
}

/** The part of a file that is in memory. */
export interface Window {
  bytes: Uint8Array;
  firstLine: number;
  /** Whether the file ends with these bytes, so that the last record needs no line break. */
  isLast: boolean;
}

/** The bytes of text that are held at a time. A record has to fit, and so does everything above the first row. */
export const WINDOW_BYTES = 4 << 20;

/** The limit as messages state it. */
export const WINDOW_SIZE = `${WINDOW_BYTES >> 20} MiB`;

/** The most columns in a table. */
export const MOST_COLUMNS = 100_000;
