/** FCFC's text tables. In its lists the separation runs fastest, and in the library's columns slowest. */
import type { Bins } from "./bins.ts";

const DIGITS = 10;

/** What FCFC calls the two axes. */
export function axisNames({ mode }: Bins): [string, string] {
  return mode === "rppi" ? ["s_perp", "pi"] : ["s", "mu"];
}

/** A line for each bin: its limits, and its value. */
export function listTable(bins: Bins, name: string, values: Float64Array): string {
  const limits = limitColumns(bins), ordered = values.map((_, line) => values[binOfLine(bins, line)]);
  return table({ ...limits, [name]: ordered });
}

/** A line for each separation, and a column for each bin of mu or pi. */
export function matrixTable(bins: Bins, values: Float64Array): string {
  const names = axisNames(bins), width = bins.lineEdges!.length - 1;
  const header = [bins.edges, bins.lineEdges!].map((edges, axis) =>
    `# ${axis === 0 ? "Rows" : "Columns"}: ${edges.length - 1} ${names[axis]} bins, edges:\n#     ${lineOf(edges)}`
  );
  const lines = Array.from(bins.edges.subarray(1), (_, row) => lineOf(values.subarray(row * width, (row + 1) * width)));
  return [...header, ...lines].join("");
}

/** A line for each separation: its centre, its limits, and its values. */
export function profileTable(bins: Bins, columns: Record<string, Float64Array>): string {
  const [name] = axisNames(bins), lows = bins.edges.subarray(0, -1), highs = bins.edges.subarray(1);
  const centres = lows.map((low, bin) => (low + highs[bin]) / 2);
  return table({ [`${name}_cen`]: centres, [`${name}_min`]: lows, [`${name}_max`]: highs, ...columns });
}

/** The columns that a list starts with. */
export function limitColumns(bins: Bins): Record<string, Float64Array> {
  const { edges, lineEdges } = bins, [first, second] = axisNames(bins), rows = edges.length - 1;
  const lines = new Float64Array(rows * (lineEdges ? lineEdges.length - 1 : 1));
  const limits = (name: string, of: Float64Array, bin: (line: number) => number): Record<string, Float64Array> => ({
    [`${name}_min`]: lines.map((_, line) => of[bin(line)]),
    [`${name}_max`]: lines.map((_, line) => of[bin(line) + 1]),
  });
  return {
    ...limits(first, edges, (line) => line % rows),
    ...lineEdges && limits(second, lineEdges, (line) => Math.floor(line / rows)),
  };
}

/** The place in the library's columns of a list's line. */
export function binOfLine({ edges, lineEdges }: Bins, line: number): number {
  const rows = edges.length - 1;
  return line % rows * (lineEdges ? lineEdges.length - 1 : 1) + Math.floor(line / rows);
}

/** As C's `%.10g` prints it. */
export function spell(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  const [digits, exponent] = value.toExponential(DIGITS - 1).split("e"), power = Number(exponent);
  if (power >= -4 && power < DIGITS) return String(Number(`${digits}e${exponent}`));
  return `${Number(digits)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

function table(columns: Record<string, Float64Array>): string {
  const names = Object.keys(columns).map((name, i) => `${name}(${i + 1})`), values = Object.values(columns);
  const lines = Array.from(values[0], (_, row) => lineOf(values.map((column) => column[row])));
  return `# Columns: ${names.join(" ")}\n${lines.join("")}`;
}

function lineOf(values: ArrayLike<number>): string {
  return `${Array.from(values, spell).join(" ")}\n`;
}
