/** Small catalogs and configs that the tests of `twopoint fcfc` share. */
import assert from "node:assert/strict";
import { uniformBox } from "../../catalogs.ts";
import { survey } from "../../estimators/surveys.ts";
import { filesIn } from "../../io/files.ts";
import { inScratchFolder, type Outcome, twopoint } from "../run.ts";

export type Config = Record<string, string | number | undefined>;

function weightedBox(size: number, seed: number) {
  return { ...uniformBox(size, 40, seed), weights: uniformBox(size, 1, seed + 10).x.map((value) => 0.5 + value) };
}

function sky(size: number, seed: number) {
  const { ra, dec, distance, weights } = survey(size, seed);
  return { ra, dec, redshift: distance.map((value) => value / 3000), weights };
}

export const CATALOGS = { d: weightedBox(300, 1), r: weightedBox(400, 2), skyD: sky(300, 3), skyR: sky(400, 4) };

const COMMON: Config = {
  CATALOG_LABEL: "[D, R]",
  ASCII_FORMATTER: "[%lf %lf %lf %lf, %lf %lf %lf %lf]",
  POSITION: "[$1, $2, $3, $1, $2, $3]",
  SEP_BIN_MIN: 2,
  SEP_BIN_MAX: 14,
  SEP_BIN_SIZE: 4,
  PAIR_COUNT: "[DD, DR, RR]",
  PAIR_COUNT_FILE: "[dd, dr, rr]",
  CF_ESTIMATOR: "(DD - 2*DR + RR) / RR",
  CF_OUTPUT_FILE: "xi",
  OUTPUT_FORMAT: 1,
};

export const BOX: Config = { CATALOG: "[d, r]", ...COMMON, BOX_SIZE: 40 };
export const SURVEY: Config = { CATALOG: "[skyD, skyR]", ...COMMON, COORD_CONVERT: "T", OMEGA_M: 0.3 };
export const SMU: Config = { BINNING_SCHEME: 1, MU_BIN_NUM: 4 };
export const RPPI: Config = { BINNING_SCHEME: 2, PI_BIN_MIN: 0, PI_BIN_MAX: 10, PI_BIN_SIZE: 5 };

/** A test that runs in a folder with the files of `CATALOGS`. */
export function testWithCatalogs(name: string, body: () => Promise<void>): void {
  Deno.test(name, () =>
    inScratchFolder(() => {
      for (const [path, catalog] of Object.entries(CATALOGS)) writeColumns(path, Object.values(catalog));
      return body();
    }));
}

export function writeColumns(path: string, columns: ArrayLike<number>[]): void {
  const lines = Array.from(columns[0], (_, row) => `${columns.map((column) => column[row]).join(" ")}\n`);
  Deno.writeTextFileSync(path, lines.join(""));
}

/** Runs a config, given by its keys or as text. */
export function fcfc(config: Config | string, flags = ""): Promise<Outcome> {
  const text = typeof config === "string"
    ? config
    : Object.entries(config).map(([key, value = ""]) => `${key} = ${value}\n`).join("");
  Deno.writeTextFileSync("job.conf", text);
  return twopoint(`fcfc -c job.conf ${flags}`);
}

export async function succeeds(config: Config | string, flags = ""): Promise<Outcome> {
  const outcome = await fcfc(config, flags);
  assert.equal(outcome.code, 0, outcome.stderr);
  return outcome;
}

/** Asserts that a run fails with this code and message, and neither prints nor adds anything. */
export async function fails(code: number, message: RegExp, config: Config | string, flags = ""): Promise<void> {
  const files = () => filesIn(".").filter((name) => name !== "job.conf"), before = files();
  const outcome = await fcfc(config, flags);
  assert.match(outcome.stderr, message);
  assert.deepEqual([outcome.code, outcome.stdout, files()], [code, "", before], outcome.stderr);
}

export function headerOf(path: string): string[] {
  return Deno.readTextFileSync(path).split("\n").filter((line) => line.startsWith("#"));
}

export function rowsOf(path: string): number[][] {
  const lines = Deno.readTextFileSync(path).trim().split("\n").filter((line) => !line.startsWith("#"));
  return lines.map((line) => line.split(" ").map(Number));
}

export function columnOf(path: string, index: number): number[] {
  return rowsOf(path).map((row) => row.at(index)!);
}
