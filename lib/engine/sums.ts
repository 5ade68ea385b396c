import { TOTAL_BYTES } from "../../wasm/abi.ts";
import type { Pacer } from "../core/mod.ts";
import type { Histogram, PatchListener } from "./query.ts";
import type { Sheet } from "./sheets.ts";

/** How the kernels' totals become a term's sums. */
export interface Factors {
  /** The ordered pairs for which each pair in a total stands. */
  orders: number;
  /** The weight of every pair, if they are all the same. The totals then have no weights. */
  pairWeight?: number;
}

export function emptyHistogram(bins: number): Histogram {
  return { npairs: new Float64Array(bins), wpairs: new Float64Array(bins), separations: new Float64Array(bins) };
}

/** Adds sheets to a histogram. */
export class Sums {
  readonly #histogram: Histogram;
  readonly #factors: Factors;
  readonly #onPatches?: PatchListener;
  /** The `wpairs` of the last sheet, for the listener. */
  readonly #latest?: Float64Array;

  constructor(histogram: Histogram, factors: Factors, onPatches?: PatchListener) {
    [this.#histogram, this.#factors, this.#onPatches] = [histogram, factors, onPatches];
    this.#latest = onPatches && new Float64Array(histogram.npairs.length);
  }

  async add({ patches, totals }: Sheet, pacer: Pacer): Promise<void> {
    await pacer.inChunks(this.#histogram.npairs.length, (start, end) => this.#addBins(totals, start, end));
    await this.#onPatches?.(patches[0], patches[1], this.#latest!);
  }

  #addBins(totals: Float64Array, start: number, end: number): void {
    const { npairs, wpairs, separations } = this.#histogram, { orders, pairWeight } = this.#factors;
    const latest = this.#latest;
    for (let bin = start, at = start * TOTAL_BYTES / 8; bin < end; bin++, at += TOTAL_BYTES / 8) {
      const pairs = orders * totals[at];
      const weight = pairWeight === undefined ? orders * (totals[at + 1] - totals[at + 2]) : pairWeight * pairs;
      npairs[bin] += pairs;
      separations[bin] += orders * totals[at + 3];
      // One product does not depend on how the pairs were split. Adding 0 turns -0 into 0.
      wpairs[bin] = pairWeight === undefined ? wpairs[bin] + weight : pairWeight * npairs[bin] + 0;
      if (latest !== undefined) latest[bin] = weight;
    }
  }
}
