/** The Bessel functions of Hankel transforms, and their means over a disc. */

/** Here the rounding of the power series meets the truncation of the asymptotic one, both near 1e-12. */
const SERIES_REACH = 13;

/** The asymptotic series shrinks for this many terms at `SERIES_REACH`. */
const ASYMPTOTIC_TERMS = 26;

/** J_order(x), for x of at least 0. */
export function bessel(order: 0 | 1 | 4, x: number): number {
  return x < SERIES_REACH ? powerSeries(order, x, () => 1) : asymptotic(order, x);
}

/** The mean of J_order(r) over the disc r < x. */
export function besselOverDisc(order: 0 | 4, x: number): number {
  if (x < SERIES_REACH) return powerSeries(order, x, (exponent) => 2 / (exponent + 2));
  const j1 = asymptotic(1, x);
  const integral = order === 0 ? x * j1 : 4 + (x - 8 / x) * j1 - 8 * asymptotic(2, x);
  return 2 * integral / (x * x);
}

/** The series of J_order, with each power of x weighted. */
function powerSeries(order: 0 | 1 | 4, x: number, weight: (exponent: number) => number): number {
  let term = (x / 2) ** order / (order === 4 ? 24 : 1), sum = 0;
  for (let k = 0; sum + term !== sum; k++) {
    sum += term * weight(2 * k + order);
    term *= -x * x / (4 * (k + 1) * (k + 1 + order));
  }
  return sum;
}

/** Hankel's expansion: the real part of exp(i phase) times a series in i / x. */
function asymptotic(order: number, x: number): number {
  const phase = x - (2 * order + 1) * Math.PI / 4;
  let re = Math.cos(phase), im = Math.sin(phase), sum = re;
  for (let k = 1; k <= ASYMPTOTIC_TERMS && Math.abs(re) + Math.abs(im) > Number.EPSILON; k++) {
    const ratio = (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x), turned = -im * ratio;
    im = re * ratio;
    re = turned;
    sum += re;
  }
  return sum * Math.sqrt(2 / (Math.PI * x));
}
