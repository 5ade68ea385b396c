import assert from "node:assert/strict";
import {
  checkKeys,
  closestName,
  finiteNumber,
  flag,
  isList,
  oneOf,
  positiveNumber,
  quote,
  wholeNumber,
} from "../../lib/core/mod.ts";
import { assertRefuses } from "../assert_refuses.ts";

Deno.test("quote tells types apart and keeps large values short", () => {
  assert.deepEqual([1, "1", 1n, null, undefined].map(quote), ["1", '"1"', "1n", "null", "undefined"]);
  assert.deepEqual([[1, 2], new Float64Array(1000)].map(quote), ["an array of 2", "an array of 1000"]);
  assert.deepEqual([Math.sin, Object.create(null)].map(quote), ["a function", "an object"]);
  assert.match(quote(Promise.resolve()), /await/);
  assert.equal(quote("x".repeat(1000)), `"${"x".repeat(60)}..."`);
});

Deno.test("checks of numbers return a good value, limits included", () => {
  assert.equal(finiteNumber("a", -2.5), -2.5);
  assert.equal(positiveNumber("a", 1e-300), 1e-300);
  assert.deepEqual([wholeNumber("a", 1, 1, 3), wholeNumber("a", 3, 1, 3)], [1, 3]);
});

Deno.test("a wrong type is a TypeError, and a wrong number a RangeError", () => {
  assertRefuses(() => finiteNumber("pimax", "40"), TypeError, /^pimax must be a number, but is "40"$/);
  assertRefuses(() => finiteNumber("pimax", NaN), RangeError, /^pimax must be finite, but is NaN$/);
  assertRefuses(() => positiveNumber("pimax", 0), RangeError, /^pimax must be above 0, but is 0$/);
  assertRefuses(() => wholeNumber("nmu", 1.5, 1), RangeError, /^nmu must be a whole number of at least 1, but is 1.5$/);
  assertRefuses(() => wholeNumber("nmu", 4, 1, 3), RangeError, /from 1 to 3, but is 4$/);
});

Deno.test("flag takes only booleans, and is false when absent", () => {
  assert.deepEqual([true, false, undefined].map((value) => flag("wrap", value)), [true, false, false]);
  assertRefuses(() => flag("wrap", 1), TypeError, /wrap must be true or false, but is 1/);
});

Deno.test("oneOf defaults to the first choice, and lists the choices when it refuses", () => {
  assert.deepEqual([undefined, "x"].map((value) => oneOf("los", value, ["z", "x"])), ["z", "x"]);
  assertRefuses(() => oneOf("los", "Z", ["z", "x"]), RangeError, /los must be one of "z", "x", but is "Z"/);
});

Deno.test("checkKeys suggests the option that was meant, or lists them all", () => {
  const known = ["bins", "boxsize"];
  assert.doesNotThrow(() => checkKeys("DD", { bins: [], other: undefined }, known));
  assertRefuses(() => checkKeys("DD", { boxSize: 1 }, known), TypeError, /no option "boxSize". Did you mean "boxsize"/);
  assertRefuses(() => checkKeys("DD", { colour: 1 }, known), TypeError, /Its options are bins, boxsize/);
  for (const options of [undefined, null, [1, 2], 3]) {
    assertRefuses(() => checkKeys("DD", options, known), TypeError, /DD needs an object of options/);
  }
});

Deno.test("closestName forgives case, underscores and small slips, but no more", () => {
  const names = ["threads", "outputAvg", "pimax", "nmu", "los"];
  const guesses = ["nthreads", "OUTPUT_AVG", "pimxa", "mu", "cos2", "weights"].map((word) => closestName(word, names));
  assert.deepEqual(guesses, ["threads", "outputAvg", "pimax", "nmu", undefined, undefined]);
});

Deno.test("isList takes arrays and typed arrays, but not everything with a length", () => {
  assert.ok([[], new Float32Array(1), new BigInt64Array(1)].every(isList));
  assert.ok(!["12", { length: 1 }, new DataView(new ArrayBuffer(8)), null].some(isList));
});
