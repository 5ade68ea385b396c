import { checkEstimator, landySzalay } from "./landy_szalay.ts";
import { checkTerms, type Counts, warnIfWeighted } from "./terms.ts";

/**
 * The Landy-Szalay correlation function of unweighted pair counts, with the arguments and numbers of Corrfunc's
 * function of this name. Results must have the same bins, and come from catalogs of the given sizes.
 *
 * @param ND1 Points in the first data catalog.
 * @param ND2 Points in the second data catalog; `ND1` again for an auto-correlation.
 * @param NR1 Points in the first random catalog.
 * @param NR2 Points in the second random catalog; `NR1` again for an auto-correlation.
 * @param D1D2 Pairs of the two data catalogs.
 * @param D1R2 Pairs of the first data with the second randoms.
 * @param D2R1 Pairs of the second data with the first randoms; `D1R2` again for an auto-correlation.
 * @param R1R2 Pairs of the two random catalogs.
 * @param estimator Only Landy-Szalay is supported.
 * @returns One value a bin, in the order of the counts. A bin without random pairs is NaN.
 *
 * @example
 * ```ts
 * import { convert_3d_counts_to_cf } from "@twopoint/twopoint";
 *
 * const [dd, dr, rr] = [[30, 50], [20, 80], [40, 160]];
 * convert_3d_counts_to_cf(100, 100, 200, 200, dd, dr, dr, rr); // 2, 0.25
 * ```
 */
export function convert_3d_counts_to_cf(
  ND1: number,
  ND2: number,
  NR1: number,
  NR2: number,
  D1D2: Counts,
  D1R2: Counts,
  D2R1: Counts,
  R1R2: Counts,
  estimator: string = "LS",
): Float64Array {
  checkEstimator(estimator);
  const terms = checkTerms({ ND1, ND2, NR1, NR2 }, { D1D2, D1R2, D2R1, R1R2 });
  warnIfWeighted("convert_3d_counts_to_cf", terms);
  return landySzalay(terms);
}
