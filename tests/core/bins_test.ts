import assert from "node:assert/strict";
import { linearBins, logBins, MAX_BINS, sortedEdges } from "../../lib/core/mod.ts";
import { assertClose } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";

Deno.test("linearBins makes equal bins, rounded as numpy.linspace rounds them", () => {
  assert.deepEqual(linearBins(-1, 1, 4), Float64Array.of(-1, -0.5, 0, 0.5, 1));
  assert.deepEqual(linearBins(2, 3, 1), Float64Array.of(2, 3));
  assert.equal(linearBins(0, 1, 10)[3], 0.30000000000000004);
});

Deno.test("logBins makes bins of one ratio", () => {
  assertClose("decades", logBins(0.1, 100, 3), [0.1, 1, 10, 100], 1e-15);
  const edges = logBins(0.1, 25, 14);
  const ratios = edges.slice(1).map((edge, i) => edge / edges[i]);
  assertClose("ratios", ratios, new Array(14).fill(250 ** (1 / 14)), 1e-14);
});

Deno.test("the first and last edges are exactly those asked for", () => {
  for (const makeBins of [linearBins, logBins]) {
    for (let count = 1; count <= 60; count++) {
      const edges = makeBins(0.3, 25.7, count);
      assert.deepEqual([edges.length, edges[0], edges[count]], [count + 1, 0.3, 25.7]);
    }
  }
});

Deno.test("linearBins and logBins refuse ranges and counts that make no bins", () => {
  assertRefuses(() => linearBins(5, 5, 2), RangeError, /min below max, but min is 5 and max is 5/);
  assertRefuses(() => linearBins(0, NaN, 2), RangeError, /max of linearBins must be finite, but is NaN/);
  assertRefuses(() => linearBins(-1e308, 1e308, 2), RangeError, /max - min of linearBins must be finite/);
  assertRefuses(() => logBins(0, 10, 2), RangeError, /min of logBins must be above 0, but is 0/);
  assertRefuses(() => linearBins(1, 1 + 1e-15, 100), RangeError, /cannot fit 100 bins/);
  for (const count of [0, 2.5, MAX_BINS + 1]) {
    assertRefuses(() => logBins(1, 10, count), RangeError, new RegExp(`count of logBins .* but is ${count}`));
  }
});

Deno.test("sortedEdges sorts a copy by value", () => {
  for (const given of [[10, 9, -2, 100], Float64Array.of(10, 9, -2, 100), Int32Array.of(10, 9, -2, 100)]) {
    assert.deepEqual(sortedEdges("bins", given), Float64Array.of(-2, 9, 10, 100));
    assert.deepEqual([...given], [10, 9, -2, 100]);
  }
});

Deno.test("sortedEdges names the option and the edge that it refuses", () => {
  assertRefuses(() => sortedEdges("piBins", 40), TypeError, /piBins must be an array of bin edges.* but is 40/);
  assertRefuses(() => sortedEdges("bins", [1]), RangeError, /bins needs at least 2 edges, but has 1/);
  assertRefuses(() => sortedEdges("bins", [2, 1, 2]), RangeError, /bins repeats the edge 2/);
  assertRefuses(() => sortedEdges("bins", [0, -0, 1]), RangeError, /bins repeats the edge 0/);
  assertRefuses(() => sortedEdges("bins", [1, Infinity]), RangeError, /bins\[1\] must be finite, but is Infinity/);
  assertRefuses(() => sortedEdges("bins", [1, "2"]), TypeError, /bins\[1\] must be a number, but is "2"/);
  assertRefuses(() => sortedEdges("bins", new Uint8Array(MAX_BINS + 2)), RangeError, /makes 10000001 bins/);
});
