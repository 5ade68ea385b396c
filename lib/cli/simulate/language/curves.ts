/** Functions of one number: an expression, a file of two columns, or the lists `x` and `f`. */
import { statOf } from "../../check_outputs.ts";
import { tableAt } from "./data_values.ts";
import { functionAt } from "./expressions.ts";
import type { Place } from "./place.ts";

export interface Curve {
  at(x: number): number;
  /** The ends of a table. */
  range?: [low: number, high: number];
  /** The same for two curves only if they are equal. */
  identity: string;
}

/** A table is joined by straight lines, or with `isPowerLaw` by lines that are straight in logarithms. */
export function curveOf(owner: Place, key: string, variable: string, isPowerLaw = false): Curve {
  if (key === "f") {
    const [x, f] = ["x", "f"].map((name) => owner.at(name).items().map((item) => item.read("float")));
    return { ...tabulated(x, f, isPowerLaw), identity: `${x} ${f}` };
  }
  const text = owner.get("str", key);
  if (statOf(text) === undefined && !/^[\w./-]+\.(txt|dat|out|csv|fits)$/.test(text)) {
    return functionAt(owner.at(key), [variable]);
  }
  return owner.moment.enclosing("file_num").once(`curve ${isPowerLaw} ${text}`, () => {
    const { names, columns } = tableAt(owner, text, {});
    owner.job.dataReads++;
    if (names.length !== 2) throw new RangeError(`${text} must have 2 columns, but has ${names.length}`);
    const [x, f] = names.map((name) => Array.from(columns[name] as ArrayLike<unknown>, Number));
    return { ...tabulated(x, f, isPowerLaw), identity: text };
  });
}

function tabulated(x: number[], f: number[], isPowerLaw: boolean): Omit<Curve, "identity"> {
  if (
    x.length < 2 || x.length !== f.length || x.some((value, i) => !Number.isFinite(value + f[i]) || value <= x[i - 1])
  ) {
    throw new RangeError("a table needs two columns of at least 2 numbers, of which the first rises");
  }
  const low = x[0], high = x[x.length - 1], inLogs = isPowerLaw && low > 0 && f.every((value) => value > 0);
  const [xs, fs] = inLogs ? [x.map(Math.log), f.map(Math.log)] : [x, f];
  const at = (where: number): number => {
    if (where < low || where > high) {
      throw new RangeError(`the table runs from ${low} to ${high}, but is needed at ${where}`);
    }
    return inLogs ? Math.exp(interpolated(xs, fs, Math.log(where))) : interpolated(xs, fs, where);
  };
  return { at, range: [low, high] };
}

export function interpolated(x: readonly number[], f: readonly number[], where: number): number {
  let below = 0;
  for (let stride = 2 ** Math.floor(Math.log2(x.length)); stride >= 1; stride /= 2) {
    if (below + stride < x.length - 1 && x[below + stride] <= where) below += stride;
  }
  return f[below] + (f[below + 1] - f[below]) * (where - x[below]) / (x[below + 1] - x[below]);
}
