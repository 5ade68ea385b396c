/** What binary and ASCII tables say in the same way about their columns, which are numbered from 1. */
import type { ColumnHeading, ColumnType } from "../table/mod.ts";
import type { Header } from "./header.ts";
import type { Scaling } from "./scaling.ts";

/** A keyword has room for three digits. */
export const MOST_COLUMNS = 999;

export function columnNumbers(header: Header): number[] {
  const count = header.count("TFIELDS");
  if (count > MOST_COLUMNS) throw header.invalid("TFIELDS", `at most ${MOST_COLUMNS}`);
  return Array.from({ length: count }, (_, index) => index + 1);
}

export function nameOf(header: Header, number: number): string {
  return header.text(`TTYPE${number}`) ?? "";
}

export function headingOf(header: Header, number: number, type: ColumnType): ColumnHeading {
  return {
    name: nameOf(header, number),
    type,
    unit: header.text(`TUNIT${number}`) || header.text(`TCUNI${number}`) || undefined,
  };
}

/** Whether a column that is stored as integers still holds integers once it is scaled. */
export function keepsIntegers(header: Header, number: number): boolean {
  const { scale, wholeZero } = scalingOf(header, number);
  return scale === 1 && wholeZero !== undefined;
}

export function scalingOf(header: Header, number: number): Scaling {
  const scale = header.number(`TSCAL${number}`, 1), zero = header.number(`TZERO${number}`, 0);
  const digits = /^[+-]?\d+$/.exec(header.text(`TZERO${number}`) ?? "")?.[0];
  return { scale, zero, wholeZero: Number.isInteger(zero) ? BigInt(digits ?? zero) : undefined };
}
