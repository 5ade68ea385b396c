/** An interpolated image, in units of its pixels. */
import { fourierTransform } from "../fft.ts";
import { once } from "./cache.ts";
import { KERNEL_BAND } from "./kernels.ts";
import { type Lattice, latticeSource, modeAt, valueAt } from "./lattice.ts";
import { type Light, multiplyAt, powerOfTwoFrom } from "./light.ts";
import { ceilingsOf } from "./quadrature.ts";

/** Interpolating the transform leaves ghosts. With this padding they are 5e-4 of the image's edge, and less inside. */
const PADDING = 4, LEAST_PADDED = 64;

/** The padded transform of such an image takes 1 GiB. */
const LONGEST_SIDE = 2048;

/** Samples along each side of a cell, which find the flux of negative lobes to a few percent of itself. */
const LOBE_SAMPLES = 4;

export function pixelsLight(lattice: Lattice): Light {
  const { data, width, height, kernel } = lattice, side = Math.max(width, height);
  const size = powerOfTwoFrom(Math.max(LEAST_PADDED, PADDING * side)), step = 2 * Math.PI / size;
  const modes = once(() => paddedTransform(lattice, size)), mode = new Float64Array(2);
  const ceilings = once(() => ceilingsAlongAxes(lattice, modes(), size));
  return {
    absoluteFlux: data.reduce((sum, value) => sum + Math.abs(value), 0),
    core: side / 2,
    reach: Math.hypot(width, height) / 2 + kernel.radius + 1,
    displacement: 0,
    // Of a wave vector's two components, one is at least k / sqrt(2).
    envelope: (k) => ceilings()[Math.floor(k / Math.SQRT2 / step)] ?? 0,
    multiply({ kx, ky, dkx, dky, count }, values): void {
      for (let i = 0; i < count; i++) {
        const x = kx + i * dkx, y = ky + i * dky, window = kernel.transform(x) * kernel.transform(y);
        modeAt(modes(), size, x / step, y / step, mode);
        multiplyAt(values, i, window * mode[0], window * mode[1]);
      }
    },
    brightness: (x, y) => valueAt(lattice, x, y),
    source: once(() => latticeSource(lattice, unsignedIntegral(lattice))),
  };
}

function paddedTransform({ data, width, height }: Lattice, size: number): Float64Array {
  if (Math.max(width, height) > LONGEST_SIDE) {
    throw new RangeError(
      `the FFT of an interpolatedImage takes ${LONGEST_SIDE} pixels a side, but it is ${width} x ${height}`,
    );
  }
  const modes = new Float64Array(2 * size * size), mask = size - 1;
  data.forEach((value, index) => {
    const x = index % width - (width >> 1), y = Math.floor(index / width) - (height >> 1);
    modes[2 * ((y & mask) * size + (x & mask))] = value;
  });
  fourierTransform(modes, [size, size], "forward");
  return modes;
}

/** The greatest size of the transform where either component is at least so many steps. */
function ceilingsAlongAxes({ kernel }: Lattice, modes: Float64Array, size: number): Float64Array {
  const most = new Float64Array(size), step = 2 * Math.PI / size;
  for (let y = 0, at = 0; y < size; y++) {
    for (let x = 0; x < size; x++, at += 2) {
      const square = modes[at] ** 2 + modes[at + 1] ** 2;
      most[x] = Math.max(most[x], square);
      most[y] = Math.max(most[y], square);
    }
  }
  const bounds = new Float64Array(Math.ceil(KERNEL_BAND / step));
  return ceilingsOf(bounds.map((_, i) => Math.sqrt(most[i % size]) * kernel.transform(i * step)));
}

function unsignedIntegral(lattice: Lattice): number {
  const { data, width, height, kernel } = lattice, flux = data.reduce((sum, value) => sum + value, 0);
  const endX = (width >> 1) + kernel.radius, endY = (height >> 1) + kernel.radius, step = 1 / LOBE_SAMPLES;
  let opposed = 0;
  for (let y = step / 2 - endY; y < endY; y += step) {
    for (let x = step / 2 - endX; x < endX; x += step) {
      opposed += Math.max(0, (flux < 0 ? 1 : -1) * valueAt(lattice, x, y));
    }
  }
  return Math.abs(flux) + 2 * opposed * step * step;
}
