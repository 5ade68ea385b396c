/** Odd, so that multiplying by them loses no bit: 2^32 times the fractions of the golden ratio and of the root of 2. */
const MIXERS = [0x9e3779b1, 0x6a09e667];

/** 64 bits that tell one input from another. They guard against mistakes, not against forgery. */
export class Digest {
  readonly #lanes = new Int32Array(MIXERS.length);

  /** Takes in every bit of the values. */
  add(values: ArrayLike<number>): void {
    const lanes = this.#lanes;
    for (const word of new Int32Array(Float64Array.from(values).buffer)) {
      for (let lane = 0; lane < lanes.length; lane++) {
        // Each step is one-to-one, so a single changed word always shows. The shift brings high bits back down.
        const product = Math.imul((lanes[lane] ^ word) + 1, MIXERS[lane]);
        lanes[lane] = product ^ (product >>> 15);
      }
    }
  }

  addText(text: string): void {
    this.add(new TextEncoder().encode(text));
  }

  toString(): string {
    return Array.from(this.#lanes, (lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
  }
}
