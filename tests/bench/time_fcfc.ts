/**
 * FCFC has no timer and reads text files, so its time is taken from its progress messages: from the end of each
 * catalog's reading to the end of its tree, and from the start of the counting to its end.
 */
import { CONFIG_FILE, COUNTS_FILE, isWeighted, lineOfSightBins, writeFcfcInput } from "./fcfc_input.ts";
import type { Job, Measurement } from "./job.ts";

interface StampedLine {
  text: string;
  seconds: number;
}

const CLOCK_STARTS = /Number of recorded objects|^Counting/;
const CLOCK_STOPS = /DONE/;

/** Runs a job with FCFC, unless it asks for mean separations, which FCFC lacks. */
export async function timeFcfc(job: Job): Promise<Measurement | undefined> {
  if (job.options.outputAvg) return undefined;
  writeFcfcInput(job);
  const child = new Deno.Command("stdbuf", {
    // Into a pipe, C's output would otherwise arrive late and in blocks.
    args: ["-oL", job.options.boxsize === undefined ? "FCFC_2PT" : "FCFC_2PT_BOX", "--conf", CONFIG_FILE],
    cwd: job.folder,
    env: { OMP_NUM_THREADS: String(job.options.threads) },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const [lines, errors, { success, code }] = await Promise.all([
    stampLines(child.stdout),
    new Response(child.stderr).text(),
    child.status,
  ]);
  if (!success) throw new Error(`exit code ${code}\n${errors}`);
  return { seconds: workingTime(lines, job.catalogs.length + 1), total: readTotal(job) };
}

async function stampLines(output: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<StampedLine[]> {
  const lines: StampedLine[] = [];
  let unfinished = "";
  for await (const chunk of output.pipeThrough(new TextDecoderStream())) {
    const seconds = performance.now() / 1000;
    const texts = (unfinished + chunk).split("\n");
    unfinished = texts.pop()!;
    lines.push(...texts.map((text) => ({ text, seconds })));
  }
  return lines;
}

function workingTime(lines: StampedLine[], expectedSteps: number): number {
  const steps = lines.flatMap((start, i) => {
    const stop = CLOCK_STARTS.test(start.text) && lines.slice(i).find(({ text }) => CLOCK_STOPS.test(text));
    return stop ? [stop.seconds - start.seconds] : [];
  });
  if (steps.length === expectedSteps) return steps.reduce((sum, seconds) => sum + seconds);
  throw new Error(`its progress messages show ${steps.length} steps instead of ${expectedSteps}`);
}

/** The file's last record holds the raw counts, as float64 or int64, and ends with its own length in 8 bytes. */
function readTotal(job: Job): number {
  const { buffer } = Deno.readFileSync(`${job.folder}/${COUNTS_FILE}`);
  const bins = (job.options.bins.length - 1) * lineOfSightBins(job);
  const record = buffer.slice(-8 * (bins + 1), -8);
  const counts = isWeighted(job) ? new Float64Array(record) : Float64Array.from(new BigInt64Array(record), Number);
  return counts.reduce((sum, count) => sum + count, 0);
}
