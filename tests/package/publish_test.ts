import assert from "node:assert/strict";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { deno, ENTRY_POINTS, ROOT } from "./project.ts";

const DOCUMENTS = /^(deno\.json|LICENSE|README\.md|docs\/.*)$/;

function pathsOf(urls: string[]): string[] {
  return urls.filter((url) => url.startsWith("file:")).map((url) => relative(ROOT, fileURLToPath(url)));
}

/** The project's files that an entry point imports, at once or on first use. */
async function modulesOf(entry: string): Promise<string[]> {
  const { modules }: { modules: { specifier: string }[] } = JSON.parse((await deno(["info", "--json", entry])).stdout);
  return pathsOf(modules.map(({ specifier }) => specifier));
}

Deno.test("the package can be published without slow types, and holds only documents and imported code", async () => {
  const { stderr } = await deno(["publish", "--dry-run", "--allow-dirty"]);
  const published = pathsOf(stderr.match(/(?<=^ +)file:\S+(?= \()/gm) ?? []);
  const imported = new Set((await Promise.all(ENTRY_POINTS.map(modulesOf))).flat());
  assert.deepEqual(published.filter((path) => !DOCUMENTS.test(path)).sort(), [...imported].sort());
  assert.ok(published.includes("LICENSE") && published.includes("README.md"));
});

Deno.test("every export has JSDoc, and mentions only exported types", async () => {
  await deno(["doc", "--lint", "--quiet", ...ENTRY_POINTS]);
});
