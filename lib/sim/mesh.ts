import { wholeNumber } from "../core/mod.ts";
import { hartleyTransform } from "./fft.ts";

/** Checks the option `mesh`, the number of cells along each axis. */
export function checkMeshSide(side: unknown, largest: number): number {
  const cells = wholeNumber("mesh", side, 4, largest);
  if (Number.isInteger(Math.log2(cells))) return cells;
  throw new RangeError(`mesh must be a power of two, such as 128 or 256, but is ${cells}`);
}

/** A periodic cube of cells. A field on it is one number for each cell, with z running fastest. */
export class Mesh {
  /** The number of cells. */
  readonly size: number;
  /** The side of a cell. */
  readonly cell: number;
  /** The wavenumber of the longest wave. */
  readonly fundamental: number;

  /** `side` is the number of cells along each axis, a power of two. */
  constructor(readonly side: number, readonly boxsize: number) {
    this.size = side ** 3;
    this.cell = boxsize / side;
    this.fundamental = 2 * Math.PI / boxsize;
  }

  /** How far apart in a field two neighbours along an axis are. */
  stride(axis: number): number {
    return this.side ** (2 - axis);
  }

  /** Sums modes into a field, in place. Applied to a field, it gives `size` times the modes. */
  transform(field: Float64Array): void {
    hartleyTransform(field, [this.side, this.side, this.side]);
  }

  /** Replaces each mode by a function of it and of its |kx|, |ky| and |kz|, in units of the fundamental. */
  mapModes(modes: Float64Array, map: (mode: number, kx: number, ky: number, kz: number) => number): void {
    const { side } = this;
    for (let i = 0, at = 0; i < side; i++) {
      for (let j = 0; j < side; j++) {
        const kx = Math.min(i, side - i), ky = Math.min(j, side - j);
        for (let l = 0; l < side; l++, at++) modes[at] = map(modes[at], kx, ky, Math.min(l, side - l));
      }
    }
  }
}
