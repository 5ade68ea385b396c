import type { StarField } from "../stars/mod.ts";
import type { Basis } from "./basis.ts";
import type { PsfConfig } from "./psf_config.ts";

/** The model's parameters as polynomials over the field, or over one chip. */
export interface Solution {
  /** Present if it holds on that chip alone. */
  readonly chipnum?: number;
  /** The terms. */
  readonly basis: Basis;
  /** Flattened as [term][parameter]. */
  readonly coefficients: Float64Array;
}

/** A fitted PSF with its stars, as plain data. */
export interface Psf extends StarField {
  /** Always `"psf"`. */
  readonly kind: "psf";
  /** What was fitted. */
  readonly config: PsfConfig;
  /** One, or with `"SingleChip"` one for each chip that has stars. */
  readonly solutions: readonly Solution[];
  /** Of the stars that were used. */
  readonly chisq: number;
  /** Its degrees of freedom. */
  readonly dof: number;
  /** How many rounds of fitting and rejection it took. */
  readonly iterations: number;
}
