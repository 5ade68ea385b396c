/** Which buffers of a batch belong to which column. None is read or unpacked until it is asked for. */
import { zstdDecompressSync } from "node:zlib";
import { CompressionType, DataType, type Field, UnionMode } from "apache-arrow";
import type { BufferRegion, RecordBatch } from "apache-arrow/ipc/metadata/message";
import { unpackLz4Frame } from "../cells/mod.ts";
import type { RandomAccess } from "../input/mod.ts";

const MAX_UNPACKED_BYTES = 2 ** 31;

export interface StoredArray {
  type: DataType;
  length: number;
  nullCount: number;
  buffers: (() => Uint8Array)[];
  children: StoredArray[];
}

/** The arrays of these types in the batch whose body starts at `body`. */
export function storedArrays(file: RandomAccess, body: number, header: RecordBatch, types: DataType[]): StoredArray[] {
  const nodes = header.nodes.values(), extraCounts = header.variadicBufferCounts.values();
  const load = ({ offset, length }: BufferRegion): Uint8Array => {
    const bytes = file.read(body + offset, length);
    return header.compression && length > 0 ? unpack(bytes, header.compression.type) : bytes;
  };
  let used = 0;
  const next = (type: DataType): StoredArray => {
    const node = nodes.next().value, count = bufferCount(type) + (isView(type) ? extraCounts.next().value ?? 0 : 0);
    if (!node || node.length < 0 || used + count > header.buffers.length) {
      throw new Error("a batch does not fit the schema");
    }
    const buffers = header.buffers.slice(used, used += count).map((region) => () => load(region));
    const fields: Field[] = DataType.isDictionary(type) ? [] : type.children ?? [];
    return {
      type,
      length: node.length,
      nullCount: node.nullCount,
      buffers,
      children: fields.map(({ type }) => next(type)),
    };
  };
  const arrays = types.map(next);
  if (arrays.some(({ length }) => length !== header.length)) throw new Error("a batch's columns differ in length");
  return arrays;
}

export function isView(type: DataType): boolean {
  return DataType.isUtf8View(type) || DataType.isBinaryView(type);
}

function hasByteOffsets(type: DataType): boolean {
  return [DataType.isUtf8, DataType.isLargeUtf8, DataType.isBinary, DataType.isLargeBinary].some((is) => is(type));
}

function bufferCount(type: DataType): number {
  if (DataType.isNull(type)) return 0;
  if (DataType.isUnion(type)) return type.mode === UnionMode.Dense ? 2 : 1;
  if (DataType.isStruct(type) || DataType.isFixedSizeList(type)) return 1;
  return hasByteOffsets(type) ? 3 : 2;
}

function unpack(bytes: Uint8Array, codec: CompressionType): Uint8Array {
  const size = Number(new DataView(bytes.buffer).getBigInt64(0, true)), packed = bytes.subarray(8);
  // A buffer that would not shrink is stored as it is.
  if (size === -1) return packed;
  if (size < 0 || size > MAX_UNPACKED_BYTES) throw new Error(`a buffer claims ${size} bytes, and the limit is 2 GiB`);
  const unpacked = codec === CompressionType.ZSTD
    ? zstdDecompressSync(packed, { maxOutputLength: size + 1 })
    : unpackLz4Frame(packed, size);
  if (unpacked.length !== size) throw new Error(`a buffer unpacks to ${unpacked.length} bytes instead of ${size}`);
  return unpacked;
}
