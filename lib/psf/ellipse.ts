/** Elliptical Gaussians, by their centres and second moments. */
import type { Jacobian } from "../core/mod.ts";

export interface Covariance {
  xx: number;
  xy: number;
  yy: number;
}

export interface Ellipse extends Covariance {
  x: number;
  y: number;
}

export function determinant({ xx, xy, yy }: Covariance): number {
  return xx * yy - xy * xy;
}

/** The variances along the major and the minor axis. */
export function principalVariances({ xx, xy, yy }: Covariance): [major: number, minor: number] {
  const middle = (xx + yy) / 2, spread = Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy);
  return [middle + spread, middle - spread];
}

export function distortionOf({ xx, xy, yy }: Covariance): { e1: number; e2: number } {
  return { e1: (xx - yy) / (xx + yy), e2: 2 * xy / (xx + yy) };
}

export function difference(from: Covariance, taken: Covariance, times = 1): Covariance {
  return { xx: from.xx - times * taken.xx, xy: from.xy - times * taken.xy, yy: from.yy - times * taken.yy };
}

export function transformed({ xx, xy, yy }: Covariance, [a, b, c, d]: Jacobian): Covariance {
  return {
    xx: a * a * xx + 2 * a * b * xy + b * b * yy,
    xy: a * c * xx + (a * d + b * c) * xy + b * d * yy,
    yy: c * c * xx + 2 * c * d * xy + d * d * yy,
  };
}

/** The Gaussian of unit integral. */
export function densityOf(ellipse: Ellipse): (x: number, y: number) => number {
  const { xx, xy, yy } = ellipse, det = determinant(ellipse), peak = 1 / (2 * Math.PI * Math.sqrt(det));
  return (x, y) => {
    const dx = x - ellipse.x, dy = y - ellipse.y;
    return peak * Math.exp((xy * dx * dy - (yy * dx * dx + xx * dy * dy) / 2) / det);
  };
}
