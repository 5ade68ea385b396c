/** A box of an image's pixels. */
export interface Tile {
  /** The index in the image at which each of its rows starts. */
  rows: number[];
  width: number;
}

export function countTiles(axes: number[], shape: number[]): number {
  return axes.reduce((count, length, axis) => count * Math.ceil(length / shape[axis]), 1);
}

/** The tiles of an image of up to three axes, in the order of a file. Those at the far edges may be smaller. */
export function* tilesOf([nx, ny = 1, nz = 1]: number[], [dx, dy = 1, dz = 1]: number[]): Generator<Tile> {
  for (let z0 = 0; z0 < nz; z0 += dz) {
    for (let y0 = 0; y0 < ny; y0 += dy) {
      for (let x0 = 0; x0 < nx; x0 += dx) {
        const rows: number[] = [];
        for (let z = z0; z < Math.min(z0 + dz, nz); z++) {
          for (let y = y0; y < Math.min(y0 + dy, ny); y++) rows.push((z * ny + y) * nx + x0);
        }
        yield { rows, width: Math.min(dx, nx - x0) };
      }
    }
  }
}

/** GZIP_2 puts all first bytes before all second bytes, and so on: a transposition of `rows` rows. */
export function transposed(bytes: Uint8Array, rows: number): Uint8Array {
  const result = new Uint8Array(bytes.length), columns = bytes.length / rows;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) result[column * rows + row] = bytes[at++];
  }
  return result;
}
