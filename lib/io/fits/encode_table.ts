import { quote, type Table } from "../../core/mod.ts";
import type { Chunks } from "../table/mod.ts";
import { type Card, checkCardText, encodeHeader } from "./cards.ts";
import { MOST_COLUMNS } from "./column_keywords.ts";
import { type FieldWriter, fieldWriter, putCell } from "./field_writer.ts";
import { paddingAfter } from "./header.ts";

const CHUNK_BYTES = 1 << 20;
const EMPTY_PRIMARY: Card[] = [["SIMPLE", true], ["BITPIX", 8], ["NAXIS", 0], ["EXTEND", true]];

export interface Extension {
  name: string;
  table: Table;
  /** Beyond those that describe the table. */
  cards?: Card[];
  /** Puts vectors in the heap even if they are all of one length. */
  alwaysHeap?: boolean;
}

/** A FITS file with one binary table. */
export function encodeTable(table: Table): Chunks {
  return encodeTables([{ name: "", table }]);
}

/** A FITS file with a binary table for each extension, and with these further cards in its primary header. */
export function* encodeTables(extensions: Extension[], cards: Card[] = []): Generator<Uint8Array> {
  yield encodeHeader([...EMPTY_PRIMARY, ...cards]);
  for (const extension of extensions) yield* encodeExtension(extension);
}

export function* encodeExtension({ name, table, cards: ownCards = [], alwaysHeap }: Extension): Generator<Uint8Array> {
  const { names, columns, rowCount } = table;
  if (names.length > MOST_COLUMNS) {
    throw new RangeError(`the table has ${names.length} columns, but FITS holds at most ${MOST_COLUMNS}`);
  }
  let width = 0, heapSize = 0;
  const fields = names.map((name) => {
    const field = fieldWriter(name, columns[name], heapSize, alwaysHeap);
    width += field.width;
    heapSize += field.heap?.size ?? 0;
    return field;
  });
  const layout = {
    XTENSION: "BINTABLE",
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: width,
    NAXIS2: rowCount,
    PCOUNT: heapSize,
    GCOUNT: 1,
  };
  const cards: Card[] = [
    ...Object.entries(layout),
    ["TFIELDS", names.length],
    ...fields.flatMap((field, i) => columnCards(table, i, field)),
  ];
  if (name !== "") cards.push(["EXTNAME", checkCardText("the name of the extension", name)]);
  yield encodeHeader([...cards, ...ownCards]);
  yield* rowChunks(fields, width, rowCount);
  for (const { heap } of fields) if (heap !== undefined) yield* heapChunks(heap);
  yield new Uint8Array(paddingAfter(width * rowCount + heapSize));
}

function columnCards({ names, units }: Table, index: number, field: FieldWriter): Card[] {
  const name = names[index], unit = Object.hasOwn(units, name) ? units[name] : "";
  if (name === "") throw new RangeError(`column ${index + 1} has an empty name, which FITS takes for none`);
  const cards: Card[] = [["TTYPE", checkCardText(`the name of column ${index + 1}`, name)], ...field.cards];
  if (unit) cards.push(["TUNIT", checkCardText(`the unit of column ${quote(name)}`, unit)]);
  return cards.map(([keyword, value]) => [keyword + (index + 1), value]);
}

function* rowChunks(fields: FieldWriter[], width: number, rowCount: number): Generator<Uint8Array> {
  const chunkRows = Math.min(rowCount, Math.ceil(CHUNK_BYTES / width));
  const bytes = new Uint8Array(chunkRows * width), view = new DataView(bytes.buffer);
  for (let start = 0; start < rowCount; start += chunkRows) {
    const count = Math.min(chunkRows, rowCount - start);
    let offset = 0;
    bytes.fill(0);
    for (const { put, width: fieldWidth } of fields) {
      for (let i = 0; i < count; i++) put(view, offset + i * width, start + i);
      offset += fieldWidth;
    }
    yield bytes.subarray(0, count * width);
  }
}

function* heapChunks({ cells, storage }: NonNullable<FieldWriter["heap"]>): Generator<Uint8Array> {
  for (let start = 0, end = 0; start < cells.length; start = end) {
    let size = 0, at = 0;
    while (end < cells.length && size < CHUNK_BYTES) size += cells[end++].length * storage.size;
    const view = new DataView(new ArrayBuffer(size));
    for (const cell of cells.slice(start, end)) {
      putCell(view, at, cell, storage);
      at += cell.length * storage.size;
    }
    yield new Uint8Array(view.buffer);
  }
}
