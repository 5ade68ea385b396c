import assert from "node:assert/strict";

/** Asserts that `call` throws an error of exactly this class, with a message that matches. */
export function assertRefuses(call: () => unknown, kind: ErrorConstructor, message: RegExp): void {
  assert.throws(call, { name: kind.name, message });
}
