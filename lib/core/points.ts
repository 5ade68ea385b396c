import type { Numbers } from "./catalog_reader.ts";

/** Radians in a degree. */
export const RADIANS = Math.PI / 180;

/** Radians in an arcsecond. */
export const ARCSEC = RADIANS / 3600;

/** One number for each Cartesian axis. */
export type Triple = readonly [number, number, number];

/** Cartesian positions. They are worked out on demand, so that a catalog is never held twice. */
export interface Positions {
  readonly size: number;
  /** The corners of a box that holds them all. */
  readonly low: Triple;
  readonly high: Triple;
  /** x, y and z, if they are stored. */
  readonly columns?: readonly Numbers[];
  /** Writes a point's x, y and z from `out[at]` on, and returns its distance from the origin. */
  place(row: number, out: Float64Array, at: number): number;
}

/** The weights of a catalog, and their sums. */
export interface Weights {
  /** One number if all are equal. */
  readonly values: Numbers | number;
  readonly sum: number;
  readonly sumOfSquares: number;
  /** The sum of w1 w2 over ordered pairs of distinct points. */
  readonly sumOverPairs: number;
}

/** In which realisations of a survey's fibre assignment each point was observed. */
export interface BitWeights {
  /** A column for every 32 realisations. */
  readonly words: readonly Uint32Array[];
  /** The factor on the weight of a point, or a pair, for each number of realisations that hold it. */
  readonly byCount: Float64Array;
  /** The points' weights without that factor. */
  readonly plainWeights: Numbers | number;
}

/** The patch of each point, from 0 to `count - 1`. */
export interface Patches {
  readonly indices: Uint16Array;
  readonly count: number;
}

/** A quantity at each point: one component without spin, or two with spin 1 or 2. Counts have none, which stands for 1. */
export interface Field {
  readonly spin: 0 | 1 | 2;
  readonly components: readonly Numbers[];
}

/** A checked catalog. */
export interface Points {
  readonly positions: Positions;
  /** With `bits`, these include each point's own factor. */
  readonly weights: Weights;
  readonly bits?: BitWeights;
  readonly patches?: Patches;
  readonly field?: Field;
}

/** The weight of one point. */
export function weightAt(values: Numbers | number, row: number): number {
  return typeof values === "number" ? values : values[row];
}

/** Positions given as x, y and z. */
export class CartesianPositions implements Positions {
  readonly size: number;
  readonly #x: Numbers;
  readonly #y: Numbers;
  readonly #z: Numbers;

  constructor(readonly columns: readonly Numbers[], readonly low: Triple, readonly high: Triple) {
    const [x, y, z] = columns;
    this.size = x.length;
    this.#x = x;
    this.#y = y;
    this.#z = z;
  }

  place(row: number, out: Float64Array, at: number): number {
    const x = out[at] = this.#x[row], y = out[at + 1] = this.#y[row], z = out[at + 2] = this.#z[row];
    return Math.sqrt(x * x + y * y + z * z);
  }
}

/** The unit vectors towards other positions, none of which is the origin. */
export class Directions implements Positions {
  readonly size: number;
  readonly low: Triple = [-1, -1, -1];
  readonly high: Triple = [1, 1, 1];
  readonly #positions: Positions;

  constructor(positions: Positions) {
    this.size = positions.size;
    this.#positions = positions;
  }

  place(row: number, out: Float64Array, at: number): number {
    const distance = this.#positions.place(row, out, at);
    for (let i = at; i < at + 3; i++) out[i] /= distance;
    return 1;
  }
}

/** Positions given as RA and Dec in degrees, with distances up to `farthest`. */
export class SkyPositions implements Positions {
  readonly size: number;
  readonly low: Triple;
  readonly high: Triple;
  readonly #ra: Numbers;
  readonly #dec: Numbers;
  readonly #distanceAt: (row: number) => number;

  constructor([ra, dec]: readonly Numbers[], distanceAt: (row: number) => number, farthest: number) {
    this.size = ra.length;
    this.low = [-farthest, -farthest, -farthest];
    this.high = [farthest, farthest, farthest];
    this.#ra = ra;
    this.#dec = dec;
    this.#distanceAt = distanceAt;
  }

  place(row: number, out: Float64Array, at: number): number {
    const ra = this.#ra[row] * RADIANS, dec = this.#dec[row] * RADIANS;
    const distance = this.#distanceAt(row), cosDec = Math.cos(dec);
    out[at] = distance * (cosDec * Math.cos(ra));
    out[at + 1] = distance * (cosDec * Math.sin(ra));
    out[at + 2] = distance * Math.sin(dec);
    return distance;
  }
}

/** Positions that are picked from others. */
export class PickedPositions implements Positions {
  readonly size: number;
  readonly low: Triple;
  readonly high: Triple;
  readonly #all: Positions;
  readonly #rows: Uint32Array;

  constructor(all: Positions, rows: Uint32Array) {
    this.size = rows.length;
    this.low = all.low;
    this.high = all.high;
    this.#all = all;
    this.#rows = rows;
  }

  place(row: number, out: Float64Array, at: number): number {
    return this.#all.place(this.#rows[row], out, at);
  }
}

/** `make(0)`, `make(1)` and `make(2)`. */
export function triple(make: (axis: number) => number): Triple {
  return [make(0), make(1), make(2)];
}
