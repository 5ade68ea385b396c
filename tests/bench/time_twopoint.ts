/** Times this process's first call of twopoint on the job that the argument names, and prints the measurement. */
import * as twopoint from "../../mod.ts";
import type { Columns } from "./draw_catalog.ts";
import { type Job, type Measurement, readCatalogs } from "./job.ts";

type Counter = (...args: (Columns | Job["options"])[]) => Promise<{ wpairs: Float64Array }>;

/** Linux's high-water mark. Unlike that of getrusage, it does not start from the parent's size. */
function peakResidentBytes(): number | undefined {
  if (Deno.build.os !== "linux") return undefined;
  return 1024 * Number(Deno.readTextFileSync("/proc/self/status").match(/VmHWM:\s*(\d+)/)?.[1]);
}

const job: Job = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
const catalogs = readCatalogs(job);
const count = twopoint[job.counter] as unknown as Counter;
const bytesBefore = Deno.memoryUsage().rss;

const start = performance.now();
const { wpairs } = await count(...catalogs, job.options);
const seconds = (performance.now() - start) / 1000;

const peakBytes = peakResidentBytes();
const measurement: Measurement = {
  seconds,
  total: wpairs.reduce((sum, weight) => sum + weight, 0),
  peakBytes,
  addedBytes: peakBytes && peakBytes - bytesBefore,
};
console.log(JSON.stringify(measurement));
