/** `deno test --doc` runs the examples. These tests see that it runs them all, and that they are right. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { withFolder } from "../io/files.ts";
import { examplesIn, withAssertions } from "./examples.ts";
import { config, deno, ROOT } from "./project.ts";

const LIBRARY = readdirSync(`${ROOT}lib`, { recursive: true, encoding: "utf8" }).map((path) => `lib/${path}`);
const EXAMPLES = ["mod.ts", ...LIBRARY].filter((file) => file.endsWith(".ts")).flatMap((file) =>
  examplesIn(Deno.readTextFileSync(ROOT + file)).map((example) => ({ file, ...example }))
);

async function runModule(code: string): Promise<void> {
  await import(`data:text/typescript,${encodeURIComponent(code)}`);
}

Deno.test("no example is ignored", () => {
  assert.match(config.tasks.test, / --doc\b/);
  assert.deepEqual(EXAMPLES.filter(({ language }) => language !== "ts").map(({ file }) => file), []);
  assert.deepEqual(examplesIn("/**\n * ```ts ignore\n * f();\n * ```\n */"), [{
    language: "ts ignore",
    code: "f();\n",
  }]);
});

Deno.test("every exported function is called in an example", async () => {
  for (const entry of Object.values(config.exports)) {
    const exported = Object.entries(await import(new URL(`../../${entry}`, import.meta.url).href));
    const isShown = (name: string): boolean => EXAMPLES.some(({ code }) => new RegExp(`\\b${name}[(<]`).test(code));
    assert.deepEqual(exported.filter(([name, value]) => typeof value === "function" && !isShown(name)), []);
  }
});

// `--doc` imports a file's exports unasked, which would hide a missing import.
Deno.test("an example that a user copies has the right types and imports", async () => {
  await withFolder(async (folder) => {
    const copies = EXAMPLES.filter(({ code }) => code.includes(`"${config.name}`)).map(({ file, code }, index) => {
      const path = `${folder}/${index}_${file.replaceAll("/", "_")}`;
      Deno.writeTextFileSync(path, code);
      return path;
    });
    await deno(["check", "--quiet", "--config", "deno.json", ...copies]);
  });
});

Deno.test("the values that examples state are true", async (test) => {
  for (const { file, code } of EXAMPLES) {
    const checked = withAssertions(code);
    if (checked !== undefined) await test.step(file, () => runModule(checked));
  }
});

Deno.test("a wrong value in an example is noticed", async () => {
  await runModule(withAssertions("[1 / 3, 2]; // 0.33, 2: rounded")!);
  for (const wrong of ["1 / 3; // 0.34 Mpc", "2.1; // 2", "[1, 2]; // 1", "[1]; // 1, 2"]) {
    await assert.rejects(runModule(withAssertions(wrong)!), { name: "AssertionError" }, wrong);
  }
});
