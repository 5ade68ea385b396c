/**
 * The density rho_s / (x (1 + x)^2), with x = r / r_s, projected along the line of sight. With
 * F = arcosh(1 / x) / sqrt(1 - x^2), continued beyond x = 1, the surface density is 2 (1 - F) / (x^2 - 1), and its mean
 * within x is 4 (ln(x / 2) + F) / x^2. The first is 0 / 0 at x = 1 and the second at x = 0, so each has another
 * form there.
 */

/** Surface densities in units of rho_s r_s. */
export interface ProjectedDensity {
  /** At the radius. */
  local: number;
  /** The mean within the radius. */
  enclosed: number;
}

/** The series in u = (1 - x) / (1 + x) is used below this |u|, where these terms reach float64's precision. */
const SERIES_REACH = 0.1, SERIES_TERMS = 16;

/** The profile at `x` scale radii from the centre, for any x above 0. */
export function projectedNfw(x: number): ProjectedDensity {
  const u = (1 - x) / (1 + x);
  if (Math.abs(u) < SERIES_REACH) return nearScaleRadius(x, u);
  return x < 1 ? inner(x) : outer(x);
}

/** F = (1 + u) (1 + u T) with T = 1 / 3 + u / 5 + u^2 / 7 + ..., and u then cancels from the surface density. */
function nearScaleRadius(x: number, u: number): ProjectedDensity {
  let tail = 0;
  for (let n = SERIES_TERMS; n >= 1; n--) tail = tail * u + 1 / (2 * n + 1);
  return {
    local: 2 * (1 + (1 + u) * tail) / (1 + x) ** 2,
    enclosed: 4 * (Math.log(x / 2) + (1 + u) * (1 + u * tail)) / (x * x),
  };
}

/** arcosh(1 / x) = ln(2 / x) + ln(1 - q) with q of the order of x^2, so the large logarithms cancel on paper. */
function inner(x: number): ProjectedDensity {
  const root = Math.sqrt(1 - x * x), logarithm = Math.LN2 - Math.log(x);
  const q = x * x / (2 * (1 + root)), remainder = Math.log1p(-q);
  const remainderOverQ = q > 0 ? remainder / q : -1;
  return {
    local: 2 * ((logarithm + remainder) / root - 1) / (root * root),
    enclosed: (4 * logarithm + 2 * remainderOverQ) / (root * (1 + root)),
  };
}

function outer(x: number): ProjectedDensity {
  const f = Math.acos(1 / x) / Math.sqrt(x * x - 1);
  return { local: 2 * (1 - f) / (x * x - 1), enclosed: 4 * (Math.log(x / 2) + f) / (x * x) };
}
