/** The upper tail of the chi-squared distribution. */
import { logGamma } from "../../core/mod.ts";

/** The chance of a value above `chisq`: the regularised gamma function Q(dof / 2, chisq / 2). */
export function chanceAbove(chisq: number, dof: number): number {
  const a = dof / 2, x = chisq / 2, front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x > a + 1) return front / legendreFraction(a, x);
  let lower = 0;
  for (let k = 1, term = 1 / a; lower + term !== lower; term *= x / (a + k++)) lower += term;
  return 1 - front * lower;
}

/** The value that is exceeded with this chance. */
export function exceededWith(chance: number, dof: number): number {
  let low = 0, high = dof;
  while (chanceAbove(high, dof) > chance) high *= 2;
  while (high - low > 1e-10 * high) {
    const middle = (low + high) / 2;
    if (chanceAbove(middle, dof) > chance) low = middle;
    else high = middle;
  }
  return high;
}

/** Summed from a depth at which it has long converged. Unlike 1 - P, it keeps its precision far out. */
function legendreFraction(a: number, x: number): number {
  let rest = 0;
  for (let k = 100 + Math.ceil(10 * Math.sqrt(a)); k > 0; k--) rest = k * (a - k) / (x - a + 2 * k + 1 + rest);
  return x - a + 1 + rest;
}
