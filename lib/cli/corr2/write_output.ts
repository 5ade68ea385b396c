/** An output as FITS, or as text in TreeCorr's layout. */
import type { FieldResult } from "../../fields/mod.ts";
import { endingOf, writeAtomically, writeTable } from "../../io/mod.ts";
import { UsageError } from "../usage_error.ts";
import type { Output } from "./job.ts";
import type { OutputTable } from "./tables.ts";

/** What a number takes besides its decimals: a blank, a sign, a digit, a point and an exponent. */
const OVERHEAD = 8;

export function isFits({ key, path }: Output): boolean {
  if (/^\.(hdf|h5)/.test(endingOf(path))) {
    throw new UsageError(`${key} ${path}: the output can be text or FITS, but not HDF5`);
  }
  return endingOf(path).startsWith(".fit");
}

export function writeOutput(output: Output, { columns, described }: OutputTable, decimals: number): Promise<void> {
  if (isFits(output)) return writeTable(columns, output.path, { format: "fits" });
  const line = (cells: string[]): string => cells.map((cell) => ` ${cell}`.padStart(decimals + OVERHEAD)).join(" ");
  const values = Object.values(columns);
  const lines = [
    ...described ? [`## ${pythonDict(settingsOf(described))}`] : [],
    `#${line(Object.keys(columns)).slice(1)}`,
    ...Array.from(values[0], (_, row) => line(values.map((column) => exponential(column[row], decimals)))),
  ];
  return writeAtomically(output.path, [new TextEncoder().encode(`${lines.join("\n")}\n`)]);
}

/** As C prints it. */
function exponential(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  return value.toExponential(decimals).replace(/e([-+])(\d)$/, "e$10$2");
}

function settingsOf(result: FieldResult): Record<string, string | number | undefined> {
  const { kind, edges, binType, sepUnits, binSlop, angleSlop, coords, metric, resampling, terms } = result;
  const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);
  return {
    ...{ min_sep: edges[0], max_sep: edges.at(-1), nbins: edges.length - 1, bin_type: capital(binType) },
    ...{ sep_units: sepUnits, bin_slop: binSlop, angle_slop: angleSlop },
    ...{ var_method: resampling?.method, cross_patch_weight: resampling?.crossPatchWeight },
    ...{ coords, metric: capital(metric), corr: kind, tot: kind === "NN" ? terms.DD.norm : undefined },
  };
}

function pythonDict(settings: Record<string, string | number | undefined>): string {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return `{${given.map(([key, value]) => `'${key}': ${typeof value === "string" ? `'${value}'` : value}`).join(", ")}}`;
}
