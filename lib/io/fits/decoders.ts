import type { Field } from "./fields.ts";
import type { Header } from "./header.ts";

/** Fills `into` with one column of the rows in `view`, the first of which has the index `firstRow` in the table. */
export type Decoder = (view: DataView, into: Float64Array, firstRow: number) => void;

type Copy = (view: DataView, at: number, stride: number, into: Float64Array) => void;

/** A loop for each type, because one loop around a getter passed to it is several times slower. */
const COPIES: Record<string, Copy> = {
  B(view, at, stride, into) {
    for (let i = 0; i < into.length; i++, at += stride) into[i] = view.getUint8(at);
  },
  I(view, at, stride, into) {
    for (let i = 0; i < into.length; i++, at += stride) into[i] = view.getInt16(at);
  },
  J(view, at, stride, into) {
    for (let i = 0; i < into.length; i++, at += stride) into[i] = view.getInt32(at);
  },
  E(view, at, stride, into) {
    for (let i = 0; i < into.length; i++, at += stride) into[i] = view.getFloat32(at);
  },
  D(view, at, stride, into) {
    for (let i = 0; i < into.length; i++, at += stride) into[i] = view.getFloat64(at);
  },
};

/** The decoder of a column that has one real number in each row. Errors call the column `label`. */
export function decoder(header: Header, field: Field, label: string): Decoder {
  const { type, repeat, number, offset } = field;
  if (repeat !== 1 || !"BIJKED".includes(type)) {
    const form = header.text(`TFORM${number}`);
    throw new RangeError(`${label} has the format ${form}, but must hold one number a row (B, I, J, K, E or D)`);
  }
  if (type === "K") return int64Decoder(header, field, label);
  const stride = header.count("NAXIS1");
  const [scale, zero] = scaling(header, field);
  const blank = "BIJ".includes(type) ? Number(header.integer(`TNULL${number}`)) : NaN;
  return (view, into) => {
    COPIES[type](view, offset, stride, into);
    if (scale === 1 && zero === 0 && Number.isNaN(blank)) return;
    for (let i = 0; i < into.length; i++) into[i] = into[i] === blank ? NaN : into[i] * scale + zero;
  };
}

/** Unsigned integers are stored less 2^63, which has to be added back before they are rounded to float64. */
function int64Decoder(header: Header, field: Field, label: string): Decoder {
  const stride = header.count("NAXIS1");
  const [scale, zero] = scaling(header, field);
  const blank = header.integer(`TNULL${field.number}`);
  const shift = scale === 1 && Number.isInteger(zero) ? BigInt(zero) : undefined;
  return (view, into, firstRow) => {
    for (let i = 0, at = field.offset; i < into.length; i++, at += stride) {
      const stored = view.getBigInt64(at);
      if (stored === blank) into[i] = NaN;
      else if (shift === undefined) into[i] = Number(stored) * scale + zero;
      else into[i] = exactly(stored + shift, firstRow + i, label);
    }
  };
}

function exactly(integer: bigint, row: number, label: string): number {
  const value = Number(integer);
  if (Number.isSafeInteger(value)) return value;
  throw new RangeError(`row ${row + 1}, ${label}: ${integer} is too large to be held exactly; the limit is 2^53 - 1`);
}

function scaling(header: Header, { number }: Field): [scale: number, zero: number] {
  return [header.number(`TSCAL${number}`, 1), header.number(`TZERO${number}`, 0)];
}
