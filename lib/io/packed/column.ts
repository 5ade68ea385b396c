import type { ColumnValues } from "../../core/mod.ts";
import type { ColumnHeading } from "../table/mod.ts";
import type { Decoder } from "./cells.ts";

/** A column, where it lies in each row, and how its cells are decoded. */
export interface PackedColumn {
  heading: ColumnHeading;
  /** Bytes from the start of the row. */
  offset: number;
  decode: Decoder<ColumnValues>;
}

/** The column that `describe` gives. If it refuses, the rest of the table stays readable: the refusal comes on use. */
export function columnOrUnreadable<Column extends PackedColumn>(
  name: string,
  describe: () => Column,
): Column | PackedColumn {
  try {
    return describe();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return unreadableColumn(name, error);
  }
}

/** A column that throws `error` if it is used. */
export function unreadableColumn(name: string, error: RangeError): PackedColumn {
  const decode = (): never => {
    throw error;
  };
  return { heading: { name, type: "unreadable" }, offset: 0, decode };
}
