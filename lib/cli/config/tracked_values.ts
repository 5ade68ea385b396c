/** The values of a config, which remember whether anything has asked for them. The rest can then be reported. */
export class TrackedValues {
  readonly #values: ReadonlyMap<string, unknown>;
  readonly #used = new Set<string>();

  constructor(values: ReadonlyMap<string, unknown>) {
    this.#values = values;
  }

  /** Does not count as a use. */
  has(key: string): boolean {
    return this.#values.has(key);
  }

  /** Nor does this. */
  peek<Value>(key: string): Value | undefined {
    return this.#values.get(key) as Value | undefined;
  }

  get<Value>(key: string): Value | undefined {
    this.#used.add(key);
    return this.peek(key);
  }

  keys(): string[] {
    return [...this.#values.keys()];
  }

  unused(): string[] {
    return this.keys().filter((key) => !this.#used.has(key));
  }
}
