/** One column of one row group. Pages are unpacked and checked here, and decoded by hyparquet. */
import { brotliDecompressSync, crc32, gunzipSync, zstdDecompressSync } from "node:zlib";
import type { ColumnMetaData, CompressionCodec, Compressors } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import type { ColumnDecoder, DecodedArray, PageHeader } from "hyparquet/src/types.js";
import type { ColumnValues } from "../../core/mod.ts";
import { cutCells, fromCells, unpackLz4Block } from "../cells/mod.ts";
import type { RandomAccess } from "../input/mod.ts";
import { checkPage } from "./check_page.ts";
import type { ParquetColumn } from "./columns.ts";

const MAX_PAGE_BYTES = 2 ** 30;

/** The runtime's own decoders are faster, and cannot be sent in circles by damaged data. */
const CODECS: Compressors = {
  ...compressors,
  GZIP: (packed, size) => new Uint8Array(gunzipSync(packed, { maxOutputLength: size + 1 })),
  BROTLI: (packed, size) => new Uint8Array(brotliDecompressSync(packed, { maxOutputLength: size + 1 })),
  ZSTD: (packed, size) => new Uint8Array(zstdDecompressSync(packed, { maxOutputLength: size + 1 })),
  LZ4_RAW: unpackLz4Block,
};

export function decodeChunk(
  file: RandomAccess,
  chunk: ColumnMetaData,
  column: ParquetColumn,
  rowCount: number,
): ColumnValues {
  const { element } = column.path.at(-1)!, parsers = DEFAULT_PARSERS;
  if (chunk.type !== element.type) throw new Error("a row group does not fit the schema");
  const decoder: ColumnDecoder = {
    pathInSchema: chunk.path_in_schema,
    type: chunk.type,
    element,
    schemaPath: column.path,
    codec: "UNCOMPRESSED",
    parsers,
  };
  // Each page adds to these rows, since a list may go on from one page to the next.
  const rows: unknown[] = [], pages = pagesOf(file, chunk);
  let dictionary: DecodedArray | undefined, left = column.isVector ? Number(chunk.num_values) : rowCount;
  while (left > 0) {
    const { header, page } = pages.next().value ?? {};
    if (!header || !page) throw new Error("a column ends early");
    checkPage(header, page, column, left);
    const reader = { view: new DataView(page.buffer, page.byteOffset, page.length), offset: 0 };
    const { data = [] } = readPage(
      reader,
      { ...header, compressed_page_size: page.length },
      decoder,
      dictionary,
      rows,
      0,
    );
    if (header.type === "DICTIONARY_PAGE") dictionary = convert(data, decoder);
    else if (data !== rows) { for (const value of data) rows.push(value); }
    left -= (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
  }
  if (rows.length !== rowCount) throw new Error(`a column has ${rows.length} rows instead of ${rowCount}`);
  return column.isVector ? toVectors(rows, column) : fromCells(column.element!, rows);
}

function toVectors(rows: unknown[], { element }: ParquetColumn): ColumnValues {
  const values: unknown[] = [], offsets = [0];
  const add = (item: unknown): unknown =>
    Array.isArray(item) ? item.forEach(add) : item !== undefined && values.push(item);
  for (const row of rows) {
    add(row ?? []);
    offsets.push(values.length);
  }
  return cutCells(fromCells(element!, values), rows.length, (row) => offsets[row]);
}

function* pagesOf(
  file: RandomAccess,
  chunk: ColumnMetaData,
): Generator<{ header: PageHeader; page: Uint8Array }, undefined> {
  const bytes = file.read(
    Number(chunk.dictionary_page_offset || chunk.data_page_offset),
    Number(chunk.total_compressed_size),
  );
  const reader = { view: new DataView(bytes.buffer), offset: 0 };
  while (reader.offset < bytes.length) {
    const header = parquetHeader(reader),
      stored = bytes.subarray(reader.offset, reader.offset += header.compressed_page_size);
    if (stored.length !== header.compressed_page_size) throw new Error("a page lies outside its column");
    if (header.crc !== undefined && header.crc !== (crc32(stored) | 0)) throw new Error("a page's checksum is wrong");
    yield { header, page: unpack(header, stored, chunk.codec) };
  }
}

function unpack(
  { uncompressed_page_size: size, data_page_header_v2: second }: PageHeader,
  stored: Uint8Array,
  codec: CompressionCodec,
): Uint8Array {
  if (codec === "LZO") throw new RangeError("LZO-compressed Parquet files are not supported");
  if (!(size >= 0 && size <= MAX_PAGE_BYTES)) throw new Error(`a page claims ${size} bytes, and the limit is 1 GiB`);
  if (second === undefined) return decompressPage(stored, size, codec, CODECS);
  // The second kind of page leaves its levels unpacked.
  const levels = second.repetition_levels_byte_length + second.definition_levels_byte_length;
  if (second.is_compressed === false || levels === size) return stored;
  const page = new Uint8Array(size);
  page.set(stored.subarray(0, levels));
  page.set(decompressPage(stored.subarray(levels), size - levels, codec, CODECS), levels);
  return page;
}
