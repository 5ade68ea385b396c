/** Each centre lists this many others. A search that needs more looks at them all. */
const LISTED = 24;

/** Finds the nearest of some centres, starting from a guess. Of equally near ones, it takes the first. */
export class NearestCenter {
  readonly #centers: Float64Array;
  readonly #count: number;
  /** For each centre, its nearest others in order, and their squared distances from it. */
  readonly #neighbors: Uint16Array;
  readonly #gaps: Float64Array;

  /** `centers` has x, y and z for each. */
  constructor(centers: Float64Array) {
    this.#centers = centers;
    this.#count = centers.length / 3;
    this.#neighbors = new Uint16Array(this.#count * LISTED);
    this.#gaps = new Float64Array(this.#count * LISTED).fill(Infinity);
    for (let center = 0; center < this.#count; center++) {
      for (let other = 0; other < this.#count; other++) if (other !== center) this.#list(center, other);
    }
  }

  /** The typical distance from a centre to the next. */
  get spacing(): number {
    return Math.sqrt(this.#gaps.filter((_, i) => i % LISTED === 0).sort()[this.#count >> 1]);
  }

  /** The centre nearest to the point from `at` on. */
  find(points: Float64Array, at: number, guess: number): number {
    let best = guess, least = this.#squaredDistance(best, points, at);
    for (let rank = 0; rank < LISTED; rank++) {
      // By the triangle inequality, a centre over twice as far from the best as the point is cannot be nearer.
      if (this.#gaps[best * LISTED + rank] > 4.000001 * least) return best;
      const other = this.#neighbors[best * LISTED + rank], squared = this.#squaredDistance(other, points, at);
      if (squared > least || (squared === least && other > best)) continue;
      best = other;
      least = squared;
      rank = -1;
    }
    for (let other = this.#count - 1; other >= 0; other--) {
      const squared = this.#squaredDistance(other, points, at);
      if (squared > least) continue;
      best = other;
      least = squared;
    }
    return best;
  }

  #list(center: number, other: number): void {
    const gap = this.#squaredDistance(other, this.#centers, 3 * center), start = center * LISTED;
    let place = start + LISTED - 1;
    if (gap >= this.#gaps[place]) return;
    for (; place > start && this.#gaps[place - 1] > gap; place--) {
      this.#gaps[place] = this.#gaps[place - 1];
      this.#neighbors[place] = this.#neighbors[place - 1];
    }
    this.#gaps[place] = gap;
    this.#neighbors[place] = other;
  }

  #squaredDistance(center: number, points: Float64Array, at: number): number {
    const centers = this.#centers, start = 3 * center;
    const x = points[at] - centers[start],
      y = points[at + 1] - centers[start + 1],
      z = points[at + 2] - centers[start + 2];
    return x * x + y * y + z * z;
  }
}
