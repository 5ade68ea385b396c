import { fourierTransform } from "./fft.ts";

/** Nodes along each axis that a value depends on: the spline is quintic. */
const SUPPORT = 6;

/**
 * Nodes in one period of the shortest wave. With f periods a node, the spline adds an alias of the relative amplitude
 * (f / (1 - f))^SUPPORT, which is then at most 1.4e-3.
 */
const NODES_PER_WAVE = 4;

/** A periodic sum of complex waves, held as B-spline coefficients so that it can be evaluated anywhere. */
export class SplineMap {
  /** The real part of the last `evaluate`. */
  re = 0;
  /** Its imaginary part. */
  im = 0;
  readonly #side: number;
  readonly #coefficients: Float64Array;
  readonly #alongX = new Float64Array(SUPPORT);
  readonly #alongY = new Float64Array(SUPPORT);

  /** Sums the waves (re + i im) exp(2 pi i (i x + j y)) that `fill` sets. |i| and |j| are at most `reach`. */
  constructor(reach: number, fill: (setWave: (i: number, j: number, re: number, im: number) => void) => void) {
    const side = this.#side = NODES_PER_WAVE * reach, mask = side - 1;
    const coefficients = this.#coefficients = new Float64Array(2 * side * side);
    // This undoes the spline's smoothing, and the inverse transform's division by the side.
    const boost = Float64Array.from({ length: reach + 1 }, (_, i) => side / smoothing(i / side));
    fill((i, j, re, im) => {
      const at = 2 * ((j & mask) * side + (i & mask)), scale = boost[Math.abs(i)] * boost[Math.abs(j)];
      coefficients[at] = re * scale;
      coefficients[at + 1] = im * scale;
    });
    fourierTransform(coefficients, [side, side], "inverse");
  }

  /** Sets `re` and `im` to the sum at a position in units of the period. */
  evaluate(x: number, y: number): void {
    const side = this.#side, mask = side - 1, coefficients = this.#coefficients;
    const alongX = this.#alongX, alongY = this.#alongY;
    const left = setWeights(alongX, x * side), bottom = setWeights(alongY, y * side);
    let re = 0, im = 0;
    for (let j = 0; j < SUPPORT; j++) {
      const line = ((bottom + j) & mask) * side;
      for (let i = 0; i < SUPPORT; i++) {
        const at = 2 * (line + ((left + i) & mask)), weight = alongX[i] * alongY[j];
        re += weight * coefficients[at];
        im += weight * coefficients[at + 1];
      }
    }
    this.re = re;
    this.im = im;
  }
}

/** The spline's Fourier transform at a frequency in periods a node. */
function smoothing(frequency: number): number {
  return frequency === 0 ? 1 : (Math.sin(Math.PI * frequency) / (Math.PI * frequency)) ** SUPPORT;
}

/** Sets the weights of the nodes around a position by the Cox-de Boor recursion, and returns the first one's index. */
function setWeights(weights: Float64Array, position: number): number {
  const below = Math.floor(position), fraction = position - below;
  weights[0] = 1;
  for (let degree = 1; degree < SUPPORT; degree++) {
    let carried = 0;
    for (let node = 0; node < degree; node++) {
      const staying = weights[node] * (node + 1 - fraction) / degree, moving = weights[node] - staying;
      weights[node] = carried + staying;
      carried = moving;
    }
    weights[degree] = carried;
  }
  return below + 1 - SUPPORT / 2;
}
