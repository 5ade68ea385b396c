/** Transforms of smooth round profiles, as convolutions in the logarithm of the radius (FFTLog). */
import { fftOf } from "../fft.ts";
import { once } from "./cache.ts";
import { type Line, multiplyAt } from "./light.ts";
import { ceilingsOf, cubicAt } from "./quadrature.ts";

/** Radii and wavenumbers run from exp(-24) to exp(24), where r f(r) has fallen to 1e-10 of its peak. */
const POINTS = 1024, HALF_RANGE = 24;

/** Cubic interpolation at this step in the logarithm is good to 1e-5 of the flux, and 1e-6 for most profiles. */
const STEP = 2 * HALF_RANGE / POINTS;

/** That 1e-10 is divided by k. So below exp(-12), a scale that no grid resolves, the transform is taken as flat. */
const FIRST = POINTS / 4;

const GRID = Float64Array.from({ length: POINTS }, (_, i) => Math.exp(i * STEP - HALF_RANGE));

/** A function of a radius or a wavenumber, at even steps of the logarithm. */
export class LogTable {
  readonly #values: Float64Array;
  readonly #ceilings: Float64Array;

  constructor(values: Float64Array) {
    this.#values = values;
    this.#ceilings = ceilingsOf(values);
  }

  static of(f: (x: number) => number): LogTable {
    return new LogTable(GRID.map(f));
  }

  at(x: number): number {
    return cubicAt(this.#values, indexOfSquare(x * x));
  }

  /** The greatest size from `x` on. */
  envelope(x: number): number {
    return this.#ceilings[indexOfSquare(x * x) | 0];
  }

  /** Drawing spends most of its time here, so the loop calls nothing that cannot be inlined. */
  multiply({ kx, ky, dkx, dky, count }: Line, values: Float64Array): void {
    const table = this.#values;
    for (let i = 0; i < count; i++) {
      const x = kx + i * dkx, y = ky + i * dky, factor = cubicAt(table, indexOfSquare(x * x + y * y));
      values[2 * i] *= factor;
      values[2 * i + 1] *= factor;
    }
  }
}

function indexOfSquare(square: number): number {
  const index = Math.log(square) * (0.5 / STEP) + POINTS / 2;
  return index < FIRST ? FIRST : index > POINTS - 3 ? POINTS - 3 : index;
}

/** The Mellin transform of t J0(t) at each frequency w of the grid: 2^(i w) Gamma(z) / Gamma(conj z), z = (1 + i w) / 2. */
const kernel = once(() => {
  const values = new Float64Array(2 * POINTS);
  for (let i = 0; i < POINTS; i++) {
    const w = Math.PI * (i < POINTS / 2 ? i : i - POINTS) / HALF_RANGE;
    const phase = w * Math.LN2 + 2 * argumentOfGamma(0.5, w / 2);
    values.set([Math.cos(phase), Math.sin(phase)], 2 * i);
  }
  return values;
});

/** From here on, three terms of Stirling's series are good to 1e-13. */
const STIRLING_FROM = 24;

function argumentOfGamma(x: number, y: number): number {
  let lowered = 0;
  for (; x < STIRLING_FROM; x++) lowered += Math.atan2(y, x);
  const size = Math.hypot(x, y),
    angle = Math.atan2(y, x),
    term = (p: number): number => Math.sin(p * angle) / size ** p;
  return (x - 0.5) * angle + y * Math.log(size) - y - term(1) / 12 + term(3) / 360 - term(5) / 1260 - lowered;
}

/** The integral of f(r) J0(k r) over the plane, for an `f` whose features lie within a few decades of r = 1. */
export function hankelTransform(f: (r: number) => number): LogTable {
  const samples = new Float64Array(2 * POINTS), modes = new Float64Array(2 * POINTS), factors = kernel();
  for (let i = 0; i < POINTS; i++) samples[2 * i] = GRID[i] * f(GRID[i]);
  fftOf(POINTS).transform(modes, samples);
  for (let i = 0; i < POINTS; i++) multiplyAt(modes, i, factors[2 * i], factors[2 * i + 1]);
  // Forward again, since a power of r becomes the opposite power of k.
  fftOf(POINTS).transform(samples, modes);
  return new LogTable(GRID.map((k, i) => 2 * Math.PI * samples[2 * i] / (POINTS * k)));
}
