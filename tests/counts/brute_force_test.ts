import assert from "node:assert/strict";
import { assertClose } from "../assert_close.ts";
import { bruteForce, bruteForceVpf } from "./brute_force.ts";
import { assertMatchesCase, catalogsOf, ignore, readCases } from "./reference_data.ts";

Deno.test("the oracle counts ordered pairs in [low, high) with their weights", () => {
  const triangle = { x: [0, 3, 0], y: [0, 0, 4], z: [0, 0, 0], weights: [1, 2, -3] };
  const counts = bruteForce("DD", [triangle], { bins: [0, 3, 5], outputAvg: true });
  assertClose("npairs", counts.npairs, [0, 4]);
  assertClose("wpairs", counts.wpairs, [0, -2]);
  assertClose("ravg", counts.ravg, [0, 3.5]);
  assert.equal(counts.norm, -14);
  assertClose("with selfPairs", bruteForce("DD", [triangle], { bins: [0, 3], selfPairs: true }).wpairs, [14]);
});

Deno.test("the oracle keeps the sign of a separation of half the box, and mu = 1", () => {
  const pair = [{ x: [0], y: [0], z: [0] }, { x: [0], y: [0], z: [5] }];
  const options = { bins: [0, 1], piBins: [-5, 0, 5], boxsize: 10 };
  assertClose("pi = +5", bruteForce("DDrppi", pair, options).npairs, [0, 0]);
  assertClose("pi = -5", bruteForce("DDrppi", pair.toReversed(), options).npairs, [1, 0]);
  assertClose("mu = 1", bruteForce("DDsmu", pair, { bins: [0, 6], nmu: 2 }).npairs, [0, 1]);
});

Deno.test("the oracle gives the reference answers", { ignore }, async (t) => {
  for (const entry of readCases("cases.json")) {
    await t.step(entry.name, () => {
      const { function: kind, options } = entry;
      const catalogs = catalogsOf(entry);
      const isVpf = kind.startsWith("vpf");
      assertMatchesCase(isVpf ? bruteForceVpf(kind, catalogs[0], options) : bruteForce(kind, catalogs, options), entry);
    });
  }
});
