/** The options `boxsize` and `wrap`, and what must hold in a periodic box. */
import { flag, isList, type Positions, positiveNumber, quote, type Triple, triple } from "../core/mod.ts";
import type { Call, GivenOptions } from "./call.ts";

export const AXIS_NAMES = ["x", "y", "z"];

/** Beyond this many periods from the origin, float64 places a point in the box to no better than 2^-12 of it. */
const MAX_PERIODS_AWAY = 2 ** 40;

/** This many points would fill more than half of their box, unless all lay in a few clumps. */
const POINTS_TO_JUDGE_BOX = 1000;

/** The three periods, or undefined for an open box. */
export function periodsOf({ boxsize, wrap }: GivenOptions): Triple | undefined {
  if (flag("wrap", wrap) && boxsize === undefined) throw new TypeError("wrap needs a periodic box, with a boxsize");
  if (boxsize === undefined) return undefined;
  if (typeof boxsize === "number") return triple(() => positiveNumber("boxsize", boxsize));
  if (isList(boxsize) && boxsize.length === 3) {
    return triple((axis) => positiveNumber(`boxsize[${axis}]`, boxsize[axis]));
  }
  throw new TypeError(`boxsize must be a number or an array of three, but is ${quote(boxsize)}`);
}

/** Refuses a separation, from the option `name`, that reaches beyond half the box along any of `axes`. */
export function checkHalfBox(name: string, reach: number, periods: Triple, axes = [0, 1, 2]): void {
  const axis = axes.reduce((shortest, axis) => periods[axis] < periods[shortest] ? axis : shortest);
  if (reach <= periods[axis] / 2) return;
  throw new RangeError(
    `${name} reaches ${reach}, but must not exceed ${periods[axis] / 2}, which is half the box: ` +
      `boxsize is ${periods[axis]} along ${AXIS_NAMES[axis]}`,
  );
}

/** Refuses positions that are wider than the box, unless they are to be wrapped. */
export function checkFitsBox(label: string, positions: Positions, periods: Triple, wrap: boolean): void {
  if (positions.size === 0) return;
  periods.forEach((period, axis) => {
    const low = positions.low[axis], high = positions.high[axis];
    const span = (): string =>
      `In ${label}, column ${AXIS_NAMES[axis]} runs from ${low} at row ${rowOf(positions, axis, low)} ` +
      `to ${high} at row ${rowOf(positions, axis, high)}`;
    if (high - low > period && !wrap) {
      throw new RangeError(`${span()}, wider than the boxsize of ${period}. Correct boxsize, or set wrap: true`);
    }
    if (Math.max(-low, high) > MAX_PERIODS_AWAY * period) {
      throw new RangeError(`${span()}, too far out for float64 to place it in a boxsize of ${period}`);
    }
  });
}

/** Expected pairs hold only for points that fill the periodic box. */
export function warnIfBoxIsEmpty(label: string, { size, low, high }: Positions, { options, warn }: Call): void {
  const periods = periodsOf(options)!, axis = periods.findIndex((period, axis) => high[axis] - low[axis] < period / 2);
  if (size < POINTS_TO_JUDGE_BOX || axis < 0) return;
  warn(
    `In ${label}, ${AXIS_NAMES[axis]} runs only from ${low[axis]} to ${
      high[axis]
    }, but the random pairs are those of ` +
      `a full boxsize of ${periods[axis]}`,
  );
}

function rowOf(positions: Positions, axis: number, value: number): number {
  const point = new Float64Array(3);
  for (let row = 0; row < positions.size; row++) {
    positions.place(row, point, 0);
    if (point[axis] === value) return row;
  }
  return -1;
}
