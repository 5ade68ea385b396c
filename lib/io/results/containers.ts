/** How each saved format holds a result's table and its JSON document. */
import { type Result, resultColumns, type Table } from "../../core/mod.ts";
import type { Extension } from "../fits/mod.ts";
import { type FormatName, openTable } from "../formats.ts";
import { type Input, withInput } from "../input/mod.ts";
import { readTable } from "../read_table.ts";
import { type Chunks, unicodeEscape } from "../table/mod.ts";
import { toTable } from "../to_table.ts";
import { fromDocument, notSaved, toDocument } from "./document.ts";

/** The document's key in Arrow's metadata, and in capitals its extension in FITS. */
const DOCUMENT_KEY = "twopoint";
const DOCUMENT_EXTENSION = DOCUMENT_KEY.toUpperCase();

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

/** Tomography has the tables of the Euclid product in place of one table of bins. */
export async function encodeFits(result: Result): Promise<Chunks> {
  const { encodeProduct, productOf } = await import("../euclid/mod.ts"), product = productOf(result);
  if (product !== undefined) return encodeProduct(product, [documentExtension(toDocument(result))]);
  const table = tableOf(result), { encodeTables } = await import("../fits/mod.ts");
  return encodeTables([{ name: "BINS", table }, documentExtension(toDocument(result, table.columns))]);
}

function documentExtension(document: string): Extension {
  // FITS text is ASCII and loses its trailing blanks, so all else is escaped, as JSON allows inside its strings.
  const text = document.replace(/[^!-~]/g, unicodeEscape);
  const json = Array.from(
    { length: Math.ceil(text.length / ROW_LENGTH) },
    (_, i) => text.slice(i * ROW_LENGTH, (i + 1) * ROW_LENGTH),
  );
  return { name: DOCUMENT_EXTENSION, table: toTable({ json }) };
}

/** Reads the result in the whole of an Arrow or FITS file. A Euclid product is one even without a document. */
export async function decodeContainer(format: FormatName, bytes: Uint8Array): Promise<Result> {
  if (format !== "arrow" && format !== "fits") throw notSaved();
  if (format === "fits" && await withInput("load", bytes, fitsContent) === "product") {
    return (await import("../euclid/mod.ts")).decodeProduct(bytes);
  }
  const text = await (format === "arrow" ? withInput("load", bytes, arrowDocument) : fitsDocument(bytes));
  if (text === undefined) throw notSaved();
  return fromDocument(text, async () => (await readTable(bytes)).columns);
}

export async function containsResult(format: FormatName, input: Input): Promise<boolean> {
  if (format === "fits") return await fitsContent(input) !== undefined;
  return format === "arrow" && await arrowDocument(input) !== undefined;
}

/** Nothing if the file has neither, or is damaged before either. */
async function fitsContent(input: Input): Promise<"document" | "product" | undefined> {
  const { headersOf } = await import("../fits/mod.ts"), { TABLE_NAME } = await import("../euclid/mod.ts");
  const names = new Set<string | undefined>();
  try {
    for await (const header of headersOf(input)) names.add(header.text("EXTNAME")?.toUpperCase());
  } catch {
    // Whatever reads the file next reports the damage.
  }
  return names.has(DOCUMENT_EXTENSION) ? "document" : names.has(TABLE_NAME) ? "product" : undefined;
}

async function arrowDocument(input: Input): Promise<string | undefined> {
  const file = await openTable(input, {});
  await file.close?.();
  return file.metadata?.get(DOCUMENT_KEY);
}

async function fitsDocument(bytes: Uint8Array): Promise<string | undefined> {
  const { columns } = await readTable(bytes, { hdu: DOCUMENT_EXTENSION }).catch((error: Error) => {
    throw error instanceof RangeError ? new RangeError(`${notSaved().message}. (${error.message})`) : error;
  });
  return Array.isArray(columns.json) ? columns.json.join("") : undefined;
}
