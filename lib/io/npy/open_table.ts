import type { Input } from "../input/mod.ts";
import { checkExtent, columnBatches, type Extent, type PackedColumn, rowBatches } from "../packed/mod.ts";
import type { Batch, TableFile } from "../table/mod.ts";
import { type ArrayHeader, readArrayHeader } from "./array_header.ts";
import { columnsOf } from "./dtype.ts";

const MOST_COLUMNS = 10_000;

/** Opens a .npy file: records, a matrix with a row for each object, or a single column. */
export async function openTable(input: Input): Promise<TableFile> {
  const header = await readArrayHeader(input), { dtype, shape: [rowCount = 1, across = 1], isFortran } = header;
  const columns = tableColumns(header), extent = { owner: "the array", width: across * dtype.size, rowCount };
  checkExtent(extent, input.remaining);
  return {
    headings: columns.map(({ heading }) => heading),
    expectedRows: input.remaining === undefined ? undefined : rowCount,
    batches: (indices) =>
      isFortran && across > 1
        ? fortranBatches(input, extent, columns, indices)
        : rowBatches(input, extent, indices.map((index) => columns[index])),
  };
}

/** A matrix in Fortran's order is stored a column at a time. */
async function* fortranBatches(
  input: Input,
  whole: Extent,
  columns: PackedColumn[],
  indices: number[],
): AsyncGenerator<Batch> {
  const file = await input.randomAccess(), extent = { ...whole, width: whole.width / columns.length };
  checkExtent(whole, file.size);
  yield* columnBatches(
    file,
    columns.map(({ offset, decode }) => ({ start: offset * extent.rowCount, extent, decode })),
    indices,
  );
}

function tableColumns({ dtype, shape }: ArrayHeader): PackedColumn[] {
  const [, across = 1] = shape, found = `the array has the shape (${shape.join(", ")})`;
  if ("fields" in dtype) {
    if (shape.length <= 2 && across === 1) return columnsOf("", dtype, []);
    throw new RangeError(`${found}, but records must have one dimension`);
  }
  if (shape.length > 2) throw new RangeError(`${found}, but a table has at most two dimensions`);
  if (across > MOST_COLUMNS) {
    throw new RangeError(
      `${found}, but may have at most ${MOST_COLUMNS} columns. If its columns are the objects, save its transpose.`,
    );
  }
  const [column] = columnsOf("", dtype, []);
  return Array.from({ length: across }, (_, index) => ({ ...column, offset: index * dtype.size }));
}
