import type { ScalarValues } from "../../core/mod.ts";
import type { Element } from "../cells/mod.ts";
import type { Cells, Decoder } from "./cells.ts";

/** A signed integer, an unsigned integer or a float, and its size in bytes. */
export type NumberType = `${"i" | "u"}${1 | 2 | 4 | 8}` | `f${2 | 4 | 8}`;

type Loop = (cells: Cells, isLittleEndian: boolean) => ScalarValues;

/** A loop for each type, because one loop around a getter passed to it is several times slower. */
const LOOPS: Record<NumberType, Loop> = {
  i1({ view, at, stride, count, spare }) {
    const into = room(Int8Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getInt8(at);
    return into;
  },
  u1({ view, at, stride, count, spare }) {
    const into = room(Uint8Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getUint8(at);
    return into;
  },
  i2({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(Int16Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getInt16(at, isLittleEndian);
    return into;
  },
  u2({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(Uint16Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getUint16(at, isLittleEndian);
    return into;
  },
  i4({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(Int32Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getInt32(at, isLittleEndian);
    return into;
  },
  u4({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(Uint32Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getUint32(at, isLittleEndian);
    return into;
  },
  i8({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(BigInt64Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getBigInt64(at, isLittleEndian);
    return into;
  },
  u8({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(BigUint64Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getBigUint64(at, isLittleEndian);
    return into;
  },
  f2({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(Float32Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getFloat16(at, isLittleEndian);
    return into;
  },
  f4({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(Float32Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getFloat32(at, isLittleEndian);
    return into;
  },
  f8({ view, at, stride, count, spare }, isLittleEndian) {
    const into = room(Float64Array, count, spare);
    for (let i = 0; i < count; i++, at += stride) into[i] = view.getFloat64(at, isLittleEndian);
    return into;
  },
};

export function sizeOf(type: NumberType): number {
  return Number(type[1]);
}

export function elementNamed(type: NumberType): Element {
  return `${type[0] === "f" ? "float" : type[0] === "u" ? "uint" : "int"}${8 * sizeOf(type)}` as Element;
}

/** Decodes numbers into the typed array of their type; half-precision floats into single precision. */
export function numberDecoder(type: NumberType, isLittleEndian: boolean): Decoder {
  return (cells) => LOOPS[type](cells, isLittleEndian);
}

function room<Values extends ScalarValues>(
  kind: new (length: number) => Values,
  count: number,
  spare: unknown,
): Values {
  return spare instanceof kind && spare.length === count ? spare : new kind(count);
}
