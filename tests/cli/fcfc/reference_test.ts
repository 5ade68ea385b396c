import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { assertWithin } from "../../assert_close.ts";
import { ignore, sharedPath } from "../../counts/reference_data.ts";
import { filesIn } from "../../io/files.ts";
import { inScratchFolder, twopoint } from "../run.ts";
import { columnOf, headerOf, rowsOf } from "./configs.ts";

Deno.test(
  "fcfc gives the files that FCFC gave for the reference configs",
  { ignore },
  () =>
    inScratchFolder(async () => {
      const reference = sharedPath("reference/fcfc");
      Deno.mkdirSync("fcfc");
      cpSync(sharedPath("reference/counts"), "counts", { recursive: true });
      Deno.chmodSync("counts", 0o755);
      Deno.chdir("fcfc");
      for (const config of filesIn(reference).filter((name) => name.endsWith(".conf"))) {
        const { code, stderr } = await twopoint(["fcfc", "-c", `${reference}/${config}`]);
        assert.equal(code, 0, stderr);
      }
      assert.deepEqual(filesIn("."), filesIn(`${reference}/expected`));
      for (const name of filesIn(".")) assertSameFile(name, `${reference}/expected/${name}`);
    }),
);

function assertSameFile(path: string, expectedPath: string): void {
  const headers = [path, expectedPath].map((each) => headerOf(each).filter((line) => !line.startsWith("# Created")));
  assert.deepEqual(headers[0], headers[1]);
  rowsOf(expectedPath)[0].forEach((_, column) => {
    const expected = columnOf(expectedPath, column), largest = Math.max(...expected.map(Math.abs));
    assertWithin(`${path}, column ${column}`, columnOf(path, column), expected, () => 1e-6 * largest);
  });
}
