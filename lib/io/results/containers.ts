/** How each saved format holds a result's table and its JSON document. */
import { type Result, resultColumns, type Table } from "../../core/mod.ts";
import { type FormatName, openTable } from "../formats.ts";
import { type Input, withInput } from "../input/mod.ts";
import { readTable } from "../read_table.ts";
import { type Chunks, unicodeEscape } from "../table/mod.ts";
import { toTable } from "../to_table.ts";
import { fromDocument, notSaved, toDocument } from "./document.ts";

/** The document's key in Arrow's metadata, and in capitals its extension in FITS. */
const DOCUMENT_KEY = "twopoint";

/** The characters of the document in each row of that extension. */
const ROW_LENGTH = 1024;

export function tableOf(result: Result): Table {
  return toTable(resultColumns(result));
}

export function arrowMetadata(result: Result, { columns }: Table): Map<string, string> {
  return new Map([[DOCUMENT_KEY, toDocument(result, columns)]]);
}

export async function encodeArrow(result: Result): Promise<Chunks> {
  const table = tableOf(result), { encodeTable } = await import("../arrow/mod.ts");
  return encodeTable(table, { metadata: arrowMetadata(result, table) });
}

export async function encodeFits(result: Result): Promise<Chunks> {
  const table = tableOf(result), { encodeTables } = await import("../fits/mod.ts");
  // FITS text is ASCII and loses its trailing blanks, so all else is escaped, as JSON allows inside its strings.
  const text = toDocument(result, table.columns).replace(/[^!-~]/g, unicodeEscape);
  const json = Array.from(
    { length: Math.ceil(text.length / ROW_LENGTH) },
    (_, i) => text.slice(i * ROW_LENGTH, (i + 1) * ROW_LENGTH),
  );
  return encodeTables([{ name: "BINS", table }, { name: DOCUMENT_KEY.toUpperCase(), table: toTable({ json }) }]);
}

/** Reads the result in the whole of an Arrow or FITS file. */
export async function decodeContainer(format: FormatName, bytes: Uint8Array): Promise<Result> {
  if (format !== "arrow" && format !== "fits") throw notSaved();
  try {
    const text = await (format === "arrow" ? withInput("load", bytes, arrowDocument) : fitsDocument(bytes));
    if (text === undefined) throw notSaved();
    return await fromDocument(text, async () => (await readTable(bytes)).columns);
  } catch (error) {
    // The caller knows the file by a better name.
    if (error instanceof Error) error.message = error.message.replace(/^the given bytes: /, "");
    throw error;
  }
}

export async function holdsDocument(format: FormatName, input: Input): Promise<boolean> {
  if (format !== "fits") return format === "arrow" && await arrowDocument(input) !== undefined;
  const file = await openTable(input, { hdu: DOCUMENT_KEY.toUpperCase() }).catch(() => undefined);
  await file?.close?.();
  return file !== undefined;
}

async function arrowDocument(input: Input): Promise<string | undefined> {
  const file = await openTable(input, {});
  await file.close?.();
  return file.metadata?.get(DOCUMENT_KEY);
}

async function fitsDocument(bytes: Uint8Array): Promise<string | undefined> {
  const { columns } = await readTable(bytes, { hdu: DOCUMENT_KEY.toUpperCase() }).catch((error: Error) => {
    throw error instanceof RangeError
      ? new RangeError(`${notSaved().message}. (${error.message.replace(/^the given bytes: /, "")})`)
      : error;
  });
  return Array.isArray(columns.json) ? columns.json.join("") : undefined;
}
