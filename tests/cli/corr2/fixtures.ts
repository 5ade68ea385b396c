import assert from "node:assert/strict";
import { Random } from "../../../lib/core/mod.ts";
import { assertWithin } from "../../assert_close.ts";
import { inScratchFolder, type Outcome, twopoint } from "../run.ts";

export type Columns = Record<string, number[]>;

/** Its keys are in the order of the files' columns. */
function catalogOf(seed: number, size = 200): Columns {
  const random = new Random(seed);
  const column = (low: number, high: number) =>
    Array.from({ length: size }, () => low + (high - low) * random.uniform());
  const [k, g1, g2, v1, v2] = [1, 2, 3, 4, 5].map(() => column(-0.3, 0.3));
  const [ra, dec, weights, patch] = [column(10, 12), column(59, 60), column(0.5, 2), column(0, 4).map(Math.floor)];
  return { ra, dec, weights, k, g1, g2, v1, v2, patch };
}

export const [a, b, c, r, s] = [1, 2, 3, 4, 5].map((seed) => catalogOf(seed));

export const SKY = { file_name: "a.dat", ra_col: 1, dec_col: 2, ra_units: "degrees", dec_units: "deg", w_col: 3 };
export const BINS = { min_sep: 4, max_sep: 64, nbins: 4, sep_units: "arcmin", bin_slop: 0, precision: 15 };
export const SHEAR = { ...SKY, ...BINS, g1_col: 5, g2_col: 6 };
export const OPTIONS = { minSep: 4, maxSep: 64, nbins: 4, sepUnits: "arcmin", binSlop: 0, onWarning() {} } as const;

export function writeText(path: string, columns: Columns): void {
  const values = Object.values(columns), rows = values[0].map((_, row) => values.map((it) => it[row]).join(" "));
  Deno.writeTextFileSync(path, `# ${Object.keys(columns).join(" ")}\n${rows.join("\n")}\n`);
}

export function test(name: string, body: () => Promise<void>): void {
  Deno.test(`corr2: ${name}`, () =>
    inScratchFolder(() => {
      for (const [name, catalog] of Object.entries({ a, b, c, r, s })) writeText(`${name}.dat`, catalog);
      return body();
    }));
}

/** Runs a config as JSON, or as lines of `key = value`. */
export function attempt(config: object, ending = "json", ...args: string[]): Promise<Outcome> {
  const given = Object.entries(config).filter(([, value]) => value !== undefined);
  const lines = given.map(([key, value]) => `${key} = ${[value].flat().join(" ")}  # a remark\r\n`);
  Deno.writeTextFileSync(`job.${ending}`, ending === "json" ? JSON.stringify(config) : lines.join(""));
  return twopoint(["corr2", `job.${ending}`, ...args]);
}

/** Returns what was reported. */
export async function corr2(config: object, ending = "json", ...args: string[]): Promise<string> {
  const { code, stderr } = await attempt(config, ending, "--overwrite", ...args);
  assert.equal(code, 0, stderr);
  return stderr;
}

export function outputs(names: string): Record<string, string> {
  return Object.fromEntries(names.split(" ").map((name) => [`${name}_file_name`, `${name}.out`]));
}

export function read(path: string): Columns {
  const lines = Deno.readTextFileSync(path).trim().split("\n").filter((line) => !line.startsWith("##"));
  const [names, ...rows] = lines.map((line) => line.replace("#", "").trim().split(/\s+/));
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => Number(row[i]))]));
}

/** To a share of each column's largest value. */
export function assertColumns(actual: Columns, expected: Record<string, ArrayLike<number>>, tolerance = 1e-9): void {
  for (const [name, values] of Object.entries(expected)) {
    const largest = Math.max(...Array.from(values, Math.abs));
    assertWithin(name, actual[name], values, () => name === "npairs" ? 0 : tolerance * largest);
  }
}

export function where(catalog: Columns, keeps: (row: number) => boolean): Columns {
  return Object.fromEntries(
    Object.entries(catalog).map(([key, values]) => [key, values.filter((_, row) => keeps(row))]),
  );
}

export function joined(...parts: Columns[]): Columns {
  return Object.fromEntries(Object.keys(parts[0]).map((key) => [key, parts.flatMap((part) => part[key])]));
}
