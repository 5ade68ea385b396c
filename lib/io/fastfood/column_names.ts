/** The least and the greatest value of a column. */
export interface Range {
  low: number;
  high: number;
}

/** The horizon is nearer than this in Mpc, so a greater value beside two angles is not a comoving distance. */
const BEYOND_ANY_DISTANCE = 15_000;
const FILLED_SHARE = 0.9;

/**
 * The names of a fast-food file's columns, or none if the ranges of the first three leave a doubt. Corrfunc stores x,
 * y, z or else ra, dec and either cz or a distance, and does not say which: its sky mocks state the size of a box too.
 * A fourth column that is the last holds weights; more could be velocities.
 */
export function columnNames(ranges: Range[], boxsize: number, columnCount: number): string[] {
  const positions = isBox(ranges, boxsize) ? ["x", "y", "z"] : isSkyWithCz(ranges) ? ["ra", "dec", "cz"] : [];
  return positions.length > 0 && columnCount === 4 ? [...positions, "weights"] : positions;
}

function isBox(ranges: Range[], boxsize: number): boolean {
  // Corrfunc also takes declinations from 0 to 180.
  const couldBeAngles = isWithin(ranges[0], -180, 360) && isWithin(ranges[1], -90, 180);
  const fillsBox = (range: Range): boolean =>
    isWithin(range, 0, boxsize) && range.high - range.low > FILLED_SHARE * boxsize;
  return !couldBeAngles || (boxsize > 0 && ranges.every(fillsBox));
}

function isSkyWithCz([, second, third]: Range[]): boolean {
  return isWithin(second, -90, 90) && third.high > BEYOND_ANY_DISTANCE;
}

function isWithin({ low, high }: Range, least: number, most: number): boolean {
  return low >= least && high <= most;
}
