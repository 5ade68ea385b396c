/** Half of the symmetric 8-point Gauss-Legendre rule on [-1, 1], which is exact to degree 15. */
const HALF_RULE = [
  [0.1834346424956498, 0.362683783378362],
  [0.525532409916329, 0.3137066458778873],
  [0.7966664774136267, 0.2223810344533745],
  [0.9602898564975363, 0.1012285362903763],
];

export interface Node {
  x: number;
  weight: number;
}

/** The nodes of that rule on each panel between `edges`. */
export function nodesBetween(edges: readonly number[]): Node[] {
  return edges.slice(1).flatMap((end, panel) => {
    const half = (end - edges[panel]) / 2;
    return HALF_RULE.flatMap(([x, weight]) =>
      [-x, x].map((at) => ({ x: end - half + half * at, weight: half * weight }))
    );
  });
}

/** The cubic through the four values around the fractional index `at`, which must be from 1 to below length - 2. */
export function cubicAt(values: Float64Array, at: number): number {
  const i = at | 0, t = at - i, a = values[i - 1], b = values[i], c = values[i + 1], d = values[i + 2];
  return b + t * (c - b + (t - 1) * ((a - 2 * b + c) * 0.5 + (t + 1) * (d - a + 3 * (b - c)) * (1 / 6)));
}

/** The greatest size among the values from each on. */
export function ceilingsOf(values: Float64Array): Float64Array {
  const ceilings = new Float64Array(values.length);
  for (let i = values.length - 1, most = 0; i >= 0; i--) ceilings[i] = most = Math.max(most, Math.abs(values[i]));
  return ceilings;
}
