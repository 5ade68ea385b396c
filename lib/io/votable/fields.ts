/** What a FIELD declares, and the values in its cells. */
import { product, quote } from "../../core/mod.ts";
import type { Element } from "../cells/mod.ts";

export interface Field {
  name: string;
  unit?: string;
  datatype: string;
  /** Undefined if the column cannot be read. */
  element?: Element;
  isVector: boolean;
  /** The number of values in a cell, where it is fixed. */
  count?: number;
  /** The value that stands for a gap. */
  gap?: Value;
}

type Value = number | bigint | boolean | string | null;

const ELEMENTS = new Map<string, Element>(Object.entries(
  {
    boolean: "boolean",
    bit: "boolean",
    unsignedByte: "uint8",
    short: "int16",
    int: "int32",
    long: "int64",
    float: "float32",
    double: "float64",
    char: "text",
    unicodeChar: "text",
  } as const,
));

const BITS: Partial<Record<Element, number>> = { uint8: 8, int16: 16, int32: 32, int64: 64 };
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SPECIAL = new Map([["nan", NaN], ["inf", Infinity], ["+inf", Infinity], ["-inf", -Infinity]]);
const TRUTHS = new Map([["t", true], ["true", true], ["1", true], ["f", false], ["false", false], ["0", false], [
  "?",
  null,
]]);

export function fieldOf({ name, ID, unit, datatype = "", arraysize = "1" }: Record<string, string | undefined>): Field {
  const isText = ELEMENTS.get(datatype) === "text";
  // An array of texts has nothing between them, and writers disagree on their padding.
  const element = isText && arraysize.includes("x") ? undefined : ELEMENTS.get(datatype);
  const count = product(arraysize.split("x").map(Number)) || undefined;
  const declared = arraysize === "1" ? datatype : `${datatype}[${arraysize}]`;
  return {
    name: name ?? ID ?? "",
    unit: unit || undefined,
    datatype: declared,
    element,
    isVector: !isText && arraysize !== "1",
    count,
  };
}

/** The value in a cell, or the values if the column is a vector. Text that is none is a `RangeError`. */
export function parseCell(field: Field, text: string): Value | Value[] {
  const content = text.trim();
  if (!field.isVector) return content === "" ? null : parseChecked(field, content);
  if (content === "") return [];
  const words = field.datatype.startsWith("bit") ? [...content.replace(/\s/g, "")] : content.split(/\s+/);
  if (words.length !== (field.count ?? words.length)) {
    throw new RangeError(`there are ${words.length} values instead of ${field.count}`);
  }
  return words.map((word) => parseChecked(field, word));
}

/** Undefined if the word is not of this type. */
export function parseValue(element: Element | undefined, word: string): Value | undefined {
  if (element === "text") return word;
  if (element === "boolean") return TRUTHS.get(word.toLowerCase());
  const bits = element && BITS[element];
  if (bits === undefined) {
    return DECIMAL.test(word) ? Number(word) : SPECIAL.get(word.toLowerCase().replace("inity", ""));
  }
  const isHex = /^0x[\da-f]{1,16}$/i.test(word);
  if (!isHex && !/^[+-]?\d{1,40}$/.test(word)) return undefined;
  // Hexadecimal gives the bits, sign and all.
  const written = BigInt(word), value = (element === "uint8" ? BigInt.asUintN : BigInt.asIntN)(bits, written);
  if (written !== (isHex ? BigInt.asUintN(bits, written) : value)) return undefined;
  return bits === 64 ? value : Number(value);
}

function parseChecked({ element, datatype, gap }: Field, word: string): Value {
  const value = parseValue(element, word);
  if (value === undefined) throw new RangeError(`${quote(word)} is not of the type ${datatype}`);
  return value === gap ? null : value;
}
