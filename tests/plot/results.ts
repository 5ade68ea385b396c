/** Results with chosen values. */
import type { Correlation } from "../../mod.ts";

type Fields = Partial<Record<keyof Correlation, unknown>>;

/** Bins whose middles are 1, 10, 100 and so on. */
export function decades(count: number): Float64Array {
  return Float64Array.from({ length: count + 1 }, (_, edge) => 10 ** (edge - 0.5));
}

export function xiOf(values: number[], fields: Fields = {}): Correlation {
  const { length } = values, xi = Float64Array.from(values);
  const common = { kind: "correlate", mode: "s", options: { cosmology: 1 }, warnings: [] };
  return { ...common, edges: decades(length), shape: [length], xi, ...fields } as Correlation;
}

/** A function's values in the middles of bins of rp and pi, or of s and mu. */
export function mapOf(
  mode: "rppi" | "smu",
  edges: ArrayLike<number>,
  lineEdges: ArrayLike<number>,
  valueAt: (x: number, y: number) => number,
): Correlation {
  const [x, y] = [edges, lineEdges].map((all) => Array.from(all).slice(1).map((high, bin) => (all[bin] + high) / 2));
  return xiOf(x.flatMap((x) => y.map((y) => valueAt(x, y))), {
    mode,
    edges: Float64Array.from(edges),
    [mode === "rppi" ? "piEdges" : "muEdges"]: Float64Array.from(lineEdges),
    shape: [x.length, y.length],
  });
}
