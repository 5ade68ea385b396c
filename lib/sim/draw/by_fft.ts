/**
 * Draws light, in units of pixels, from its Fourier transform. Modes beyond the pixels' Nyquist frequency are added to
 * their aliases a row at a time, so the memory is that of the stamp's columns however sharp the profile is.
 */
import { fftOf } from "../fft.ts";
import { sinc } from "../../core/mod.ts";
import { type Light, powerOfTwoFrom } from "../light/mod.ts";
import type { Stamp } from "./stamp.ts";

/**
 * The modes of an octave near k add about k^2 F(k) to the peak. They are dropped from where that stays below this share
 * of its greatest value, which leaves errors of a few 1e-5 of the peak for smooth profiles, and 2e-4 for cusps.
 */
const DROPPED_OCTAVE = 2e-4;

/** The cut is sought in steps of this ratio, up to a wavenumber that no allowed grid reaches. */
const BAND_STEP = 1.12, WIDEST_BAND = 1e5;

/** Modes take time but no memory, so there may be this many times more along a side than the FFT may have. */
const MODES_PER_CELL = 4;

/** One axis of the grid. */
interface Axis {
  period: number;
  step: number;
  /** The highest mode. */
  last: number;
  /** For the modes from -`last` on, the pixel's response times the phase of the stamp's position. */
  factors: Float64Array;
}

export function drawByFft(light: Light, stamp: Stamp, withPixel: boolean, maxFftSize: number): Float64Array {
  const band = bandOf(light, withPixel);
  const periods = [periodOf(light, stamp.width, stamp.x), periodOf(light, stamp.height, stamp.y)];
  checkSize(Math.max(...periods), band, maxFftSize);
  const [across, up] = [stamp.x, stamp.y].map((position, i) => axisOf(periods[i], band, position, withPixel));
  return transformColumns(transformRows(light, band, across, up, stamp.width), up.period, stamp);
}

/** The greatest wavenumber that matters. */
function bandOf(light: Light, withPixel: boolean): number {
  let greatest = 0, band = 0;
  for (let k = 1 / light.reach; k < WIDEST_BAND * BAND_STEP; k *= BAND_STEP) {
    // The pixel's response swings about 0 in both directions, so over an octave it damps as 1 / k^2.
    const octave = light.envelope(k) * k * k / (withPixel ? 1 + k * k : 1);
    if (octave === 0) return band;
    greatest = Math.max(greatest, octave);
    if (octave > DROPPED_OCTAVE * greatest) band = k * BAND_STEP;
  }
  return band || WIDEST_BAND;
}

/** The image repeats with this period, and no copy may reach into the stamp. */
function periodOf(light: Light, length: number, position: number): number {
  const farthestEdge = Math.max(position + 0.5, length - 0.5 - position);
  return powerOfTwoFrom(Math.max(length, farthestEdge + light.displacement + light.reach));
}

function checkSize(period: number, band: number, maxFftSize: number): void {
  const modes = Math.ceil(band * period / Math.PI), advice = 'Raise maxFftSize, or use the method "photons".';
  if (period > maxFftSize) {
    throw new RangeError(
      `the profile or the stamp is so wide that it needs an FFT of ${period} a side, above maxFftSize ${maxFftSize}. ${advice}`,
    );
  }
  if (modes > MODES_PER_CELL * maxFftSize) {
    throw new RangeError(
      `the profile is so sharp that its FFT needs ${modes} modes a side, above ${MODES_PER_CELL} times maxFftSize ` +
        `${maxFftSize}. ${advice} A PSF would also smooth it.`,
    );
  }
}

function axisOf(period: number, band: number, position: number, withPixel: boolean): Axis {
  const step = 2 * Math.PI / period, last = Math.floor(band / step), factors = new Float64Array(4 * last + 2);
  for (let mode = 0; mode <= last; mode++) {
    const k = mode * step, response = (withPixel ? sinc(k / 2) : 1) / period;
    const above = 2 * (last + mode), below = 2 * (last - mode);
    factors[above] = factors[below] = response * Math.cos(k * position);
    factors[below + 1] = response * Math.sin(k * position);
    factors[above + 1] = -factors[below + 1];
  }
  return { period, step, last, factors };
}

/** The rows of frequencies from 0 to Nyquist, taken to x and cut to `width`. The image is real, so the rest follow. */
function transformRows(light: Light, band: number, across: Axis, up: Axis, width: number): Float64Array {
  const rowCount = Math.min(up.period / 2, up.last) + 1, rows = new Float64Array(2 * width * rowCount);
  const folded = new Float64Array(2 * across.period), transformed = new Float64Array(2 * across.period);
  const values = new Float64Array(across.factors.length);
  for (let row = 0; row < rowCount; row++) {
    folded.fill(0);
    for (let mode = row - up.period * Math.floor((row + up.last) / up.period); mode <= up.last; mode += up.period) {
      const ky = mode * up.step, half = Math.floor(Math.sqrt(Math.max(0, band * band - ky * ky)) / across.step);
      const count = 2 * half + 1, first = 2 * (across.last - half);
      for (let i = 0; i < 2 * count; i++) values[i] = across.factors[first + i];
      light.multiply({ kx: -half * across.step, ky, dkx: across.step, dky: 0, count }, values);
      fold(values, half, up.factors, 2 * (up.last + mode), folded);
    }
    fftOf(across.period).transform(transformed, folded);
    for (let i = 0; i < 2 * width; i++) rows[2 * width * row + i] = transformed[i];
  }
  return rows;
}

/** Adds the modes from -`half` on, times the factor at `at`, in reverse order: a forward FFT then inverts them. */
function fold(values: Float64Array, half: number, factors: Float64Array, at: number, folded: Float64Array): void {
  const re = factors[at], im = factors[at + 1], mask = folded.length / 2 - 1;
  for (let i = 0; i <= 2 * half; i++) {
    const to = 2 * ((half - i) & mask);
    folded[to] += values[2 * i] * re - values[2 * i + 1] * im;
    folded[to + 1] += values[2 * i] * im + values[2 * i + 1] * re;
  }
}

/** Takes the columns to y two at a time, as the real and imaginary parts of one line, again in reverse order. */
function transformColumns(rows: Float64Array, period: number, { width, height }: Stamp): Float64Array {
  const data = new Float64Array(width * height),
    line = new Float64Array(2 * period),
    pair = new Float64Array(2 * period);
  for (let x = 0; x < width; x += 2) {
    const next = x + 1 < width ? 1 : 0;
    for (let row = 0, at = 2 * x; at < rows.length; row++, at += 2 * width) {
      const opposite = 2 * (-row & (period - 1)), re = rows[at + 2 * next], im = rows[at + 2 * next + 1];
      line[2 * row] = rows[at] + im;
      line[2 * row + 1] = re - rows[at + 1];
      line[opposite] = rows[at] - im;
      line[opposite + 1] = re + rows[at + 1];
    }
    fftOf(period).transform(pair, line);
    for (let y = 0; y < height; y++) {
      data[y * width + x + next] = pair[2 * y + 1];
      data[y * width + x] = pair[2 * y];
    }
  }
  return data;
}
