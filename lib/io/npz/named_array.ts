/** One array of a .npz archive, as columns whose rows run along its first axis. */
import { product, quote } from "../../core/mod.ts";
import { chunkReader, Input } from "../input/mod.ts";
import { type ArrayHeader, columnsOf, PickleError, readArrayHeader } from "../npy/mod.ts";
import {
  checkExtent,
  type Extent,
  type PackedColumn,
  rowBatches,
  takeExactly,
  unreadableColumn,
} from "../packed/mod.ts";
import type { Batch } from "../table/mod.ts";
import { unpack } from "./unpack.ts";
import type { Member } from "./zip_directory.ts";

export interface NamedArray {
  member: Member;
  /** Absent if the array cannot be read, which its one column says on use. */
  header?: ArrayHeader;
  extent: Extent;
  columns: PackedColumn[];
}

export async function describeArray(member: Member): Promise<NamedArray> {
  const name = member.name.replace(/\.npy$/, ""), owner = `array ${quote(name)}`;
  try {
    const header = await readArrayHeader(unpack(member)), { dtype, shape: [rowCount = 1, ...cell] } = header;
    const extent = { owner, width: dtype.size * product(cell), rowCount };
    checkExtent(extent, member.size - header.length);
    return { member, header, extent, columns: columnsOf(name, dtype, cell) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const named = new RangeError(`${owner}: ${error.message}`);
    if (!(error instanceof PickleError)) throw named;
    return { member, extent: { owner, width: 0, rowCount: 0 }, columns: [unreadableColumn(name, named)] };
  }
}

/** Decodes some of an array's columns. */
export async function* arrayBatches(
  { member, header, extent }: NamedArray,
  columns: PackedColumn[],
  batchRows: number,
): AsyncGenerator<Batch> {
  let input = unpack(member);
  await input.skip(header?.length ?? 0);
  if (header?.isFortran && header.shape.length > 1) {
    const bytes = await takeExactly(input, extent.width * extent.rowCount, extent.owner);
    input = new Input(chunkReader([inRowOrder(bytes, header)]));
  }
  yield* rowBatches(input, extent, columns, { batchRows });
}

/** Turns an array whose first index runs fastest into one whose last does. */
function inRowOrder(bytes: Uint8Array, { shape, dtype: { size } }: ArrayHeader): Uint8Array {
  const reordered = new Uint8Array(bytes.length),
    strides = shape.map((_, axis) => size * product(shape.slice(axis + 1)));
  for (let from = 0; from < bytes.length; from += size) {
    let to = 0;
    for (let axis = 0, rest = from / size; rest > 0; rest = Math.floor(rest / shape[axis++])) {
      to += rest % shape[axis] * strides[axis];
    }
    for (let i = 0; i < size; i++) reordered[to + i] = bytes[from + i];
  }
  return reordered;
}
