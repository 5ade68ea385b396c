import type { ColumnValues } from "../../core/mod.ts";
import { cutCells, fromCells, typeOfElement } from "../cells/mod.ts";
import type { Input } from "../input/mod.ts";
import { type Batch, type ColumnHeading, columnLabel, type Fault, type TableFile } from "../table/mod.ts";
import { Document, type Row } from "./document.ts";
import { type Field, parseCell } from "./fields.ts";

/** Opens a VOTable with one table in TABLEDATA. */
export async function openTable(input: Input): Promise<TableFile> {
  const document = new Document(input);
  while (!document.hasHeader && !document.hasEnded) await document.advance();
  if (document.fields.length === 0) throw new RangeError("the VOTable's table has no <FIELD> of its own");
  const headings = document.fields.map(({ name, unit, element, isVector, count }) => ({
    name,
    unit,
    type: typeOfElement(element, isVector),
    storedAs: element,
    vectorLength: isVector ? count : undefined,
  }));
  return { headings, batches: (indices) => batches(document, headings, indices) };
}

async function* batches(document: Document, headings: ColumnHeading[], indices: number[]): AsyncIterable<Batch> {
  const { fields } = document, odd = indices.find((index) => fields[index].element === undefined);
  if (odd !== undefined) {
    throw new RangeError(
      `${columnLabel(headings, odd)} has the VOTable type ${
        JSON.stringify(fields[odd].datatype)
      }, which cannot be read`,
    );
  }
  let isEmpty = true;
  while (true) {
    const rows = document.takeRows();
    if (rows.length > 0 || (isEmpty && document.hasEnded)) yield toBatch(rows, fields, headings, indices);
    if (document.hasEnded && document.isCutShort) {
      throw new RangeError(
        "the server cut this answer at its row limit (OVERFLOW). Ask for more rows, or take those here with lastRow",
      );
    }
    if (document.hasEnded) return;
    isEmpty &&= rows.length === 0;
    await document.advance();
  }
}

function toBatch(rows: Row[], fields: Field[], headings: ColumnHeading[], indices: number[]): Batch {
  const faults: Fault[] = [], locate = (row: number): string => `line ${rows[row].line}`;
  rows.forEach(({ cells: { length } }, row) => {
    if (length !== fields.length) {
      faults.push({ row, message: `${locate(row)} has ${length} cells, but there are ${fields.length} columns` });
    }
  });
  const valueAt = (row: number, index: number): unknown => {
    const { cells } = rows[row];
    try {
      return parseCell(fields[index], cells[index] ?? "");
    } catch (error) {
      faults.push({ row, message: `${locate(row)}, ${columnLabel(headings, index)}: ${(error as Error).message}` });
      return parseCell(fields[index], "");
    }
  };
  const columns = indices.map((index) => toColumn(fields[index], rows.map((_, row) => valueAt(row, index))));
  return { rowCount: rows.length, columns, faults: faults.sort((a, b) => a.row - b.row), locate };
}

function toColumn({ element, isVector }: Field, cells: unknown[]): ColumnValues {
  if (!isVector) return fromCells(element!, cells);
  const offsets = [0];
  for (const cell of cells as unknown[][]) offsets.push(offsets.at(-1)! + cell.length);
  return cutCells(fromCells(element!, cells.flat()), cells.length, (row) => offsets[row]);
}
