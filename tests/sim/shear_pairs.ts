import type { Random } from "../../lib/core/mod.ts";
import type { ShearField } from "../../lib/sim/mod.ts";

/** xi+ and xi- from `count` uniform pairs, `theta` apart, in a square of side `size` about the origin. */
export function measurePairs(field: ShearField, size: number, theta: number, count: number, random: Random): number[] {
  const x: number[] = [], y: number[] = [], angles: number[] = [];
  while (angles.length < count) {
    const x0 = size * (random.uniform() - 0.5),
      y0 = size * (random.uniform() - 0.5),
      phi = 2 * Math.PI * random.uniform();
    const x1 = x0 + theta * Math.cos(phi), y1 = y0 + theta * Math.sin(phi);
    if (Math.max(Math.abs(x1), Math.abs(y1)) > size / 2) continue;
    x.push(x0, x1);
    y.push(y0, y1);
    angles.push(phi);
  }
  const { gamma1, gamma2 } = field.lensing({ x, y });
  let along = 0, across = 0;
  angles.forEach((phi, pair) => {
    const cos = Math.cos(2 * phi), sin = Math.sin(2 * phi), a = 2 * pair, b = a + 1;
    along += (gamma1[a] * cos + gamma2[a] * sin) * (gamma1[b] * cos + gamma2[b] * sin);
    across += (gamma2[a] * cos - gamma1[a] * sin) * (gamma2[b] * cos - gamma1[b] * sin);
  });
  return [(along + across) / count, (along - across) / count];
}
