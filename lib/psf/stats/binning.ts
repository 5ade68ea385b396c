/** Equal bins that span some values, and cells of such bins over the field. */
import { oneOf, sum, wholeNumber } from "../../core/mod.ts";
import type { FieldCells } from "../../plot/mod.ts";
import type { Shapes } from "./shape_table.ts";

/** How the field is divided. */
export interface CellOptions<Reducer extends string> {
  /** The number of cells along u, by default 20. */
  nbinsU?: number;
  /** The number along v, by default 20. */
  nbinsV?: number;
  /** What turns the values of a cell's stars into one, by default `"median"`. */
  reducer?: Reducer;
}

export const CELL_KEYS = ["nbinsU", "nbinsV", "reducer"];

const MOST_CELLS_ALONG = 1000;

const mean = (values: number[]): number => sum(values) / values.length;

/** Each takes values in ascending order. */
const REDUCERS = {
  median: (values: number[]): number => (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2,
  mean,
  std: (values: number[]): number => {
    const center = mean(values);
    return Math.sqrt(mean(values.map((value) => (value - center) ** 2)));
  },
  min: (values: number[]): number => values[0],
  max: (values: number[]): number => values.at(-1)!,
};

export function requireStars({ u }: Shapes): number {
  if (u.length === 0) throw new RangeError("There is no star whose shape and whose model's shape were both measured");
  return u.length;
}

/** Values that are all the same get `leastReach` to either side. */
export function edgesOver(low: number, high: number, count: number, leastReach: number): Float64Array {
  const reach = high - low > 1e-9 * Math.abs(high) ? 0 : leastReach, [start, end] = [low - reach, high + reach];
  return Float64Array.from({ length: count + 1 }, (_, i) => i === count ? end : start + (end - start) * i / count);
}

/** For a value within the edges. The last bin holds its upper edge. */
export function binOf(value: number, edges: Float64Array): number {
  const last = edges.length - 2;
  const guess = Math.min(last, Math.floor((value - edges[0]) / (edges[last + 1] - edges[0]) * (last + 1)));
  return value < edges[guess] ? guess - 1 : guess < last && value >= edges[guess + 1] ? guess + 1 : guess;
}

/** The cells, and what turns a value for each star into one for each cell. */
export function divideField<Reducer extends keyof typeof REDUCERS>(
  shapes: Shapes,
  options: CellOptions<Reducer>,
  reducers: Reducer[],
): { cells: FieldCells; reduce: (values: Float64Array) => Float64Array } {
  const reducer = oneOf("reducer", options.reducer, reducers), { u, v } = shapes;
  const [across, up] = (["nbinsU", "nbinsV"] as const).map((key) =>
    wholeNumber(key, options[key] ?? 20, 1, MOST_CELLS_ALONG)
  );
  requireStars(shapes);
  const span = (sorted: Float64Array, count: number): Float64Array => edgesOver(sorted[0], sorted.at(-1)!, count, 1);
  const uEdges = span(u.toSorted(), across), vEdges = span(v.toSorted(), up);
  const members = Map.groupBy(u.keys(), (row) => binOf(v[row], vEdges) * across + binOf(u[row], uEdges));
  const counts = Float64Array.from({ length: across * up }, (_, cell) => members.get(cell)?.length ?? 0);
  const reduce = (values: Float64Array): Float64Array =>
    counts.map((count, cell) =>
      count === 0 ? NaN : REDUCERS[reducer](members.get(cell)!.map((row) => values[row]).sort((a, b) => a - b))
    );
  return { cells: { uEdges, vEdges, counts, reducer }, reduce };
}
