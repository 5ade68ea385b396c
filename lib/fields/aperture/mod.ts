export { type ApertureCounts, apertureCounts, type ApertureInputs } from "./aperture_counts.ts";
export { type ApertureMass, apertureMass } from "./aperture_mass.ts";
export type { ApertureOptions, ApertureResult } from "./apertures.ts";
export { type Smoothed, smoothed } from "./smoothed.ts";
