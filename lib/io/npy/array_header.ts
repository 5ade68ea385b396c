import type { Input } from "../input/mod.ts";
import { type Dtype, parseDtype, parseShape } from "./dtype.ts";
import { parseLiteral } from "./python_literal.ts";

/** What a .npy file says about its array. */
export interface ArrayHeader {
  dtype: Dtype;
  shape: number[];
  /** Whether the first index runs fastest. */
  isFortran: boolean;
  /** The bytes before the data. */
  length: number;
}

const MAGIC = "\x93NUMPY";
const LONGEST_HEADER = 1 << 20;

/** Reads the header that `input` stands at, and leaves it at the start of the data. */
export async function readArrayHeader(input: Input): Promise<ArrayHeader> {
  const start = await peekExactly(input, MAGIC.length + 6), version = start[MAGIC.length];
  if (!String.fromCharCode(...start).startsWith(MAGIC)) throw new RangeError("this is not a NumPy array");
  if (version < 1 || version > 3) {
    throw new RangeError(`the file has version ${version} of NumPy's format; 1 to 3 can be read`);
  }
  const view = new DataView(start.buffer, start.byteOffset);
  const [textStart, textLength] = version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (textLength > LONGEST_HEADER) {
    throw new RangeError(`the array's header claims ${textLength} bytes; the limit is ${LONGEST_HEADER}`);
  }
  const length = textStart + textLength, bytes = (await peekExactly(input, length)).subarray(textStart);
  const entries = parseLiteral(new TextDecoder(version === 3 ? "utf-8" : "latin1").decode(bytes));
  await input.skip(length);
  const isFortran = entries instanceof Map ? entries.get("fortran_order") : undefined;
  if (!(entries instanceof Map) || typeof isFortran !== "boolean") {
    throw new RangeError("the array's header is damaged: it does not give fortran_order");
  }
  return { dtype: parseDtype(entries.get("descr")), shape: parseShape(entries.get("shape")), isFortran, length };
}

async function peekExactly(input: Input, count: number): Promise<Uint8Array> {
  const bytes = await input.peek(count);
  if (bytes.length < count) throw new RangeError("the file is truncated: it ends inside the array's header");
  return bytes;
}
