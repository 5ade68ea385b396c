/** Reference answers and public data, which live beside the repository and may be absent. */
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { assertClose } from "../assert_close.ts";

/** The path of a file in the shared folder. */
export function sharedPath(name) {
  return fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
}

/** For the `ignore` of tests that need the shared folder. */
export const ignore = !existsSync(sharedPath("reference/counts"));

/** The entries of a file in `reference/counts`. */
export function readCases(name) {
  return JSON.parse(Deno.readTextFileSync(sharedPath(`reference/counts/${name}`)));
}

/** The catalogs of an entry of `cases.json`. */
export function catalogsOf(entry) {
  return entry.catalogs.map((name) => {
    const text = Deno.readTextFileSync(sharedPath(`reference/counts/${name}`));
    const [header, ...rows] = text.trim().split(/\r?\n/).map((line) => line.split(","));
    return Object.fromEntries(header.map((key, i) => [key, Float64Array.from(rows, (row) => Number(row[i]))]));
  });
}

/** Asserts that a result has the expected columns of an entry of `cases.json`. */
export function assertMatchesCase(result, entry) {
  const tolerances = { npairs: 0, pN: 0, ravg: 1e-6 };
  for (const [key, expected] of Object.entries(entry.expected)) {
    assertClose(key, key === "norm" ? [result.norm] : result[key], expected, tolerances[key] ?? 1e-10);
  }
}

/** The rows of a text file of numbers. */
export function readRows(name) {
  return Deno.readTextFileSync(sharedPath(name)).trim().split("\n").map((line) => line.trim().split(/\s+/).map(Number));
}

/** A sky catalog in Corrfunc's "fast-food" format: Fortran records, three of header and then one for each column. */
export function readFastFood(name) {
  const { buffer } = new Uint8Array(Deno.readFileSync(sharedPath(name)));
  const records = [];
  for (let offset = 0; offset < buffer.byteLength;) {
    const length = new DataView(buffer).getInt32(offset, true);
    records.push(buffer.slice(offset + 4, offset + 4 + length));
    offset += length + 8;
  }
  const size = new Int32Array(records[0])[1];
  const [ra, dec, cz, weights] = records.slice(3).map((record) => new Float64Array(record, 0, size));
  return { ra, dec, cz, weights };
}
