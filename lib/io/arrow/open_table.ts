import { DataType, type Field, type Schema } from "apache-arrow";
import type { ColumnValues } from "../../core/mod.ts";
import { emptyColumn, numberedBatches, typeOfElement } from "../cells/mod.ts";
import { guarded, type Input, RandomAccess } from "../input/mod.ts";
import { type Batch, type ColumnHeading, columnLabel, type TableFile } from "../table/mod.ts";
import { decodeArray, type Dictionaries, elementOf, isListType } from "./decode_array.ts";
import { type Contents, messageAt, readContents } from "./messages.ts";
import { storedArrays } from "./stored_arrays.ts";

/** Opens an Arrow IPC file or stream. */
export async function openTable(input: Input): Promise<TableFile> {
  const file = await input.randomAccess();
  return guarded("Arrow", () => {
    const contents = readContents(file), { fields, metadata } = contents.schema, headings = fields.map(headingOf);
    const claimed = contents.messages.reduce(
      (sum, { message }) => sum + (message.isRecordBatch() ? message.header().length : 0),
      0,
    );
    const empty = (index: number): ColumnValues => {
      const { type } = fields[index], element = elementOf(type);
      if (element !== undefined) return emptyColumn(element, isListType(type));
      throw new RangeError(`${columnLabel(headings, index)} has the Arrow type ${type}, which cannot be read`);
    };
    return {
      headings,
      metadata,
      expectedRows: Math.min(claimed, file.size),
      batches: (indices) => numberedBatches("Arrow", decodeBatches(file, contents, indices), indices.map(empty)),
    };
  });
}

/** The units by column name in a schema message, as Parquet files carry one. */
export function unitsInSchema(bytes: Uint8Array): [string, string | undefined][] {
  const message = messageAt(RandomAccess.of(bytes), 0)?.message;
  return message?.isSchema() ? (message.header() as Schema).fields.map((field) => [field.name, unitOf(field)]) : [];
}

function unitOf({ metadata }: Field): string | undefined {
  return metadata.get("unit") || metadata.get("units") || undefined;
}

function headingOf(field: Field): ColumnHeading {
  const storedAs = elementOf(field.type), isVector = isListType(field.type);
  return {
    name: field.name ?? "",
    type: typeOfElement(storedAs, isVector),
    unit: unitOf(field),
    storedAs,
    vectorLength: isVector ? fixedLength(field.type) : undefined,
  };
}

function fixedLength(type: DataType): number | undefined {
  if (!DataType.isFixedSizeList(type)) return isListType(type) ? undefined : 1;
  const inner = fixedLength(type.children[0].type);
  return inner && inner * type.listSize;
}

function* decodeBatches(
  file: RandomAccess,
  { schema, messages }: Contents,
  indices: number[],
): Iterable<Omit<Batch, "locate">> {
  const types = schema.fields.map(({ type }) => type), dictionaries: Dictionaries = new Map();
  const needed = indices.flatMap((index) => dictionaryIds(types[index]));
  for (const { message, body } of messages) {
    if (message.isRecordBatch()) {
      const header = message.header(), arrays = storedArrays(file, body, header, types);
      yield { rowCount: header.length, columns: indices.map((index) => decodeArray(arrays[index], dictionaries)) };
    } else if (message.isDictionaryBatch()) {
      const { id, isDelta, data } = message.header();
      if (!needed.includes(id)) continue;
      const [array] = storedArrays(file, body, data, [schema.dictionaries.get(id)!]);
      dictionaries.set(id, [...isDelta ? dictionaries.get(id)! : [], ...decodeArray(array, dictionaries)]);
    } else throw new Error("it holds a message that is not part of a table");
  }
}

function dictionaryIds(type: DataType): number[] {
  if (DataType.isDictionary(type)) return [type.id];
  return isListType(type) ? dictionaryIds(type.children[0].type) : [];
}
