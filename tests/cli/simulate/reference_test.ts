import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { imageCoordinates, readCube, readImages } from "../../../lib/sim/mod.ts";
import { sharedPath } from "../../counts/reference_data.ts";
import { succeeds } from "../fixtures.ts";
import { inScratchFolder } from "../run.ts";
import { assertNear, assertPixels } from "./fixtures.ts";

const IMAGES = sharedPath("reference/images");

Deno.test({ name: "simulate draws GalSim's images", ignore: !existsSync(IMAGES) }, () =>
  inScratchFolder(async () => {
    const names = [...Deno.readDirSync(IMAGES)].filter(({ isFile }) => isFile).map(({ name }) => name);
    for (const name of names) Deno.copyFileSync(`${IMAGES}/${name}`, name);
    for (const name of names.filter((name) => name.endsWith(".yaml"))) {
      await succeeds(["simulate", name]);
      const config = Deno.readTextFileSync(name), file = name.replace("yaml", "fits");
      const read = config.includes("DataCube") ? readCube : readImages;
      const actual = await read(file), expected = await read(`${IMAGES}/expected/${file}`);
      assert.equal(actual.length, expected.length);
      expected.forEach((image, i) => {
        assertPixels(actual[i], image, /OpticalPSF|InterpolatedImage/.test(config) ? 6e-3 : 2e-3);
        assert.deepEqual([actual[i].origin, actual[i].data.constructor], [image.origin, Float32Array]);
        assertNear(imageCoordinates(actual[i]).toWorld(3, 7), imageCoordinates(image).toWorld(3, 7));
      });
    }
  }));
