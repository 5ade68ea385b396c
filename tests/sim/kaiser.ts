/** Multipoles of xi in a periodic box: as measured, and as linear theory has them. */
import { correlate, multipoles } from "../../lib/estimators/mod.ts";
import type { BoxPoints, LogNormalOptions } from "../../lib/sim/mod.ts";
import { integrate } from "../integrate.ts";

const MU_BINS = 40;

/** One value for each bin of separation. */
export interface Multipoles {
  monopole: number[];
  quadrupole: number[];
}

/** Measures the multipoles about the axis `los`, against the analytic number of random pairs. */
export async function measureMultipoles(
  points: BoxPoints,
  bins: number[],
  { boxsize, los }: Pick<LogNormalOptions, "boxsize" | "los">,
): Promise<Multipoles> {
  const cf = await correlate({ data: points, mode: "smu", bins, nmu: MU_BINS, boxsize, los });
  const xi = [...multipoles(cf, { ells: [0, 2] }).xi];
  return { monopole: xi.slice(0, bins.length - 1), quadrupole: xi.slice(bins.length - 1) };
}

/** Kaiser's multipoles in each shell, given `enclosed(r)`: the integral of the matter's xi r^2 from 0 to r. */
export function kaiserMultipoles(
  enclosed: (r: number) => number,
  bins: number[],
  { bias: b = 1, growthRate: f = 0 }: Pick<LogNormalOptions, "bias" | "growthRate">,
): Multipoles {
  const shells = bins.slice(1).map((high, bin) => {
    const low = bins[bin], volume = (high ** 3 - low ** 3) / 3;
    const meanInside = integrate((r) => 3 * enclosed(r) / r, low, high, 4) / volume;
    return { xi: (enclosed(high) - enclosed(low)) / volume, meanInside };
  });
  return {
    monopole: shells.map(({ xi }) => (b * b + 2 / 3 * b * f + f * f / 5) * xi),
    quadrupole: shells.map(({ xi, meanInside }) => (4 / 3 * b * f + 4 / 7 * f * f) * (xi - meanInside)),
  };
}
