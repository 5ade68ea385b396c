/** From here on, the first term that Stirling's series leaves out, 1 / (1188 x^9), is below 2e-14. */
const LEAST_FOR_SERIES = 16;

/** The logarithm of the gamma function at `x` above 0. */
export function logGamma(x: number): number {
  let factors = 1;
  for (; x < LEAST_FOR_SERIES; x++) factors *= x;
  const u = 1 / (x * x), series = (1 / 12 - u * (1 / 360 - u * (1 / 1260 - u / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(factors);
}
