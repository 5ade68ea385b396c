/** `count`, `info`, `plot` and `mock`, and what all commands share. */
import assert from "node:assert/strict";
import config from "../../deno.json" with { type: "json" };
import { COMMANDS } from "../../lib/cli/commands.ts";
import { progressWithTimeLeft } from "../../lib/cli/progress.ts";
import { logNormalMock, skyRandoms, thomasProcess } from "../../lib/sim/mod.ts";
import * as library from "../../mod.ts";
import {
  assertFails,
  assertPrints,
  box,
  BOX_COUNT,
  data,
  randoms,
  succeeds,
  SURVEY,
  tableOf,
  testWithCatalogs,
} from "./fixtures.ts";
import { fakeTerminal } from "./run.ts";

const { load, readCatalog, writeTable } = library;

Deno.test("every command has help with an example, and the version is the package's", async () => {
  const overview = (await succeeds("--help")).stdout;
  for (const name of COMMANDS.keys()) {
    assert.match(overview, new RegExp(`^  ${name} `, "m"));
    const { stdout } = await succeeds(`${name} --help`);
    assert.match(stdout, new RegExp(`Examples?:\\s+twopoint ${name} `));
    assert.equal((await succeeds(`help ${name}`)).stdout, stdout);
  }
  assert.equal((await succeeds("--version")).stdout, `twopoint ${config.version}\n`);
  await assertFails(2, [["", /a command is missing/], ["corelate", /Did you mean correlate\?/]]);
});

testWithCatalogs("count runs every counter, and draws it", async () => {
  const bins = [1, 2, 4], inBox = { bins, boxsize: 100 }, onSky = { bins, cosmology: 2 };
  const spheres = { rmax: 8, nbins: 2, maxN: 3, spheres: 200, seed: 4, onWarning() {} };
  const SPHERES = "--rmax 8 --nbins 2 --max-n 3 --spheres 200 --seed 4", BOX = "box.fits --bins 1,2,4 --boxsize 100";
  const cases = {
    DD: [`${BOX} --self-pairs --output-avg`, box, { ...inBox, selfPairs: true, outputAvg: true }],
    DDrppi: [`${BOX} --pi-bins -4,0,4 --los x`, box, { ...inBox, piBins: [-4, 0, 4], los: "x" }],
    DDsmu: [`${BOX} --nmu 2 --mu-max 0.5`, box, { ...inBox, nmu: 2, muMax: 0.5 }],
    xi: [`${BOX} --boxsize 100,110,120`, box, { bins, boxsize: [100, 110, 120] }],
    wp: [`${BOX} --pimax 5`, box, { ...inBox, pimax: 5 }],
    DDrppi_mocks: ["data.fits randoms.csv bins=1,2,4 cosmology=2 pimax=3", data, randoms, { ...onSky, pimax: 3 }],
    DDsmu_mocks: [
      "data.fits bins=1,2,4 --mu-bins 0,1 --omega-m 0.3 --omega-lambda 0.6 --w0 -0.9 --h 0.7 --units mpc",
      data,
      { bins, muBins: [0, 1], cosmology: { omegaM: 0.3, omegaLambda: 0.6, w: -0.9, h: 0.7 }, units: "Mpc" },
    ],
    DDtheta_mocks: ["data.fits bins=1,2,4 --min-theta 1.5", data, { bins, minTheta: 1.5 }],
    vpf: [`box.fits --boxsize 100 ${SPHERES}`, box, { ...spheres, boxsize: 100 }],
    vpf_mocks: [`data.fits --randoms randoms.csv cosmology=2 ${SPHERES}`, data, { ...spheres, randoms, cosmology: 2 }],
  };
  for (const [name, [line, ...args]] of Object.entries(cases)) {
    const expected = await library[name](...args), { npairs, pN, ravg, xi, wp } = expected;
    const outcome = await succeeds(`count ${name} ${line} -o ${name}.arrow --plot ${name}.svg`);
    assertPrints(outcome, pN ? { pN } : { npairs, ...name === "DD" && { ravg }, ...xi && { xi }, ...wp && { wp } });
    assert.deepEqual((await load(`${name}.arrow`)).npairs, npairs);
    assert.equal("ravg" in tableOf(outcome.stdout), name === "DD");
  }
  await assertFails(2, [
    ["count", /COUNTER/],
    ["count DDrpi box.fits", /Did you mean DDrppi\?/],
    ["count DD", /catalog is missing/],
    ["count vpf box.fits", /--rmax X and --nbins N and --max-n N are missing/],
    ["count vpf_mocks data.fits randoms.csv", /--randoms/],
    [`${BOX_COUNT} --pimax 4`, /DD has no option "pimax"/],
    [`${BOX_COUNT} -o counts.npy`, /only results of correlate/],
  ]);
});

testWithCatalogs("the printed table can be read back, and --quiet keeps only warnings", async () => {
  const { stdout, stderr } = await succeeds(`${BOX_COUNT} -q`);
  const { columns } = await library.readTable(new TextEncoder().encode(stdout));
  assert.deepEqual([...columns.npairs], [...(await library.DD(box, { bins: [1, 2, 4], boxsize: 100 })).npairs]);
  assert.equal(stderr, "");
  assert.equal((await succeeds(`${BOX_COUNT} -q --select 'x < 0'`)).stderr, "warning: box.fits gives no rows\n");
});

testWithCatalogs("info describes tables and results", async () => {
  await writeTable({ ID: [5n, 2n ** 60n], RA: [10.5, NaN], DEC: [-3, 4], NAME: ["a", "b"] }, "t.fits", {
    units: { RA: "deg" },
  });
  const { stdout } = await succeeds("info t.fits");
  assert.match(stdout, /t.fits: a table of 2 rows and 4 columns/);
  assert.match(stdout, /1 +ID +int64 +5 +1152921504606846976 +0\n +2 +RA +float64 +deg +10.5 +10.5 +1\n/);
  assert.match(stdout, /as a catalog: ra = RA, dec = DEC, no weights/);
  assert.match((await succeeds("info t.fits --select 'DEC > 0'")).stdout, /of 1 rows.*DEC +float64 +4 +4/s);
  await Deno.writeTextFile("odd.csv", "a\x1b[2J,b\n1,2\n");
  const odd = (await succeeds("info odd.csv")).stdout;
  assert.ok(odd.includes("not a catalog as it stands") && !odd.includes("\x1b"));
  for (const file of ["c.json", "c.fits", "c.arrow", "c.json.gz"]) {
    await succeeds(`${BOX_COUNT} -o ${file}`);
    assert.match((await succeeds(`info ${file}`)).stdout, /a result of DD: r 1 to 4 in 2 bins.*boxsize = 100/s);
  }
  await assertFails(1, [["info none.fits", /no such file/]]);
});

testWithCatalogs("plot draws results, overlays, models and catalogs", async () => {
  await succeeds(`${SURVEY} --resample jackknife --patches 5 -o a.fits`);
  await succeeds(`${SURVEY} --estimator natural -o b.json`);
  await Deno.writeTextFile("theory.txt", "1 100\n8 2\n");
  const svgOf = async (line) => await succeeds(`plot ${line} -o f.svg --overwrite`) && await Deno.readTextFile("f.svg");
  assert.match(await svgOf("a.fits b.json --model theory.txt --ratio"), /a\.fits.*b\.json.*theory\.txt/s);
  assert.match(await svgOf("a.fits b.json --label 'x, y' --label 'A & B'"), /x, y.*A &amp; B/s);
  const figures = [
    "a.fits",
    "a.fits --type map",
    "a.fits --type correlation",
    "data.fits",
    "data.fits --patches a.fits",
  ];
  const drawn = new Set();
  for (const line of figures) drawn.add(await svgOf(line));
  assert.equal(drawn.size, figures.length);
  await assertFails(2, [
    ["plot a.fits", /--output FILE.svg is missing/],
    ["plot a.fits -o f.svg", /exists/],
    ["plot a.fits -o g.svg --smooth 2", /smooth/],
    ["plot a.fits -o g.svg --select x", /select is for reading a catalog/],
  ]);
});

testWithCatalogs("mock gives the library's catalogs", async () => {
  const model = { boxsize: 30, clusterDensity: 1e-3, meanMembers: 10, sigma: 1, seed: 3 };
  const printed = tableOf((await succeeds("mock thomas --boxsize 30 --sigma 1 --seed 3")).stdout);
  assert.deepEqual(printed.y, [...thomasProcess(model).y]);
  await Deno.writeTextFile("pk.txt", "# k P\n0.001 100\n10 100\n");
  await succeeds("mock lognormal --power pk.txt --boxsize 100 --density 1e-3 --mesh 8 --bias 2 -o ln.parquet");
  const { x } = logNormalMock({ k: [0.001, 10], power: [100, 100], boxsize: 100, density: 1e-3, mesh: 8, bias: 2 });
  assert.deepEqual((await readCatalog("ln.parquet")).x, x);
  await succeeds("mock randoms --size 50 --ra 350,10 --dec -5,5 --data data.fits -o r.csv");
  assert.deepEqual(await readCatalog("r.csv"), skyRandoms({ size: 50, ra: [350, 10], dec: [-5, 5], data }));
  await assertFails(2, [
    ["mock", /one of thomas, lognormal, randoms/],
    ["mock thomas out.fits", /after -o/],
    ["mock thomas --size 4", /--size is not for a mock of the kind thomas/],
    ["mock thomas --sigma -1", /sigma/],
    ["mock randoms --size 4", /--ra MIN,MAX and --dec/],
    ["mock thomas -o box.fits", /exists/],
  ]);
});

Deno.test("progress tells the time left: often on a screen, and seldom in a log", () => {
  for (const [isScreen, lines] of [[true, 100], [false, 7]]) {
    const terminal = Object.assign(fakeTerminal(), { isScreen });
    let now = 0;
    const onProgress = progressWithTimeLeft(terminal, "RR", () => now);
    while (now < 100) onProgress(++now / 100);
    assert.equal(terminal.stderr.split("RR [").length - 1, lines);
    assert.match(terminal.stderr, / 16% 1 min 24 s left.*100% in 1 min 40 s\n$/s);
  }
});
