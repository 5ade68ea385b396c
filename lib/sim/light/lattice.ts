/** Interpolation between values at whole-numbered points. */
import { indexAbove, type Source } from "./light.ts";
import { type Kernel, KERNELS } from "./kernels.ts";

/** Real values about the origin, which is the point (`width` >> 1, `height` >> 1). All others are 0. */
export interface Lattice {
  data: Float64Array;
  width: number;
  height: number;
  kernel: Kernel;
}

const WIDEST = 2 * KERNELS.lanczos11.radius;
const alongX = new Float64Array(WIDEST), alongY = new Float64Array(WIDEST);

/** The kernel's greatest weights are sought among this many offsets, and raised to allow for those between. */
const PROBES = 32, HEADROOM = 1.02;

export function valueAt({ data, width, height, kernel }: Lattice, x: number, y: number): number {
  const column = Math.floor(x), row = Math.floor(y), taps = 2 * kernel.radius;
  const left = column + (width >> 1) - kernel.radius + 1, bottom = row + (height >> 1) - kernel.radius + 1;
  kernel.weigh(x - column, alongX);
  kernel.weigh(y - row, alongY);
  let sum = 0;
  for (let j = Math.max(0, -bottom); j < Math.min(taps, height - bottom); j++) {
    for (let i = Math.max(0, -left); i < Math.min(taps, width - left); i++) {
      sum += alongX[i] * alongY[j] * data[(bottom + j) * width + left + i];
    }
  }
  return sum;
}

/** Writes to `out` the quintic interpolation of a periodic square of complex numbers, whose side is a power of two. */
export function modeAt(modes: Float64Array, size: number, x: number, y: number, out: Float64Array): void {
  const column = Math.floor(x), row = Math.floor(y), mask = size - 1;
  KERNELS.quintic.weigh(x - column, alongX);
  KERNELS.quintic.weigh(y - row, alongY);
  let re = 0, im = 0;
  for (let j = 0; j < 6; j++) {
    const start = ((row + j - 2) & mask) * size;
    for (let i = 0; i < 6; i++) {
      const at = 2 * (start + ((column + i - 2) & mask)), weight = alongX[i] * alongY[j];
      re += weight * modes[at];
      im += weight * modes[at + 1];
    }
  }
  out[0] = re;
  out[1] = im;
}

/** Shoots by rejection under a bound for each cell. Photons carry `flux`, or its opposite where the value is negative. */
export function latticeSource(lattice: Lattice, flux: number): Source {
  const { width, height, kernel: { radius } } = lattice, columns = width + 2 * radius - 1, bounds = cellBounds(lattice);
  let total = 0;
  const totals = bounds.map((bound) => total += bound);
  return (random, photon) => {
    let value = 0;
    while (total > 0) {
      const cell = indexAbove(totals, random.uniform() * total);
      photon.x = cell % columns - radius - (width >> 1) + random.uniform();
      photon.y = Math.floor(cell / columns) - radius - (height >> 1) + random.uniform();
      value = valueAt(lattice, photon.x, photon.y);
      if (Math.abs(value) > random.uniform() * bounds[cell]) break;
    }
    photon.flux = Math.sign(value) * flux;
  };
}

/** For each cell that the kernel reaches, a bound on the size of the interpolation. */
function cellBounds({ data, width, height, kernel }: Lattice): Float64Array {
  const taps = 2 * kernel.radius, most = new Float64Array(taps), columns = width + taps - 1;
  for (let probe = 0; probe <= PROBES; probe++) {
    kernel.weigh(probe / PROBES, alongX);
    for (let i = 0; i < taps; i++) most[i] = Math.max(most[i], HEADROOM * Math.abs(alongX[i]));
  }
  const bounds = new Float64Array(columns * (height + taps - 1));
  data.forEach((value, index) => {
    const corner = Math.floor(index / width) * columns + index % width;
    for (let j = 0; j < taps; j++) {
      for (let i = 0; i < taps; i++) bounds[corner + j * columns + i] += most[i] * most[j] * Math.abs(value);
    }
  });
  return bounds;
}
