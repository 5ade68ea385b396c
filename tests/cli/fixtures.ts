/** Small catalogs on disk, and readers of what the commands print. */
import assert from "node:assert/strict";
import { skyRandoms, thomasProcess } from "../../lib/sim/mod.ts";
import { writeTable } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { inScratchFolder, twopoint } from "./run.ts";

const { x, y, z } = thomasProcess({ clusterDensity: 3e-4, sigma: 2, meanMembers: 10, boxsize: 100, seed: 1 });

export const box = { x, y, z };
export const data = { ra: x.map((x) => x / 10), dec: y.map((y) => y / 10 - 5), z: z.map((z) => 0.18 + z / 3000) };
export const randoms = skyRandoms({ size: 6000, ra: [0, 10], dec: [-5, 5], data, seed: 2 });

export const SURVEY =
  "correlate data.fits randoms.csv --mode rppi --bins log:1:8:3 --pimax 20 --pi-bins 2 --omega-m 0.25";
export const BOX_COUNT = "count DD box.fits --bins 1,2,4 --boxsize 100";

/** A test in a folder that has box.fits, data.fits and randoms.csv. */
export function testWithCatalogs(name, body, options = {}) {
  const fn = () =>
    inScratchFolder(async () => {
      await writeTable(box, "box.fits");
      await writeTable(data, "data.fits");
      await writeTable(randoms, "randoms.csv");
      await body();
    });
  Deno.test({ name, fn, ...options });
}

export async function succeeds(line, env?) {
  const outcome = await twopoint(line, env);
  assert.equal(outcome.code, 0, `${line}\n${outcome.stderr}`);
  return outcome;
}

/** Each case must fail before anything is counted or written. */
export async function assertFails(code, cases, env?) {
  const before = filesHere();
  for (const [line, pattern] of cases) {
    const outcome = await twopoint(line, env);
    assert.match(outcome.stderr, pattern, line);
    assert.doesNotMatch(outcome.stderr, /^\s+at |\[#/m, line);
    assert.deepEqual([outcome.code, outcome.stdout, filesHere()], [code, "", before], `${line}\n${outcome.stderr}`);
  }
}

export function filesHere() {
  return [...Deno.readDirSync(".")].map(({ name }) => name).sort();
}

export function tableOf(stdout) {
  const [header, ...lines] = stdout.trimEnd().split("\n");
  const rows = lines.filter((line) => !line.startsWith("#")).map((line) => line.trim().split(/ +/).map(Number));
  return Object.fromEntries(header.slice(1).trim().split(/ +/).map((name, i) => [name, rows.map((row) => row[i])]));
}

export function assertPrints({ stdout }, columns) {
  const table = tableOf(stdout);
  for (const [name, values] of Object.entries(columns)) assertClose(name, table[name], values, 1e-9);
}
