import { finiteNumber, wholeNumber } from "./checks.ts";
import { logGamma } from "./log_gamma.ts";

/** The mean from which transformed rejection is valid, and faster than multiplying uniforms. */
const LARGE_MEAN = 10;

/** Seeded random numbers from xoshiro128**. One seed always gives one sequence. Not for cryptography. */
export class Random {
  readonly #state = new Int32Array(4);

  /** Starts the sequence of `seed`, a whole number from 0 to 2^53 - 1. */
  constructor(seed: number) {
    wholeNumber("seed", seed, 0);
    // Each word depends on both halves of the seed, so that neighbouring seeds start far apart.
    const high = Math.floor(seed / 2 ** 32);
    let chain = seed | 0;
    for (let i = 0; i < 4; i++) {
      chain = scramble(chain + 0x9e3779b9);
      this.#state[i] = scramble(chain ^ high);
    }
  }

  /** A uniform number in [0, 1) with 53 random bits. */
  uniform(): number {
    return ((this.#next() >>> 5) * 2 ** 26 + (this.#next() >>> 6)) / 2 ** 53;
  }

  /** A normal number of mean 0 and variance 1. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** A Poisson count with the given mean. */
  poisson(mean: number): number {
    if (finiteNumber("mean", mean) < 0) throw new RangeError(`mean must be at least 0, but is ${mean}`);
    return mean < LARGE_MEAN ? this.#poissonByProduct(mean) : this.#poissonByRejection(mean);
  }

  /** A whole number from 0 to `n - 1`, each equally likely. */
  below(n: number): number {
    wholeNumber("n", n, 1);
    const unbiasedLimit = 2 ** 53 - 2 ** 53 % n;
    while (true) {
      const bits = this.uniform() * 2 ** 53;
      if (bits < unbiasedLimit) return bits % n;
    }
  }

  #next(): number {
    const state = this.#state;
    const bits = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return bits;
  }

  #poissonByProduct(mean: number): number {
    const limit = Math.exp(-mean);
    let count = 0;
    for (let product = this.uniform(); product > limit; product *= this.uniform()) count++;
    return count;
  }

  /** Hörmann's transformed rejection (PTRS), whose cost does not grow with the mean. The constants are his. */
  #poissonByRejection(mean: number): number {
    const b = 0.931 + 2.53 * Math.sqrt(mean);
    const a = -0.059 + 0.02483 * b;
    const hatScale = 1.1239 + 1.1328 / (b - 3.4);
    const surelyBelow = 0.9277 - 3.6224 / (b - 2);
    while (true) {
      const u = this.uniform() - 0.5;
      const v = this.uniform();
      const margin = 0.5 - Math.abs(u);
      const count = Math.floor((2 * a / margin + b) * u + mean + 0.43);
      if (margin >= 0.07 && v <= surelyBelow) return count;
      if (count < 0) continue;
      const logHat = Math.log(v * hatScale / (a / margin ** 2 + b));
      if (logHat <= count * Math.log(mean) - mean - logGamma(count + 1)) return count;
    }
  }
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The finaliser of MurmurHash3: a one-to-one map of 32-bit words in which each bit affects all others. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}
