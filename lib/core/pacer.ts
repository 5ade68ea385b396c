/** How long the caller's thread works before it lets timers and events run. */
const SLICE_MILLISECONDS = 10;

/** Rows in one piece of a long loop: few enough for the slowest loop to take a small part of a slice. */
const CHUNK_ROWS = 8192;

/** All calls share one slice, so that a loop of short calls also lets the event loop turn. */
let sliceEnd = performance.now() + SLICE_MILLISECONDS;

/** Work that yields wherever it can be paused. */
export type Steps<T> = Generator<void, T>;

/** Does all the steps, for a caller that cannot pause. */
export function atOnce<T>(steps: Steps<T>): T {
  for (let step = steps.next();; step = steps.next()) if (step.done) return step.value;
}

/** Keeps long work on the caller's thread from blocking it, and stops that work when a signal aborts. */
export class Pacer {
  readonly signal?: AbortSignal;

  /** Throws at once if `signal` has aborted. */
  constructor(signal?: AbortSignal) {
    signal?.throwIfAborted();
    this.signal = signal;
  }

  /** Whether it is time to call `pause`. */
  get isDue(): boolean {
    return performance.now() >= sliceEnd;
  }

  /** Lets the event loop turn once. */
  async pause(): Promise<void> {
    // A message comes back at once, where `setTimeout` would idle the thread for two milliseconds.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    port1.close();
    port2.close();
    this.signal?.throwIfAborted();
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }

  /** Does all the steps, pausing as needed. */
  async inSteps<T>(steps: Steps<T>): Promise<T> {
    for (let step = steps.next();; step = steps.next()) {
      if (step.done) return step.value;
      if (this.isDue) await this.pause();
    }
  }

  /** Calls `work` on ranges that cover 0 to `count`, pausing as needed. One row is as slow as `rowCost` plain ones. */
  async inChunks(count: number, work: (start: number, end: number) => void, rowCost = 1): Promise<void> {
    const rows = Math.ceil(CHUNK_ROWS / rowCost);
    for (let start = 0; start < count; start += rows) {
      work(start, Math.min(count, start + rows));
      if (this.isDue) await this.pause();
    }
  }
}
