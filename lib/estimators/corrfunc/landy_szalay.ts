import { quote } from "../../core/mod.ts";
import type { Terms } from "./terms.ts";

const SPELLINGS = /^(ls|landy([-_ ]?szalay)?)$/i;

/** Refuses the name of any estimator but Landy-Szalay, the only one that Corrfunc's converters have. */
export function checkEstimator(estimator: unknown): void {
  if (typeof estimator === "string" && SPELLINGS.test(estimator)) return;
  throw new RangeError(`estimator must be "LS" or "landy-szalay", but is ${quote(estimator)}`);
}

/** The Landy-Szalay estimate in each bin, or NaN without random pairs. As in Corrfunc, N points make N^2 pairs. */
export function landySzalay({ sizes, pairs }: Terms): Float64Array {
  const { D1D2, D1R2, D2R1, R1R2 } = pairs;
  const ratio1 = sizes.NR1 / sizes.ND1;
  const ratio2 = sizes.NR2 / sizes.ND2;
  return R1R2.map((randoms, i) =>
    randoms > 0 ? (ratio1 * ratio2 * D1D2[i] - ratio1 * D1R2[i] - ratio2 * D2R1[i] + randoms) / randoms : NaN
  );
}
