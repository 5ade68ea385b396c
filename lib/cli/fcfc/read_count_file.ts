/** Reads a file of pair counts back, if it fits the config. */
import { quote } from "../../core/mod.ts";
import { withInput } from "../../io/mod.ts";
import { messageOf } from "../usage_error.ts";
import type { Bins } from "./bins.ts";
import { COUNT_COLUMN, describeGeometry, programOf } from "./count_file_text.ts";
import type { Geometry } from "./geometry.ts";
import type { Job } from "./job.ts";
import { axisNames, binOfLine, limitColumns } from "./tables.ts";

/** Twice what rounding to ten digits can do. */
const EDGE_TOLERANCE = 1e-9;

/** The normalised counts in a file, in the library's order. */
export function readCountFile(job: Job, pair: string, path: string): Promise<Float64Array> {
  return withInput("PAIR_COUNT_FILE", path, async (input) => {
    const text = new TextDecoder().decode(await input.readAll());
    try {
      return parseCounts(text, job, pair);
    } catch (error) {
      const advice = "Delete it, or recount with OVERWRITE = 2";
      throw new RangeError(`this PAIR_COUNT_FILE cannot be reused as ${pair}: ${messageOf(error)}. ${advice}`);
    }
  });
}

function parseCounts(text: string, { geometry, bins }: Job, pair: string): Float64Array {
  const lines = text.split("\n").map((line) => line.trim());
  const header = lines.filter((line) => line.startsWith("#")).join("\n");
  checkOrigin(header, geometry);
  const isAuto = pair[0] === pair[1];
  if (header.includes(isAuto ? "# Numbers of tracers" : "# Number of tracers")) {
    throw new RangeError(`it holds the pairs ${isAuto ? "between two catalogs" : "within one catalog"}`);
  }
  if (lines.at(-1) !== "") throw new RangeError("its last line is cut short");
  const rows = lines.filter((line) => line !== "" && !line.startsWith("#")).map(numbersIn);
  return (/^# Rows: /m.test(header) ? fromMatrix : fromList)(header, rows, bins);
}

function checkOrigin(header: string, geometry: Geometry): void {
  const [, program, format, settings] = /^# Created by (FCFC\w+)(?:.*?; format = (\d+)(?: ; (.*))?)?/.exec(header) ??
    [];
  if (format === "0") throw new RangeError("it is one of FCFC's binary count files, which are not supported");
  if (program !== undefined && program !== programOf(geometry)) {
    throw new RangeError(`it is from ${program}, but the config is for ${programOf(geometry)}`);
  }
  if (settings !== undefined && settings !== describeGeometry(geometry)) {
    throw new RangeError(`it has ${quote(settings)}, but the config has ${describeGeometry(geometry)}`);
  }
}

function fromList(header: string, rows: number[][], bins: Bins): Float64Array {
  const limits = Object.entries(limitColumns(bins)), values = new Float64Array(limits[0][1].length);
  const columns = /^# Columns: (.*)/m.exec(header)?.[1].replace(/\(\d+\)/g, "");
  const wanted = [...limits.map(([name]) => name), COUNT_COLUMN].join(" ");
  if (columns !== undefined && columns !== wanted) {
    throw new RangeError(`its columns are ${quote(columns)}, but the config's bins need ${wanted}`);
  }
  checkShape(rows, values.length, limits.length + 1);
  limits.forEach(([name, edges], column) => checkEdges(name, rows.map((row) => row[column]), edges));
  rows.forEach((row, line) => values[binOfLine(bins, line)] = row[limits.length]);
  return values;
}

function fromMatrix(header: string, rows: number[][], bins: Bins): Float64Array {
  // A matrix of xi has the same shape and edges.
  if (!header.includes("# Normalization")) throw new RangeError("it has no normalisation, so it holds no counts");
  const axes = [bins.edges, bins.lineEdges ?? []];
  axisNames(bins).forEach((name, axis) => {
    const line = new RegExp(`^# \\w+: \\d+ ${name} bins.*\n# +(.*)`, "m").exec(header)?.[1];
    if (line === undefined) throw new RangeError(`it has no bins of ${name}`);
    checkEdges(`an edge of ${name}`, numbersIn(line), axes[axis]);
  });
  checkShape(rows, axes[0].length - 1, axes[1].length - 1);
  return Float64Array.from(rows.flat());
}

function checkShape(rows: number[][], height: number, width: number): void {
  if (rows.length !== height) throw new RangeError(`it has ${rows.length} lines of bins, but the config has ${height}`);
  const odd = rows.find((row) => row.length !== width);
  if (odd) throw new RangeError(`it has a line of ${odd.length} numbers, but the config's bins need ${width}`);
}

function checkEdges(name: string, found: number[], wanted: ArrayLike<number>): void {
  for (let i = 0; i < Math.max(found.length, wanted.length); i++) {
    if (Math.abs(found[i] - wanted[i]) <= EDGE_TOLERANCE * wanted[i]) continue;
    throw new RangeError(
      `its bins differ, since ${name} is ${found[i] ?? "absent"} where the config's is ${wanted[i] ?? "absent"}`,
    );
  }
}

function numbersIn(line: string): number[] {
  return line.split(/\s+/).map((word) => {
    if (Number.isFinite(Number(word))) return Number(word);
    throw new RangeError(`it has ${quote(word)} where a number belongs`);
  });
}
