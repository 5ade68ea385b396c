/** The only file in this folder that depends on the runtime. Nothing in it needs a permission. */

/** A running thread that calls one function for each message. */
export interface WorkerHandle {
  post(task: unknown): void;
  /** Whether the thread keeps the process from exiting. */
  keepAlive(alive: boolean): void;
}

/** What the owner of a worker hears from it. */
export interface WorkerEvents {
  /** The oldest unanswered task has ended: well, or with this description of what it threw. */
  answered(failure: string | null): void;
  /** The thread is gone. */
  died(reason: string): void;
}

/** The number of threads that the machine runs at once. */
export function coreCount(): number {
  return navigator.hardwareConcurrency || 1;
}

/**
 * Starts a thread that runs `entry`, which is sent as text and so can use nothing but globals. It is a Node worker,
 * because a web worker would keep a finished script from exiting.
 */
export function startWorker(entry: (task: never) => void, events: WorkerEvents): WorkerHandle {
  const source = `
    const { parentPort } = require("node:worker_threads");
    const entry = ${entry};
    parentPort.on("message", (task) => {
      try {
        entry(task);
        parentPort.postMessage(null);
      } catch (error) {
        parentPort.postMessage(String(error));
      }
    });`;
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const worker = new Worker(source, { eval: true });
  worker.on("message", events.answered);
  worker.on("error", (error: unknown) => events.died(String(error)));
  worker.on("exit", (code: number) => events.died(`it exited with code ${code}`));
  return {
    post: (task) => worker.postMessage(task),
    keepAlive: (alive) => alive ? worker.ref() : worker.unref(),
  };
}
