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
    addScaled(this.#total, 0, values, 1);
    addScaled(this.#touching, first * this.bins, values, 1);
    addScaled(first === second ? this.#inside : this.#touching, second * this.bins, values, 1);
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
    if (held !== undefined) return addScaled(held.values, 0, values, 1);
    this.#heldBack.set(key, { first, second, values: values.slice() });
    if (this.#heldBack.size * (this.bins + ENTRY_OVERHEAD) > MOST_HELD_BACK) return this.#spread();
  }

  async finish(): Promise<Float64Array> {
    await this.#spread();
    return this.#sums;
  }

  async #spread(): Promise<void> {
    const { within, across } = this.#scheme;
    for (let sample = 0; sample < this.resampling.samples; sample++) {
      for (const { first, second, values } of this.#heldBack.values()) {
        const weight = first === second ? within(sample, first) : across(sample, first) * across(sample, second);
        if (weight !== 0) addScaled(this.#sums, sample * this.bins, values, weight);
      }
      if (this.pacer.isDue) await this.pacer.pause();
    }
    this.#heldBack.clear();
  }
}

function addScaled(sums: Float64Array, start: number, values: Float64Array, factor: number): void {
  for (let bin = 0; bin < values.length; bin++) sums[start + bin] += factor * values[bin];
}
