/** The file formats. Each is loaded on first use. */
import type { Input } from "./input/mod.ts";
import type { EncodeTable, FormatOptions, OpenTable, TableFile } from "./table/mod.ts";

/** A value of the option `format`. `"text"` and the names after it all stand for any text table. */
export type FormatChoice =
  | "fits"
  | "arrow"
  | "parquet"
  | "hdf5"
  | "npy"
  | "npz"
  | "votable"
  | "fastfood"
  | "text"
  | "csv"
  | "tsv"
  | "ecsv"
  | "ipac"
  | "ascii";

/** The formats that can be read. `"text"` is any of CSV, TSV, blank-separated columns, ECSV and IPAC. */
export type FormatName = Exclude<FormatChoice, typeof TEXT_NAMES[number]>;

/** The formats that can be written. `"text"` has blanks between its columns, and their names in a comment. */
export type OutputFormat = "fits" | "arrow" | "parquet" | "csv" | "ecsv" | "text";

interface Format {
  title: string;
  /** Matches the file's first bytes, taken as one character each. */
  signature: RegExp;
  options?: (keyof FormatOptions)[];
  load(): Promise<{ openTable: OpenTable }>;
}

/** The first match wins. Text has no signature, so it comes last and takes what is left. */
const FORMATS: Record<FormatName, Format> = {
  fits: { title: "FITS", signature: /^SIMPLE {2}=/, options: ["hdu"], load: () => import("./fits/mod.ts") },
  arrow: { title: "Arrow", signature: /^(ARROW1\0\0|\xff{4})/, load: () => import("./arrow/mod.ts") },
  parquet: { title: "Parquet", signature: /^PAR1\p{Cc}/u, load: () => import("./parquet/mod.ts") },
  hdf5: {
    title: "HDF5",
    signature: /^(|[^]{512}|[^]{1024})\x89HDF\r\n/,
    options: ["group"],
    load: () => import("./hdf5/mod.ts"),
  },
  npy: { title: "NumPy", signature: /^\x93NUMPY/, load: () => import("./npy/mod.ts") },
  npz: { title: "NumPy zip", signature: /^PK\p{Cc}{2}/u, load: () => import("./npz/mod.ts") },
  votable: {
    title: "VOTable",
    signature: /^(\xef\xbb\xbf)?\s*<(\?xml|!--|!DOCTYPE\s+VOTABLE|(\w+:)?VOTABLE)/i,
    load: () => import("./votable/mod.ts"),
  },
  fastfood: {
    title: "fast-food",
    // A Fortran record of five integers, in either byte order.
    signature: /^(\p{Cc}\0{3}|\0{3}\p{Cc})[^]{20}\1/u,
    load: () => import("./fastfood/mod.ts"),
  },
  text: {
    title: "text",
    signature: /^/,
    options: ["header", "decimal", "delimiter", "comment", "skipLines"],
    load: () => import("./text/mod.ts"),
  },
};

/** Other names that users give to text. */
const TEXT_NAMES = ["csv", "tsv", "ecsv", "ipac", "ascii"] as const;

/** Files that are refused by name, because taking them for text would end in a puzzling error. */
const UNSUPPORTED: Record<string, RegExp> = {
  "bzip2-compressed; unpack it first": /^BZh\d1AY/,
  "xz-compressed; unpack it first": /^\xfd7zXZ/,
  "zstd-compressed; unpack it first": /^\(\xb5\/\xfd/,
  "a Python pickle, which only Python can read": /^\x80\p{Cc}[\x95cX(}\]]/u,
  "an Excel workbook; save it as CSV": /^\xd0\xcf\p{Cc}\xe0/u,
  "in Feather's first version; save it as Arrow": /^FEA1\p{Cc}/u,
  "a web page, not a table": /^\s*<(!doctype html|html)/i,
};

const SIGNATURE_LENGTH = 1032;

export const FORMAT_CHOICES: FormatChoice[] = [...Object.keys(FORMATS) as FormatName[], ...TEXT_NAMES];
export const FORMAT_OPTIONS: (keyof FormatOptions)[] = Object.values(FORMATS).flatMap(({ options }) => options ?? []);

/** Reads the header of a table, in the format given or else in the one that its content shows. */
export async function openTable(input: Input, options: FormatOptions & { format?: FormatChoice }): Promise<TableFile> {
  const start = await signatureOf(input);
  const format = FORMATS[(options.format ?? recognise(start)) as FormatName] ?? FORMATS.text;
  if (!format.signature.test(start)) {
    throw new RangeError(`format is "${options.format}", but the file does not start like one`);
  }
  const stray = FORMAT_OPTIONS.find((key) => options[key] !== undefined && !format.options?.includes(key));
  if (stray) throw new RangeError(`the option ${stray} does not apply to a ${format.title} file`);
  return (await format.load()).openTable(input, options);
}

/** The format that a file's content shows. */
export async function formatOf(input: Input): Promise<FormatName> {
  return recognise(await signatureOf(input));
}

async function signatureOf(input: Input): Promise<string> {
  const start = String.fromCharCode(...await input.peek(SIGNATURE_LENGTH));
  if (start === "") throw new RangeError("the file is empty");
  return start;
}

function recognise(start: string): FormatName {
  const kind = Object.keys(UNSUPPORTED).find((kind) => UNSUPPORTED[kind].test(start));
  if (kind) throw new RangeError(`the file is ${kind}`);
  return (Object.keys(FORMATS) as FormatName[]).find((name) => FORMATS[name].signature.test(start))!;
}

/** For each output format, the endings of file names that stand for it, and its encoder. */
export const OUTPUT_FORMATS: Record<OutputFormat, { endings: string[]; load(): Promise<EncodeTable> }> = {
  fits: { endings: [".fits", ".fit", ".fts"], load: async () => (await import("./fits/mod.ts")).encodeTable },
  arrow: { endings: [".arrow", ".feather"], load: async () => (await import("./arrow/mod.ts")).encodeTable },
  parquet: { endings: [".parquet"], load: async () => (await import("./parquet/mod.ts")).encodeTable },
  csv: { endings: [".csv"], load: async () => (await import("./text/mod.ts")).encodeCsv },
  ecsv: { endings: [".ecsv"], load: async () => (await import("./text/mod.ts")).encodeEcsv },
  text: { endings: [".txt", ".dat"], load: async () => (await import("./text/mod.ts")).encodeText },
};

/** The endings of the files that `writeTable` writes. */
export const TABLE_ENDINGS: readonly string[] = Object.values(OUTPUT_FORMATS).flatMap(({ endings }) => endings);
