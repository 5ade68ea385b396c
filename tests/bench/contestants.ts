/** The pair counters that race. Each runs a job in a process of its own. */
import { fileURLToPath } from "node:url";
import { type Job, jobPath, type Measurement } from "./job.ts";
import { timeFcfc } from "./time_fcfc.ts";

export interface Contestant {
  name: string;
  /** Resolves to undefined for a job that the contestant has no equivalent of. */
  measure(job: Job): Promise<Measurement | undefined>;
}

export const TWOPOINT: Contestant = {
  name: "twopoint",
  measure: (job) => runTimer(Deno.execPath(), ["run", "-A", sibling("time_twopoint.ts"), jobPath(job)]),
};

const CORRFUNC: Contestant = {
  name: "Corrfunc",
  measure: (job) => runTimer("python3", [sibling("time_corrfunc.py"), jobPath(job)]),
};

const FCFC: Contestant = { name: "FCFC", measure: timeFcfc };

/** The peers that this machine can run. Says which it cannot. */
export async function findPeers(): Promise<Contestant[]> {
  const peers: Contestant[] = [];
  if (await succeeds("python3", ["-c", "import Corrfunc.theory, Corrfunc.mocks"])) peers.push(CORRFUNC);
  else console.error("Leaving out Corrfunc: python3 cannot import it.");
  const starts = (program: string): Promise<boolean> => succeeds("stdbuf", ["-oL", program, "--version"]);
  if (await starts("FCFC_2PT") && await starts("FCFC_2PT_BOX")) peers.push(FCFC);
  else console.error("Leaving out FCFC: it needs FCFC_2PT, FCFC_2PT_BOX and stdbuf on PATH.");
  return peers;
}

function sibling(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

/** Runs a program whose last line of output is a measurement in JSON. */
async function runTimer(program: string, args: string[]): Promise<Measurement> {
  const { success, code, stdout, stderr } = await new Deno.Command(program, { args }).output();
  const decoder = new TextDecoder();
  if (!success) throw new Error(`exit code ${code}\n${decoder.decode(stderr)}`);
  return JSON.parse(decoder.decode(stdout).trim().split("\n").at(-1)!);
}

async function succeeds(program: string, args: string[]): Promise<boolean> {
  try {
    return (await new Deno.Command(program, { args }).output()).success;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}
