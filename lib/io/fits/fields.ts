import type { ColumnHeading } from "../../core/mod.ts";
import type { Header } from "./header.ts";

/** Where a column lies in each row of a binary table, and how it is stored. */
export interface Field {
  heading: ColumnHeading;
  /** The n of TFORMn. */
  number: number;
  /** The letter of TFORMn. */
  type: string;
  repeat: number;
  /** Bytes from the start of the row. */
  offset: number;
}

/** Bytes for each element. P and Q are the descriptors of arrays that lie in the heap. */
const SIZES: Record<string, number> = {
  ...{ X: 1 / 8, L: 1, A: 1, B: 1, I: 2, J: 4, K: 8 },
  ...{ E: 4, D: 8, C: 8, M: 16, P: 8, Q: 16 },
};

/** The columns of a binary table. Their widths must add up to the row's, or every number would be misread. */
export function tableFields(header: Header): Field[] {
  const fields: Field[] = [];
  let offset = 0;
  for (let number = 1; number <= header.count("TFIELDS"); number++) {
    const [, digits, type] = /^(\d*)([A-Z])/.exec(header.text(`TFORM${number}`)?.toUpperCase() ?? "") ?? [];
    if (!(type in SIZES)) throw header.invalid(`TFORM${number}`, "a column format such as D or 3E");
    const repeat = digits === "" ? 1 : Number(digits);
    const heading = { name: header.text(`TTYPE${number}`) ?? "", unit: header.text(`TUNIT${number}`) };
    fields.push({ heading, number, type, repeat, offset });
    offset += Math.ceil(repeat * SIZES[type]);
  }
  if (offset !== header.count("NAXIS1")) throw header.invalid("NAXIS1", `${offset}, the sum of the columns' widths`);
  return fields;
}
