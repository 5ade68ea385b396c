/** Polynomials in the properties of stars. */
import { propertyOf, type Star } from "../stars/mod.ts";

/** Products of powers of (property - middle) / halfRange, which stay near 1 however large the field is. */
export interface Basis {
  /** The properties, such as `u` and `v`. */
  readonly keys: readonly string[];
  /** Of each, among the stars. */
  readonly middles: readonly number[];
  /** Likewise. */
  readonly halfRanges: readonly number[];
  /** For each term, the power of each property. */
  readonly powers: readonly (readonly number[])[];
}

export function basisOver(stars: readonly Star[], { keys, powers }: Pick<Basis, "keys" | "powers">): Basis {
  const ranges = keys.map((key) => {
    const values = Float64Array.from(stars, (star) => propertyOf(star, key, "psf.interp")).sort();
    return [values[0], values.at(-1)!];
  });
  const middles = ranges.map(([low, high]) => (low + high) / 2);
  return { keys, powers, middles, halfRanges: ranges.map(([low, high]) => (high - low) / 2 || 1) };
}

export function termsAt({ keys, middles, halfRanges, powers }: Basis, star: Star): Float64Array {
  const values = keys.map((key, i) => (propertyOf(star, key, "psf.interp") - middles[i]) / halfRanges[i]);
  return Float64Array.from(powers, (term) => term.reduce((product, power, i) => product * values[i] ** power, 1));
}

/** The parameters at a star, from coefficients as [term][parameter]. */
export function paramsAt(
  { basis, coefficients }: { basis: Basis; coefficients: Float64Array },
  star: Star,
): Float64Array {
  const terms = termsAt(basis, star), count = coefficients.length / terms.length;
  return new Float64Array(count).map((_, i) =>
    terms.reduce((sum, term, m) => sum + term * coefficients[m * count + i], 0)
  );
}
