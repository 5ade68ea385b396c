import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { integrate } from "../integrate.ts";

const DRAWS = 100_000;

function firstDraws(seed: number): number[] {
  const random = new Random(seed);
  return Array.from({ length: 4 }, () => random.uniform());
}

/** Pearson's test that `draw` gives each index with its probability. Rare indices share one cell. */
function assertDistributed(label: string, draw: () => number, probabilities: number[]): void {
  const observed = new Map<number, number>();
  for (let i = 0; i < DRAWS; i++) {
    const index = draw();
    observed.set(index, (observed.get(index) ?? 0) + 1);
  }
  const cells = probabilities.map((probability, i) => ({ expected: DRAWS * probability, seen: observed.get(i) ?? 0 }))
    .filter(({ expected }) => expected >= 10);
  const rest = (key: "expected" | "seen"): number => cells.reduce((left, cell) => left - cell[key], DRAWS);
  const chiSquared = [...cells, { expected: rest("expected"), seen: rest("seen") }]
    .reduce((sum, { expected, seen }) => sum + (seen - expected) ** 2 / Math.max(expected, 1), 0);
  const limit = cells.length + 5 * Math.sqrt(2 * cells.length);
  assert.ok(chiSquared < limit, `${label}: chi-squared is ${chiSquared} for ${cells.length} cells`);
}

function equalShares(count: number): number[] {
  return new Array(count).fill(1 / count);
}

function poissonProbabilities(mean: number): number[] {
  const logarithms = [-mean];
  for (let count = 1; count < 2 * mean + 30; count++) logarithms.push(logarithms[count - 1] + Math.log(mean / count));
  return logarithms.map(Math.exp);
}

Deno.test("a seed gives one sequence, which must not change between versions", () => {
  assert.deepEqual(firstDraws(1), [0.3666623904813413, 0.3491738527480449, 0.8697764744976333, 0.17678915126542083]);
});

Deno.test("seeds that differ in either half give different sequences", () => {
  const seeds = [0, 1, 2, 2 ** 31, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1];
  assert.equal(new Set(seeds.flatMap(firstDraws)).size, 4 * seeds.length);
});

Deno.test("uniform fills [0, 1) evenly, down to its lowest bits", () => {
  const random = new Random(2);
  assertDistributed("high bits", () => Math.floor(100 * random.uniform()), equalShares(100));
  assertDistributed("low bits", () => random.uniform() * 2 ** 53 % 64, equalShares(64));
});

Deno.test("successive draws, and the first draws of successive seeds, are independent", () => {
  const cell = (a: Random, b: Random): number => 10 * Math.floor(10 * a.uniform()) + Math.floor(10 * b.uniform());
  const random = new Random(3);
  assertDistributed("draws", () => cell(random, random), equalShares(100));
  let seed = 0;
  assertDistributed("seeds", () => cell(new Random(seed++), new Random(seed++)), equalShares(100));
});

Deno.test("normal follows the standard Gaussian", () => {
  const density = (x: number): number => Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  const shares = Array.from({ length: 40 }, (_, i) => integrate(density, i / 5 - 4, (i + 1) / 5 - 4));
  const random = new Random(4);
  assertDistributed("normal", () => Math.floor(5 * (random.normal() + 4)), shares);
});

Deno.test("poisson follows Poisson's distribution at small and large means", () => {
  const random = new Random(5);
  for (const mean of [0.2, 3, 9.99, 10, 17.5, 400, 20_000]) {
    assertDistributed(`mean ${mean}`, () => random.poisson(mean), poissonProbabilities(mean));
  }
  assert.equal(random.poisson(0), 0);
});

Deno.test("below is even, also where a plain remainder would favour small numbers", () => {
  const random = new Random(6);
  assertDistributed("below 7", () => random.below(7), equalShares(7));
  assertDistributed("thirds", () => Math.floor(random.below(3 * 2 ** 51) / 2 ** 51), equalShares(3));
  assert.equal(random.below(1), 0);
});

Deno.test("Random refuses bad seeds, means and limits", () => {
  for (const seed of [-1, 0.5, 2 ** 53, NaN]) assertRefuses(() => new Random(seed), RangeError, /^seed must be/);
  assertRefuses(() => new Random(0).poisson(-1), RangeError, /mean must be at least 0, but is -1/);
  assertRefuses(() => new Random(0).below(0), RangeError, /n must be a whole number of at least 1, but is 0/);
});
