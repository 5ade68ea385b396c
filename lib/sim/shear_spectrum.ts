import { angularPower } from "./angular_power.ts";
import { ARCSEC } from "../core/mod.ts";

/**
 * The waves of a periodic square field. The wave (i, j) has i periods along x and j along y, and belongs to the shell
 * i^2 + j^2. The field holds the shells from 1 to (mesh / 2)^2, a disc, so that it favours no direction.
 */
export interface ShearSpectrum {
  /** The side of the field in arcsec. */
  size: number;
  /** The largest i or j. */
  reach: number;
  /** The number of waves in each shell. */
  waves: Uint16Array;
  /** The variance of the E amplitude of one wave in each shell. */
  e: Float64Array;
  /** The same for B. */
  b: Float64Array;
}

/** Checks the options `ePower` and `bPower`, and evaluates them once for each shell that holds a wave. */
export function shearSpectrum(
  powers: { ePower?: unknown; bPower?: unknown },
  size: number,
  mesh: number,
): ShearSpectrum {
  if (powers.ePower === undefined && powers.bPower === undefined) {
    throw new TypeError("shearField needs ePower or bPower: a function of ell, or a table { ell, power }");
  }
  const reach = mesh / 2, waves = countWaves(reach), side = size * ARCSEC, fundamental = 2 * Math.PI / side;
  const band = { low: fundamental, high: reach * fundamental, cause: `size ${size} arcsec and mesh ${mesh}` };
  const variances = (name: "ePower" | "bPower"): Float64Array => {
    const power = angularPower(name, powers[name], band);
    return Float64Array.from(waves, (count, shell) => count && power(fundamental * Math.sqrt(shell)) / side ** 2);
  };
  return { size, reach, waves, e: variances("ePower"), b: variances("bPower") };
}

/** The expected mean of |gamma|^2. */
export function shearVariance({ waves, e, b }: ShearSpectrum): number {
  return waves.reduce((sum, count, shell) => sum + count * (e[shell] + b[shell]), 0);
}

function countWaves(reach: number): Uint16Array {
  const waves = new Uint16Array(reach * reach + 1);
  // Each wave with i > 0 and j >= 0 stands for its four quarter turns.
  for (let i = 1; i <= reach; i++) {
    for (let j = 0; i * i + j * j < waves.length; j++) waves[i * i + j * j] += 4;
  }
  return waves;
}
