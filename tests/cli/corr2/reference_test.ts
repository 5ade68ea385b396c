import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { sharedPath } from "../../counts/reference_data.ts";
import { inScratchFolder, twopoint } from "../run.ts";
import { assertColumns, read } from "./fixtures.ts";

const LENSING = sharedPath("reference/lensing");

const namesIn = (folder: string) => [...Deno.readDirSync(folder)].map(({ name }) => name);

Deno.test({ name: "corr2 writes TreeCorr's files", ignore: !existsSync(LENSING) }, () =>
  inScratchFolder(async () => {
    for (const name of namesIn(LENSING).filter((name) => name.endsWith(".csv"))) {
      Deno.copyFileSync(`${LENSING}/${name}`, name);
    }
    Deno.mkdirSync("corr2");
    Deno.chdir("corr2");
    for (
      const name of namesIn(`${LENSING}/corr2`).filter((name) => name.endsWith(".yaml"))
    ) {
      const { code, stderr } = await twopoint(["corr2", `${LENSING}/corr2/${name}`]);
      assert.equal(code, 0, stderr);
    }
    for (const name of namesIn(`${LENSING}/corr2/expected`)) {
      const expected = read(`${LENSING}/corr2/expected/${name}`), actual = read(name);
      assert.deepEqual(Object.keys(actual), Object.keys(expected));
      // These depend on the order within a pair.
      const { xip_im: _, MMxa: _a, MMxb: _b, ...columns } = expected;
      assertColumns(actual, columns, 1e-5);
    }
  }));
