/** The files that values name. Values are worked out synchronously, so one that lacks a file is tried again. */

/** Interrupts a calculation until a file has been read. */
export class Pending {
  constructor(readonly loading: Promise<unknown>) {}
}

const MOST_KEPT = 1000;

export class InputFiles {
  readonly paths = new Set<string>();
  readonly #loaded = new Map<string, unknown>();

  /** `manner` tells apart the ways of reading one file. Call this inside `withFiles`. */
  get<T>(path: string, manner: string, load: () => Promise<T>): T {
    const key = `${manner}:${path}`;
    if (this.#loaded.has(key)) return this.#loaded.get(key) as T;
    if (this.#loaded.size >= MOST_KEPT) this.#loaded.delete(this.#loaded.keys().next().value!);
    this.paths.add(path);
    throw new Pending(load().then((content) => this.#loaded.set(key, content)));
  }
}

/** Repeats a calculation until it has all of its files. */
export async function withFiles<T>(calculate: () => T): Promise<T> {
  while (true) {
    try {
      return calculate();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.loading;
    }
  }
}
