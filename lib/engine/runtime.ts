/** The only file in this folder that depends on the runtime. Counting needs no permission for it. */

/** A running thread that calls one function for each message. */
export interface WorkerHandle {
  post(task: unknown): void;
  /** Whether the thread keeps the process from exiting. */
  keepAlive(alive: boolean): void;
}

/** The buffers that a task returned, which are moved and not copied, or a description of what it threw. */
export type Answer = { buffers: ArrayBuffer[] } | { failure: string };

/**
 * What a worker does with a task. A function is sent as text, and so can use nothing but its argument and globals. A URL
 * is that of a module whose default export is such a function, and loading it needs the permission to read it.
 */
export type Entry<Task> = ((task: Task) => ArrayBuffer[] | void) | URL;

/** What the owner of a worker hears from it. */
export interface WorkerEvents {
  /** The oldest unanswered task has ended. */
  answered(answer: Answer): void;
  /** The thread is gone. */
  died(reason: string): void;
}

/** The number of threads that the machine runs at once. */
export function coreCount(): number {
  return navigator.hardwareConcurrency || 1;
}

/** Starts a thread that runs `entry`. */
export function startWorker(entry: Entry<never>, events: WorkerEvents): WorkerHandle {
  const work = entry instanceof URL ? `(await import(${JSON.stringify(entry.href)})).default` : entry;
  const answer = `${entry instanceof URL ? "async " : ""}(task, port) => {
    let answer;
    try {
      answer = { buffers: (${work})(task) ?? [] };
    } catch (error) {
      answer = { failure: String(error) };
    }
    port.postMessage(answer, answer.buffers ?? []);
  }`;
  const setReferenced = webWorkerReferencing();
  return setReferenced === undefined ? startNodeWorker(answer, events) : startWebWorker(answer, events, setReferenced);
}

/**
 * A web worker starts in a third of the time of a Node worker, but has no public way to let a finished script exit.
 * Deno gives it a method for that under a nameless symbol. Wherever that is not found, Node workers serve.
 */
function webWorkerReferencing(): ((referenced: boolean) => void) | undefined {
  const prototype = (globalThis.Worker?.prototype ?? {}) as unknown as Record<symbol, (referenced: boolean) => void>;
  const methods = Object.getOwnPropertySymbols(prototype).map((key) => prototype[key]);
  return methods.find((method) => method.length === 1 && /#refCount.*unrefOpPromise/s.test(String(method)));
}

function startWebWorker(
  answer: string,
  events: WorkerEvents,
  setReferenced: (referenced: boolean) => void,
): WorkerHandle {
  const source = `const answer = ${answer}; onmessage = ({ data }) => answer(data, globalThis);`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
  worker.onmessage = ({ data }) => events.answered(data);
  worker.onerror = (event) => {
    event.preventDefault();
    worker.terminate();
    events.died(event.message);
  };
  let referenced = true;
  return {
    post: (task) => worker.postMessage(task),
    keepAlive(alive) {
      // The method counts its calls.
      if (alive !== referenced) setReferenced.call(worker, referenced = alive);
    },
  };
}

function startNodeWorker(answer: string, events: WorkerEvents): WorkerHandle {
  const source = `const { parentPort } = require("node:worker_threads"), answer = ${answer};
    parentPort.on("message", (task) => answer(task, parentPort));`;
  const worker = new (process.getBuiltinModule("node:worker_threads").Worker)(source, { eval: true });
  worker.on("message", events.answered);
  worker.on("error", (error: unknown) => events.died(String(error)));
  worker.on("exit", (code: number) => events.died(`it exited with code ${code}`));
  return {
    post: (task) => worker.postMessage(task),
    keepAlive: (alive) => alive ? worker.ref() : worker.unref(),
  };
}
