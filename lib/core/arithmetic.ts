/** The sum of the terms. */
export function sum(terms: Iterable<number>): number {
  let total = 0;
  for (const term of terms) total += term;
  return total;
}

/** The product of the factors, which is 1 if there are none. */
export function product(factors: readonly number[]): number {
  return factors.reduce((all, factor) => all * factor, 1);
}

export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(x) / x;
}
