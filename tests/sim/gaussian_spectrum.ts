import { logBins } from "../../lib/core/mod.ts";
import { integrate } from "../integrate.ts";

/** A table of the spectrum whose transform is xi = peak exp(-r^2 / 4 width^2), and the integral of xi r^2 up to r. */
export function gaussianSpectrum(
  peak: number,
  width: number,
): { table: { k: Float64Array; power: Float64Array }; enclosed: (r: number) => number } {
  const k = logBins(0.01, 30, 800);
  const power = k.map((k) => peak * (4 * Math.PI * width ** 2) ** 1.5 * Math.exp(-((k * width) ** 2)));
  const xi = (r: number): number => peak * Math.exp(-((r / width) ** 2) / 4);
  return { table: { k, power }, enclosed: (radius) => integrate((r) => xi(r) * r * r, 0, radius, 20) };
}
