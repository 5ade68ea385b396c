import { startWorker, type WorkerHandle } from "./runtime.ts";

interface Member {
  worker: WorkerHandle;
  /** The tasks that it has not answered, oldest first. */
  waiting: PromiseWithResolvers<void>[];
}

/** Workers that all run one function. Each starts on first use, is reused, and lets the process exit while idle. */
export class Pool<Task> {
  readonly #entry: (task: Task) => void;
  readonly #members = new Map<number, Member>();

  /** `entry` is sent to the workers as text, so it must use nothing but its argument and globals. */
  constructor(entry: (task: Task) => void) {
    this.#entry = entry;
  }

  /** Whether worker `index` is running. */
  has(index: number): boolean {
    return this.#members.has(index);
  }

  /** Runs a task on worker `index`, after its earlier ones. Rejects if the task throws or the worker dies. */
  run(index: number, task: Task): Promise<void> {
    const { worker, waiting } = this.#member(index);
    const answer = Promise.withResolvers<void>();
    worker.post(task);
    worker.keepAlive(true);
    waiting.push(answer);
    return answer.promise;
  }

  #member(index: number): Member {
    const known = this.#members.get(index);
    if (known !== undefined) return known;
    const waiting: Member["waiting"] = [];
    const worker = startWorker(this.#entry, {
      answered: (failure) => {
        const answer = waiting.shift();
        if (waiting.length === 0) worker.keepAlive(false);
        if (failure === null) answer?.resolve();
        else answer?.reject(new Error(`A worker failed: ${failure}`));
      },
      died: (reason) => {
        if (this.#members.get(index)?.worker === worker) this.#members.delete(index);
        for (const answer of waiting.splice(0)) answer.reject(new Error(`A worker died: ${reason}`));
      },
    });
    worker.keepAlive(false);
    this.#members.set(index, { worker, waiting });
    return { worker, waiting };
  }
}
