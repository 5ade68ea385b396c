import assert from "node:assert/strict";

/**
 * Asserts that two columns have one length and differ nowhere by more than `allowed(expected, index)`. NaN matches
 * only NaN. A failure quotes the first difference, not the columns.
 */
export function assertWithin(
  label: string,
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  allowed: (expected: number, index: number) => number,
): void {
  assert.equal(actual?.length, expected.length, `${label} has length ${actual?.length}, not ${expected.length}`);
  const wrong = [];
  for (let i = 0; i < expected.length; i++) {
    if (Object.is(actual[i], expected[i])) continue;
    if (!(Number.isFinite(expected[i]) && Math.abs(actual[i] - expected[i]) <= allowed(expected[i], i))) wrong.push(i);
  }
  if (wrong.length === 0) return;
  const [i] = wrong;
  assert.fail(`${label}[${i}] is ${actual[i]}, not ${expected[i]} (${wrong.length} of ${expected.length} differ)`);
}

/** Asserts that two columns agree to a relative tolerance, which by default is none. */
export function assertClose(
  label: string,
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance = 0,
): void {
  assertWithin(label, actual, expected, (value) => tolerance * Math.abs(value));
}
