/** The command lines in the manual and in the help. */
import assert from "node:assert/strict";
import { succeeds } from "../cli/fixtures.ts";
import { inScratchFolder } from "../cli/run.ts";
import { readPage } from "./pages.ts";
import { sampleFiles } from "./sample_files.ts";

const files = await sampleFiles();

function linesOf(text) {
  return [...text.replaceAll("\\\n", "").matchAll(/^ *twopoint (\w+ .*)/gm)].map(([, line]) => line);
}

async function runAll(lines, job = "") {
  assert.ok(lines.length >= 4);
  await inScratchFolder(async () => {
    for (const name of ["DATA.fits", "RAND.fits", "SHEAR.fits"]) await Deno.writeFile(name, files[name]);
    await Deno.writeTextFile("job.yaml", job);
    for (const line of lines) await succeeds(line);
  });
}

for (const path of ["docs/cli.md", "docs/clusters.md", "docs/tomography.md"]) {
  Deno.test(`the commands of ${path} succeed`, async () => {
    const codeIn = (language) =>
      readPage(path).blocks.filter((block) => block.language === language).map(({ code }) => code);
    await runAll(codeIn("sh").flatMap(linesOf), codeIn("yaml")[0]);
  });
}

Deno.test("the examples in the help succeed", async () => {
  const lines = [];
  for (const name of ["mock", "correlate", "count", "tomography", "info", "plot"]) {
    lines.push(...linesOf(/^Examples?:.*?\n\n/ms.exec((await succeeds(`${name} --help`)).stdout)[0]));
  }
  await runAll(lines);
});
