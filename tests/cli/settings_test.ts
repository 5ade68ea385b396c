/** Flags, configs and overrides. */
import assert from "node:assert/strict";
import { assertFails, BOX_COUNT, succeeds, SURVEY, testWithCatalogs } from "./fixtures.ts";

const YAML = `# A job
data: &catalog
  file: data.fits
  columns: { ra: 1, dec: DEC, weights: null }
randoms:
  <<: *catalog
  file: [randoms.csv]
mode: rppi
bins: log:1:8:3
pimax: 2e1
pi_bins: 2
cosmology:
  omegaM: .25
`;
const FLAT = { data: "data.fits", randoms: "randoms.csv", mode: "rppi", bins: [1, 2, 4, 8], piBins: [0, 10, 20] };

testWithCatalogs("YAML, JSON, flags and overrides say the same", async () => {
  const { stdout } = await succeeds(SURVEY);
  const files = {
    "job.yaml": YAML,
    "windows.yaml": `\ufeff${YAML.replaceAll("\n", "\r\n")}`,
    "job.json": JSON.stringify({ ...FLAT, "omega-m": 0.25, wrap: false, seed: null }, null, "\t"),
    "other.json": JSON.stringify({ ...FLAT, data: "none.fits", mode: "smu", cosmology: 1, selfPairs: true, nmu: 3 }),
    "empty.yaml": "# nothing\n",
  };
  for (const [name, text] of Object.entries(files)) await Deno.writeTextFile(name, text);
  const lines = [
    "--config job.yaml",
    "-c windows.yaml -c empty.yaml",
    "--config=job.json",
    "cosmology.omegaM=0.25 data.fits --mode rppi --config other.json cosmology=null --no-self-pairs nmu=~",
    "-c other.json -c job.yaml nmu=null cosmology=null --omega-m 0.9 --omegaM=0.25 selfPairs=no",
    "data=data.fits randoms=randoms.csv mode=RPPI 'bins=[1, 2, 4, 8]' --pimax 20 --pi-bins=lin:0:20:2 omega_m=0.25",
  ];
  for (const line of lines) assert.equal((await succeeds(`correlate ${line}`)).stdout, stdout, line);
  assert.notEqual((await succeeds("correlate -c job.yaml cosmology.omegaM=0.3")).stdout, stdout);
});

testWithCatalogs("a config can hold a whole count, and a file's name can hold =", async () => {
  const { stdout } = await succeeds(BOX_COUNT);
  await Deno.writeTextFile("job.yaml", "counter: DD\ndata: box.fits\nbins: [1, 2, 4]\nboxsize: 100\n");
  await Deno.copyFile("box.fits", "n=1.fits");
  for (const line of ["", "DD", "./n=1.fits", "dd -- n=1.fits"]) {
    assert.equal((await succeeds(`count -c job.yaml ${line}`)).stdout, stdout);
  }
  await assertFails(2, [["count -c job.yaml n=1.fits", /write .\/n=1.fits if it is a file/]]);
});

testWithCatalogs("a misspelt flag, key or value gets a suggestion, and a wrong one is named", async () => {
  const configs = {
    "pimx: 4": /0.yaml: there is no key "pimx". Did you mean pimax\?/,
    "cosmology: { omgaM: 1 }": /Did you mean cosmology.omegaM\?/,
    "cosmolgy: { omegaM: 1 }": /Did you mean cosmology\?/,
    "data: { colums: { ra: 1 } }": /Did you mean data.columns\?/,
    "columns: RA": /columns must hold further keys/,
    "omega-m: 0.3\ncosmology: { omegaM: 0.2 }": /omega-m is set again as cosmology.omegaM/,
    "seed: 1\nseed: 2": /not valid YAML: duplicated mapping key \(2:1\)/,
    "seed: [1]": /seed must be a whole number, but is an array/,
    "seed: { a: 1 }": /seed must be a whole number, but is an object/,
    "- 1": /must hold lines of "key: value"/,
    "config: other.yaml": /cannot name another/,
    "__proto__: { a: 1 }": /no key "__proto__"/,
  };
  const cases = Object.entries(configs).map(([text, pattern], i) => {
    Deno.writeTextFileSync(`${i}.yaml`, text);
    return [`${SURVEY} -c ${i}.yaml`, pattern];
  });
  await assertFails(2, [
    ...cases,
    [`${SURVEY} --pimx 4`, /no flag --pimx. Did you mean --pimax\?/],
    [`${SURVEY} -pimax 4`, /no flag -pimax. Did you mean --pimax\?/],
    [`${SURVEY} cosmology.omgaM=1`, /Did you mean cosmology.omegaM\?/],
    [`${SURVEY} --resample jacknife`, /Did you mean jackknife\?/],
    [`${SURVEY} --pimax`, /--pimax needs a value/],
    [`${SURVEY} --pimax -o a.fits`, /--pimax needs a value/],
    [`${SURVEY} --wrap=maybe`, /true or false/],
    [`${SURVEY} -c none.yaml`, /none.yaml: the config cannot be read/],
    [`${SURVEY} -c data.fits`, /not text/],
    ...["", "4,5", "0x10", "1e999", "nan", "4 0"].map((text) => [`${SURVEY} '--pimax=${text}'`, /must be a number/]),
    ...["log:1:8", "1,,2", "logg:1:8:3"].map((text) => [`${SURVEY} --bins ${text}`, /log:MIN:MAX:N/]),
    [`${SURVEY} --bins log:0:8:3`, /--bins "log:0:8:3": min of logBins must be above 0/],
  ]);
});

testWithCatalogs("configs that are huge, deep or made of aliases are refused", async () => {
  const aliases = Array.from({ length: 40 }, (_, i) => `&a${i + 1} [*a${i}, *a${i}, *a${i}]`);
  const configs = {
    huge: [`#${"x".repeat(2 ** 20)}`, /too large/],
    lists: [`seed: ${"[".repeat(400_000)}`, /nesting exceeded/],
    maps: [`${'{"a":'.repeat(100_000)}1${"}".repeat(100_000)}`, /nesting exceeded/],
    aliases: [`ells: [&a0 [1], ${aliases.join(", ")}]`, /must be a number, but is an array/],
    cycle: ["data: &a { columns: *a }", /no key "data.columns.columns"/],
  };
  for (const [name, [text]] of Object.entries(configs)) await Deno.writeTextFile(name, text);
  await assertFails(2, Object.entries(configs).map(([name, [, pattern]]) => [`${SURVEY} -c ${name}`, pattern]));
});

testWithCatalogs(
  "a later setting for all catalogs overrides a config's for one, and null takes back a section",
  async () => {
    const own = { data: { file: "data.fits", select: "ra < 5" }, randoms: { file: "randoms.csv", select: "ra < 5" } };
    await Deno.writeTextFile("job.json", JSON.stringify({ ...FLAT, ...own, cosmology: { omegaM: 0.25, w: -0.5 } }));
    await Deno.writeTextFile("figure.yaml", "plot: a.svg\nfigure: { title: A }\n");
    await Deno.writeTextFile("plain.yaml", "plot:\nfigure:\n");
    const cases = [
      ["--select 'ra > 5'", "--w0 -0.5 --select 'ra > 5'"],
      ["data.select='ra > 6' --select 'ra > 5'", "--w0 -0.5 data.select='ra > 6' randoms.select='ra > 5'"],
      ["select=null cosmology=null --omega-m 0.25", ""],
      ["data=null randoms=null data.fits randoms.csv w0=null -c figure.yaml plot=null figure=null", ""],
      ["select=null w0=null -c figure.yaml -c plain.yaml", ""],
    ];
    for (const [overrides, flags] of cases) {
      const { stdout } = await succeeds(`correlate -c job.json ${overrides}`);
      assert.equal(stdout, (await succeeds(`${SURVEY} ${flags}`)).stdout, overrides);
    }
    assert.match((await succeeds("correlate -c job.json")).stderr, /data.fits.* rows, where ra < 5\n/);
  },
);

testWithCatalogs("no file or setting is dropped in silence", async () => {
  await succeeds(`${SURVEY} -o=wp.json`);
  assert.match((await succeeds(`${SURVEY} -qh`)).stdout, /^Usage/);
  await assertFails(2, [
    [`${SURVEY} --randoms box.fits`, /both the argument randoms.csv and --randoms box.fits stand for randoms/],
    [SURVEY.replace("data.fits", "--data data.fits"), /both the argument randoms.csv and --data data.fits/],
    [SURVEY.replace("randoms.csv", "--randoms randoms.csv --randoms ./randoms.csv"), /randoms has one file twice/],
    [`${BOX_COUNT} data=data.fits`, /both the argument box.fits/],
    ["correlate --counts wp.json --select 'z > 0.2'", /--select is for reading a catalog/],
    ["correlate --counts wp.json --weights none", /--weights is for reading a catalog/],
    [`${SURVEY} -output a.fits`, /no flag -output. Did you mean --output\?/],
    ["plot wp.json -o a.svg.gz", /must end in .svg/],
  ]);
});
