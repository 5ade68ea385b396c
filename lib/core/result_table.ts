/** A result as a tidy table, with one row for each bin. */
import { product } from "./arithmetic.ts";
import { quote } from "./checks.ts";
import type { PairCounts, Result, SphereCounts } from "./result.ts";

/** Fields that describe the bins, which a table repeats for each row. */
const AXIS_FIELDS = ["edges", "piEdges", "muEdges", "radii"];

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

/**
 * One object for each bin, with its limits and its values.
 *
 * @example
 * ```ts ignore
 * console.table(rows(await DD(catalog, { bins }))); // rmin, rmax, npairs, wpairs, weightavg, ravg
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
  const fields = Object.entries(result).filter(([name, value]) =>
    value instanceof Float64Array && value.length === bins && !AXIS_FIELDS.includes(name)
  );
  if (fields.length === 0) throw new RangeError(`this ${quote(result.kind)} result has no values for its ${bins} bins`);
  return Object.fromEntries([...limits, ...fields]);
}

/** For the slow axis and any fast one, the columns that tell its bins apart. */
function axesOf(result: Result): Record<string, Float64Array>[] {
  const { kind, edges, piEdges, muEdges, radii, shape } = result as
    & Partial<Omit<PairCounts, "kind"> & Omit<SphereCounts, "kind">>
    & Result;
  if (radii !== undefined && shape !== undefined) {
    return [{ radius: radii }, { N: new Float64Array(shape[1]).map((_, n) => n) }];
  }
  if (!(edges instanceof Float64Array)) {
    throw new TypeError(`this ${quote(kind)} result has no bins to make a table of`);
  }
  if (piEdges !== undefined) return [limitsOf("rp", edges), limitsOf("pi", piEdges)];
  if (muEdges !== undefined) return [limitsOf("s", edges), limitsOf("mu", muEdges)];
  return [limitsOf(kind === "wp" ? "rp" : kind === "DDtheta_mocks" ? "theta" : "r", edges)];
}

function limitsOf(name: string, edges: Float64Array): Record<string, Float64Array> {
  return { [`${name}min`]: edges.subarray(0, -1), [`${name}max`]: edges.subarray(1) };
}
