/** TreeCorr's answers. */
import * as twopoint from "../../mod.ts";
import { ignore, sharedPath } from "../counts/reference_data.ts";
import { assertSameColumns } from "./scenes.ts";

const FOLDER = sharedPath("reference/lensing/");
const columns = { k: "k", g1: "g1", g2: "g2", v1: "v1", v2: "v2" };

Deno.test({
  name: "the cases of reference/lensing (needs ../shared)",
  ignore,
  async fn(t) {
    for (
      const { name, function: kind, catalogs, options, expected } of JSON.parse(
        await Deno.readTextFile(`${FOLDER}cases.json`),
      )
    ) {
      await t.step(name, async () => {
        const inputs = await Promise.all(catalogs.map((file) => twopoint.readCatalog(FOLDER + file, { columns })));
        assertSameColumns(await twopoint[kind](...inputs, options), expected, 1e-5, Object.keys(expected), 0);
      });
    }
  },
});
