import { Random } from "../core/mod.ts";
import type { ShearSpectrum } from "./shear_spectrum.ts";
import { SplineMap } from "./spline_map.ts";

/** One realisation of a field. */
export interface ShearMaps {
  /** Its real part is the convergence. */
  kappa: SplineMap;
  /** gamma1 + i gamma2. */
  gamma: SplineMap;
}

/** The complex E and B amplitudes of the wave (i, j). Both fields are real, so (-i, -j) has their conjugates. */
export type WaveVisitor = (i: number, j: number, eRe: number, eIm: number, bRe: number, bIm: number) => void;

/**
 * Draws kappa = E and gamma = (E + i B) exp(2i phi), where phi is the direction of the wave. That is the sign with
 * which the shear around a peak of kappa is tangential.
 */
export function drawShearMaps(spectrum: ShearSpectrum, seed: number): ShearMaps {
  // Both maps draw the same sequence, which saves holding the amplitudes.
  const kappa = new SplineMap(
    spectrum.reach,
    (setWave) => drawWaves(spectrum, seed, (i, j, eRe, eIm) => setWave(i, j, 2 * eRe, 2 * eIm)),
  );
  const gamma = new SplineMap(spectrum.reach, (setWave) =>
    drawWaves(spectrum, seed, (i, j, eRe, eIm, bRe, bIm) => {
      const cos = (i * i - j * j) / (i * i + j * j), sin = 2 * i * j / (i * i + j * j);
      const setTurned = (sign: number, re: number, im: number): void =>
        setWave(sign * i, sign * j, re * cos - im * sin, re * sin + im * cos);
      setTurned(1, eRe - bIm, eIm + bRe);
      setTurned(-1, eRe + bIm, bRe - eIm);
    }));
  return { kappa, gamma };
}

/**
 * Visits one of each pair of opposite waves. They are drawn in squares of growing size, with or without power, so a
 * seed gives a wave the same numbers at any mesh and for any spectrum.
 */
export function drawWaves({ reach, e, b }: ShearSpectrum, seed: number, visit: WaveVisitor): void {
  const random = new Random(seed);
  const draw = (i: number, j: number): void => {
    const eRe = random.normal(), eIm = random.normal(), bRe = random.normal(), bIm = random.normal();
    const shell = i * i + j * j;
    if (shell >= e.length) return;
    const eRms = Math.sqrt(e[shell] / 2), bRms = Math.sqrt(b[shell] / 2);
    visit(i, j, eRms * eRe, eRms * eIm, bRms * bRe, bRms * bIm);
  };
  for (let square = 1; square <= reach; square++) {
    for (let along = 1 - square; along <= square; along++) {
      draw(square, along);
      draw(-along, square);
    }
  }
}
