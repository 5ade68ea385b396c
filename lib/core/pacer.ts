/** How long the caller's thread works before it lets timers and events run. */
const SLICE_MILLISECONDS = 10;

/** Rows in one piece of a long loop: few enough for the slowest loop to take a small part of a slice. */
const CHUNK_ROWS = 8192;

/** Keeps long work on the caller's thread from blocking it, and stops that work when a signal aborts. */
export class Pacer {
  readonly signal?: AbortSignal;
  #sliceEnd = performance.now() + SLICE_MILLISECONDS;

  /** Throws at once if `signal` has aborted. */
  constructor(signal?: AbortSignal) {
    signal?.throwIfAborted();
    this.signal = signal;
  }

  /** Whether it is time to call `pause`. */
  get isDue(): boolean {
    return performance.now() >= this.#sliceEnd;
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
    this.#sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }

  /** Calls `work` on consecutive ranges that cover 0 to `count`, pausing between them as needed. */
  async inChunks(count: number, work: (start: number, end: number) => void): Promise<void> {
    for (let start = 0; start < count; start += CHUNK_ROWS) {
      work(start, Math.min(count, start + CHUNK_ROWS));
      if (this.isDue) await this.pause();
    }
  }
}
