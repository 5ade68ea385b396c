import { closestName } from "../core/mod.ts";

/** A wrong call or config, which exits with 2. Any other error counts as bad data, and exits with 1. */
export class UsageError extends Error {}

/** Runs `check`, and blames the call for whatever it throws. `origin` starts the message. */
export async function blamingTheCall<T>(check: () => T | Promise<T>, origin = ""): Promise<T> {
  try {
    return await check();
  } catch (error) {
    throw new UsageError(origin + messageOf(error), { cause: error });
  }
}

/** The sentence that suggests the name meant by `word`, or else `otherwise`. */
export function suggestion(word: string, names: readonly string[], otherwise: string): string {
  const guess = closestName(word, names);
  return guess === undefined ? otherwise : `Did you mean ${guess}?`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
