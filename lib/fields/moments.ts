/** The variance of a catalog's field, in a form that adds up over catalogs. */
import { type Field, type Pacer, type Points, sum, weightAt } from "../core/mod.ts";
import type { FieldMoments } from "./results.ts";

export async function momentsOf({ weights, positions, field }: Points, pacer: Pacer): Promise<FieldMoments> {
  const moments: FieldMoments = {
    weight: weights.sum,
    squaredWeight: weights.sumOfSquares,
    mean: [],
    lean: [],
    scatter: 0,
  };
  for (const values of (field as Field).components) {
    let total = 0, lean = 0, scatter = 0;
    await pacer.inChunks(positions.size, (start, end) => {
      for (let row = start; row < end; row++) total += weightAt(weights.values, row) * values[row];
    });
    const mean = weights.sum === 0 ? 0 : total / weights.sum;
    await pacer.inChunks(positions.size, (start, end) => {
      for (let row = start; row < end; row++) {
        const weight = weightAt(weights.values, row), deviation = weight * (values[row] - mean);
        lean += weight * deviation;
        scatter += deviation * deviation;
      }
    });
    moments.mean.push(mean);
    moments.lean.push(lean);
    moments.scatter += scatter;
  }
  return moments;
}

/** Those of the catalogs together. */
export function joinedMoments(parts: FieldMoments[]): FieldMoments {
  const totalOf = (of: (part: FieldMoments) => number): number => sum(parts.map(of)),
    weight = totalOf((part) => part.weight);
  const mean = parts[0].mean.map((_, i) => weight === 0 ? 0 : totalOf((part) => part.weight * part.mean[i]) / weight);
  const shiftOf = (part: FieldMoments, i: number): number => part.mean[i] - mean[i];
  return {
    weight,
    squaredWeight: totalOf((part) => part.squaredWeight),
    mean,
    lean: mean.map((_, i) => totalOf((part) => part.lean[i] + part.squaredWeight * shiftOf(part, i))),
    scatter: totalOf((part) =>
      part.scatter +
      sum(mean.map((_, i) => shiftOf(part, i) * (2 * part.lean[i] + part.squaredWeight * shiftOf(part, i))))
    ),
  };
}

/** For each component. That of counts is 1. */
export function varianceOf({ weight, mean, scatter }: FieldMoments): number {
  return mean.length === 0 ? 1 : weight === 0 ? 0 : scatter / weight / mean.length;
}
