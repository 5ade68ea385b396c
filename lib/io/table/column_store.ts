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
    if (rows !== this.#capacity) this.#resize(rows);
    return this.columns;
  }

  #resize(rows: number): void {
    this.#capacity = rows;
    // A transfer frees the old buffer at once, so that no more than one column is ever held twice.
    for (const [i, { buffer }] of this.columns.entries()) {
      this.columns[i] = new Float64Array(buffer.transfer(rows * Float64Array.BYTES_PER_ELEMENT));
    }
  }
}
