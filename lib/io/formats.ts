import type { Input } from "./input/mod.ts";
import type { FormatOptions, OpenTable, TableFile } from "./table/mod.ts";

/** The formats that can be read. */
export type FormatName = "fits" | "csv";

interface Format {
  /** Matches the file's first bytes, taken as one character each. */
  signature: RegExp;
  options: (keyof FormatOptions)[];
  load(): Promise<{ openTable: OpenTable }>;
}

/** The first match wins. Text has no signature, so it comes last and takes what is left. */
const FORMATS: Record<FormatName, Format> = {
  fits: { signature: /^SIMPLE {2}=/, options: ["hdu"], load: () => import("./fits/mod.ts") },
  csv: { signature: /^/, options: ["header", "decimal"], load: () => import("./csv/mod.ts") },
};

/** Files that are refused by name, because taking them for CSV would end in a puzzling error or lose their units. */
const UNSUPPORTED: Record<string, RegExp> = {
  "gzip-compressed": /^\p{Cc}\x8b/u,
  "bzip2-compressed": /^BZh\d/,
  "a zip archive (such as .npz or .xlsx)": /^PK\p{Cc}{2}/u,
  "Parquet": /^PAR1\p{Cc}/u,
  "Arrow": /^ARROW1/,
  "HDF5": /^\x89HDF/,
  "a NumPy array": /^\x93NUMPY/,
  "XML or HTML": /^\s*<(\?xml|!doctype|html|votable)/i,
  "ECSV": /^# %ECSV/,
};

const SIGNATURE_LENGTH = 32;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
export const FORMAT_OPTIONS: (keyof FormatOptions)[] = FORMAT_NAMES.flatMap((name) => FORMATS[name].options);

/** Reads the header of a table, in the format given or else in the one that its content shows. */
export async function openTable(input: Input, options: FormatOptions & { format?: FormatName }): Promise<TableFile> {
  const start = String.fromCharCode(...await input.peek(SIGNATURE_LENGTH));
  if (start === "") throw new RangeError("the file is empty");
  const name = options.format ?? recognise(start);
  const format = FORMATS[name];
  if (!format.signature.test(start)) throw new RangeError(`format is "${name}", but the file does not start like one`);
  const stray = FORMAT_OPTIONS.find((key) => options[key] !== undefined && !format.options.includes(key));
  if (stray) throw new RangeError(`the option ${stray} does not apply to a ${name.toUpperCase()} file`);
  return (await format.load()).openTable(input, options);
}

function recognise(start: string): FormatName {
  const kind = Object.keys(UNSUPPORTED).find((kind) => UNSUPPORTED[kind].test(start));
  if (kind) throw new RangeError(`the file is ${kind}, but only plain FITS binary tables and CSV can be read`);
  return FORMAT_NAMES.find((name) => FORMATS[name].signature.test(start))!;
}
