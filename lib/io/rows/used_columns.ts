import {
  closestName,
  type ColumnValues,
  type Formula,
  narrowed,
  type Numeric,
  quote,
  type ScalarValues,
  type Scope,
} from "../../core/mod.ts";
import { type ColumnHeading, columnLabel, listColumns } from "../table/mod.ts";
import { isMissing, isValue, parseWhole } from "../text/cells.ts";
import { parseNumber } from "../text/parse_number.ts";

/** The columns of a file that a call needs, which are found by name and then read a batch at a time. */
export class UsedColumns implements Scope {
  /** The file's columns that are to be decoded, in the order of `values`. */
  readonly indices: number[] = [];
  /** Those of them in which every digit matters. */
  readonly unrounded = new Set<number>();
  /** The current batch. */
  values: ColumnValues[] = [];

  constructor(readonly headings: ColumnHeading[]) {}

  /** Asks for a column, and returns its place in `values`. */
  use(index: number): number {
    const known = this.indices.indexOf(index);
    return known >= 0 ? known : this.indices.push(index) - 1;
  }

  /** The column with this number from 1, or this name: exactly, or else in any letter case. */
  indexOf(choice: string | number): number | undefined {
    const { headings } = this;
    if (typeof choice === "number") return choice >= 1 && choice <= headings.length ? choice - 1 : undefined;
    const named = (fold: (name: string) => string): number[] =>
      [...headings.keys()].filter((index) => fold(headings[index].name) === fold(choice));
    const exact = named((name) => name),
      [first, second] = exact.length > 0 ? exact : named((name) => name.toLowerCase());
    if (second === undefined) return first;
    throw new RangeError(
      `${quote(choice)} could be ${columnLabel(headings, first)} or ${columnLabel(headings, second)}; ` +
        `choose by number, as in $${first + 1}`,
    );
  }

  /** The column that a bare name or the inside of `$3` or `${NAME}` stands for. */
  indexNamed(name: string, isReference: boolean): number | undefined {
    return this.indexOf(isReference && /^\d+$/.test(name) ? Number(name) : name);
  }

  find(name: string, isReference: boolean): Formula | undefined {
    const index = this.indexNamed(name, isReference);
    if (index === undefined) return undefined;
    const place = this.use(index), { type, isInteger } = this.headings[index];
    if (type === "text") {
      const at = (row: number): string => this.values[place][row] as string;
      return { type, at, asNumber: (row, isOnlyTested) => this.#spelled(index, at(row).trim(), isOnlyTested) };
    }
    if (type !== "vector") {
      return {
        type: type === "boolean" ? type : "number",
        at: (row: number) => numeric(this.values[place][row]),
        isInteger,
      };
    }
    return { type, at: (row, element) => this.#element(index, this.values[place][row] as ScalarValues, element) };
  }

  missing(name: string): string {
    if (/^\d+$/.test(name)) return `there is no column ${name}; the file has ${this.headings.length}, numbered from 1`;
    const guess = closestName(name, this.headings.map((heading) => heading.name));
    return `no column is called ${quote(name)}. ${guess ? `Did you mean ${quote(guess)}? ` : ""}${
      listColumns(this.headings)
    }`;
  }

  /** Quotes, or a majority of gaps, can make a column of numbers text. */
  #spelled(index: number, text: string, isOnlyTested: boolean): Numeric {
    const number = isMissing(text) ? NaN : parseWhole(text) ?? parseNumber(text);
    if (number !== undefined) return numeric(number);
    // A sexagesimal angle is there, though only a catalog key says whether it is in hours.
    if (isOnlyTested) return isValue(text) ? 0 : NaN;
    throw new RangeError(`${columnLabel(this.headings, index)} holds ${quote(text)}, but a number is needed`);
  }

  #element(index: number, cell: ScalarValues, element: number): Numeric {
    const value = cell[element - 1];
    if (value !== undefined && typeof value !== "string") return numeric(value);
    const trouble = value === undefined
      ? `has no element ${element}; its ${cell.length} are numbered from 1`
      : "holds text";
    throw new RangeError(`${columnLabel(this.headings, index)} ${trouble}`);
  }
}

/** A number, a 64-bit integer, a boolean or a gap, as a number. */
export function numeric(value: unknown): Numeric {
  if (typeof value === "number") return value;
  return typeof value === "bigint" ? narrowed(value) : value === null ? NaN : Number(value);
}
