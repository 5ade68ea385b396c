/** Spare room up to this share of a column is left in its buffer: pages never written to take no memory. */
const TOLERATED_SPARE = 0.125;

/** Columns that grow as rows arrive. */
export class ColumnStore {
  /** The columns, with room to spare. `reserve` replaces the elements of this array. */
  readonly columns: Float64Array<ArrayBuffer>[];
  #capacity = 0;

  constructor(columnCount: number) {
    this.columns = Array.from({ length: columnCount }, () => new Float64Array());
  }

  /** Makes room for `rows` rows in all. */
  reserve(rows: number): void {
    if (rows > this.#capacity) this.#resize(Math.max(rows, 2 * this.#capacity));
  }

  /** The columns, cut to `rows` rows. */
  finish(rows: number): Float64Array[] {
    if (this.#capacity - rows > TOLERATED_SPARE * rows) this.#resize(rows);
    return this.columns.map((column) => column.subarray(0, rows));
  }

  #resize(rows: number): void {
    this.#capacity = rows;
    for (const [i, old] of this.columns.entries()) {
      this.columns[i] = new Float64Array(rows);
      this.columns[i].set(old.subarray(0, rows));
      // Frees the old buffer without waiting for the collector, so that no more than one column is ever held twice.
      old.buffer.transfer(0);
    }
  }
}
