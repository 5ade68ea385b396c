/** What the makers of catalogs share. */

/** Points in a periodic box, with coordinates in [0, boxsize). */
export interface BoxPoints {
  /** Cartesian coordinate. */
  x: Float64Array;
  /** Cartesian coordinate. */
  y: Float64Array;
  /** Cartesian coordinate. */
  z: Float64Array;
}

/** Keeps a slip in the units from exhausting the memory. */
export const MOST_POINTS = 2e8;

/** The image of a coordinate in [0, period). */
export function wrap(coordinate: number, period: number): number {
  // The second remainder catches a tiny negative coordinate, which the sum rounds up to the period.
  return coordinate >= 0 && coordinate < period ? coordinate : (coordinate % period + period) % period;
}
