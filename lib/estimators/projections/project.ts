/** What all projections share: weighted sums over the bins of pi or mu, with their covariance. */
import { atOnce, checkResult, checkWhole, quote, type Result, Warnings } from "../../core/mod.ts";
import { type Correlation, nameBins, nanBins, warningsOf } from "../correlation.ts";
import { type Uncertainty, uncertaintyOf, warnIfSingular } from "../resampling/covariance.ts";

/** A correlation function in two dimensions, as from `correlate` or `mockCovariance`. */
export type Projectable =
  & Result
  & Uncertainty
  & Pick<Correlation, "edges" | "piEdges" | "muEdges">
  & Partial<Pick<Correlation, "xi" | "xiSamples" | "counts">>;

/** What the result of every projection has. Its columns are flat, with the separation running fastest. */
export interface Projection extends Result, Uncertainty {
  /** Edges of the separation bins. */
  edges: Float64Array;
  /** The number of multipoles or wedges, if it has any, and that of separation bins. */
  shape: number[];
}

/** One call of a projection. */
export class Projector {
  /** The edges of pi or mu. */
  readonly lineEdges: Float64Array;
  readonly warn: (message: string) => void;
  readonly #source: Projectable;
  readonly #warnings: Warnings;

  constructor(owner: string, source: Projectable, axis: "piEdges" | "muEdges", onWarning: unknown) {
    checkResult(owner, source);
    checkWhole(`The result given to ${owner}`, source);
    if (source[axis] === undefined || source.xi === undefined) {
      const given = "mode" in source ? `one of mode ${quote(source.mode)}` : `a result of ${quote(source.kind)}`;
      throw new TypeError(
        `${owner} needs a result of correlate with mode "${axis === "piEdges" ? "rppi" : "smu"}", but got ${given}`,
      );
    }
    this.lineEdges = source[axis];
    this.#source = source;
    this.#warnings = new Warnings(owner, onWarning, warningsOf(source));
    this.warn = this.#warnings.warn;
  }

  /** Each set of `weights` has one for each bin of pi or mu, and gives one value for each separation. */
  project(
    name: string,
    weights: Float64Array[],
    options: object,
  ): Omit<Projection, "kind" | "shape"> & { values: Float64Array } {
    const source = this.#source, xi = source.xi!;
    const isUsed = (bin: number): boolean => weights.some((set) => set[bin % set.length] !== 0);
    const unknown = nanBins(xi).filter(isUsed);
    if (unknown.length > 0) {
      this.warn(`${name} is NaN where it takes in ${nameBins(source, unknown)}, in which xi is NaN`);
    }
    const unsure = nanBins(source.errors ?? xi).filter((bin) => isUsed(bin) && !Number.isNaN(xi[bin]));
    if (unsure.length > 0) {
      this.warn(`The errors are NaN where they take in ${nameBins(source, unsure)}, whose errors are NaN`);
    }
    return {
      edges: source.edges.slice(),
      values: applyWeights(xi, xi.length, weights),
      ...this.#uncertainty(weights),
      options: { ...source.options, ...options },
      warnings: this.#warnings.messages,
    };
  }

  #uncertainty(weights: Float64Array[]): Uncertainty {
    const { xi, edges, covariance, xiSamples, counts, realizations } = this.#source, bins = xi!.length;
    const size = weights.length * (edges.length - 1);
    if (covariance === undefined) {
      if (xiSamples === undefined) return {};
      return atOnce(uncertaintyOf(
        { values: applyWeights(xiSamples, bins, weights), source: counts!.DD.resampled! },
        size,
        this.warn,
      ));
    }
    if (covariance.length !== bins * bins) {
      throw new RangeError(`covariance has ${covariance.length} numbers, but ${bins} bins need ${bins * bins}`);
    }
    const half = applyWeights(covariance, bins, weights);
    const whole = applyWeights(half.map((_, i) => half[i % bins * size + Math.floor(i / bins)]), bins, weights);
    // Rounding differs between the two triangles, and can take a variance of 0 below it.
    const symmetric = whole.map((value, i) => (value + whole[i % size * size + Math.floor(i / size)]) / 2);
    const errors = new Float64Array(size).map((_, bin) => Math.sqrt(Math.max(0, symmetric[bin * (size + 1)])));
    if (realizations === undefined) return { covariance: symmetric, errors };
    warnIfSingular(realizations, size, this.warn, counts === undefined ? "mocks" : "patches");
    return { covariance: symmetric, errors, realizations };
  }
}

/** Projects each run of `bins` values. A weight of 0 leaves its value out, even if that is NaN. */
function applyWeights(values: Float64Array, bins: number, weights: Float64Array[]): Float64Array {
  const columns = weights[0].length, sums = new Float64Array(values.length / columns * weights.length);
  for (let start = 0, index = 0; start < values.length; start += bins) {
    for (const set of weights) {
      for (let row = start; row < start + bins; row += columns, index++) {
        for (let column = 0; column < columns; column++) {
          if (set[column] !== 0) sums[index] += set[column] * values[row + column];
        }
      }
    }
  }
  return sums;
}

export function widthsOf(edges: Float64Array): Float64Array {
  return edges.slice(1).map((high, bin) => high - edges[bin]);
}
