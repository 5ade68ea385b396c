import type { PairCounts } from "../../lib/core/mod.ts";

/** ND1, ND2, NR1 and NR2 of an auto-correlation with twice as many randoms as data. */
export const SIZES = [100, 100, 200, 200] as const;

/** Counts for those sizes. Landy-Szalay is (4 DD - 4 DR + RR) / RR, which makes {@linkcode XI}. */
export const DD = [30, 50, 45, 70];
export const DR = [20, 80, 50, 160];
export const RR = [40, 160, 80, 320];
export const XI = [2, 0.25, 0.75, -0.125];

type Terms = [D1D2: PairCounts, D1R2: PairCounts, D2R1: PairCounts, R1R2: PairCounts];

/** Those counts as results of `DD`, or of the counter that `fields` describes. */
export function results(fields: Partial<PairCounts> = {}): Terms {
  const result = (counts: number[], sizes: number[]): PairCounts => ({
    kind: "DD",
    options: {},
    warnings: [],
    edges: Float64Array.of(1, 2, 3, 4, 5),
    shape: [4],
    npairs: Float64Array.from(counts),
    wpairs: Float64Array.from(counts),
    weightavg: new Float64Array(4).fill(1),
    ravg: new Float64Array(4),
    norm: sizes[0] * (sizes[1] ?? sizes[0] - 1),
    sizes,
    weighted: false,
    seconds: 0,
    ...fields,
  });
  return [result(DD, [100]), result(DR, [100, 200]), result(DR, [100, 200]), result(RR, [200])];
}

/** What `call` returns, and what it says through `console.warn`. */
export function withWarnings<T>(call: () => T): { value: T; warnings: string[] } {
  const original = console.warn;
  const warnings: string[] = [];
  console.warn = (message: string) => warnings.push(message);
  try {
    return { value: call(), warnings };
  } finally {
    console.warn = original;
  }
}
