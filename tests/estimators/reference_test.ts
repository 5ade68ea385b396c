/** `correlate` against brute-force answers and against pycorr's published results. */
import assert from "node:assert/strict";
import { correlate, DDtheta_mocks, linearBins, logBins } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { catalogsOf, ignore, readCases, readRows, sharedPath } from "../counts/reference_data.ts";

const quiet = { onWarning() {} };

Deno.test("correlate gives the reference answers", { ignore }, async (t) => {
  for (const { name, catalogs, options, expected } of readCases("estimators.json")) {
    await t.step(name, async () => {
      const read = catalogsOf({ catalogs: Object.values(catalogs) });
      const roles = Object.fromEntries(Object.keys(catalogs).map((role, index) => [role, read[index]]));
      const result = await correlate({ ...roles, ...options, ...quiet });
      for (const [key, given] of Object.entries(expected)) {
        const values = given.flat().map((value) => value ?? NaN);
        const largest = Math.max(...values.filter(Number.isFinite).map(Math.abs));
        assertWithin(key, result[key], values, () => 1e-8 * largest);
      }
    });
  }
});

function readColumns(name) {
  const rows = readRows(`data/pycorr/${name}`).filter((row) => !Number.isNaN(row[0]));
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

function readCatalog(name, weighting = "") {
  const [x, y, z, ...rest] = readColumns(`catalogs/${name}.txt`);
  const weights = weighting.includes("individual") ? rest.at(-1) : undefined;
  return {
    x,
    y,
    z,
    weights,
    bitWeights: weighting.includes("bitwise") && rest.length > 1 ? rest.slice(0, 2) : undefined,
  };
}

const BINS = {
  smu: { bins: linearBins(1, 41, 40), muBins: linearBins(-1, 1, 20), los: "midpoint" },
  theta: { bins: logBins(0.01, 1, 30) },
};

const WEIGHTINGS = [
  "no_weights",
  "individual_weights",
  "bitwise_weights",
  "individual_bitwise_weights",
  "individual_bitwise_angular_upweights",
];

const FILES = {
  auto1: { DD: "D1D1", DR: "D1R1", RR: "R1R1" },
  cross: { DD: "D1D2", DR: "D1R2", RD: "R1D2", RR: "R1R2" },
};

for (const [mode, bins] of Object.entries(BINS)) {
  Deno.test(`correlate gives pycorr's ${mode} counts, norms and correlation functions`, { ignore }, async () => {
    const folder = `twopoint_${mode}`, checked = new Set();
    const expected = (name) => checked.add(name) && readColumns(`${folder}/${name}`).at(-1);
    for (const weighting of WEIGHTINGS) {
      const [theta, weights] = readColumns("custom_angular_upweights.txt");
      const table = { theta, weights },
        angularWeights = weighting.includes("angular") ? { DD: table, DR: table } : undefined;
      const [data, randoms, data2, randoms2] = ["data_1", "randoms_1", "data_2", "randoms_2"]
        .map((name) => readCatalog(name, weighting));
      for (const [pairing, terms] of Object.entries(FILES)) {
        const second = pairing === "cross" ? { data2, randoms2 } : {};
        const cf = await correlate({ data, randoms, ...second, mode, ...bins, angularWeights, ...quiet });
        const xi = expected(`correlation_function_${pairing}_${weighting}.txt`);
        assertWithin(`${pairing} ${weighting}`, cf.xi, xi, (value) => 1e-6 * (1 + Math.abs(value)));
        for (const [term, label] of Object.entries(terms)) {
          const randomWeighting = weighting.includes("individual") ? "individual_weights" : "no_weights";
          const name = `counts_${label}_${term === "RR" ? randomWeighting : weighting}.txt`;
          const norm = Deno.readTextFileSync(sharedPath(`data/pycorr/${folder}/${name}`)).match(/norm = (\S+)/)[1];
          assertClose(name, cf.counts[term].wpairs, expected(name), 1e-7);
          assertClose(`norm of ${name}`, [cf.counts[term].norm], [Number(norm)], 1e-7);
        }
      }
    }
    const files = [...Deno.readDirSync(sharedPath(`data/pycorr/${folder}`))].map(({ name }) => name);
    assert.deepEqual(files.filter((name) => !checked.has(name)), []);
  });
}

Deno.test("the ratio of the parent's pairs to the observed ones gives pycorr's upweights", { ignore }, async () => {
  const bins = logBins(10 ** -2.5, 1, 30),
    share = async (first, second) => {
      const { wpairs, norm } = await DDtheta_mocks(first, second, { bins });
      return wpairs.map((pairs) => pairs / norm);
    };
  const [data, parent] = [readCatalog("data_1", "bitwise"), readCatalog("parent_data_1")];
  const partners = {
    D1D2: [readCatalog("data_2", "bitwise"), readCatalog("parent_data_2")],
    D1R2: [readCatalog("randoms_2"), readCatalog("randoms_2")],
  };
  for (const [label, [observed, all]] of Object.entries(partners)) {
    const [wanted, found] = [await share(parent, all), await share(data, observed)];
    const expected = readColumns(`angular_upweights/weights_for_${label}_bitwise_weights.txt`).at(-1);
    assertClose(label, wanted.map((pairs, bin) => found[bin] === 0 ? 1 : pairs / found[bin]), expected, 1e-7);
  }
});
