import assert from "node:assert/strict";

/** Asserts that each expected number is matched to `tolerance`, which is relative above 1. */
export function assertNumbers(actual, expected, tolerance) {
  for (const [key, value] of Object.entries(expected)) {
    const isNear = Math.abs(actual[key] - value) <= tolerance * Math.max(1, Math.abs(value));
    assert.ok(isNear, `${key} is ${actual[key]}, not ${value}`);
  }
}

export function varianceOf(values) {
  const mean = values.reduce((a, b) => a + b) / values.length;
  return values.reduce((total, value) => total + (value - mean) ** 2, 0) / (values.length - 1);
}

/** The shear that a ring of distortions implies. */
export function meanShear(shapes) {
  const mean = (of) => shapes.reduce((total, shape) => total + of(shape), 0) / shapes.length;
  const response = 2 - mean(({ e1, e2 }) => e1 * e1 + e2 * e2);
  return { g1: mean(({ e1 }) => e1) / response, g2: mean(({ e2 }) => e2) / response };
}
