/** A result as a tidy table, with one row for each bin. */
import { product } from "./arithmetic.ts";
import { quote } from "./checks.ts";
import type { PairCounts, Result } from "./result.ts";

/** The fields that describe a result's bins. */
interface Axes extends Partial<Pick<PairCounts, "edges" | "piEdges" | "muEdges" | "shape">> {
  kind: string;
  radii?: Float64Array;
  R?: Float64Array;
  wedgeEdges?: Float64Array;
  ells?: number[];
  binPairs?: number[][];
  mode?: string;
  wp?: unknown;
}

/** Fields that are no column of the table, even where they happen to be as long as one. */
const OTHER_FIELDS = ["edges", "piEdges", "muEdges", "wedgeEdges", "radii", "R", "covariance", "precision"];

/** Whether a value has what every result carries. */
export function isResult(value: unknown): value is Result {
  const { kind, options, warnings } = (value ?? {}) as Partial<Result>;
  return typeof kind === "string" && typeof options === "object" && options !== null && Array.isArray(warnings);
}

/** Refuses anything that is not a result. */
export function checkResult(owner: string, value: unknown): void {
  if (isResult(value)) return;
  throw new TypeError(`${owner} needs a result, with its kind, options and warnings, but got ${quote(value)}`);
}

/** Refuses a shard, whose counts lack most of their pairs. `name` is what the error calls it. */
export function checkWhole(name: string, { shard }: Result): void {
  if (shard === undefined) return;
  throw new RangeError(`${name} is only shard ${shard.index} of ${shard.count}; merge all the shards first`);
}

/**
 * One object for each bin, with its limits and its values.
 *
 * @example
 * ```ts
 * import { DD, rows } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] };
 * const table = rows(await DD(catalog, { bins: [0.5, 1.5, 3.5] }));
 * table[1].rmin; // 1.5
 * table[1].npairs; // 4
 * console.table(table);
 * ```
 */
export function rows(result: Result): Record<string, number>[] {
  checkResult("rows", result);
  const columns = Object.entries(resultColumns(result));
  return Array.from(
    columns[0][1],
    (_, row) => Object.fromEntries(columns.map(([name, values]) => [name, values[row]])),
  );
}

/** The limits of the bins, and then each field that has one number for each bin, which is not copied. */
export function resultColumns(result: Result): Record<string, Float64Array> {
  const axes = axesOf(result), sizes = axes.map((axis) => Object.values(axis)[0].length);
  const bins = product(sizes);
  const limits = axes.flatMap((axis, index) => {
    const run = index === 0 ? bins / sizes[0] : 1;
    const repeat = (values: Float64Array): Float64Array =>
      new Float64Array(bins).map((_, bin) => values[Math.floor(bin / run) % values.length]);
    return Object.entries(axis).map(([name, values]) => [name, repeat(values)]);
  });
  const fields = valueColumns(result, bins);
  if (fields.length === 0) throw new RangeError(`this ${quote(result.kind)} result has no values for its ${bins} bins`);
  return Object.fromEntries([...limits, ...fields]);
}

/** The fields that have one number for each of so many bins. */
export function valueColumns(result: Result, bins: number): [name: string, values: Float64Array][] {
  return Object.entries(result).filter(([name, value]) =>
    value instanceof Float64Array && value.length === bins && !OTHER_FIELDS.includes(name)
  );
}

/** The limits of one bin. */
export function binLimits(result: Axes, bin: number): Record<string, number> {
  const axes = axesOf(result), width = axes.length > 1 ? Object.values(axes[1])[0].length : 1;
  const places = [Math.floor(bin / width), bin % width];
  return Object.fromEntries(
    axes.flatMap((axis, i) => Object.entries(axis).map(([name, values]) => [name, values[places[i]]])),
  );
}

/** For the slow axis and any fast one, the columns that tell its bins apart. */
export function axesOf(
  { kind, edges, piEdges, muEdges, radii, R, shape, wedgeEdges, ells, binPairs, mode, wp }: Axes,
): Record<string, Float64Array>[] {
  if (radii !== undefined && shape !== undefined) {
    return [{ radius: radii }, { N: new Float64Array(shape[1]).map((_, n) => n) }];
  }
  if (R instanceof Float64Array) return [{ R }];
  if (!(edges instanceof Float64Array)) {
    throw new TypeError(`this ${quote(kind)} result has no bins to make a table of`);
  }
  if (piEdges !== undefined) return [limitsOf("rp", edges), limitsOf("pi", piEdges)];
  if (muEdges !== undefined) return [limitsOf("s", edges), limitsOf("mu", muEdges)];
  if (wedgeEdges !== undefined) return [limitsOf("mu", wedgeEdges), limitsOf("s", edges)];
  if (ells !== undefined) return [{ ell: Float64Array.from(ells) }, limitsOf("s", edges)];
  if (binPairs !== undefined) {
    const [bin1, bin2] = [0, 1].map((side) => Float64Array.from(binPairs, (pair) => pair[side]));
    return [{ bin1, bin2 }, limitsOf("r", edges)];
  }
  return [limitsOf(wp !== undefined ? "rp" : kind === "DDtheta_mocks" ? "theta" : mode ?? "r", edges)];
}

function limitsOf(name: string, edges: Float64Array): Record<string, Float64Array> {
  return { [`${name}min`]: edges.subarray(0, -1), [`${name}max`]: edges.subarray(1) };
}
