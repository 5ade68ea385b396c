/** An estimator that is written out in terms of pairs, such as `(DD - 2*DR + RR) / RR`. */
import { compile, FCFC_VALUES, type Formula, quote } from "../../core/mod.ts";

/** The name of the pairs that uniform points in a periodic box are expected to have. */
export const UNIFORM = "@@";

export class EstimatorExpression {
  /** The pairs that it names, perhaps with `UNIFORM`. */
  readonly names: string[] = [];
  readonly #at: (bin: number) => unknown;
  #columns: ArrayLike<number>[] = [];

  /** `option` is what errors call it. */
  constructor(option: string, source: unknown) {
    if (typeof source !== "string") {
      throw new TypeError(`${option} must be an expression such as "DD / RR - 1", but is ${quote(source)}`);
    }
    const missing = (name: string): string => `${quote(name)} is no pair; a pair is two labels, such as DR`;
    try {
      const formula = compile(source, { find: (name) => this.#find(name), missing }, FCFC_VALUES);
      if (formula.type !== "number") throw new RangeError(`${quote(source)} must give a number`);
      this.#at = formula.at;
    } catch (error) {
      throw new RangeError(`${option}: ${(error as Error).message}`);
    }
  }

  /** Its value in each bin, from the normalised counts of each of `names`. */
  evaluate(columns: ArrayLike<number>[], bins: number): Float64Array {
    this.#columns = columns;
    return new Float64Array(bins).map((_, bin) => Number(this.#at(bin)));
  }

  #find(name: string): Formula | undefined {
    if (name !== UNIFORM && !isPair(name)) return undefined;
    if (!this.names.includes(name)) this.names.push(name);
    const place = this.names.indexOf(name);
    return { type: "number", at: (bin) => this.#columns[place][bin] };
  }
}

export function isPair(name: unknown): name is string {
  return typeof name === "string" && /^[A-Z]{2}$/.test(name);
}
