import assert from "node:assert/strict";
import { type Page, PAGES, parsePage, readPage } from "./pages.ts";
import { snippetsOf } from "./program.ts";
import { checkTypes, runPage } from "./run_pages.ts";
import { sampleFiles } from "./sample_files.ts";

const PAGES_WITH_CODE = PAGES.map(readPage).filter((page) => snippetsOf(page).length > 0);
const FILES = await sampleFiles();

for (const page of PAGES_WITH_CODE) Deno.test(`the code of ${page.path} runs`, () => runPage(page, FILES));

Deno.test("the code of all pages has the right types", () => checkTypes(PAGES_WITH_CODE));

/** A page whose first block opens on line 3. */
function pageOf(...blocks: string[]): Page {
  return parsePage("docs/sample.md", `# Sample\n\n${blocks.map((code) => "```ts\n" + code + "\n```\n").join("\n")}`);
}

Deno.test("a block sees the names of earlier ones, may declare them again, and fails with its page and line", async () => {
  const page = pageOf(
    'import {\n  type Catalog,\n  logBins as make,\n} from "jsr:@twopoint/twopoint@^0.1";\nconst bins = 1, count = 2;',
    'import * as sim from "@twopoint/twopoint/sim";\nimport path from "node:path";\nconst bins = make(1, 100, count);',
    "throw new Error([bins, typeof sim.thomasXi, typeof path.join].join(' '));",
  );
  await assert.rejects(runPage(page), /docs\/sample.md:17\n.*1,10,100 function function\n[^]*docs\/sample.md:18:/);
});

Deno.test("a wrong type, bad syntax and a path that is not exported fail with their page and line", async () => {
  const wrongType = pageOf('const text = "1";', "Math.abs(text);");
  await assert.rejects(checkTypes([wrongType]), /TS2345[^]*docs\/sample.md:8:/);
  await assert.rejects(runPage(pageOf("const = 1;")), /docs\/sample.md:4:/);
  await assert.rejects(runPage(pageOf('import { DD } from "@twopoint/twopoint/mod.ts";')), /docs\/sample.md:3\n/);
});
