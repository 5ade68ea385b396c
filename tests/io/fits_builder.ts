import { Buffer } from "node:buffer";

type Cards = Record<string, string | number | bigint | boolean>;

export interface TestColumn {
  name: string;
  form: string;
  /** Stored values of a scalar column. */
  values?: ArrayLike<number | bigint>;
  /** The width of any other column, which is filled with 0xff. */
  width?: number;
  /** Further keywords, without the column's number. */
  cards?: Cards;
}

const WRITERS: Record<string, [number, (data: Buffer, value: number | bigint, at: number) => void]> = {
  B: [1, (data, value, at) => data.writeUInt8(Number(value), at)],
  I: [2, (data, value, at) => data.writeInt16BE(Number(value), at)],
  J: [4, (data, value, at) => data.writeInt32BE(Number(value), at)],
  K: [8, (data, value, at) => data.writeBigInt64BE(BigInt(value), at)],
  E: [4, (data, value, at) => data.writeFloatBE(Number(value), at)],
  D: [8, (data, value, at) => data.writeDoubleBE(Number(value), at)],
};

function card([keyword, value]: [string, Cards[string]]): string {
  const bare = typeof value === "boolean" ? "FT"[Number(value)] : String(value).toUpperCase();
  const text = typeof value === "string" ? `'${value.replaceAll("'", "''").padEnd(8)}'` : bare.padStart(20);
  return `${keyword.padEnd(8)}= ${text} / it's a comment`.padEnd(80);
}

function padded(bytes: Uint8Array, fill: number): Uint8Array {
  return Buffer.concat([bytes, Buffer.alloc((2880 - bytes.length % 2880) % 2880, fill)]);
}

export function hdu(cards: Cards, data: Uint8Array = new Uint8Array()): Uint8Array {
  const text = Object.entries(cards).map(card).join("") + "COMMENT END".padEnd(80) + "END".padEnd(80);
  return Buffer.concat([padded(Buffer.from(text), 0x20), padded(data, 0)]);
}

/** A binary table. `overrides` replace or add keywords. */
export function table(columns: TestColumn[], overrides: Cards = {}, heap = 0): Uint8Array {
  const rows = columns.find(({ values }) => values)?.values?.length ?? 0;
  const widths = columns.map(({ form, width }) => width ?? WRITERS[form.at(-1)!][0]);
  const width = widths.reduce((sum, next) => sum + next, 0);
  const data = Buffer.alloc(rows * width + heap, 0xff);
  const cards: Cards = { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: width, NAXIS2: rows, PCOUNT: heap };
  Object.assign(cards, { GCOUNT: 1, TFIELDS: columns.length });
  let offset = 0;
  for (const [i, { name, form, values = [], cards: extra }] of columns.entries()) {
    for (const [key, value] of Object.entries({ TTYPE: name, TFORM: form, ...extra })) cards[key + (i + 1)] = value;
    for (let row = 0; row < values.length; row++) WRITERS[form.at(-1)!][1](data, values[row], row * width + offset);
    offset += widths[i];
  }
  return hdu({ ...cards, ...overrides }, data);
}

/** A file with an empty primary HDU and these extensions. */
export function fits(...extensions: Uint8Array[]): Uint8Array {
  return Buffer.concat([hdu({ SIMPLE: true, BITPIX: 8, NAXIS: 0 }), ...extensions]);
}

export function doubles(columns: Record<string, ArrayLike<number>>): TestColumn[] {
  return Object.entries(columns).map(([name, values]) => ({ name, form: "D", values }));
}
