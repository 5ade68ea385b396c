import assert from "node:assert/strict";
import fc from "fast-check";
import { parseNumber } from "../../lib/io/text/parse_number.ts";
import { quickNumber } from "../../lib/io/text/quick_number.ts";
import { bytesOf } from "./files.ts";

const RUNS = { seed: 1, numRuns: 30_000 };

function quick(text: string): number {
  return quickNumber(bytesOf(`7${text}7`), 1, 1 + text.length, ".".charCodeAt(0));
}

function assertAgreesOrDeclines(text: string): void {
  if (!Number.isNaN(quick(text))) assert.equal(quick(text), parseNumber(text), text);
}

Deno.test("the quick parser takes the usual forms of full precision", () => {
  for (let i = 1; i < 20_000; i++) {
    const value = 360 * Math.sin(i);
    for (const text of [String(value), value.toFixed(6), value.toPrecision(17), value.toExponential(18)]) {
      assert.equal(quick(text), Number(text), text);
    }
  }
});

Deno.test("the quick parser rounds any digits as Number does, or declines", () => {
  const decimal = fc.stringMatching(/^[-+]?[0-9]{0,12}\.[0-9]{1,14}([eE][-+]?[0-2]?[0-9])?$/, { size: "max" });
  fc.assert(fc.property(decimal, assertAgreesOrDeclines), RUNS);
});

Deno.test("the quick parser rounds ties and their neighbours correctly", () => {
  for (let i = 0n; i < 2000n; i++) {
    for (const fraction of ["5", "500", "4999", "5001"]) assertAgreesOrDeclines(`${2n ** 52n + 997n * i}.${fraction}`);
    assertAgreesOrDeclines(`${2n ** 53n + i}`);
  }
});

Deno.test("the quick parser accepts nothing that the full one refuses", () => {
  fc.assert(fc.property(fc.stringMatching(/^[-+.,eEdD 019/:]{0,6}$/), assertAgreesOrDeclines), RUNS);
});
