/** The PSF of a pupil, of unit flux and in units of lambda / D. */
import { RADIANS } from "../../core/mod.ts";
import { fourierTransform } from "../fft.ts";
import type { Pupil } from "../profiles/mod.ts";
import { once } from "./cache.ts";
import { KERNELS } from "./kernels.ts";
import { latticeSource, modeAt } from "./lattice.ts";
import { airyLaw, airyTransform } from "./laws.ts";
import { type Light, multiplyAt, powerOfTwoFrom, reachOf, type Source } from "./light.ts";
import { placeAtRadius } from "./radial.ts";
import { type Wavefront, wavefrontOf } from "./zernike.ts";

/** A pupil sampled by `cells` squares across its diameter. Its PSF repeats every `cells` lambda / D. */
interface SampledPupil {
  pupil: Pupil;
  wavefront: Wavefront;
  cells: number;
}

/** Doubling the cells changes a PSF by under 3e-4 of its peak. The most take 256 MiB for photons. */
const LEAST_CELLS = 128, MOST_CELLS = 1024;

/** The transform is interpolated well if the rays land within an eighth of the period. */
const CELLS_PER_BLUR = 8;

/** The cells across the open ring and across a strut. A thinner strut than the finest grid resolves hides little. */
const CELLS_PER_RING = 24, CELLS_PER_STRUT = 8, MOST_CELLS_FOR_STRUTS = 512;

/** The spikes of struts have fallen to 5e-5 of the peak at this radius. */
const SPIKE_REACH = 64;

/** Samples for each lambda / D: the least that hold the whole transform, and enough to interpolate the PSF itself. */
const NYQUIST = 2, SMOOTH = 4;

export function opticalLight(pupil: Pupil): Light {
  const wavefront = wavefrontOf(pupil.aberrations, pupil.annularZernike ? pupil.obscuration : 0);
  const blur = farthestRay(wavefront, pupil.obscuration), cells = cellsFor(pupil, blur);
  const sampled = { pupil, wavefront, cells }, perfect = airyLaw(pupil.obscuration);
  const departure = once(() => departureFromAiry(sampled)), mode = new Float64Array(2), step = 2 * Math.PI / cells;
  const core = perfect.core + blur / 4;
  return {
    absoluteFlux: 1,
    core,
    reach: blur + Math.max(reachOf(core, perfect.outside), pupil.nstruts > 0 ? SPIKE_REACH : 0),
    displacement: 0,
    envelope: perfect.spectrum.envelope,
    multiply({ kx, ky, dkx, dky, count }, values): void {
      for (let i = 0; i < count; i++) {
        const x = kx + i * dkx, y = ky + i * dky, k = Math.sqrt(x * x + y * y);
        if (k < 2 * Math.PI) modeAt(departure(), NYQUIST * cells, x / step, y / step, mode);
        else mode.fill(0);
        multiplyAt(values, i, airyTransform(pupil.obscuration, k) + mode[0], mode[1]);
      }
    },
    source: once(() => opticalSource(sampled)),
  };
}

/** The greatest slope in waves for each diameter, which is how far from the axis a ray lands. */
function farthestRay(wavefront: Wavefront, obscuration: number): number {
  const rings = 4, spokes = 48, nudge = 1e-6;
  let steepest = 0;
  for (let ring = 0; ring <= rings; ring++) {
    for (let spoke = 0; spoke < spokes; spoke++) {
      const r = obscuration + (1 - obscuration) * ring / rings, angle = 2 * Math.PI * spoke / spokes;
      const x = r * Math.cos(angle), y = r * Math.sin(angle), here = wavefront(x, y);
      steepest = Math.max(steepest, Math.hypot(wavefront(x + nudge, y) - here, wavefront(x, y + nudge) - here) / nudge);
    }
  }
  return 2 * steepest;
}

function cellsFor({ obscuration, nstruts, strutThick }: Pupil, blur: number): number {
  const forStruts = nstruts > 0 ? Math.min(MOST_CELLS_FOR_STRUTS, CELLS_PER_STRUT / strutThick) : 0;
  const forRing = 2 * CELLS_PER_RING / (1 - obscuration);
  const cells = powerOfTwoFrom(Math.max(LEAST_CELLS, CELLS_PER_BLUR * blur, forRing, forStruts));
  if (cells <= MOST_CELLS) return cells;
  const cause = forRing > MOST_CELLS ? "obscuration" : "aberrations";
  throw new RangeError(
    `opticalPsf needs an FFT of ${cells} cells across its pupil, above ${MOST_CELLS}; reduce its ${cause}`,
  );
}

/** The open share of the cell at (x, y), in radii, from its distances to the edges. */
function openShare(
  { pupil: { obscuration, nstruts, strutThick, strutAngle }, cells }: SampledPupil,
  x: number,
  y: number,
): number {
  const past = (distance: number): number => Math.max(0, Math.min(1, 0.5 + distance * cells / 2));
  const r = Math.sqrt(x * x + y * y);
  let open = past(1 - r) - (obscuration > 0 ? past(obscuration - r) : 0);
  for (let strut = 0; strut < nstruts && open > 0; strut++) {
    const angle = RADIANS * strutAngle + 2 * Math.PI * strut / nstruts, cos = Math.cos(angle), sin = Math.sin(angle);
    const across = x * cos + y * sin, along = y * cos - x * sin;
    if (along > 0) open *= 1 - past(strutThick - across) + past(-strutThick - across);
  }
  return open;
}

/**
 * The flux at `sampling` points for each lambda / D, as the real parts of a periodic square. It adds up to a little
 * under 1, since partly open cells scatter light beyond the period.
 */
function intensityOf(sampled: SampledPupil, sampling: number): Float64Array {
  const { wavefront, cells } = sampled, size = sampling * cells, field = new Float64Array(2 * size * size);
  let area = 0;
  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      const x = (2 * column + 1) / cells - 1, y = (2 * row + 1) / cells - 1, open = openShare(sampled, x, y);
      if (open === 0) continue;
      const phase = 2 * Math.PI * wavefront(x, y), at = 2 * (row * size + column);
      field[at] = open * Math.cos(phase);
      field[at + 1] = open * Math.sin(phase);
      area += open;
    }
  }
  if (area === 0) throw new RangeError("the struts of opticalPsf hide its whole pupil; reduce strutThick or nstruts");
  fourierTransform(field, [size, size], "inverse");
  for (let at = 0; at < field.length; at += 2) {
    field[at] = (field[at] ** 2 + field[at + 1] ** 2) * size * size / area;
    field[at + 1] = 0;
  }
  return field;
}

/** The transform less that of the perfect aperture, which has the cusp at k = 0 that no grid can follow. */
function departureFromAiry(sampled: SampledPupil): Float64Array {
  const perfect = intensityOf({ ...sampled, pupil: { ...sampled.pupil, nstruts: 0 }, wavefront: () => 0 }, NYQUIST);
  const modes = intensityOf(sampled, NYQUIST), size = NYQUIST * sampled.cells;
  for (let at = 0; at < modes.length; at += 2) modes[at] -= perfect[at];
  fourierTransform(modes, [size, size], "forward");
  // Both have unit flux.
  modes[0] = 0;
  return modes;
}

function opticalSource(sampled: SampledPupil): Source {
  const size = SMOOTH * sampled.cells, periodic = intensityOf(sampled, SMOOTH);
  const unwrap = (index: number): number => (index + size / 2) % size;
  const data = new Float64Array(size * size).map((_, i) =>
    periodic[2 * (unwrap(Math.floor(i / size)) * size + unwrap(i % size))]
  );
  const held = data.reduce((sum, flux) => sum + flux, 0);
  const shoot = latticeSource({ data, width: size, height: size, kernel: KERNELS.quintic }, 1);
  return (random, photon) => {
    // The rest of the light is in wings whose flux beyond r falls as 1 / r, from about a third of the period on.
    if (random.uniform() > held) return placeAtRadius(sampled.cells / 3 / (1 - random.uniform()), random, photon);
    shoot(random, photon);
    photon.x /= SMOOTH;
    photon.y /= SMOOTH;
    photon.flux = 1;
  };
}
