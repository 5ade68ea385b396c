/** The columns of a binary table. */
import { product, type ScalarValues } from "../../core/mod.ts";
import {
  columnOrUnreadable,
  type Decoder,
  elementNamed,
  numberDecoder,
  type NumberType,
  type PackedColumn,
  sizeOf,
  textDecoder,
  vectorDecoder,
} from "../packed/mod.ts";
import type { ColumnHeading, ColumnType } from "../table/mod.ts";
import { columnNumbers, headingOf, keepsIntegers, nameOf, scalingOf } from "./column_keywords.ts";
import type { Header } from "./header.ts";
import { scaledDecoder } from "./scaling.ts";

/** A column whose cells lie in the heap decodes to their descriptors: a length and an offset for each row in turn. */
export interface BinaryColumn extends PackedColumn {
  heap?: {
    elementBytes: number;
    cell(view: DataView, at: number, length: number): ScalarValues | string;
  };
}

/** TFORMn: so many elements of a type, or the descriptor P or Q of such elements in the heap. */
interface Form {
  number: number;
  repeat: number;
  letter: string;
  descriptor?: string;
}

const BYTES: Record<string, number> = {
  X: 1 / 8,
  L: 1,
  A: 1,
  B: 1,
  I: 2,
  J: 4,
  K: 8,
  E: 4,
  D: 8,
  C: 8,
  M: 16,
  P: 8,
  Q: 16,
};
const NUMBER_TYPES: Record<string, NumberType> = {
  B: "u1",
  I: "i2",
  J: "i4",
  K: "i8",
  E: "f4",
  D: "f8",
  C: "f4",
  M: "f8",
};
const [BLANK, TRUE, FALSE] = [" ", "T", "F"].map((character) => character.charCodeAt(0));

/** The widths of the columns must add up to the row's, or every number would be misread. */
export function binaryColumns(header: Header): BinaryColumn[] {
  let offset = 0;
  const columns = columnNumbers(header).map((number) => {
    const form = formOf(header, number), describe = form.descriptor ? heapColumn : fixedColumn;
    const column = columnOrUnreadable(nameOf(header, number), () => ({ ...describe(header, form), offset }));
    offset += Math.ceil(form.repeat * BYTES[form.descriptor ?? form.letter]);
    return column;
  });
  if (offset !== header.count("NAXIS1")) throw header.invalid("NAXIS1", `${offset}, the sum of the columns' widths`);
  return columns;
}

function formOf(header: Header, number: number): Form {
  const match = /^(\d{0,15})([PQ])?([LXBIJKAEDCM])/.exec(header.text(`TFORM${number}`)?.toUpperCase() ?? "");
  if (match === null) throw header.invalid(`TFORM${number}`, "a column format such as D, 3E or PJ");
  return { number, repeat: Number(match[1] || 1), descriptor: match[2], letter: match[3] };
}

function fixedColumn(header: Header, form: Form): Omit<BinaryColumn, "offset"> {
  const { letter, repeat } = form, axes = axesOf(header, form), length = axes ? product(axes) : repeat;
  const vectorLength = letter === "A" ? product(axes?.slice(1) ?? []) : "CM".includes(letter) ? 2 * length : length;
  const column = (type: ColumnType, decode: BinaryColumn["decode"]) => ({
    heading: { ...binaryHeading(header, form, type), vectorLength: type === "vector" ? vectorLength : undefined },
    decode,
  });
  if (letter === "A") {
    const [width, ...others] = axes ?? [repeat], text = textDecoder(width, withoutPadding);
    if (others.length === 0 || width === 0) return column("text", text);
    return column("vector", vectorDecoder(text, width, product(others)));
  }
  const isScalar = axes === undefined && repeat === 1 && !"CM".includes(letter);
  if (isScalar) return column("LX".includes(letter) ? "boolean" : "number", elementDecoder(header, form));
  const cell = cellDecoder(header, form);
  return column(
    "vector",
    ({ view, at, stride, count }) => Array.from({ length: count }, (_, row) => cell(view, at + row * stride, length)),
  );
}

function heapColumn(header: Header, form: Form): Omit<BinaryColumn, "offset"> {
  const { number, letter, repeat, descriptor } = form;
  if (repeat > 1) throw header.invalid(`TFORM${number}`, "a format with at most one descriptor");
  const type = descriptor === "P" ? "u4" : "u8", pair = numberDecoder(type, false);
  const decode: Decoder = ({ view, at, stride, count }) => {
    const descriptors = new Float64Array(2 * count);
    for (let part = 0; part < 2 * repeat; part++) {
      const values = pair({ view, at: at + part * sizeOf(type), stride, count });
      for (let row = 0; row < count; row++) descriptors[2 * row + part] = Number(values[row]);
    }
    return descriptors;
  };
  const cell = letter === "A" ? heapText() : cellDecoder(header, form);
  return {
    heading: binaryHeading(header, form, letter === "A" ? "text" : "vector"),
    decode,
    heap: { elementBytes: BYTES[letter], cell },
  };
}

function binaryHeading(header: Header, { number, letter }: Form, type: ColumnType): ColumnHeading {
  const storedAs = letter in NUMBER_TYPES ? elementNamed(NUMBER_TYPES[letter]) : letter === "A" ? "text" : "boolean";
  return {
    ...headingOf(header, number, type),
    storedAs,
    isInteger: "BIJK".includes(letter) && keepsIntegers(header, number),
  };
}

function heapText(): (view: DataView, at: number, length: number) => string {
  const decoders = new Map<number, Decoder<string[]>>();
  return (view, at, length) => {
    if (!decoders.has(length)) decoders.set(length, textDecoder(length, withoutPadding));
    return decoders.get(length)!({ view, at, stride: 0, count: 1 })[0];
  };
}

/** Decodes one vector. A complex number is two elements, the real part first. */
function cellDecoder(header: Header, form: Form): (view: DataView, at: number, length: number) => ScalarValues {
  if (form.letter === "X") return (view, at, length) => Array.from({ length }, (_, bit) => bitAt(view, at, bit));
  const decode = elementDecoder(header, form), parts = "CM".includes(form.letter) ? 2 : 1;
  const stride = BYTES[form.letter] / parts;
  if (parts === 1) return (view, at, count) => decode({ view, at, stride, count });
  const { scale, zero } = scalingOf(header, form.number), stored = numberDecoder(NUMBER_TYPES[form.letter], false);
  return (view, at, length) => {
    const values = stored({ view, at, stride, count: 2 * length }) as Float64Array;
    // The offset is a real number.
    return scale === 1 && zero === 0
      ? values
      : Float64Array.from(values, (value, i) => scale * value + (i % 2 ? 0 : zero));
  };
}

function elementDecoder(header: Header, { number, letter }: Form): Decoder {
  if (letter in NUMBER_TYPES) {
    const blank = "BIJK".includes(letter) ? header.integer(`TNULL${number}`) : undefined;
    return scaledDecoder(NUMBER_TYPES[letter], { ...scalingOf(header, number), blank });
  }
  const truthAt = letter === "X" ? (view: DataView, at: number) => bitAt(view, at, 0) : logicalAt;
  return ({ view, at, stride, count }) => Array.from({ length: count }, (_, i) => truthAt(view, at + i * stride));
}

function bitAt(view: DataView, at: number, bit: number): boolean {
  return (view.getUint8(at + Math.floor(bit / 8)) & 0x80 >> bit % 8) !== 0;
}

function logicalAt(view: DataView, at: number): boolean | null {
  const byte = view.getUint8(at);
  return byte === TRUE || byte === FALSE ? byte === TRUE : null;
}

/** Text ends at the first zero byte, and trailing blanks do not count. */
function withoutPadding(bytes: Uint8Array): Uint8Array {
  let end = bytes.indexOf(0);
  if (end < 0) end = bytes.length;
  while (end > 0 && bytes[end - 1] === BLANK) end--;
  return bytes.subarray(0, end);
}

/** TDIMn, fastest axis first. It may leave the end of a cell unused. */
function axesOf(header: Header, { number, repeat }: Form): number[] | undefined {
  const text = header.text(`TDIM${number}`)?.replaceAll(" ", "");
  if (!text) return undefined;
  const axes = /^\(\d+(,\d+)*\)$/.test(text) ? text.slice(1, -1).split(",").map(Number) : [NaN];
  if (product(axes) <= repeat) return axes;
  throw header.invalid(`TDIM${number}`, `dimensions such as (2,3) with at most ${repeat} elements in all`);
}
