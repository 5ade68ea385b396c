/**
 * Times readCatalog against astropy and numpy.loadtxt, each run in a new process with the file in the page cache.
 * Usage: deno task bench:files [--rows 10000000] [--text-rows 2000000] [--runs 5] [--only fits]
 */
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Random } from "../../lib/core/mod.ts";
import { writeTable, type WriteTableOptions } from "../../lib/io/mod.ts";
import { pythonWith } from "../io/peers.ts";
import type { Reading } from "./time_reading.ts";

interface Workload {
  title: string;
  file: string;
  rows: number;
  options?: WriteTableOptions;
  peer: "astropy" | "numpy";
  /** Our time may be this many times the peer's. */
  target: number;
}

/** Beyond the chosen columns, a reader may take this much memory. */
const SPARE_MB = 100;
/** NumPy asks Linux for huge pages, which are quicker to touch. JavaScript cannot, but glibc can be told to. */
const HUGE_PAGES = { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1" };
const BYTES_PER_ROW = 4 * Float64Array.BYTES_PER_ELEMENT;

function workloads(fitsRows: number, textRows: number): Workload[] {
  const text = { rows: textRows, peer: "numpy", target: 1 } as const;
  return [
    { title: "FITS", file: "table.fits", rows: fitsRows, peer: "astropy", target: 1.5 },
    { title: "CSV, 9 digits", file: "short.csv", options: { precision: 9 }, ...text },
    { title: "CSV, all digits", file: "long.csv", ...text },
    { title: "blank-separated, 9 digits", file: "short.txt", options: { precision: 9 }, ...text },
  ];
}

function drawCatalog(rows: number): Record<string, Float64Array> {
  const random = new Random(1);
  const column = (low: number, high: number): Float64Array =>
    new Float64Array(rows).map(() => low + (high - low) * random.uniform());
  return { ra: column(0, 360), dec: column(-90, 90), z: column(0, 1), weights: column(0, 1) };
}

function sibling(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

async function read(program: string, args: string[], env: Record<string, string> = {}): Promise<Reading> {
  const { success, stdout } = await new Deno.Command(program, { args, env, stderr: "inherit" }).output();
  if (!success) throw new Error(`${program} ${args.join(" ")} failed`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

/** The readers take turns, so that a busy spell slows all. */
async function race(
  path: string,
  python: string | undefined,
  runs: number,
): Promise<Record<"ours" | "oursHuge" | "theirs", Reading[]>> {
  const ours: Reading[] = [], oursHuge: Reading[] = [], theirs: Reading[] = [];
  const args = ["run", "-A", sibling("time_reading.ts"), path];
  for (let run = 0; run < runs; run++) {
    ours.push(await read(Deno.execPath(), args));
    if (Deno.build.os === "linux") oursHuge.push(await read(Deno.execPath(), args, HUGE_PAGES));
    if (python) theirs.push(await read(python, [sibling("time_reading.py"), path]));
  }
  if (theirs.some(({ last }) => last.join() !== ours[0].last.join())) {
    throw new Error(`the readers disagree about ${path}`);
  }
  return { ours, oursHuge, theirs };
}

function median(readings: Reading[], key: "seconds" | "peakMb" | "startMb"): number {
  return readings.map((reading) => reading[key]).sort((a, b) => a - b)[readings.length >> 1];
}

function describe(readings: Reading[]): string {
  const [seconds, peak, start] = (["seconds", "peakMb", "startMb"] as const).map((key) => median(readings, key));
  const best = Math.min(...readings.map((reading) => reading.seconds));
  return `${seconds.toFixed(2)} s (best ${best.toFixed(2)}), peak ${peak.toFixed(0)} MB (${
    start.toFixed(0)
  } MB at the start)`;
}

async function measure(
  { title, file, rows, options, peer, target }: Workload,
  folder: string,
  runs: number,
): Promise<void> {
  const path = `${folder}/${file}`;
  await writeTable(drawCatalog(rows), path, options);
  const { ours, oursHuge, theirs } = await race(path, pythonWith(peer), runs);
  console.log(`${title}: ${rows} rows, ${((await Deno.stat(path)).size / 1e6).toFixed(0)} MB, median of ${runs}`);
  console.log(`  twopoint  ${describe(ours)}; target ${(rows * BYTES_PER_ROW / 1e6 + SPARE_MB).toFixed(0)} MB`);
  if (oursHuge.length > 0) console.log(`  twopoint  ${describe(oursHuge)} with huge pages`);
  if (theirs.length === 0) return console.log(`  python3 cannot import ${peer}`);
  console.log(`  ${peer.padEnd(8)}  ${describe(theirs)}`);
  const ratio = (readings: Reading[]): string => (median(readings, "seconds") / median(theirs, "seconds")).toFixed(2);
  const withHugePages = oursHuge.length > 0 ? `, or ${ratio(oursHuge)} with huge pages` : "";
  console.log(`  ratio     ${ratio(ours)}${withHugePages}; target ${target}`);
}

const { values } = parseArgs({
  args: Deno.args,
  options: {
    rows: { type: "string", default: "1e7" },
    "text-rows": { type: "string", default: "2e6" },
    runs: { type: "string", default: "5" },
    only: { type: "string", default: "" },
  },
});
const folder = await Deno.makeTempDir();
try {
  for (const workload of workloads(Number(values.rows), Number(values["text-rows"]))) {
    if (workload.title.toLowerCase().includes(values.only.toLowerCase())) {
      await measure(workload, folder, Number(values.runs));
    }
  }
} finally {
  await Deno.remove(folder, { recursive: true });
}
