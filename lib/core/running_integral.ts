/** Coefficients in the polynomial of each segment. */
const TERMS = 10;

/** The error that one segment may add, relative to the integral up to its end. */
const TOLERANCE = 1e-13;

/** Chebyshev nodes on [0, 1]. */
const NODES = Array.from({ length: TERMS }, (_, i) => (1 - Math.cos(Math.PI * (i + 0.5) / TERMS)) / 2);

/** Where the error of an interpolant through those nodes peaks. */
const PROBES = [0, 0.5, 1];

/**
 * The integral from 0 to x of a smooth positive function, tabulated as a polynomial on each of a few segments.
 *
 * The table grows on demand by whole octaves of 1 + x, so a value never depends on what was asked before.
 */
export class RunningIntegral {
  readonly #integrand: (x: number) => number;
  /** The segments' boundaries, and the integral up to each. */
  readonly #bounds: number[] = [0];
  readonly #totals: number[] = [0];
  /** For each segment, the integrand's mean from its start as a polynomial in the fraction covered. */
  readonly #coefficients: number[] = [];

  /** Prepares to integrate `integrand`, which is not called until a value is needed. */
  constructor(integrand: (x: number) => number) {
    this.#integrand = integrand;
  }

  /** The integral from 0 to `x`, which must be finite and not negative. */
  at(x: number): number {
    const bounds = this.#bounds;
    while (x >= bounds[bounds.length - 1]) this.#addOctave();
    const segment = this.#segmentOf(x);
    // Keeping the offset as a factor preserves the relative accuracy as x goes to 0.
    const offset = x - bounds[segment];
    const fraction = offset / (bounds[segment + 1] - bounds[segment]);
    return this.#totals[segment] + offset * evaluate(this.#coefficients, segment * TERMS, fraction);
  }

  #segmentOf(x: number): number {
    let low = 0;
    let high = this.#bounds.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (x < this.#bounds[middle]) high = middle;
      else low = middle;
    }
    return low;
  }

  #addOctave(): void {
    const start = this.#bounds[this.#bounds.length - 1];
    this.#addSegments(start, 2 * start + 1);
  }

  #addSegments(start: number, end: number): void {
    const width = end - start;
    const sample = (fraction: number): number => this.#integrand(start + fraction * width);
    const fit = interpolate(NODES.map(sample));
    const mean = fit.map((coefficient, power) => coefficient / (power + 1));
    const total = this.#totals[this.#totals.length - 1] + width * evaluate(mean, 0, 1);
    const error = width * Math.max(...PROBES.map((probe) => Math.abs(evaluate(fit, 0, probe) - sample(probe))));
    if (error > TOLERANCE * total) {
      this.#addSegments(start, start + width / 2);
      this.#addSegments(start + width / 2, end);
    } else {
      this.#bounds.push(end);
      this.#totals.push(total);
      this.#coefficients.push(...mean);
    }
  }
}

/** The coefficients, lowest power first, of the polynomial that takes `values` at the nodes. */
function interpolate(values: number[]): number[] {
  const terms = [...values];
  // Newton's divided differences, which the second loop multiplies out.
  for (let order = 1; order < TERMS; order++) {
    for (let i = TERMS - 1; i >= order; i--) terms[i] = (terms[i] - terms[i - 1]) / (NODES[i] - NODES[i - order]);
  }
  for (let node = TERMS - 2; node >= 0; node--) {
    for (let i = node; i < TERMS - 1; i++) terms[i] -= NODES[node] * terms[i + 1];
  }
  return terms;
}

/** The value at `x` of the polynomial whose coefficients begin at index `first`. */
function evaluate(coefficients: number[], first: number, x: number): number {
  let value = 0;
  for (let i = first + TERMS - 1; i >= first; i--) value = value * x + coefficients[i];
  return value;
}
