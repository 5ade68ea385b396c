/** Pixels as FITS stores them, before BSCALE and BZERO. */
import { type Header, physicalValues } from "../fits/mod.ts";
import type { Pixels, PixelType } from "./types.ts";

export type Stored = Uint8Array | Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array;
export type Bitpix = keyof typeof KINDS;

const KINDS = {
  [8]: { array: Uint8Array, type: "u1" },
  [16]: { array: Int16Array, type: "i2" },
  [32]: { array: Int32Array, type: "i4" },
  [64]: { array: BigInt64Array, type: "i8" },
  [-32]: { array: Float32Array, type: "f4" },
  [-64]: { array: Float64Array, type: "f8" },
} as const;

export const PIXEL_TYPES = {
  float64: { bitpix: -64, zero: 0 },
  float32: { bitpix: -32, zero: 0 },
  uint8: { bitpix: 8, zero: 0 },
  int8: { bitpix: 8, zero: -128 },
  int16: { bitpix: 16, zero: 0 },
  uint16: { bitpix: 16, zero: 2 ** 15 },
  int32: { bitpix: 32, zero: 0 },
  uint32: { bitpix: 32, zero: 2 ** 31 },
  int64: { bitpix: 64, zero: 0 },
  uint64: { bitpix: 64, zero: 2 ** 63 },
} as const;

export function bitpixOf(header: Header, keyword: string): Bitpix {
  const bitpix = header.number(keyword);
  if (!Object.hasOwn(KINDS, bitpix)) throw header.invalid(keyword, "8, 16, 32, 64, -32 or -64");
  return bitpix as Bitpix;
}

export function newStored(bitpix: Bitpix, length: number): Stored {
  return new KINDS[bitpix].array(length);
}

export function fromBigEndian(bytes: Uint8Array, bitpix: Bitpix): Stored {
  return new KINDS[bitpix].array(reversed(bytes, Math.abs(bitpix) / 8).buffer);
}

export function toBigEndian(stored: Stored): Uint8Array {
  return reversed(new Uint8Array(stored.buffer, stored.byteOffset, stored.byteLength), stored.BYTES_PER_ELEMENT);
}

/** A copy with the bytes of each element in the other order. */
function reversed(bytes: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  if (size === 1) return new Uint8Array(bytes);
  const copy = new Uint8Array(bytes.length), last = size - 1;
  if (size === 2) {
    for (let i = 0; i < copy.length; i += 2) copy[i] = bytes[i + 1], copy[i + 1] = bytes[i];
    return copy;
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), words = new Int32Array(copy.buffer);
  for (let i = 0, flip = last >> 2; i < words.length; i++) words[i] = view.getInt32(4 * (i ^ flip));
  return copy;
}

/** Applies BSCALE and BZERO, and turns BLANK into NaN. */
export function pixelsOf(header: Header, stored: Stored, bitpix: Bitpix): Pixels {
  const zero = header.number("BZERO", 0), wholeZero = Number.isInteger(zero) ? BigInt(zero) : undefined;
  const blank = bitpix > 0 ? header.integer("ZBLANK") ?? header.integer("BLANK") : undefined;
  const values = physicalValues(stored, KINDS[bitpix].type, {
    scale: header.number("BSCALE", 1),
    zero,
    wholeZero,
    blank,
  });
  if (bitpix !== 64 || values instanceof Float64Array) return values as Pixels;
  return Float64Array.from(values as ArrayLike<bigint | null>, (value) => {
    if (value === null || BigInt(Number(value)) === value) return Number(value ?? NaN);
    throw new RangeError(`HDU ${header.index} has the pixel ${value}, which a 64-bit float cannot hold exactly`);
  });
}

export function pixelTypeOf(data: ArrayLike<number>): PixelType {
  const name = data.constructor.name.replace("Array", "").toLowerCase();
  return Object.hasOwn(PIXEL_TYPES, name) ? name as PixelType : "float64";
}

/** The planes one after another. Nothing is clipped, or rounded to an integer. */
export function storedOf(planes: { name: string; data: ArrayLike<number> }[], type: PixelType): Stored {
  const { bitpix, zero } = PIXEL_TYPES[type], size = planes[0].data.length;
  const stored = newStored(bitpix, size * planes.length);
  const low = type.startsWith("u") ? 0 : -(2 ** (bitpix - 1)), high = low + 2 ** bitpix;
  for (const [plane, { name, data }] of planes.entries()) {
    for (let i = 0, at = plane * size; i < size; i++, at++) {
      const value = data[i];
      const fits = bitpix > 0 ? Number.isInteger(value) && value >= low && value < high : typeof value === "number" &&
        (bitpix === -64 || Number.isFinite(Math.fround(value)) === Number.isFinite(value));
      if (!fits) throw new RangeError(`value ${i} of ${name} is ${value}, which ${type} cannot hold`);
      stored[at] = bitpix === 64 ? BigInt(value) - BigInt(zero) : value - zero;
    }
  }
  return stored;
}
