/** Floats as integers: a value is (integer - dither + 1/2) scale + zero, with the dithers that FITS prescribes. */

/** ZQUANTIZ, by the number of the dither. */
export const DITHER_NAMES = ["NO_DITHER", "SUBTRACTIVE_DITHER_1", "SUBTRACTIVE_DITHER_2"];
/** Under the second dither this stands for exactly 0. */
const ZERO_CODE = -2147483646;

export interface Dither {
  method: number;
  /** ZDITHER0 plus the tile's number from 0. */
  seed: number;
}

export interface Levels {
  scale: number;
  zero: number;
}

const PERIOD = 10_000;
const RANDOM = parkMiller();
const HALVES = new Float32Array(PERIOD).fill(0.5);

/** Differences of every second pixel, each blind to a smoother signal than the one before. */
const STENCILS = [[1, -1], [1, -2, 1], [1, -4, 6, -4, 1]];
const MEDIAN_OF_ABSOLUTE_NORMAL = 0.6744897501960817;
const FEWEST_FOR_NOISE = 16;

function parkMiller(): Float32Array {
  const modulus = 2 ** 31 - 1;
  let state = 1;
  return Float32Array.from({ length: PERIOD }, () => (state = 16807 * state % modulus) / modulus);
}

/** The dithers of a tile's pixels: runs to the end of the table, from starts that the table itself gives. */
function dithersOf({ method, seed }: Dither, length: number): Float32Array {
  const dithers = new Float32Array(length), table = method === 0 ? HALVES : RANDOM;
  for (let filled = 0, run = seed + PERIOD - 1; filled < length; run++) {
    const start = Math.floor(500 * RANDOM[run % PERIOD]), part = table.subarray(start, start + length - filled);
    dithers.set(part, filled);
    filled += part.length;
  }
  return dithers;
}

export function restore(
  codes: ArrayLike<number>,
  into: Float32Array | Float64Array,
  { scale, zero }: Levels,
  dither: Dither,
  blank: number | undefined,
): void {
  const dithers = dithersOf(dither, codes.length), zeroCode = dither.method === 2 ? ZERO_CODE : NaN;
  const nullCode = blank ?? NaN;
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    into[i] = code === nullCode ? NaN : code === zeroCode ? 0 : (code - dithers[i] + 0.5) * scale + zero;
  }
}

/**
 * Rounds to the noise over `steps`. Gives nothing if there is no noise to go by, the range is too wide, or a value is
 * NaN: the standard has a code for that, but astropy 5.2 reads it as a number.
 */
export function quantize(
  values: Float32Array | Float64Array,
  steps: number,
  dither: Dither,
): (Levels & { codes: Int32Array }) | undefined {
  const isKept = (value: number): boolean => value === 0 && dither.method === 2;
  const ordinary = new Float64Array(values.length);
  let count = 0, zero = Infinity, top = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (isKept(values[i])) continue;
    ordinary[count++] = values[i];
    zero = Math.min(zero, values[i]);
    top = Math.max(top, values[i]);
  }
  if (count < FEWEST_FOR_NOISE || !Number.isFinite(top - zero)) return undefined;
  const scale = Math.min(...STENCILS.map((stencil) => noiseBy(stencil, ordinary.subarray(0, count)))) / steps;
  if (!(scale < Infinity && (top - zero) / scale < 2 ** 31 - 2)) return undefined;
  const dithers = dithersOf(dither, values.length), codes = new Int32Array(values.length);
  for (let i = 0; i < codes.length; i++) {
    codes[i] = isKept(values[i]) ? ZERO_CODE : Math.floor((values[i] - zero) / scale + dithers[i]);
  }
  return { codes, scale, zero };
}

function noiseBy(stencil: number[], values: Float64Array): number {
  const places = values.length - 2 * (stencil.length - 1);
  // A few hundred differences give the noise to a tenth, which is all that a step needs.
  const stride = Math.ceil(places / 256), sizes = new Float64Array(Math.ceil(places / stride));
  for (let i = 0; i < sizes.length; i++) {
    let total = 0;
    for (let k = 0; k < stencil.length; k++) total += stencil[k] * values[i * stride + 2 * k];
    sizes[i] = Math.abs(total);
  }
  return sizes.sort()[sizes.length >> 1] / (MEDIAN_OF_ABSOLUTE_NORMAL * Math.hypot(...stencil));
}
