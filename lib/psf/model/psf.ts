import type { StarField } from "../stars/mod.ts";

/** A fitted PSF with its stars, as plain data. */
export interface Psf extends StarField {
  /** Always `"psf"`. */
  readonly kind: "psf";
  /** Of the stars that were used. */
  readonly chisq: number;
  /** Its degrees of freedom. */
  readonly dof: number;
  /** How many rounds of fitting and rejection it took. */
  readonly iterations: number;
}
