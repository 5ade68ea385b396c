import type { Interpolant } from "../profiles/mod.ts";
import { once } from "./cache.ts";
import { cubicAt, nodesBetween } from "./quadrature.ts";

/** An even function that is 1 at 0, 0 at other whole numbers, and whose shifted copies add up to 1. */
export interface Kernel {
  radius: number;
  /** Writes the weights of the 2 `radius` samples around a point that is `t` past the last one below it. */
  weigh(t: number, weights: Float64Array): void;
  /** Its Fourier transform. */
  transform(k: number): number;
}

/** Beyond this wavenumber the transform is taken as 0. It is below 3e-4 for the linear kernel, and 1e-5 for others. */
export const KERNEL_BAND = 128;

/** Cubic interpolation at this step is good to 1e-5 for the widest kernel. */
const STEP = 0.04;

/** Each panel of the transform's integral spans 8 radians at most. */
const PANELS = KERNEL_BAND / 8;

export const KERNELS: Record<Interpolant, Kernel> = {
  quintic: kernelOf(3, weighQuintic),
  cubic: normalized(2, (x) => x < 1 ? 1 + x * x * (1.5 * x - 2.5) : -0.5 * (x - 1) * (x - 2) ** 2),
  linear: normalized(1, (x) => 1 - x),
  lanczos3: lanczos(3),
  lanczos4: lanczos(4),
  lanczos5: lanczos(5),
  lanczos7: lanczos(7),
  lanczos11: lanczos(11),
};

/** The piecewise quintic of Bernstein and Gruen, which reproduces polynomials up to degree 4. */
function weighQuintic(t: number, weights: Float64Array): void {
  for (let side = 0; side < 2; side++) {
    const x = side === 0 ? t : 1 - t, nearest = 2 + side, outward = 2 * side - 1;
    weights[nearest] = 1 + x * x * x * (-95 + x * (138 - 55 * x)) / 12;
    weights[nearest + outward] = x * (x - 1) * (16 + x * (15 + x * (55 * x - 84))) / 24;
    weights[nearest + 2 * outward] = x * (x - 1) * (x - 1) * (2 + x * (6 - 11 * x)) / 24;
  }
}

/**
 * sinc(pi x) sinc(pi x / radius), normalised. From sample to sample the first sine only changes sign, so it cancels.
 * The second is turned on from the nearest sample, where it needs its precision most.
 */
function lanczos(radius: number): Kernel {
  const signed = (wave: (angle: number) => number): Float64Array =>
    Float64Array.from({ length: 2 * radius + 1 }, (_, i) => (-1) ** i * wave(Math.PI * (radius - i) / radius));
  const sines = signed(Math.sin), cosines = signed(Math.cos);
  return kernelOf(radius, (t, weights) => {
    const nearest = t < 0.5 ? 0 : 1, offset = t - nearest;
    const sine = Math.sin(Math.PI * offset / radius), cosine = Math.cos(Math.PI * offset / radius);
    let sum = 0;
    for (let i = 0; i < 2 * radius; i++) {
      const at = i + 1 - nearest, x = offset + (radius - at);
      sum += weights[i] = x === 0 ? 1 : (sine * cosines[at] + cosine * sines[at]) * (offset / x) / x;
    }
    for (let i = 0; i < 2 * radius; i++) weights[i] /= sum;
  });
}

/** Scales the weights to add up to 1, so that a flat image stays flat and flux is kept. */
function normalized(radius: number, shape: (distance: number) => number): Kernel {
  return kernelOf(radius, (t, weights) => {
    let sum = 0;
    for (let i = 0; i < 2 * radius; i++) sum += weights[i] = shape(Math.abs(t + radius - 1 - i));
    for (let i = 0; i < 2 * radius; i++) weights[i] /= sum;
  });
}

function kernelOf(radius: number, weigh: Kernel["weigh"]): Kernel {
  const table = once(() => tabulateTransform(radius, weigh));
  return { radius, weigh, transform: (k) => Math.abs(k) < KERNEL_BAND ? cubicAt(table(), Math.abs(k) / STEP + 1) : 0 };
}

/** Element i is for i - 1 steps. */
function tabulateTransform(radius: number, weigh: Kernel["weigh"]): Float64Array {
  const table = new Float64Array(KERNEL_BAND / STEP + 4), weights = new Float64Array(2 * radius);
  for (const { x: t, weight } of nodesBetween(Array.from({ length: PANELS + 1 }, (_, i) => i / PANELS))) {
    weigh(t, weights);
    for (let cell = 0; cell < radius; cell++) {
      const share = 2 * weight * weights[radius - 1 - cell];
      for (let i = 0; i < table.length; i++) table[i] += share * Math.cos((i - 1) * STEP * (cell + t));
    }
  }
  return table;
}
