import { type Pacer, weightAt } from "../core/mod.ts";
import type { Histogram, Query, Term } from "../engine/mod.ts";

/** Pairs each point of a term's one catalog with itself: at separation 0, with pi = mu = 0 and no angle. */
export async function addSelfPairs(histogram: Histogram, query: Query, term: Term, pacer: Pacer): Promise<void> {
  const { npairs, wpairs } = histogram, { squaredEdges, second, chordCut } = query, { upweights, onPatches } = term;
  const binOfZero = (edges: Float64Array): number => edges.findIndex((edge) => edge > 0) - 1;
  const row = binOfZero(squaredEdges), column = second === undefined ? 0 : binOfZero(second.edges);
  if (row < 0 || column < 0 || chordCut) return;
  const bin = row * npairs.length / (squaredEdges.length - 1) + column;
  const upweight = upweights?.squaredChords[0] === 0 ? upweights.values[0] : 1;
  npairs[bin] += term.catalogs[0].positions.size;
  const onlyBin = new Float64Array(onPatches === undefined ? 0 : npairs.length);
  for (const [patch, weight] of (await weightsByPatch(term, pacer)).entries()) {
    wpairs[bin] += upweight * weight;
    await onPatches?.(patch, patch, onlyBin.fill(upweight * weight, bin, bin + 1));
  }
}

async function weightsByPatch({ catalogs: [points] }: Term, pacer: Pacer): Promise<Float64Array> {
  const { positions, weights, bits, patches } = points;
  if (bits === undefined && patches === undefined) return Float64Array.of(weights.sumOfSquares);
  // A point has all its bits in common with itself, so their factor counts once.
  const sums = new Float64Array(patches?.count ?? 1), plain = bits?.plainWeights ?? weights.values;
  await pacer.inChunks(positions.size, (start, end) => {
    for (let row = start; row < end; row++) {
      sums[patches?.indices[row] ?? 0] += weightAt(weights.values, row) * weightAt(plain, row);
    }
  });
  return sums;
}
