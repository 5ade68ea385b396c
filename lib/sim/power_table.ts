import { finiteNumber, isList, positiveNumber, quote } from "../core/mod.ts";

/** A table that was made to end on a wavenumber may miss it by rounding. */
const ROUNDING = 1e-9;

/** A tabulated power spectrum. Between rows it is a power law, or a straight line beside a power of 0. */
export class PowerTable {
  readonly #k: Float64Array;
  readonly #power: Float64Array;
  readonly #kName: string;

  /** Checks the two columns, which errors call by their `names`. */
  constructor(k: unknown, power: unknown, names: [string, string] = ["k", "power"]) {
    const [kName, powerName] = names;
    this.#kName = kName;
    this.#k = numbers(kName, k, positiveNumber);
    this.#power = numbers(powerName, power, finiteNumber);
    if (this.#k.length !== this.#power.length) {
      throw new RangeError(
        `${kName} and ${powerName} must be equally long, but have ${this.#k.length} and ${this.#power.length} rows`,
      );
    }
    this.#k.forEach((value, row, all) => {
      if (value <= all[row - 1]) {
        throw new RangeError(`${kName} must rise, but ${kName}[${row}] is ${value} after ${all[row - 1]}`);
      }
    });
    this.#power.forEach((value, row) => {
      if (value < 0) throw new RangeError(`${powerName}[${row}] must be at least 0, but is ${value}`);
    });
  }

  /** Refuses to go beyond the table, which would be a guess. `user` names what needs the range. */
  checkCovers(low: number, high: number, user: string): void {
    const first = this.#k[0], last = this.#k[this.#k.length - 1];
    if (first <= low * (1 + ROUNDING) && last >= high * (1 - ROUNDING)) return;
    throw new RangeError(
      `${this.#kName} must reach from ${low} to ${high} for ${user}, but runs from ${first} to ${last}. ` +
        "Extend the table, with a power of 0 if none is wanted there",
    );
  }

  /** The power at a wavenumber that the table covers. */
  at(k: number): number {
    let below = 0, above = this.#k.length - 1;
    while (above - below > 1) {
      const middle = (below + above) >>> 1;
      if (this.#k[middle] <= k) below = middle;
      else above = middle;
    }
    const k0 = this.#k[below], k1 = this.#k[above], p0 = this.#power[below], p1 = this.#power[above];
    const inside = Math.max(k0, Math.min(k1, k));
    if (p0 === 0 || p1 === 0) return p0 + (p1 - p0) * ((inside - k0) / (k1 - k0));
    const share = Math.log(inside / k0) / Math.log(k1 / k0);
    return p0 ** (1 - share) * p1 ** share;
  }
}

function numbers(name: string, list: unknown, check: (name: string, value: unknown) => number): Float64Array {
  if (!isList(list) || list.length < 2) {
    throw new TypeError(`${name} must be an array of at least 2 numbers, but is ${quote(list)}`);
  }
  return Float64Array.from(list, (value, row) => check(`${name}[${row}]`, value));
}
