import assert from "node:assert/strict";
import { ROOT } from "../package/project.ts";

Deno.test("the shapes measured behind a halo follow its profile", async () => {
  const { stdout } = await new Deno.Command(Deno.execPath(), { args: ["run", `${ROOT}examples/halo_lensing.ts`] })
    .output();
  const rows = new TextDecoder().decode(stdout).trim().split("\n").slice(1).map((row) =>
    row.trim().split(/ +/).map(Number)
  );
  assert.equal(rows.length, 5);
  for (const [, , tangential, cross, nfw] of rows) {
    assert.ok(nfw > 0.05 && Math.hypot(tangential - nfw, cross) < 0.04 * nfw, `${tangential}, ${cross} for ${nfw}`);
  }
});
