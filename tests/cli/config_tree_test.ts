import assert from "node:assert/strict";
import { applyOverrides, readConfigTrees, valueAt } from "../../lib/cli/config/config_tree.ts";
import { UsageError } from "../../lib/cli/usage_error.ts";

async function treesOf(text: string, ...overrides: string[]) {
  const path = await Deno.makeTempFile();
  try {
    await Deno.writeTextFile(path, text);
    const trees = await readConfigTrees(path);
    await applyOverrides(trees[0], overrides);
    return trees;
  } finally {
    await Deno.remove(path);
  }
}

Deno.test("overrides reach into mappings and lists, and leave the other uses of an alias alone", async () => {
  const trees = await treesOf("a: &x [1, {b: 2}]\nc: *x\n---\nd:", "a.1.b=3", "a.2=[4]", "e.f=x: y", "c.-2={g: 5}");
  assert.deepEqual(JSON.parse(JSON.stringify(trees)), [
    { a: ["1", { b: "3" }, ["4"]], c: [{ g: "5" }, { b: "2" }], e: { f: "x: y" } },
    { d: null },
  ]);
  assert.deepEqual(["a.-1.0", "a.length", "constructor"].map((key) => valueAt(trees[0], key)), [
    "4",
    undefined,
    undefined,
  ]);
});

Deno.test("trees that are too large, circular or wrongly addressed are refused", async () => {
  const bomb = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join("\n");
  const cases: [RegExp, string, ...string[]][] = [
    [/more than 200000 values/, `a0: &a0 x\n${bomb}`],
    [/levels deep/, "a: &a [*a]"],
    [/must hold lines/, "- 1"],
    [/a is a list of 1/, "a: [1]", "a.2=1"],
    [/a is the single value "1"/, "a: 1", "a.b=1"],
    [/is not key=value/, "", "a"],
  ];
  for (const [message, ...call] of cases) {
    await assert.rejects(treesOf(...call), (error) => error instanceof UsageError && message.test(error.message));
  }
});
