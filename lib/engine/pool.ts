import { type Entry, startWorker, type WorkerHandle } from "./runtime.ts";

interface Member {
  worker: WorkerHandle;
  /** The tasks that it has not answered, oldest first. */
  waiting: PromiseWithResolvers<ArrayBuffer[]>[];
}

/** Workers that all run one function. Each starts on first use, is reused, and lets the process exit while idle. */
export class Pool<Task> {
  readonly #entry: Entry<Task>;
  readonly #members = new Map<number, Member>();

  constructor(entry: Entry<Task>) {
    this.#entry = entry;
  }

  /** Whether worker `index` is running. */
  has(index: number): boolean {
    return this.#members.has(index);
  }

  /** Runs a task on worker `index`, after its earlier ones. Rejects if the task throws or the worker dies. */
  run(index: number, task: Task): Promise<ArrayBuffer[]> {
    const { worker, waiting } = this.#member(index);
    const answer = Promise.withResolvers<ArrayBuffer[]>();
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
      answered: (answer) => {
        const caller = waiting.shift();
        if (waiting.length === 0) worker.keepAlive(false);
        if ("buffers" in answer) caller?.resolve(answer.buffers);
        else caller?.reject(new Error(`A worker failed: ${answer.failure}`));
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
