/** The product of the factors, which is 1 if there are none. */
export function product(factors: readonly number[]): number {
  return factors.reduce((all, factor) => all * factor, 1);
}
