/** hyparquet believes the counts in a page, and a false one would have it fill the memory. */
import { readVarInt } from "hyparquet/src/thrift.js";
import type { DataReader, PageHeader } from "hyparquet/src/types.js";
import { isRepeated, type ParquetColumn } from "./columns.ts";

/** Writers put some thousands to a million values in a page. */
const MAX_PAGE_VALUES = 2 ** 25;

/** Refuses an unpacked page that claims more values than `most`, or whose runs are longer than the page. */
export function checkPage(header: PageHeader, page: Uint8Array, column: ParquetColumn, most: number): void {
  const { data_page_header: first, data_page_header_v2: second, dictionary_page_header: dictionary } = header;
  const { num_values: count, encoding } =
    (header.type === "DATA_PAGE" ? first : header.type === "DATA_PAGE_V2" ? second : dictionary)!;
  const limit = Math.min(MAX_PAGE_VALUES, header.type === "DICTIONARY_PAGE" ? 8 * page.length : most);
  if (!(count >= 0 && count <= limit)) throw new Error(`a page claims ${count} values, but can have ${limit} at most`);
  if (header.type === "DICTIONARY_PAGE") return;
  if (second && !(second.num_nulls >= 0 && second.num_nulls <= count)) {
    throw new Error("a page has more gaps than values");
  }
  const reader = { view: new DataView(page.buffer, page.byteOffset, page.length), offset: 0 };
  const nodes = column.path.slice(1), optional = nodes.filter(({ element }) => element.repetition_type !== "REQUIRED");
  const lengths = header.type === "DATA_PAGE"
    ? []
    : [second!.repetition_levels_byte_length, second!.definition_levels_byte_length];
  [nodes.filter(isRepeated).length, optional.length].forEach((deepest, i) => {
    if (deepest > 0) checkRuns(reader, lengths[i] ?? readLength(reader), 32 - Math.clz32(deepest), count);
  });
  if (encoding !== "RLE" && !encoding.endsWith("_DICTIONARY")) return;
  if (column.element === "boolean") return checkRuns(reader, readLength(reader), 1, count);
  const width = page[reader.offset++];
  checkRuns(reader, page.length - reader.offset, width, count);
}

function readLength(reader: DataReader): number {
  return reader.view.getUint32((reader.offset += 4) - 4, true);
}

/** Walks over values of `width` bits, which alternate between repeats and packed groups of eight. */
function checkRuns(reader: DataReader, length: number, width: number, count: number): void {
  const end = reader.offset + length;
  if (length < 0 || width > 32) throw new Error("a page's layout is impossible");
  for (let seen = 0; seen < count && reader.offset < end;) {
    const header = readVarInt(reader), isPacked = (header & 1) === 1, run = (header >>> 1) * (isPacked ? 8 : 1);
    // Some writers pad the last packed run to a block of their own size.
    if (run > count + (isPacked ? 1024 : 0)) throw new Error(`a page of ${count} values has a run of ${run}`);
    reader.offset += isPacked ? run / 8 * width : Math.ceil(width / 8);
    seen += run;
  }
  reader.offset = end;
}
