/** Where a bin's value is drawn. */

/** Whether the bins are nearer to equal in the logarithm than in the separation. A first bin from 0 has no say. */
export function isLogSpaced(edges: Float64Array): boolean {
  const positive = Array.from(edges).filter((edge) => edge > 0);
  return edges[0] >= 0 && positive.length > 2 && unevenness(positive.map(Math.log)) < unevenness(positive);
}

/** The geometric middle of logarithmic bins, and the arithmetic one of others and of a bin from 0. */
export function binCenters(edges: Float64Array): number[] {
  const isLog = isLogSpaced(edges);
  return Array.from(edges.subarray(1), (high, bin) => {
    const low = edges[bin];
    return isLog && low > 0 ? Math.sqrt(low * high) : (low + high) / 2;
  });
}

/** The least and the greatest finite value; with none, Infinity and -Infinity. */
export function extent(values: Iterable<number>): [number, number] {
  let min = Infinity, max = -Infinity;
  for (const value of values) if (Number.isFinite(value)) [min, max] = [Math.min(min, value), Math.max(max, value)];
  return [min, max];
}

function unevenness(edges: number[]): number {
  const [narrowest, widest] = extent(edges.slice(1).map((high, bin) => high - edges[bin]));
  return widest / narrowest;
}
