import type { Random } from "../../core/mod.ts";
import { once } from "./cache.ts";
import { indexAbove, type Light, type Line, type Photon, reachOf, type Source } from "./light.ts";

/** The Fourier transform of a round profile. */
export type Spectrum = Pick<Light, "envelope" | "multiply">;

/** A round profile of unit flux. */
export interface RadialLaw {
  core: number;
  /** The radius of truncation. */
  edge?: number;
  brightness(r: number): number;
  /** The share of the flux beyond r, or an estimate that is good far out. */
  outside(r: number): number;
  spectrum: Spectrum;
}

/**
 * Photons fall evenly within rings, each wider than the last by this ratio. That follows the Airy rings to the 50th,
 * and misplaces under 1e-4 of any profile's light by more than a ring.
 */
const RING_RATIO = 1.005;

/** The innermost and outermost ring in core radii. The steepest cusp has 1e-6 of its light inside the first. */
const INNERMOST = 1e-5, OUTERMOST = 1e6;

export function radialLight({ core, edge = Infinity, brightness, outside, spectrum }: RadialLaw): Light {
  return {
    absoluteFlux: 1,
    core,
    reach: Math.min(edge, reachOf(core, outside)),
    displacement: 0,
    envelope: (k) => spectrum.envelope(k),
    multiply: (line, values) => spectrum.multiply(line, values),
    brightness: (x, y) => {
      const r = Math.sqrt(x * x + y * y);
      return r > edge ? 0 : brightness(r);
    },
    source: once(() => ringSource(brightness, INNERMOST * core, Math.min(edge, OUTERMOST * core))),
  };
}

export function spectrumOf(at: (k: number) => number, envelope: (k: number) => number): Spectrum {
  const multiply = ({ kx, ky, dkx, dky, count }: Line, values: Float64Array): void => {
    for (let i = 0; i < count; i++) {
      const factor = at(Math.sqrt((kx + i * dkx) ** 2 + (ky + i * dky) ** 2));
      values[2 * i] *= factor;
      values[2 * i + 1] *= factor;
    }
  };
  return { envelope, multiply };
}

/** Gives a photon of unit flux the radius `r` and any direction. */
export function placeAtRadius(r: number, random: Random, photon: Photon): void {
  const angle = 2 * Math.PI * random.uniform();
  photon.x = r * Math.cos(angle);
  photon.y = r * Math.sin(angle);
  photon.flux = 1;
}

function ringSource(brightness: (r: number) => number, first: number, last: number): Source {
  const radii = [0], totals: number[] = [], light = (r: number): number => 2 * Math.PI * r * brightness(r);
  for (let inner = 0, total = 0; inner < last; inner = radii[radii.length - 1]) {
    const outer = Math.min(last, Math.max(first, inner * RING_RATIO));
    total += (outer - inner) * (light(inner) + 4 * light((inner + outer) / 2) + light(outer)) / 6;
    radii.push(outer);
    totals.push(total);
  }
  // Light beyond the last ring is put at its edge.
  radii.push(last);
  return (random, photon) => {
    const ring = indexAbove(totals, random.uniform()), inner = radii[ring] ** 2, outer = radii[ring + 1] ** 2;
    placeAtRadius(Math.sqrt(inner + random.uniform() * (outer - inner)), random, photon);
  };
}
