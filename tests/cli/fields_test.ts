import assert from "node:assert/strict";
import * as library from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { BINS, galaxies, JACKKNIFE } from "../fields/redshift_bins.ts";
import { assertFails, assertPrints, succeeds } from "./fixtures.ts";
import { inScratchFolder } from "./run.ts";

const { load, readShearProduct, tomography, writeTable } = library;
const FLAGS = "--min-sep 5 --max-sep 40 --nbins 3 --sep-units arcmin --bin-slop 0 --threads 1 --g1 g1 --g2 g2";
const [near, far, randoms] = [1, 2, 3].map((seed) => galaxies(seed));

/** A test in a folder with a file for each bin, and with one for both. */
function testWithShears(name, body) {
  Deno.test(name, () =>
    inScratchFolder(async () => {
      const both = Object.fromEntries(Object.keys(near).map((key) => [key, [...far[key], ...near[key]]]));
      const labelled = (first, second) => both.ra.map((_, row) => row < far.ra.length ? second : first);
      await writeTable({ ...both, BIN: labelled(2, 10), ODD: labelled(-1, 1), PHZ: labelled(0.5, 1) }, "both.fits");
      for (const [name, catalog] of Object.entries({ near, far })) await writeTable(catalog, `${name}.fits`);
      await writeTable({ ...randoms, g1: undefined, g2: undefined }, "points.fits");
      await body();
    }));
}

testWithShears("every way to name redshift bins gives the library's numbers", async () => {
  const { xip, xip_im, npairs } = await tomography([near, far], BINS);
  await Deno.writeTextFile("job.yaml", "catalogs: [near.fits, far.fits]\nshearMethod: ksb\n");
  for (
    const [way, selection] of [
      ["near.fits far.fits", ""],
      ["both.fits --bin-column BIN", "BIN == 10"],
      ["both.fits --bin-column ODD --bin-labels -1,1", "ODD == 1"],
      [
        "both.fits --bin-column PHZ --z-edges 0.5,1,2 --select 'ra > 0 || dec > 0'",
        "(ra > 0 || dec > 0) && (PHZ >= 1 && PHZ < 2)",
      ],
      ["both.fits --bin-select 'PHZ < 1' --bin-select 'PHZ > 0.7'", "PHZ > 0.7"],
      ["--config job.yaml", ""],
    ]
  ) {
    assertPrints(await succeeds(`tomography ${way} ${FLAGS} -o x.fits --overwrite`), { xip, xip_im, npairs });
    assert.equal((await readShearProduct("x.fits")).catalogs[1].selection, selection);
  }
  const { fileName, method } = (await readShearProduct("x.fits")).catalogs[1];
  assert.deepEqual([fileName, method], ["far.fits", "KSB"]);
});

testWithShears("shards of tomography merge into a product, which info and plot take", async () => {
  const { covariance, xim } = await tomography([near, far], { ...BINS, ...JACKKNIFE });
  for (const i of [0, 1]) {
    await succeeds(`tomography near.fits far.fits ${FLAGS} --resample jackknife --shard ${i}/2 -o ${i}.fits`);
  }
  assertPrints(await succeeds("merge 1.fits 0.fits -o all.fits --product bare.fits --plot all.svg"), { xim });
  assertClose("covariance", (await load("all.fits")).covariance, covariance, 1e-7);
  assert.equal((await load("bare.fits")).catalogs[0].fileName, "near.fits");
  const { stdout } = await succeeds("info all.fits bare.fits 0.fits");
  assert.match(stdout, /tomography: 3 pairs.*shearProduct: 3 pairs.*shard 0 of 2/s);
  await succeeds("plot all.fits bare.fits --pair 1,2 --components xim -o pair.svg");
  await succeeds("plot all.fits --type correlation -o matrix.svg");
});

testWithShears("count runs the nine correlations of fields", async () => {
  const fields = ({ g1, g2, ...rest }) => ({ ...rest, g1, g2, k: g1, v1: g2, v2: g1.map((value) => -value) });
  const flags = `${FLAGS} --k g1 --v1 g2 --v2 -g1`;
  for (const kind of ["NN", "NK", "KK", "NG", "KG", "GG", "NV", "KV", "VV"]) {
    for (const [files, ...catalogs] of [["near.fits", near], ["near.fits far.fits", near, far]]) {
      const { xi, xip, weight } = await library[kind](...catalogs.map(fields), BINS);
      assertPrints(await succeeds(`count ${kind} ${files} ${flags}`), { weight, ...xi && { xi }, ...xip && { xip } });
    }
  }
});

testWithShears("count takes randoms, patches and shards, and lenses without shears", async () => {
  const resampled = `${FLAGS} --resample jackknife --patch-column none`, bare = (one) => ({ ...one, patch: undefined });
  const options = { ...BINS, ...JACKKNIFE, patches: 5, randoms: bare(near) };
  const { xi, varxi } = await library.NG(bare(randoms), bare(far), options);
  const line = `count NG points.fits far.fits --randoms near.fits ${resampled}`;
  assertPrints(await succeeds(`${line} --patches 5 --shard all/2 -o ng.fits --plot ng.svg`), { xi, varxi });
  assertPrints(await succeeds(`${line} --patches ng.fits`), { varxi });
  const counts = await library.NN(near, { ...BINS, randoms, estimator: "natural" });
  assertPrints(await succeeds(`count NN near.fits --randoms points.fits --estimator natural ${FLAGS}`), {
    xi: counts.xi,
  });
});

testWithShears("wrong calls for fields fail before anything is counted", async () => {
  await assertFails(2, [
    [`tomography ${FLAGS}`, /catalogs are missing/],
    [`tomography near.fits ./near.fits ${FLAGS}`, /one file twice/],
    [`tomography near.fits --catalog far.fits ${FLAGS}`, /both the argument/],
    [`tomography both.fits --z-edges 0,1 ${FLAGS}`, /--z-edges needs --bin-column/],
    [`tomography both.fits --bin-column PHZ --z-edges 1,0 ${FLAGS}`, /rising/],
    [`tomography both.fits --bin-column BIN --bin-labels 2,2 ${FLAGS}`, /label twice/],
    [`tomography both.fits --bin-column BIN --bin-select "BIN > 1" ${FLAGS}`, /only one of/],
    [`tomography near.fits ${FLAGS} --product far.fits`, /the file exists/],
    [`tomography near.fits ${FLAGS} --plot x.svg figure.pair=1,2`, /pair is \[1,2\]/],
    [`tomography near.fits ${FLAGS} sepUnits=null`, /need sepUnits/],
    [`count KK near.fits ${FLAGS}`, /--k COLUMN/],
    [`count GG near.fits ${FLAGS} --plot x.svg figure.type=correlation`, /needs --resample/],
  ]);
  await assertFails(1, [
    [`tomography both.fits --bin-column ODD ${FLAGS}`, /holds -1.*--bin-labels/],
    [`tomography both.fits --bin-column PHZ ${FLAGS}`, /holds 0.5.*--z-edges/],
  ]);
});
