/** Runs a job that is laid out in a workspace, on the calling thread and on workers. */
import { Step } from "../../wasm/abi.ts";
import type { Pacer } from "../core/mod.ts";
import { Pool } from "./pool.ts";
import type { Kernels, Workspace } from "./workspace.ts";

/** The addresses of one thread's private memory. */
export interface ThreadArea {
  scratch: number;
  ring: number;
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
  kernels.begin(area.scratch, area.ring, area.cells);
  while (Atomics.load(gate, codes.stop) === 0) {
    const step = kernels.step();
    if (step === codes.done) return kernels.finish();
    if (step === codes.blocked) Atomics.wait(gate, codes.stop, 0, 0.1);
  }
}

/** The workers that count. */
export const pool: Pool<Invitation> = new Pool(joinJob);

/**
 * Starting a worker blocks the calling thread for about this long. One is started each time that jobs have gone
 * without it for as long, so a short script pays for none, and a long job has them all almost from its start.
 */
const START_MILLISECONDS = 25;
let missedMilliseconds = 0;

/** How often the calling thread reports progress and looks for workers. */
const REPORT_MILLISECONDS = 10;

/** The workers' side of one job. */
class Crew {
  /** What has gone wrong. The first failure stops the job. */
  readonly failures: unknown[] = [];
  readonly #workspace: Workspace;
  readonly #areas: ThreadArea[];
  readonly #gate: Int32Array;
  readonly #answers: Promise<unknown>[] = [];
  #countedUntil: number;

  constructor(workspace: Workspace, areas: ThreadArea[], leastMilliseconds: number) {
    // Time that the job is sure to take counts as missed already.
    this.#countedUntil = performance.now() - leastMilliseconds;
    this.#workspace = workspace;
    this.#areas = areas;
    this.#gate = new Int32Array(new SharedArrayBuffer(4 * (1 + areas.length)));
  }

  readonly fail = (error: unknown): void => {
    this.failures.push(error);
    Atomics.store(this.#gate, GATE.stop, 1);
  };

  /** Invites the workers that are running, and starts at most one more. */
  recruit(): void {
    while (this.#missing > 0 && pool.has(this.#answers.length)) this.#invite();
    const now = performance.now();
    missedMilliseconds += this.#missing * (now - this.#countedUntil);
    this.#countedUntil = now;
    if (this.#missing === 0 || missedMilliseconds < START_MILLISECONDS) return;
    missedMilliseconds = 0;
    this.#invite();
  }

  /** Turns away those that have not come, and waits for the others. */
  async dismiss(): Promise<void> {
    const close = (index: number): number => Atomics.compareExchange(this.#gate, index + 1, GATE.free, GATE.closed);
    await Promise.all(this.#answers.filter((_, index) => close(index) === GATE.taken));
  }

  get #missing(): number {
    return this.#areas.length - this.#answers.length;
  }

  #invite(): void {
    const { module, memory } = this.#workspace, index = this.#answers.length;
    const codes = { ...GATE, blocked: Step.Blocked, done: Step.Done };
    const invitation = { module, memory, area: this.#areas[index], gate: this.#gate, seat: index + 1, codes };
    this.#answers.push(pool.run(index, invitation).catch(this.fail));
  }
}

/** What the calling thread brings to a job. */
export interface Lead {
  pacer: Pacer;
  /** The least time that the job would take on one thread. */
  leastMilliseconds: number;
  /** Writes the records, calling `between` often. Workers may join meanwhile. */
  prepare(between: () => void): Promise<void>;
  /** Takes the sheets that threads have handed in. Returns a promise only if there are any. */
  collect(): Promise<void> | undefined;
  /** Called at the start of the count, and then regularly. */
  report(): void;
}

/**
 * Runs the job with up to one thread for each area, of which the first is the calling thread's. Whether it returns or
 * throws, no worker is left in the workspace.
 */
export async function runThreads(
  workspace: Workspace,
  [own, ...others]: ThreadArea[],
  lead: Lead,
): Promise<void> {
  const crew = new Crew(workspace, others, lead.leastMilliseconds), { signal } = lead.pacer;
  const abort = (): void => crew.fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  await takePart(workspace.kernels, own, crew, lead).catch(crew.fail);
  await crew.dismiss();
  signal?.removeEventListener("abort", abort);
  if (crew.failures.length > 0) throw crew.failures[0];
  await lead.collect();
}

async function takePart(
  kernels: Kernels,
  area: ThreadArea,
  crew: Crew,
  { pacer, prepare, collect, report }: Lead,
): Promise<void> {
  await prepare(() => crew.recruit());
  kernels.begin(area.scratch, area.ring, area.cells);
  for (let step = kernels.step(), nextReport = 0; step !== Step.Done; step = kernels.step()) {
    const collecting = collect();
    if (collecting !== undefined) await collecting;
    if (crew.failures.length > 0) return;
    if ((step === Step.Blocked && collecting === undefined) || pacer.isDue) await pacer.pause();
    // This needs a clock of its own, since collecting may have taken all the pauses.
    if (performance.now() < nextReport) continue;
    nextReport = performance.now() + REPORT_MILLISECONDS;
    crew.recruit();
    report();
  }
  kernels.finish();
}
