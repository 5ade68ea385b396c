/** `twopoint correlate` against the library. */
import assert from "node:assert/strict";
import {
  correlate,
  fitPowerLaw,
  load,
  logBins,
  multipoles,
  projected,
  readTable,
  wedges,
  writeTable,
} from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { assertFails, assertPrints, box, data, randoms, succeeds, SURVEY, testWithCatalogs } from "./fixtures.ts";
import { twopoint } from "./run.ts";

const quiet = { onWarning() {} };
const survey = { mode: "rppi", bins: logBins(1, 8, 3), pimax: 20, piBins: 2, cosmology: { omegaM: 0.25 }, ...quiet };
const JACKKNIFE = "--resample jackknife --patches 5", jackknife = { resample: "jackknife", patches: 5 };
const SMU = "correlate box.fits --mode smu --bins lin:1:9:4 --nmu 10 --boxsize 100";
const rowsOf = (catalog, keep) =>
  Object.fromEntries(Object.entries(catalog).map(([key, values]) => [key, values.filter(keep)]));

testWithCatalogs("one command prints, saves and draws wp with its errors", async () => {
  const cf = await correlate({ data, randoms, ...survey, ...jackknife }), expected = projected(cf, quiet);
  const outcome = await succeeds(
    `${SURVEY} ${JACKKNIFE} -o wp.fits -o wp.csv -o cf.npy --plot wp.svg figure.title=<b>`,
  );
  assertPrints(outcome, { rpmin: [1, 2, 4], wp: expected.wp, errors: expected.errors });
  assert.match(outcome.stderr, /data: data.fits: ra = ra, dec = dec, z = z, no weights; kept \d+ of \d+ rows/);
  assert.match(outcome.stderr, /correlate \[#+\] 100%/);
  assert.doesNotMatch(outcome.stderr, /singular/, "six bins are singular over five patches, but three are not");
  const saved = await load("wp.fits");
  assertClose("covariance", saved.covariance, expected.covariance, 1e-12);
  assert.deepEqual(saved.counts.RR.npairs, cf.counts.RR.npairs);
  for (const file of ["wp.fits", "wp.csv"]) assertClose(file, (await readTable(file)).columns.wp, expected.wp, 1e-12);
  assert.match(await Deno.readTextFile("wp.svg"), /^<svg.*&lt;b&gt;/s);
  assert.equal(new TextDecoder().decode((await Deno.readFile("cf.npy")).subarray(1, 6)), "NUMPY");
  assert.match((await succeeds(`${SURVEY} ${JACKKNIFE} --projection none`)).stderr, /warning: .*singular/);
});

testWithCatalogs("each projection is the library's", async () => {
  const cf = await correlate({ data: box, mode: "smu", bins: [1, 3, 5, 7, 9], nmu: 10, boxsize: 100 });
  assertPrints(await succeeds(SMU), { xi: multipoles(cf).xi });
  assertPrints(await succeeds(`${SMU} --ells 2 --rule midpoint`), {
    xi: multipoles(cf, { ells: [2], rule: "midpoint" }).xi,
  });
  assertPrints(await succeeds(`${SMU} --wedges lin:0:1:2`), { xi: wedges(cf, [0, 0.5, 1]).xi });
  assertPrints(await succeeds(`${SMU} --projection none`), { xi: cf.xi });
});

testWithCatalogs("a saved result gives other projections, estimators and fits without counting", async () => {
  await succeeds(`${SURVEY} ${JACKKNIFE} --estimator hamilton -o wp.json`);
  const cf = await correlate({ data, randoms, ...survey, ...jackknife, estimator: "hamilton" });
  const { wp, errors } = projected(cf, { pimax: 10, ...quiet }), { r0 } = fitPowerLaw(projected(cf, quiet), quiet);
  assertPrints(await succeeds("correlate --counts wp.json --wp-pimax 10"), { wp, errors });
  const natural = await correlate({ counts: cf.counts, estimator: "natural", ...quiet });
  assertPrints(await succeeds("correlate --counts wp.json --estimator natural --projection none"), { xi: natural.xi });
  const { stdout } = await succeeds("correlate --counts wp.json --fit --plot fit.svg");
  assertClose("r0", [Number(/# r0 = (\S+)/.exec(stdout)[1])], [r0], 1e-4);
  assertPrints(
    await succeeds(`${SURVEY} --resample jackknife --patches wp.json counts.RR=wp.json --estimator hamilton`),
    {
      errors: projected(cf, quiet).errors,
    },
  );
  await assertFails(2, [[`${SURVEY} --pimax 30 counts.RR=wp.json`, /counts.RR/]]);
});

testWithCatalogs(
  "files are joined unless they are to be split, and each catalog has its own columns and rows",
  async () => {
    const parts = [0, 1].map((part) => rowsOf(randoms, (_, row) => row % 2 === part));
    for (const [i, part] of parts.entries()) await writeTable(part, `r${i}.fits`);
    const wpOf = async (more) => ({ wp: projected(await correlate({ data, randoms, ...survey, ...more })).wp });
    const line = SURVEY.replace("randoms.csv", "--randoms r0.fits --randoms r1.fits");
    assertPrints(await succeeds(line), await wpOf({}));
    assertPrints(await succeeds(`${line} --split-randoms`), await wpOf({ randoms: parts }));

    const [near, far] = [true, false].map((isNear) => rowsOf(data, (_, row) => data.z[row] < 0.2 === isNear));
    const weigh = (catalog) => ({ ...catalog, weights: catalog.ra.map((ra) => 1 + ra) });
    const outcome = await succeeds(
      `${SURVEY} --weights 1+RA data.select='z < 0.2' --data2 data.fits --data2.select 'z >= 0.2' data2.weights=none ` +
        "--randoms2 randoms.csv",
    );
    const shared = weigh(randoms);
    assertPrints(outcome, await wpOf({ data: weigh(near), data2: far, randoms: shared, randoms2: shared }));
    assert.match(outcome.stderr, new RegExp(`weights = 1\\+RA.*kept ${near.z.length} of ${data.z.length} rows`));
  },
);

testWithCatalogs("upweights and bins come from files", async () => {
  await Deno.writeTextFile("up.txt", "0.01 2\n1 1\n");
  await Deno.writeTextFile("bins.txt", "0.1 0.2\n0.2 0.4\n");
  const angularWeights = { DD: { theta: [0.01, 1], weights: [2, 1] } };
  const { xi } = await correlate({ data, randoms, mode: "theta", bins: [0.1, 0.2, 0.4], angularWeights });
  assertPrints(await succeeds("correlate data.fits randoms.csv mode=theta bins=bins.txt angularWeights.DD=up.txt"), {
    xi,
  });
});

testWithCatalogs("a wrong call exits with 2 before anything is counted", async () => {
  await Deno.writeTextFile("old.fits", "old");
  await assertFails(2, [
    ["correlate", /file of the data is missing/],
    ["correlate data.fits", /--mode .* and --bins BINS are missing/],
    [`${SURVEY} extra.fits`, /extra.fits is one argument too many/],
    [SURVEY.replace(" --omega-m 0.25", ""), /need a cosmology, such as --omega-m 0.3/],
    [SURVEY.replace(" randoms.csv", ""), /needs randoms/],
    [`${SURVEY} --cosmology 1`, /cosmology 1 is given together with omegaM/],
    [`${SURVEY} --nmu 4`, /nmu is for mode "smu"/],
    [`${SURVEY} --threads 0`, /threads must be/],
    [`${SURVEY} --resample jackknife`, /needs the option patches/],
    [`${SURVEY} ${JACKKNIFE} --cross-patch-weight geom`, /crossPatchWeight of a jackknife/],
    [`${SURVEY} --wp-pimax 13`, /pimax.*13/],
    [`${SURVEY} --ells 0,2`, /--ells is for the projection multipoles/],
    [`${SURVEY} --select 'z >'`, /select/],
    [`${SURVEY} data2.weights=W`, /settings for reading data2, but no file/],
    [`${SMU} --projection wedges`, /--wedges 0,0.5,1/],
    [`${SMU} --ells 1`, /odd order/],
    [`${SMU} --bins 1,60`, /half the box/],
    [`${SURVEY} -o old.fits`, /old.fits: the file exists.*--overwrite/],
    [`${SURVEY} -o ./data.fits --overwrite`, /same file as the input data.fits/],
    [`${SURVEY} -o a.json -o a.json`, /same file/],
    [`${SURVEY} -o none/wp.fits`, /folder none does not exist/],
    [`${SURVEY} -o wp.xlsx`, /must end in/],
    [`${SURVEY} --plot wp.png`, /must end in .svg/],
    [`${SURVEY} --plot wp.svg.gz`, /must end in .svg/],
    [`${SURVEY} --plot wp.svg figure.smooth=1`, /smooth/],
    [`${SURVEY} --plot wp.svg figure.type=correlation`, /needs --resample/],
    [`${SURVEY} figure.title=A`, /--plot is missing/],
    [`${SURVEY} --estimator hamilton -o cf.npy`, /no Hamilton/],
  ]);
  assert.equal(await Deno.readTextFile("old.fits"), "old");
  await succeeds(`${SURVEY} -o old.fits --overwrite`);
  assert.equal((await load("old.fits")).kind, "projected");
});

testWithCatalogs("bad data exit with 1, and say where", async () => {
  await Deno.writeTextFile("word.csv", "ra,dec,z\n1,2,0.1\n1,two,0.1\n3,4,0.2\n");
  await Deno.writeTextFile("pole.csv", "ra,dec,z\n1,2,0.1\n1,92,0.1\n");
  await Deno.writeTextFile("bare.txt", "1 2 0.1\n3 4 0.2\n");
  await assertFails(1, [
    [SURVEY.replace("data.fits", "none.fits"), /none.fits: there is no such file/],
    [SURVEY.replace("data.fits", "word.csv"), /word.csv: line 3/],
    [SURVEY.replace("data.fits", "pole.csv"), /92/],
    [SURVEY.replace("data.fits", "bare.txt"), /as in columns.ra=1 columns.dec=2/],
    [`${SMU} --boxsize 50`, /wider than the boxsize/],
  ]);
});

testWithCatalogs("a fit that fails loses neither the table nor the files", async () => {
  await assertFails(2, [
    [`${SURVEY} --fit-range 100,200`, /--fit-range is 100 to 200, but holds no whole bin/],
    [`${SMU} --wedges 0,0.5,1 --fit`, /--fit needs multipoles/],
  ]);
  const { code, stdout } = await twopoint(`${SURVEY} --fit-range 1,4 -o wp.json`);
  assert.deepEqual([code, stdout.split("\n").length, (await load("wp.json")).wp.length], [1, 5, 3]);
});
