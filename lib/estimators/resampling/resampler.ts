/** Turns sums over the pairs between patches into the sums of each sample. */
import type { Pacer, Resampling } from "../../core/mod.ts";
import { type Scheme, schemeOf } from "./scheme.ts";

export interface Resampler {
  /** Takes a part of the sums between two patches, or within one. The caller may reuse `values`. */
  add(first: number, second: number, values: Float64Array): Promise<void> | void;
  /** The sums of each sample, flattened as [sample][bin]. */
  finish(): Promise<Float64Array>;
}

/** The bootstrap holds back up to this many numbers, since spreading each over the samples is slow. */
const MOST_HELD_BACK = 2 ** 24;

/** Beside its values, a pair of patches that is held back takes the room of about this many numbers. */
const ENTRY_OVERHEAD = 32;

const NUMBERS_IN_BATCH = 2 ** 17;

export function resamplerFor(resampling: Resampling, bins: number, pacer: Pacer): Resampler {
  return new (resampling.method === "jackknife" ? Jackknife : Bootstrap)(resampling, bins, pacer);
}

/** Keeps only what each patch takes away from the total, so its memory is patches times bins. */
class Jackknife implements Resampler {
  readonly #total: Float64Array;
  /** For each patch, the sums of the pairs with any member in it, and of those with both. */
  readonly #touching: Float64Array;
  readonly #inside: Float64Array;

  constructor(readonly resampling: Resampling, readonly bins: number, readonly pacer: Pacer) {
    this.#total = new Float64Array(bins);
    this.#touching = new Float64Array(resampling.samples * bins);
    this.#inside = new Float64Array(resampling.samples * bins);
  }

  add(first: number, second: number, values: Float64Array): void {
    const total = this.#total, own = this.#touching.subarray(first * this.bins);
    const other = (first === second ? this.#inside : this.#touching).subarray(second * this.bins);
    for (let bin = 0; bin < total.length; bin++) {
      const value = values[bin];
      if (value === 0) continue;
      total[bin] += value;
      own[bin] += value;
      other[bin] += value;
    }
  }

  async finish(): Promise<Float64Array> {
    const { bins, resampling } = this, kept = schemeOf(resampling).across(0, 0);
    const total = this.#total, sums = this.#touching, inside = this.#inside;
    // Sums of the same terms in the same order are equal, so a bin that a sample empties comes out as exactly 0.
    await this.pacer.inChunks(sums.length, (start, end) => {
      for (let i = start; i < end; i++) sums[i] = total[i % bins] - sums[i] + kept * (sums[i] - inside[i]);
    });
    return sums;
  }
}

class Bootstrap implements Resampler {
  readonly #scheme: Scheme;
  readonly #sums: Float64Array;
  readonly #heldBack = new Map<number, { first: number; second: number; values: Float64Array }>();

  constructor(readonly resampling: Resampling, readonly bins: number, readonly pacer: Pacer) {
    this.#scheme = schemeOf(resampling);
    this.#sums = new Float64Array(resampling.samples * bins);
  }

  add(first: number, second: number, values: Float64Array): Promise<void> | void {
    const key = Math.min(first, second) * this.resampling.labels.length + Math.max(first, second);
    const held = this.#heldBack.get(key);
    if (held !== undefined) return addRows(held.values, [values], [1]);
    this.#heldBack.set(key, { first, second, values: values.slice() });
    if (this.#heldBack.size * (this.bins + ENTRY_OVERHEAD) > MOST_HELD_BACK) return this.#spread();
  }

  async finish(): Promise<Float64Array> {
    await this.#spread();
    return this.#sums;
  }

  async #spread(): Promise<void> {
    const { within, across } = this.#scheme, { bins } = this, held = [...this.#heldBack.values()];
    // A batch stays in the processor's cache while it is added to every sample.
    for (let start = 0, size = Math.ceil(NUMBERS_IN_BATCH / bins); start < held.length; start += size) {
      const batch = held.slice(start, start + size);
      for (let sample = 0; sample < this.resampling.samples; sample++) {
        const rows: Float64Array[] = [], weights: number[] = [];
        for (const { first, second, values } of batch) {
          const weight = first === second ? within(sample, first) : across(sample, first) * across(sample, second);
          if (weight === 0) continue;
          rows.push(values);
          weights.push(weight);
        }
        addRows(this.#sums.subarray(sample * bins, (sample + 1) * bins), rows, weights);
        if (this.pacer.isDue) await this.pacer.pause();
      }
    }
    this.#heldBack.clear();
  }
}

/** Four rows at a time, which saves most reads and writes of the sums. */
function addRows(sums: Float64Array, rows: Float64Array[], weights: number[]): void {
  let row = 0;
  for (; row + 4 <= rows.length; row += 4) {
    const a = rows[row], b = rows[row + 1], c = rows[row + 2], d = rows[row + 3];
    const wa = weights[row], wb = weights[row + 1], wc = weights[row + 2], wd = weights[row + 3];
    for (let bin = 0; bin < sums.length; bin++) sums[bin] += wa * a[bin] + wb * b[bin] + (wc * c[bin] + wd * d[bin]);
  }
  for (; row < rows.length; row++) {
    const values = rows[row], weight = weights[row];
    for (let bin = 0; bin < sums.length; bin++) sums[bin] += weight * values[bin];
  }
}
