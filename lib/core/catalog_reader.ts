import type { ArrowTable, ArrowVector } from "./catalog.ts";
import { quote } from "./checks.ts";
import type { Digest } from "./digest.ts";
import { isList } from "./is_list.ts";
import type { Pacer } from "./pacer.ts";

/** Squares and products of values up to this size are still finite. */
export const LARGEST_VALUE = 1e100;

/** Floating-point columns are read where they are; all others are copied to float64. */
export type Numbers = Float64Array | Float32Array;

/** A column of finite numbers, and its range, which is empty in an empty column. */
export interface CheckedColumn {
  values: Numbers;
  min: number;
  max: number;
}

/** Reads the columns of one catalog, checking each as it goes. */
export class CatalogReader {
  /** What errors call the catalog, such as "the second catalog". */
  readonly label: string;
  /** The names of its columns. */
  readonly names: readonly string[];
  readonly #get: (name: string) => unknown;
  readonly #pacer: Pacer;
  readonly #digest?: Digest;
  readonly #rows?: Uint32Array;
  #first?: { name: string; length: number };

  /**
   * Refuses anything that is neither an object of columns nor an Arrow table. A `digest` takes in all that is read. With
   * `rows`, the others are not looked at.
   */
  constructor(label: string, catalog: unknown, pacer: Pacer, digest?: Digest, rows?: Uint32Array) {
    if (typeof catalog !== "object" || catalog === null || isList(catalog) || catalog instanceof Promise) {
      throw new TypeError(`${label} must be an object of columns, such as { x, y, z }, but is ${quote(catalog)}`);
    }
    this.label = label;
    this.#pacer = pacer;
    this.#digest = digest;
    this.#rows = rows;
    if (isArrowTable(catalog)) {
      this.names = catalog.schema.fields.map((field) => field.name);
      this.#get = (name) => catalog.getChild(name) ?? undefined;
    } else {
      this.names = Object.keys(catalog);
      this.#get = (name) => (catalog as Record<string, unknown>)[name];
    }
  }

  /** The column as the caller gave it, or undefined. */
  given(name: string): unknown {
    return this.#get(name);
  }

  /** Whether the catalog has this column. */
  has(name: string): boolean {
    return this.#get(name) !== undefined;
  }

  /** Reads a column, which must be as long as those read before it. */
  async column(name: string, given = this.#get(name)): Promise<CheckedColumn> {
    const { column, readRows } = this.#open(name, given);
    await this.#pacer.inChunks(column.values.length, readRows);
    return column;
  }

  /** Holds the columns that are read from now on to the length of this one, without reading it. */
  expectLengthOf(name: string): void {
    this.#list(name, this.#get(name));
  }

  /** The same as `column`, for a caller that cannot pause. */
  columnSync(name: string): CheckedColumn {
    const { column, readRows } = this.#open(name, this.#get(name));
    readRows(0, column.values.length);
    return column;
  }

  /** Refuses a column with a value outside `min` to `max`. `rule` says what would be right. */
  checkRange(name: string, column: CheckedColumn, [min, max]: [number, number], rule: string): void {
    if (column.min >= min && column.max <= max) return;
    const row = column.values.findIndex((value) => value < min || value > max);
    throw new RangeError(`${this.#cell(name, row)} is ${column.values[row]}, but ${rule}`);
  }

  /** Reads a column of whole numbers within a range. `rule` says what would be right. */
  async wholeNumbers(name: string, range: [number, number], rule: string, given?: unknown): Promise<Numbers> {
    const column = await this.column(name, given), { values } = column;
    this.checkRange(name, column, range, rule);
    await this.#pacer.inChunks(values.length, (start, end) => {
      for (let row = start; row < end; row++) {
        if (!Number.isInteger(values[row])) {
          throw new RangeError(`${this.#cell(name, row)} is ${values[row]}, but ${rule}`);
        }
      }
    });
    return values;
  }

  #list(name: string, list: unknown): ArrayLike<unknown> | ArrowVector {
    if (!isList(list) && !isArrowVector(list)) {
      throw new TypeError(`Column ${name} of ${this.label} must be an array of numbers, but is ${quote(list)}`);
    }
    const first = this.#first ??= { name, length: list.length };
    if (list.length === first.length) return list;
    throw new RangeError(
      `Columns of ${this.label} must be equally long, but ${name} has ${list.length} rows and ` +
        `${first.name} has ${first.length}`,
    );
  }

  /** A column that is ready once `readRows` has covered it. */
  #open(name: string, given: unknown): { column: CheckedColumn; readRows: (start: number, end: number) => void } {
    const list = this.#list(name, given);
    const direct = this.#rows ? undefined : isList(list) ? list : floatsOf(list);
    const isFloats = direct instanceof Float64Array || direct instanceof Float32Array;
    const values = isFloats ? direct : new Float64Array((this.#rows ?? list).length);
    const column = { values, min: Infinity, max: -Infinity };
    this.#digest?.addText(`${name} of ${this.label}`);
    const readRows = (start: number, end: number): void => {
      if (!isFloats) this.#copyRows(name, list, values, start, end);
      const row = widenRange(column, start, end, this.#digest);
      if (row < end) throw this.#badNumber(name, row, values[row]);
    };
    return { column, readRows };
  }

  #copyRows(name: string, list: ArrayLike<unknown> | ArrowVector, values: Numbers, start: number, end: number): void {
    const rows = this.#rows;
    for (let row = start; row < end; row++) {
      const given = rows === undefined ? row : rows[row], value = isList(list) ? list[given] : list.get(given);
      if (typeof value !== "number" && typeof value !== "bigint") {
        throw new TypeError(`${this.#cell(name, row)} is ${quote(value)}, but must be a number`);
      }
      values[row] = Number(value);
    }
  }

  #badNumber(name: string, row: number, value: number): RangeError {
    const rule = Number.isFinite(value) ? `at most ${LARGEST_VALUE} in size` : "a finite number";
    return new RangeError(`${this.#cell(name, row)} is ${value}, but must be ${rule}`);
  }

  #cell(name: string, row: number): string {
    return `In ${this.label}, column ${name} at row ${this.#rows?.[row] ?? row}`;
  }
}

/**
 * Takes rows into the column's range. Returns the first row that holds no usable number, or `end`.
 *
 * The digest gets their sum, and the sum of its running values, which depends on their order. That costs nothing, where
 * hashing each bit would double the time, and misses only changes beyond about the twelfth digit.
 */
function widenRange(column: CheckedColumn, start: number, end: number, digest?: Digest): number {
  let { values, min, max } = column, total = 0, totalOfTotals = 0;
  for (let row = start; row < end; row++) {
    const value = values[row];
    total += value;
    totalOfTotals += total;
    if (value >= min && value <= max) continue;
    if (!(Math.abs(value) <= LARGEST_VALUE)) return row;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  Object.assign(column, { min, max });
  digest?.add([total, totalOfTotals, end]);
  return end;
}

/** A vector's storage, if that is its values. Nulls, half floats and decimals are stored as something else. */
function floatsOf(vector: ArrowVector): Numbers | undefined {
  const stored = vector.nullCount === 0 && typeof vector.get(0) === "number" ? vector.toArray() : undefined;
  const isFloats = stored instanceof Float64Array || stored instanceof Float32Array;
  return isFloats && stored.length === vector.length ? stored : undefined;
}

function isArrowTable(value: object): value is ArrowTable {
  return typeof (value as ArrowTable).getChild === "function" && Array.isArray((value as ArrowTable).schema?.fields);
}

function isArrowVector(value: unknown): value is ArrowVector {
  return typeof (value as ArrowVector | null)?.toArray === "function" &&
    typeof (value as ArrowVector).get === "function";
}
