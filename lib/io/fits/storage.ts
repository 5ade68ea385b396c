/** How each kind of value is stored in a binary table. */
import { quote, type ScalarValues } from "../../core/mod.ts";
import { troubleWith } from "./cards.ts";

export interface Storage {
  /** The letter of TFORMn. */
  letter: string;
  /** Bytes for each value. */
  size: number;
  zero?: number | bigint;
  blank?: bigint;
  /** Stores a value in bytes that are all zero. */
  put(view: DataView, at: number, value: never): void;
}

const UNSIGNED_ZERO = 2n ** 63n;
const [TRUE, FALSE] = ["T", "F"].map((character) => character.charCodeAt(0));

const NUMBERS: Record<string, Storage> = {
  Float64Array: { letter: "D", size: 8, put: (view, at, value) => view.setFloat64(at, value) },
  Float32Array: { letter: "E", size: 4, put: (view, at, value) => view.setFloat32(at, value) },
  Int32Array: { letter: "J", size: 4, put: (view, at, value) => view.setInt32(at, value) },
  Int16Array: { letter: "I", size: 2, put: (view, at, value) => view.setInt16(at, value) },
  Uint8Array: { letter: "B", size: 1, put: (view, at, value) => view.setUint8(at, value) },
  Uint32Array: { letter: "J", size: 4, zero: 2 ** 31, put: (view, at, value) => view.setInt32(at, value - 2 ** 31) },
  Uint16Array: { letter: "I", size: 2, zero: 2 ** 15, put: (view, at, value) => view.setInt16(at, value - 2 ** 15) },
  Int8Array: { letter: "B", size: 1, zero: -128, put: (view, at, value: number) => view.setUint8(at, value + 128) },
};

/** For the letter of each type that has an offset, one that holds its values without. */
const WIDER_TYPES: Record<string, string> = { B: "Int16Array", I: "Int32Array", J: "Float64Array" };

const LOGICAL: Storage = {
  letter: "L",
  size: 1,
  put: (view, at, value: boolean | null) => view.setUint8(at, value === null ? 0 : value ? TRUE : FALSE),
};

/** The storage for all the values in `parts`: a scalar column alone, or the cells of a vector column. */
export function storageFor(parts: ScalarValues[], place: (part: number, index: number) => string): Storage {
  const filled = parts.filter((part) => part.length > 0);
  const kinds = new Set((filled.length > 0 ? filled : parts).map(kindOf));
  if (kinds.has("string")) return textStorage(parts as string[][], place);
  if (["bigint", "BigInt64Array", "BigUint64Array"].some((kind) => kinds.has(kind))) {
    return longStorage(parts as (bigint | null)[][], kinds.has("BigUint64Array"), place);
  }
  if (kinds.has("boolean") || kinds.has("gaps")) return LOGICAL;
  return NUMBERS[kinds.size === 1 ? [...kinds][0] : "Float64Array"];
}

/** Storage for the same cells that needs no TZERO, where there is one: astropy misreads TZERO in a heap. */
export function withoutOffset(storage: Storage, cells: ScalarValues[]): Storage {
  if (storage.zero === undefined) return storage;
  if (storage.letter !== "K") return NUMBERS[WIDER_TYPES[storage.letter]];
  return longStorage(cells as (bigint | null)[][], false, () => "a cell");
}

function kindOf(values: ScalarValues): string {
  if (!Array.isArray(values)) return values[Symbol.toStringTag];
  const first = (values as unknown[]).find((value) => value !== null);
  return values.length === 0 ? "string" : first === undefined ? "gaps" : typeof first;
}

function textStorage(parts: string[][], place: (part: number, index: number) => string): Storage {
  let size = 1;
  parts.forEach((texts, part) =>
    texts.forEach((text, index) => {
      const trouble = troubleWith(text);
      if (trouble !== undefined) throw new RangeError(`${place(part, index)} is ${quote(text)}, but ${trouble}`);
      size = Math.max(size, text.length);
    })
  );
  const put = (view: DataView, at: number, text: string): void => {
    for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i));
  };
  return { letter: "A", size, put };
}

function longStorage(
  parts: (bigint | null)[][],
  isDeclaredUnsigned: boolean,
  place: (part: number, index: number) => string,
): Storage {
  const isUnsigned = isDeclaredUnsigned ||
    parts.some((part) => part.some((value) => value !== null && value >= UNSIGNED_ZERO));
  const zero = isUnsigned ? UNSIGNED_ZERO : 0n;
  parts.forEach((values, part) => {
    const odd = values.findIndex((value) => value !== null && value - zero !== BigInt.asIntN(64, value - zero));
    if (odd >= 0) {
      throw new RangeError(`${place(part, odd)} is ${values[odd]}, which does not fit in 64 bits with the others`);
    }
  });
  const hasGaps = parts.some((part) => Array.isArray(part) && part.includes(null));
  const blank = hasGaps ? unusedValue(parts, isUnsigned) - zero : undefined;
  const put = (view: DataView, at: number, value: bigint | null): void =>
    view.setBigInt64(at, value === null ? blank! : value - zero);
  return { letter: "K", size: 8, zero: isUnsigned ? zero : undefined, blank, put };
}

/** The value to mark gaps with: the free one that is nearest to the far end of the type's range. */
function unusedValue(parts: (bigint | null)[][], isUnsigned: boolean): bigint {
  const [end, step] = isUnsigned ? [2n ** 64n - 1n, -1n] : [-UNSIGNED_ZERO, 1n];
  const count = BigInt(parts.reduce((sum, part) => sum + part.length, 0)), taken = new Set<bigint>();
  for (const part of parts) {
    for (const value of part) if (value !== null && (value - end) * step <= count) taken.add(value);
  }
  let free = end;
  while (taken.has(free)) free += step;
  return free;
}
