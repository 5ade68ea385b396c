import { nodesBetween } from "./quadrature.ts";

/** A height over the pupil, whose radius is 1. */
export type Wavefront = (x: number, y: number) => number;

/** The sum of Noll's terms, orthonormal over the annulus from `inner` to 1. Piston does nothing, and is left out. */
export function wavefrontOf(aberrations: readonly number[], inner: number): Wavefront {
  const terms = aberrations.flatMap((waves, j) => j > 1 && waves !== 0 ? [termOf(j, inner, waves)] : []);
  return (x, y) => terms.reduce((sum, term) => sum + term(x, y), 0);
}

function termOf(j: number, inner: number, waves: number): Wavefront {
  const n = Math.ceil((Math.sqrt(8 * j + 1) - 3) / 2), place = j - n * (n + 1) / 2;
  const m = place - (place + n) % 2;
  const radial = orthonormal((n - m) / 2, m, inner), height = m === 0 ? waves : Math.SQRT2 * waves;
  return (x, y) => {
    // (x + i y)^m, whose real part serves the even terms.
    let re = 1, im = 0;
    for (let power = 0; power < m; power++) {
      const turned = re * x - im * y;
      im = re * y + im * x;
      re = turned;
    }
    return height * radial(x * x + y * y) * (m === 0 || j % 2 === 0 ? re : im);
  };
}

/** The polynomial in t = r^2 of a family that is orthonormal under the weight t^m, by Stieltjes's recurrence. */
function orthonormal(degree: number, m: number, inner: number): (t: number) => number {
  const nodes = nodesBetween([inner * inner, 1]), centers: number[] = [], ratios: number[] = [];
  const monic = (t: number): number => {
    let value = 1;
    for (let i = 0, before = 0; i < centers.length; i++) {
      const next = (t - centers[i]) * value - ratios[i] * before;
      before = value;
      value = next;
    }
    return value;
  };
  const moment = (power: number): number =>
    nodes.reduce((sum, { x, weight }) => sum + weight * x ** (m + power) * monic(x) ** 2, 0) / (1 - inner * inner);
  for (let lastNorm = 1; centers.length < degree;) {
    const norm = moment(0), center = moment(1) / norm;
    ratios.push(norm / lastNorm);
    centers.push(center);
    lastNorm = norm;
  }
  const size = Math.sqrt(moment(0));
  return (t) => monic(t) / size;
}
