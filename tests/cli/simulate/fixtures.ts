import assert from "node:assert/strict";
import { readImages } from "../../../lib/sim/mod.ts";
import { readTable } from "../../../mod.ts";
import { succeeds } from "../fixtures.ts";
import { inScratchFolder } from "../run.ts";

export const GALAXY = "gal: {type: Gaussian, sigma: 0.5}\n";

export function test(name: string, body: () => Promise<void>): void {
  Deno.test(name, () => inScratchFolder(body));
}

/** Runs a config, whose output is by default c.fits. */
export function simulate(config: string, ...args: string[]) {
  Deno.writeTextFileSync("c.yaml", config);
  return succeeds(["simulate", "c.yaml", "--overwrite", "-j", "1", ...args]);
}

export async function imagesOf(config: string, ...args: string[]) {
  await simulate(config, ...args);
  return readImages("c.fits");
}

/** The truth catalog of these columns for a row of `count` small tiles. */
export async function truthOf(count: number, columns: string, rest = GALAXY, ...args: string[]) {
  const image = `image: {type: Tiled, nx_tiles: ${count}, ny_tiles: 1, stamp_size: 4, random_seed: 1}`;
  await simulate(`${rest}\n${image}\noutput: {truth: {file_name: t.fits, columns: {${columns}}}}`, ...args);
  return columnsOf("t.fits");
}

export async function columnsOf(path: string, options = {}) {
  const { columns } = await readTable(path, options);
  const plain = (cell) => typeof cell === "bigint" ? Number(cell) : cell;
  return Object.fromEntries(
    Object.entries(columns).map(([name, cells]) => [name, Array.from(cells as never[], plain)]),
  );
}

export function assertPixels(actual, expected, shareOfPeak = 1e-6): void {
  assert.deepEqual([actual.width, actual.height], [expected.width, expected.height]);
  const peak = expected.data.reduce((most, value) => Math.max(most, value));
  const miss = expected.data.reduce((most, value, i) => Math.max(most, Math.abs(value - actual.data[i])), 0);
  assert.ok(miss <= shareOfPeak * peak, `a pixel is off by ${miss / peak} of the peak`);
}

export function assertNear(actual: number[], expected: number[], tolerance = 1e-12): void {
  assert.equal(actual.length, expected.length);
  assert.ok(actual.every((value, i) => Math.abs(value - expected[i]) <= tolerance), `${actual} is not ${expected}`);
}

export function meanAndSpread(values): number[] {
  const mean = values.reduce((total, value) => total + value, 0) / values.length;
  return [mean, Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0) / values.length)];
}
