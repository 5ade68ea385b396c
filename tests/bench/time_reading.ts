/** Reads the catalog at the path given, and prints what that took as JSON. */
import { readCatalog } from "../../lib/io/mod.ts";

export interface Reading {
  seconds: number;
  /** The resident memory of the process before reading, and at its most. */
  startMb: number;
  peakMb: number;
  /** The last row, by which readers are compared. */
  last: number[];
}

/** Linux keeps the peak. Elsewhere the present size has to stand in for it. */
function peakMb(): number {
  if (Deno.build.os !== "linux") return Deno.memoryUsage().rss / 1e6;
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]) * 1024 / 1e6;
}

const startMb = peakMb(), start = performance.now();
const { ra, dec, z, weights } = await readCatalog(Deno.args[0]);
const seconds = (performance.now() - start) / 1000;
const reading: Reading = {
  seconds,
  startMb,
  peakMb: peakMb(),
  last: [ra, dec, z, weights].map((values) => values!.at(-1)!),
};
console.log(JSON.stringify(reading));
