/** Runs a job that is laid out in a workspace, on the calling thread and on workers. */
import { Step } from "../../wasm/abi.ts";
import type { Pacer } from "../core/mod.ts";
import { Pool } from "./pool.ts";
import type { Kernels, Workspace } from "./workspace.ts";

/** The addresses of one thread's private memory. */
export interface ThreadArea {
  scratch: number;
  totals: number;
  cells: number;
}

/**
 * The gate is an Int32Array outside the workspace, with a flag that stops the job and then a seat for each worker.
 * A worker may get its message late, when the workspace serves another job, so it starts only if it wins its seat.
 */
const GATE = { stop: 0, free: 0, taken: 1, closed: 2 };

interface Invitation {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  area: ThreadArea;
  gate: Int32Array;
  seat: number;
  codes: typeof GATE & { blocked: Step; done: Step };
}

/** A worker's whole part in a job. */
function joinJob({ module, memory, area, gate, seat, codes }: Invitation): void {
  if (Atomics.compareExchange(gate, seat, codes.free, codes.taken) !== codes.free) return;
  const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
  kernels.begin(area.scratch, area.totals, area.cells);
  while (Atomics.load(gate, codes.stop) === 0) {
    const step = kernels.step();
    if (step === codes.done) return kernels.finish();
    if (step === codes.blocked) Atomics.wait(gate, codes.stop, 0, 0.1);
  }
}

/** The workers that count. */
export const pool: Pool<Invitation> = new Pool(joinJob);

/**
 * Runs the job with a thread for each area, and returns the areas of those that took part. The first is the calling
 * thread's, which calls `report` now and then. Whether it returns or throws, no worker is left in the workspace.
 */
export async function runThreads(
  { module, memory, kernels }: Workspace,
  [own, ...others]: ThreadArea[],
  pacer: Pacer,
  report: () => void,
): Promise<ThreadArea[]> {
  const gate = new Int32Array(new SharedArrayBuffer(4 * (1 + others.length)));
  const codes = { ...GATE, blocked: Step.Blocked, done: Step.Done };
  const failures: unknown[] = [];
  const fail = (error: unknown): void => {
    failures.push(error);
    Atomics.store(gate, GATE.stop, 1);
  };
  const stop = (): void => fail(pacer.signal?.reason);
  const answers: Promise<void>[] = [];
  pacer.signal?.addEventListener("abort", stop);
  try {
    for (const [i, area] of others.entries()) {
      answers.push(pool.run(i, { module, memory, area, gate, seat: i + 1, codes }).catch(fail));
    }
    await takePart(kernels, own, pacer, () => {
      if (failures.length > 0) throw failures[0];
      report();
    });
  } catch (error) {
    fail(error);
  }
  const joined = others.map((_, i) => Atomics.compareExchange(gate, i + 1, GATE.free, GATE.closed) === GATE.taken);
  await Promise.all(answers.filter((_, i) => joined[i]));
  pacer.signal?.removeEventListener("abort", stop);
  if (failures.length > 0) throw failures[0];
  return [own, ...others.filter((_, i) => joined[i])];
}

async function takePart(kernels: Kernels, area: ThreadArea, pacer: Pacer, afterPause: () => void): Promise<void> {
  kernels.begin(area.scratch, area.totals, area.cells);
  for (let step = kernels.step(); step !== Step.Done; step = kernels.step()) {
    if (step === Step.Worked && !pacer.isDue) continue;
    await pacer.pause();
    afterPause();
  }
  kernels.finish();
}
