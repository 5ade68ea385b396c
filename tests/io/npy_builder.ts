/** NumPy and fast-food files, made without the code that reads them. */
import { Buffer } from "node:buffer";
import { crc32, deflateRawSync } from "node:zlib";

/** Little-endian unsigned integers, each given with its size. */
function integers(...fields: [size: number, value: number][]): Buffer {
  return Buffer.from(
    fields.flatMap(([size, value]) => Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) % 256)),
  );
}

/** `descr` and `shape` are written in Python. `data` is a typed array, or hexadecimal digits. */
export function npy(descr: string, shape: string, data: ArrayBufferView | string, isFortran = false): Buffer {
  const header = Buffer.from(
    `{'descr': ${descr}, 'fortran_order': ${isFortran ? "True" : "False"}, 'shape': ${shape}, }  \n`,
  );
  const bytes = typeof data === "string" ? Buffer.from(data.replaceAll(" ", ""), "hex") : new Uint8Array(data.buffer);
  return Buffer.concat([Buffer.from("\x93NUMPY\x01\0", "latin1"), integers([2, header.length]), header, bytes]);
}

export interface ZipOptions {
  isDeflated?: boolean;
  isZip64?: boolean;
  /** A false unpacked size for every member. */
  claim?: number;
}

export function zip(members: Record<string, Uint8Array>, { isDeflated, isZip64, claim }: ZipOptions = {}): Buffer {
  let body = Buffer.alloc(0), directory = Buffer.alloc(0);
  for (const [name, bytes] of Object.entries(members)) {
    const packed = isDeflated ? deflateRawSync(bytes) : bytes,
      sizes = [claim ?? bytes.length, packed.length, body.length];
    const [size, packedSize, offset] = sizes.map((value) => isZip64 ? 0xffffffff : value);
    const extra = isZip64 ? integers([2, 1], [2, 24], [8, sizes[0]], [8, sizes[1]], [8, sizes[2]]) : integers();
    const common = integers([4, 45], [2, isDeflated ? 8 : 0], [4, 0], [4, crc32(bytes)], [4, packedSize], [4, size], [
      2,
      name.length,
    ], [2, extra.length]);
    directory = Buffer.concat([
      directory,
      integers([4, 0x02014b50], [2, 45]),
      common,
      integers([10, 0], [4, offset]),
      Buffer.from(name),
      extra,
    ]);
    body = Buffer.concat([body, integers([4, 0x04034b50]), common, Buffer.from(name), extra, packed]);
  }
  const count = Object.keys(members).length;
  const end64 = integers([4, 0x06064b50], [8, 44], [12, 0], [8, count], [8, count], [8, directory.length], [
    8,
    body.length,
  ]);
  const locator = integers([4, 0x07064b50], [4, 0], [8, body.length + directory.length], [4, 1]);
  const end = integers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, directory.length], [
    4,
    isZip64 ? 0xffffffff : body.length,
  ], [2, 0]);
  return Buffer.concat([body, directory, ...isZip64 ? [end64, locator] : [], end]);
}

export function fastFood(columns: (Float32Array | Float64Array)[], boxsize: number, isBigEndian = false): Buffer {
  const header = [
    Int32Array.of(boxsize, columns[0].length, 0, 0, 0),
    new Float32Array(9).fill(boxsize, 0, 1),
    Float32Array.of(0),
  ];
  const parts = [...header, ...columns].flatMap((
    values,
  ) => [Int32Array.of(values.byteLength), values, Int32Array.of(values.byteLength)]);
  return Buffer.concat(parts.map((values) => {
    const bytes = Buffer.from(values.slice().buffer);
    return !isBigEndian ? bytes : values instanceof Float64Array ? bytes.swap64() : bytes.swap32();
  }));
}
