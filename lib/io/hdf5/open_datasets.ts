/** A table whose columns are datasets anywhere in a file, named by their paths as FCFC names them. */
import { quote } from "../../core/mod.ts";
import { emptyColumn, numberedBatches, typeOfElement } from "../cells/mod.ts";
import type { Input } from "../input/mod.ts";
import type { Batch, ColumnHeading, TableFile } from "../table/mod.ts";
import { decodeValues } from "./decode_field.ts";
import { cellOf, type Field } from "./fields.ts";
import { isDataset, objectAt } from "./find_table.ts";
import type { LentFile } from "./lent_file.ts";
import { checkDataset, openWith } from "./open_table.ts";

const SLICE_ROWS = 1 << 20;

/** A line of values through a dataset. */
interface Strip extends Field {
  /** The axis along which it runs. */
  axis: number;
  /** Its place on the other axis, if there is one. */
  index: number;
  length: number;
}

/** A name is a path, with `(2)` after it for the second column of a matrix. Objects run along the longer side. */
export function openDatasets(input: Input, names: readonly string[]): Promise<TableFile> {
  return openWith(input, (file) => {
    const strips = names.map((name) => file.attempt(() => stripOf(file, name)));
    if (strips.length === 0) throw new RangeError("no dataset is named; write its path as ${group/dataset}");
    const [first] = strips, odd = strips.find(({ length }) => length !== first.length);
    if (odd) {
      throw new RangeError(`${quote(first.name)} has ${first.length} rows, but ${quote(odd.name)} has ${odd.length}`);
    }
    return {
      headings: strips.map(headingOf),
      expectedRows: Math.min(first.length, file.size),
      batches(indices) {
        const used = indices.map((index) => strips[index]);
        const empty = used.map(({ element }) => emptyColumn(element!, false));
        return numberedBatches("HDF5", slices(file, used, first.length), empty);
      },
    };
  });
}

function stripOf(file: LentFile, name: string): Strip {
  const [, path, number = "1"] = /^(.*?)(?:\((\d+)\))?$/s.exec(name)!, dataset = objectAt(file.root, path);
  if (!isDataset(dataset)) throw new RangeError(`there is no dataset ${quote(path)}`);
  const shape = dataset.shape ?? [], cell = cellOf(dataset.metadata, []);
  if (shape.length < 1 || shape.length > 2 || cell.element === undefined || cell.count !== undefined) {
    throw new RangeError(`${quote(path)} must be a list or a matrix of plain numbers or text`);
  }
  checkDataset(dataset, file.size);
  const axis = shape[1] > shape[0] ? 1 : 0, width = shape[1 - axis] ?? 1, index = Number(number) - 1;
  if (index < 0 || index >= width) {
    throw new RangeError(`${quote(path)} has no column ${number}; it has ${width}, numbered from 1`);
  }
  return { name, dataset, offset: 0, ...cell, axis, index, length: shape[axis] };
}

function headingOf({ name, element }: Strip): ColumnHeading {
  return { name, type: typeOfElement(element, false), storedAs: element, isInteger: element!.includes("int") };
}

function* slices(file: LentFile, strips: Strip[], total: number): Iterable<Omit<Batch, "locate">> {
  for (let start = 0; start < total; start += SLICE_ROWS) {
    const rowCount = Math.min(SLICE_ROWS, total - start);
    const columns = strips.map((strip) => {
      const { dataset, axis, index } = strip;
      const block = (along: number, across: number): number[] =>
        dataset.shape!.map((_, i) => i === axis ? along : across);
      return decodeValues(file, strip, file.readBlock(dataset, block(start, index), block(rowCount, 1)), rowCount);
    });
    yield { rowCount, columns };
  }
}
