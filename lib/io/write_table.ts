import { checkKeys, oneOf, type Table, wholeNumber } from "../core/mod.ts";
import { OUTPUT_FORMATS, type OutputFormat, TABLE_ENDINGS } from "./formats.ts";
import { type Destination, endingOf, pathOf, writeAtomically } from "./output.ts";
import { type TableColumns, toTable } from "./to_table.ts";

/** Options of {@linkcode writeTable}. */
export interface WriteTableOptions {
  /** The format. By default the ending of the file's name decides. */
  format?: OutputFormat;
  /** Units by column name, beside those that the table has. CSV and plain text keep only an RA's or Dec's. */
  units?: Readonly<Record<string, string>>;
  /** For text formats, the significant digits. By default, as many as give the same number back. */
  precision?: number;
}

const FORMAT_NAMES = Object.keys(OUTPUT_FORMATS) as OutputFormat[];
const TEXT_FORMATS: OutputFormat[] = ["csv", "ecsv", "text"];

/**
 * Writes a table, or an object of columns, as FITS, Arrow, Parquet, CSV, ECSV or plain text. A name that ends in `.gz`
 * is compressed. An existing file is replaced only once the new one is whole. A catalog's `bitWeights` become the
 * columns `bitWeights1`, `bitWeights2` and so on.
 *
 * @example
 * ```ts
 * import { writeTable } from "@twopoint/twopoint";
 *
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await writeTable({ id: [1n, 2n], flux: [0.5, 7], name: ["a", "b"] }, path, { units: { flux: "Jy" } });
 * await Deno.remove(path);
 * ```
 */
export async function writeTable(
  table: Table | TableColumns | object,
  destination: Destination,
  options: WriteTableOptions = {},
): Promise<void> {
  checkKeys("writeTable", options, ["format", "units", "precision"]);
  const checked = toTable(table, options.units), path = await pathOf("writeTable", destination);
  const format = options.format === undefined ? formatByEnding(path) : oneOf("format", options.format, FORMAT_NAMES);
  const { precision } = options;
  if (precision !== undefined) {
    wholeNumber("precision", precision, 1, 17);
    if (!TEXT_FORMATS.includes(format)) throw new RangeError(`precision applies to text, but the format is ${format}`);
  }
  const encode = await OUTPUT_FORMATS[format].load();
  await writeAtomically(path, encode(checked, { precision }));
}

function formatByEnding(path: string): OutputFormat {
  const format = FORMAT_NAMES.find((name) => OUTPUT_FORMATS[name].endings.includes(endingOf(path)));
  if (format !== undefined) return format;
  const endings = TABLE_ENDINGS.join(", ");
  throw new RangeError(
    `${path}: the name does not show a format. End it in one of ${endings}, or give the option format`,
  );
}
