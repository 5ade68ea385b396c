/** From stored numbers to the values that they stand for. */
import type { ScalarValues } from "../../core/mod.ts";
import { type Decoder, numberDecoder, type NumberType, withGaps } from "../packed/mod.ts";

/** A value is `zero + scale * stored`, or missing if `stored` is `blank`. */
export interface Scaling {
  scale: number;
  zero: number;
  /** `zero` with all its digits, if it is whole. */
  wholeZero?: bigint;
  blank?: bigint;
}

/** FITS has unsigned bytes and signed larger integers. These offsets give it the other kind. */
const OTHER_SIGN: Partial<Record<NumberType, { zero: number; kind: new (values: ArrayLike<number>) => ScalarValues }>> =
  {
    u1: { zero: -128, kind: Int8Array },
    i2: { zero: 2 ** 15, kind: Uint16Array },
    i4: { zero: 2 ** 31, kind: Uint32Array },
  };

/** Decodes big-endian numbers into the narrowest type that is sure to hold their values. */
export function scaledDecoder(type: NumberType, scaling: Scaling): Decoder {
  const decode = numberDecoder(type, false);
  return (cells) => physicalValues(decode(cells), type, scaling);
}

/** The same for numbers that are decoded already. */
export function physicalValues(numbers: ScalarValues, type: NumberType, scaling: Scaling): ScalarValues {
  const { scale, zero, blank } = scaling, storedBlank = blank === undefined || type === "i8" ? blank : Number(blank);
  const stored = withGaps(numbers, storedBlank), values = scaled(stored, scaling), other = OTHER_SIGN[type];
  const hasOtherSign = scale === 1 && zero === other?.zero && !(stored instanceof Float64Array);
  return hasOtherSign ? new other.kind(values as Float64Array) : values;
}

/** Applies the scale and the offset. 64-bit integers that are only shifted keep every digit. */
export function scaled(stored: ScalarValues, { scale, zero, wholeZero }: Scaling): ScalarValues {
  if (scale === 1 && zero === 0) return stored;
  const isLong = stored instanceof BigInt64Array || Array.isArray(stored);
  if (isLong && scale === 1 && wholeZero !== undefined) return shifted(stored as (bigint | null)[], wholeZero);
  const values = new Float64Array(stored.length);
  for (let i = 0; i < values.length; i++) values[i] = zero + scale * Number(stored[i] ?? NaN);
  return values;
}

function shifted(stored: BigInt64Array | (bigint | null)[], zero: bigint): ScalarValues {
  const isUnsigned = zero === 2n ** 63n && stored instanceof BigInt64Array;
  if (isUnsigned) return new BigUint64Array(stored.buffer).map((bits) => bits ^ zero);
  return Array.from(stored, (value) => value === null ? null : value + zero);
}
