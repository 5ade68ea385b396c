/**
 * Races twopoint against Corrfunc and FCFC on the same arrays, and exits with 1 if a run fails or the totals disagree.
 *
 * ```sh
 * deno task bench [workload...] [--all] [--threads N] [--no-peers]
 * ```
 *
 * @module
 */
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { oneOf, wholeNumber } from "../../lib/core/mod.ts";
import { type Contestant, findPeers, TWOPOINT } from "./contestants.ts";
import { writeJob } from "./job.ts";
import { disagreement, heading, LEGEND, type Measurements, row } from "./report.ts";
import { EXTRA, STANDARD } from "./workloads.ts";

const WORKLOADS = { ...STANDARD, ...EXTRA };
const USAGE = "usage: deno task bench [workload...] [--all] [--threads N] [--no-peers]";

function parseCommandLine(): { names: string[]; threads: number; withPeers: boolean } {
  try {
    const { values, positionals } = parseArgs({
      args: Deno.args,
      allowPositionals: true,
      options: { all: { type: "boolean" }, threads: { type: "string", default: "2" }, "no-peers": { type: "boolean" } },
    });
    const named = positionals.map((name) => oneOf("workload", name, Object.keys(WORKLOADS)));
    return {
      names: values.all ? Object.keys(WORKLOADS) : named.length > 0 ? named : Object.keys(STANDARD),
      threads: wholeNumber("--threads", Number(values.threads), 1),
      withPeers: !values["no-peers"],
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    Deno.exit(2);
  }
}

/** Runs the contestants one after another, so that each has the machine to itself. */
async function race(name: string, contestants: Contestant[], threads: number): Promise<Measurements> {
  const folder = Deno.makeTempDirSync({ prefix: "twopoint-bench-" });
  try {
    const job = writeJob(WORKLOADS[name], threads, folder);
    const measurements: Measurements = new Map();
    for (const contestant of contestants) {
      const measurement = await contestant.measure(job)
        .catch((error: Error) => fail(name, `${contestant.name} failed: ${error.message}`));
      if (measurement) measurements.set(contestant.name, measurement);
    }
    return measurements;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

function fail(name: string, problem: string): void {
  console.error(`${name}: ${problem}`);
  Deno.exitCode = 1;
}

const { names, threads, withPeers } = parseCommandLine();
const peers = withPeers ? await findPeers() : [];
const peerNames = peers.map(({ name }) => name);
console.log(`${cpus()[0]?.model}, Deno ${Deno.version.deno}, threads: ${threads}\n\n${heading(peerNames)}`);
for (const name of names) {
  const measurements = await race(name, [TWOPOINT, ...peers], threads);
  console.log(row(name, WORKLOADS[name], peerNames, measurements));
  const problem = disagreement(measurements);
  if (problem !== undefined) fail(name, problem);
}
console.log(`\n${LEGEND}`);
