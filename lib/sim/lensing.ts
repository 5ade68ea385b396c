/** What the lenses share. */
import { type Column, finiteNumber, isList, quote } from "../core/mod.ts";

/** Where sources are seen on the flat sky. */
export interface LensingPositions {
  /** Position in arcsec. */
  x: Column;
  /** Position in arcsec. */
  y: Column;
}

/** What a lens does to each source. */
export interface Lensing {
  /** The convergence. */
  kappa: Float64Array;
  /** The shear that stretches along x. */
  gamma1: Float64Array;
  /** The shear that stretches along the line x = y. */
  gamma2: Float64Array;
  /** The reduced shear, gamma1 / (1 - kappa). */
  g1: Float64Array;
  /** The reduced shear, gamma2 / (1 - kappa). */
  g2: Float64Array;
  /** The magnification, 1 / ((1 - kappa)^2 - |gamma|^2). It is negative for a mirrored image. */
  mu: Float64Array;
}

/** Completes the convergence and shear with the columns that follow from them. */
export function withObservables(kappa: Float64Array, gamma1: Float64Array, gamma2: Float64Array): Lensing {
  const [g1, g2, mu] = zeroColumns(kappa.length);
  for (let row = 0; row < kappa.length; row++) {
    const focus = 1 - kappa[row];
    g1[row] = gamma1[row] / focus;
    g2[row] = gamma2[row] / focus;
    mu[row] = 1 / (focus * focus - gamma1[row] ** 2 - gamma2[row] ** 2);
  }
  return { kappa, gamma1, gamma2, g1, g2, mu };
}

/** Three columns of zeros. */
export function zeroColumns(rows: number): [Float64Array, Float64Array, Float64Array] {
  return [new Float64Array(rows), new Float64Array(rows), new Float64Array(rows)];
}

/** Checks the option `center`, which is the origin when absent. */
export function checkCenter(center: unknown = [0, 0]): [number, number] {
  if (!isList(center) || center.length !== 2) {
    throw new TypeError(`center must be [x, y] in arcsec, but is ${quote(center)}`);
  }
  return [finiteNumber("center[0]", center[0]), finiteNumber("center[1]", center[1])];
}
