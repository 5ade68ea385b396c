/**
 * Transforms of arrays of any number of dimensions, in place. The last axis of a `shape` runs fastest, and each length
 * is a power of two from 2. Index i of an axis of length n holds the frequency i, or i - n from n / 2 on.
 */
import FFT from "fft.js";
import { product } from "../core/mod.ts";

/** Neighbouring lines are copied together, which uses all of each cache line along a slow axis. */
const BATCH = 16;

const plans = new Map<number, FFT>();

/** Writes the transform of one line of interleaved complex numbers to `out`. */
type LineTransform = (fft: FFT, out: Float64Array, line: Float64Array) => void;

/**
 * The discrete Fourier transform of interleaved real and imaginary parts. Forward it sums with exp(-i k x), and the
 * inverse divides by the number of elements.
 *
 * @example
 * ```ts
 * fourierTransform(new Float64Array(2 * 64 * 32), [64, 32], "forward");
 * ```
 */
export function fourierTransform(data: Float64Array, shape: readonly number[], direction: "forward" | "inverse"): void {
  checkShape(data, shape, 2);
  const transform: LineTransform = direction === "forward"
    ? (fft, out, line) => fft.transform(out, line)
    : (fft, out, line) => fft.inverseTransform(out, line);
  shape.forEach((length, axis) => transformLines(data, length, 2 * product(shape.slice(axis + 1)), transform));
}

/**
 * Sums real numbers with cos(k x) + sin(k x) along each axis. Doing it twice multiplies by the number of elements.
 * Where a spectrum or filter is even along each axis, it does the Fourier transform's job in half the time and memory.
 *
 * @example
 * ```ts
 * hartleyTransform(new Float64Array(16 ** 3), [16, 16, 16]);
 * ```
 */
export function hartleyTransform(data: Float64Array, shape: readonly number[]): void {
  checkShape(data, shape, 1);
  shape.forEach((length, axis) => transformLines(data, length, product(shape.slice(axis + 1)), hartleyOfBothParts));
}

/** The transform of lines of one length. Its tables cost more than a transform, so they are kept. */
export function fftOf(length: number): FFT {
  if (!plans.has(length)) plans.set(length, new FFT(length));
  return plans.get(length)!;
}

function checkShape(data: Float64Array, shape: readonly number[], parts: number): void {
  if (shape.every((n) => n >= 2 && Number.isInteger(Math.log2(n))) && data.length === parts * product(shape)) return;
  throw new RangeError(`shape must hold powers of two that fit ${data.length / parts} elements, but is [${shape}]`);
}

/** Takes the lines whose elements are `stride` apart two at a time, as real and imaginary parts. */
function transformLines(data: Float64Array, length: number, stride: number, transform: LineTransform): void {
  const fft = fftOf(length);
  const lines = data.length / length;
  const startOf = (line: number): number => Math.floor(line / stride) * stride * length + line % stride;
  // A lone real line is paired with itself.
  const partner = lines > 1 ? startOf(1) : 0;
  const buffers = Array.from({ length: Math.min(BATCH, Math.ceil(lines / 2)) }, () => new Float64Array(2 * length));
  const starts = new Uint32Array(buffers.length);
  let spare = new Float64Array(2 * length);
  for (let line = 0; line < lines; line += 2 * buffers.length) {
    for (let i = 0; i < starts.length; i++) starts[i] = startOf(line + 2 * i);
    gather(data, buffers, starts, stride, partner);
    for (let i = 0; i < buffers.length; i++) {
      transform(fft, spare, buffers[i]);
      [buffers[i], spare] = [spare, buffers[i]];
    }
    scatter(data, buffers, starts, stride, partner);
  }
}

function gather(data: Float64Array, lines: Float64Array[], starts: Uint32Array, stride: number, partner: number): void {
  for (let j = 0, offset = 0; j < lines[0].length; j += 2, offset += stride) {
    for (let i = 0; i < lines.length; i++) {
      lines[i][j] = data[starts[i] + offset];
      lines[i][j + 1] = data[starts[i] + offset + partner];
    }
  }
}

function scatter(
  data: Float64Array,
  lines: Float64Array[],
  starts: Uint32Array,
  stride: number,
  partner: number,
): void {
  for (let j = 0, offset = 0; j < lines[0].length; j += 2, offset += stride) {
    for (let i = 0; i < lines.length; i++) {
      data[starts[i] + offset] = lines[i][j];
      data[starts[i] + offset + partner] = lines[i][j + 1];
    }
  }
}

/** The Hartley transform is ((1 + i) F(k) + (1 - i) F(-k)) / 2, and being real it keeps the two parts apart. */
function hartleyOfBothParts(fft: FFT, out: Float64Array, line: Float64Array): void {
  fft.transform(out, line);
  for (let up = 2, down = out.length - 2; up < down; up += 2, down -= 2) {
    const evenRe = (out[up] + out[down]) / 2, evenIm = (out[up + 1] + out[down + 1]) / 2;
    const oddRe = out[up] - evenRe, oddIm = out[up + 1] - evenIm;
    out[up] = evenRe - oddIm;
    out[up + 1] = evenIm + oddRe;
    out[down] = evenRe + oddIm;
    out[down + 1] = evenIm - oddRe;
  }
}
