import type { Header } from "../fits/mod.ts";
import { damaged } from "../input/mod.ts";

const SIZES: Record<string, number> = { L: 1, A: 1, B: 1, I: 2, J: 4, K: 8, E: 4, D: 8, P: 8, Q: 16 };
const FORM = /^(\d*)([LABIJKEDPQ])([BIJKED]?)/;

/** The binary table of a compressed image, which has a row for each tile. */
export class TileTable {
  readonly #columns = new Map<string, { offset: number; letter: string; element: string }>();
  readonly #header: Header;
  readonly #view: DataView;
  readonly #width: number;
  readonly #heap: Uint8Array;

  constructor(header: Header, bytes: Uint8Array) {
    let offset = 0;
    for (let column = 1; column <= header.count("TFIELDS"); column++) {
      const [, repeat, letter, element] = FORM.exec(header.text(`TFORM${column}`) ?? "") ?? [];
      if (!letter) throw header.invalid(`TFORM${column}`, "the format of a column of tiles");
      this.#columns.set(header.text(`TTYPE${column}`)?.toUpperCase() ?? "", { offset, letter, element });
      offset += Number(repeat || 1) * SIZES[letter];
    }
    if (offset !== header.count("NAXIS1")) throw header.invalid("NAXIS1", `${offset}, the width of its columns`);
    this.#header = header;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#width = offset;
    this.#heap = bytes.subarray(header.count("THEAP", offset * header.count("NAXIS2")));
  }

  has(column: string): boolean {
    return this.#columns.has(column);
  }

  /** The number that a column gives for each tile, or else a keyword for all. */
  numbers(name: string): ((row: number) => number) | undefined {
    const column = this.#columns.get(name);
    if (column) return (row) => this.#numberAt(row * this.#width + column.offset, column.letter);
    if (this.#header.text(name) === undefined) return undefined;
    const value = this.#header.number(name);
    return () => value;
  }

  /** A cell of the heap, unless it is empty or there is no such column. */
  bytes(name: string, row: number): Uint8Array | undefined {
    const column = this.#columns.get(name);
    if (!column) return undefined;
    const at = row * this.#width + column.offset, half = column.letter === "Q" ? "K" : "J";
    const length = this.#numberAt(at, half) * SIZES[column.element], start = this.#numberAt(at + SIZES[half], half);
    if (length === 0) return undefined;
    if (length > 0 && start >= 0 && start + length <= this.#heap.length) {
      return this.#heap.subarray(start, start + length);
    }
    throw this.damagedAt(row, "lies outside the data");
  }

  damagedAt(row: number, what: string): RangeError {
    return damaged("FITS", `tile ${row + 1} of HDU ${this.#header.index} ${what}`);
  }

  #numberAt(at: number, letter: string): number {
    const view = this.#view;
    if (letter === "J") return view.getInt32(at);
    if (letter === "D") return view.getFloat64(at);
    if (letter === "E") return view.getFloat32(at);
    if (letter === "K") return Number(view.getBigInt64(at));
    return letter === "I" ? view.getInt16(at) : letter === "B" ? view.getUint8(at) : NaN;
  }
}
