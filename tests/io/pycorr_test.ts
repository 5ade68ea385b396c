import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { RESULT_ENDINGS } from "../../lib/io/mod.ts";
import { encodePickledNpy, NumpyArray } from "../../lib/io/pycorr/pickle.ts";
import { correlate, load, multipoles, projected, readTable, rebin, save, wedges } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { filesIn, withFolder } from "./files.ts";
import { output, pythonWith } from "./peers.ts";
import { correlations, points } from "./pycorr_cases.ts";
import { unpickleNpy } from "./unpickle.ts";

const QUIET = { onWarning() {} };
const [NUMPY, PYCORR] = ["numpy", "pycorr"].map(pythonWith);
const CASES = await correlations();
const named = (name) => CASES.find((each) => each.name === name).cf;

async function stateOf(cf) {
  let state;
  await withFolder(async (folder) => {
    await save(cf, `${folder}/xi.npy`);
    state = unpickleNpy(await Deno.readFile(`${folder}/xi.npy`));
  });
  return state;
}

/** For each bin of a table with these edges of mu or pi, the bin of `cf` that holds it. */
function binsIn(cf, lineEdges) {
  const own = cf.muEdges ?? cf.piEdges ?? [0, 1], line = lineEdges ?? own;
  const columns = line.slice(1).map((high, column) => {
    const middle = (line[column] + high) / 2;
    return own.findIndex((edge) => edge > (own[0] < 0 ? middle : Math.abs(middle))) - 1;
  });
  return Array.from({ length: cf.shape[0] }, (_, row) => columns.map((column) => row * (own.length - 1) + column))
    .flat();
}

function assertNear(label, actual, expected) {
  const scale = Math.max(...Array.from(expected, (value) => Math.abs(value) || 0));
  assertWithin(label, Array.from(actual, Number), expected, () => 1e-10 * scale);
}

/** The estimate from a state, where `share(term, bin)` is a term's normalised count. */
function xiOf(state, share) {
  return state.D1D2.wcounts.values.map((_, bin) => {
    const of = (name) => share(state[name] ?? state[name.replaceAll("S", "R")], bin);
    const xi = {
      landyszalay: () => (of("D1D2") - of("D1S2") - of("S1D2") + of("S1S2")) / of("R1R2"),
      natural: () => (of("D1D2") - of("S1S2")) / of("R1R2"),
      davispeebles: () => (of("D1D2") - of("D1S2")) / of("D1R2"),
    }[state.name.replace("jackknife-", "")]();
    return Number.isFinite(xi) ? xi : NaN;
  });
}

Deno.test("the counts in a state give xi, and its jackknife parts give each sample", async () => {
  for (const { name, cf, hasSamples } of CASES) {
    const state = await stateOf(cf), bins = binsIn(cf, state.D1D2.edges[1]?.values);
    const whole = xiOf(state, ({ wcounts, wnorm }, bin) => wcounts.values[bin] / wnorm);
    assertNear(name, whole, bins.map((bin) => cf.xi[bin]));
    assert.equal(state.name.startsWith("jackknife-"), hasSamples, name);
    for (const [sample, label] of hasSamples ? cf.counts.DD.resampled.labels.entries() : []) {
      const xi = xiOf(state, (term, bin) => {
        const kept = (of) => of(term) - of(term.auto[label]) - of(term.cross12[label]) - of(term.cross21[label]);
        return kept(({ wcounts }) => wcounts.values[bin]) / kept(({ wnorm }) => wnorm);
      });
      assertNear(`${name}, sample ${sample}`, xi, bins.map((bin) => cf.xiSamples[sample * cf.xi.length + bin]));
    }
  }
});

Deno.test("a bin of |pi| gives half of its pairs to each sign", async () => {
  const data = { x: [1, 2.5], y: [1, 1], z: [1, 4], weights: [2, 3] };
  const options = { mode: "rppi", bins: [1, 2], piBins: [0, 1, 4], boxsize: [10, 20, 30], outputAvg: true };
  const { name, D1D2, R1R2, ...others } = await stateOf(await correlate({ data, ...options, ...QUIET }));
  const row = (...values) => ({ shape: [1, 4], values });
  assert.deepEqual([name, others], ["natural", {}]);
  assert.deepEqual(D1D2, {
    name: "base",
    mode: "rppi",
    edges: [{ shape: [2], values: [1, 2] }, { shape: [5], values: [-4, -1, 0, 1, 4] }],
    wcounts: row(6, 0, 0, 6),
    ncounts: row(1, 0, 0, 1),
    wnorm: 12,
    seps: [row(1.5, NaN, NaN, 1.5), row(-2.5, -0.5, 0.5, 2.5)],
    compute_sepsavg: [true, false],
    size1: 2n,
    size2: 2n,
    autocorr: true,
    is_reversible: true,
    los_type: "z",
    boxsize: { shape: [3], values: [10, 20, 30] },
    selection_attrs: {},
    bin_type: "custom",
    dtype: "f8",
    weight_attrs: {},
    cos_twopoint_weights: null,
    attrs: {},
  });
  assert.deepEqual([R1R2.name, R1R2.compute_sepsavg], ["analytic", [false, false]]);
  assertClose("RR", R1R2.wcounts.values, [3, 1, 1, 3].map((depth) => 12 * 3 * Math.PI * depth / 6000), 1e-14);
});

Deno.test("RD is DR in reverse where a result lacks it", async () => {
  const { D1R2, R1D2 } = await stateOf(named("RD left out"));
  assert.deepEqual([D1R2.size1, D1R2.size2, R1D2.size1, R1D2.size2], [120n, 300n, 300n, 120n]);
  assertNear("RD", R1D2.wcounts.values, named("mu, auto").counts.RD.wpairs);
  const reversible = async (name) => (await stateOf(named(name))).D1R2.is_reversible;
  const names = ["mu, auto", "firstpoint", "lopsided pi", "cut in |mu|"];
  assert.deepEqual(await Promise.all(names.map(reversible)), [true, false, false, false]);
});

Deno.test("a jackknife with a sample that has no data is left out", async () => {
  const catalogs = { data: points(50, 1, [3]).sky, randoms: points(100, 2).sky };
  const cf = await correlate({ ...catalogs, mode: "s", bins: [1, 8], resample: "jackknife", ...QUIET });
  assert.deepEqual([cf.errors[0], (await stateOf(cf)).name], [NaN, "landyszalay"]);
});

Deno.test("what pycorr would get wrong is refused, and leaves no file", () =>
  withFolder(async (folder) => {
    const cf = named("|pi|, auto"), smu = named("mu, auto"), empty = { ra: [], dec: [] };
    const refusals = [
      [cf.counts.DD, TypeError, /holds a result of correlate, but this is one of "DDrppi_mocks". Save it as .json/],
      [projected(cf), TypeError, /"projected". Save the correlation itself/],
      [multipoles(smu), TypeError, /"multipoles". Save the correlation itself/],
      [wedges(smu, [0, 1]), TypeError, /"wedges". Save the correlation itself/],
      [{ ...cf, shard: { index: 0, count: 2 } }, RangeError, /a shard must be saved as .json, .arrow, .fits/],
      [await correlate({ counts: cf.counts, estimator: "hamilton" }), RangeError, /pycorr has no hamilton estimator/],
      [rebin(cf, cf.edges, { piBins: [1, 8] }), RangeError, /bins of \|pi\| start at 1/],
      [{ ...cf, xi: cf.xi.with(2, 7) }, RangeError, /xi\[2\] is 7, but the counts give/],
      [
        await correlate({ data: empty, randoms: points(9, 1).sky, mode: "theta", bins: [1, 8], ...QUIET }),
        RangeError,
        /DD has a norm of 0/,
      ],
    ];
    for (const [result, { name }, message] of refusals) {
      await assert.rejects(save(result, `${folder}/xi.npy`), { name, message });
    }
    assert.deepEqual(filesIn(folder), []);
  }));

Deno.test("a correlation can be saved with every listed ending, and read back but for pycorr's", () =>
  withFolder(async (folder) => {
    for (const ending of RESULT_ENDINGS) await save(named("pi, cross"), `${folder}/xi${ending}`);
    assert.deepEqual(filesIn(folder), ["arrow", "csv", "fits", "json", "npy", "txt"].map((ending) => `xi.${ending}`));
    await assert.rejects(load(`${folder}/xi.npy`), /xi.npy: .* pickles, which only Python can read.* as .json/);
    await assert.rejects(readTable(`${folder}/xi.npy`), /pickled Python objects/);
    assert.deepEqual(await stateOf(await load(`${folder}/xi.fits`)), await stateOf(named("pi, cross")));
  }));

Deno.test("NumPy loads every kind of value", { ignore: !NUMPY }, () =>
  withFolder(async (folder) => {
    const matrix = new NumpyArray(Float64Array.of(9, 1, 2, 3, 4, 5, NaN).subarray(1), [2, 3]);
    const long = new NumpyArray(new Float64Array(100_000).fill(0.5));
    const plain = [null, true, false, -3n, 2n ** 60n, 0.1, -Infinity, "ξ'\n", [], {}, new Map([[7n, [1]]])];
    const chunks = encodePickledNpy({ plain, matrix, long, again: matrix });
    await Deno.writeFile(`${folder}/a.npy`, ReadableStream.from(chunks));
    const script = `
import sys, numpy as np
file = np.load(sys.argv[1], allow_pickle=True)
found = file[()]
found["long"] *= 2
print(file.shape, file.dtype, ascii(found["plain"]))
print(found["matrix"].dtype, found["matrix"].tolist(), found["long"].sum(), found["again"] is found["matrix"])`;
    assert.deepEqual(output(NUMPY, ["-W", "error", "-c", script, `${folder}/a.npy`]).trimEnd().split("\n"), [
      `() object [None, True, False, -3, 1152921504606846976, 0.1, -inf, "\\u03be'\\n", [], {}, {7: [1.0]}]`,
      "float64 [[1.0, 2.0, 3.0], [4.0, 5.0, nan]] 100000.0 True",
    ]);
  }));

/** Compares what pycorr reports with the same bins of `original`. */
function assertAgrees(label, found, original, hasSamples) {
  const [edges, line] = found.edges, name = original.muEdges ? "muBins" : "piBins";
  const isAbsolute = (original.muEdges ?? original.piEdges)?.[0] >= 0;
  const cf = rebin(original, edges, {
    ...line && { [name]: line.filter((edge) => !isAbsolute || edge >= 0) },
    ...QUIET,
  });
  const check = (key, values, covariance, bins = Array.from(values.keys())) => {
    assertNear(`${label}, ${key}`, found[key].values, bins.map((bin) => values[bin]));
    const expected = hasSamples ? bins.flatMap((row) => bins.map((bin) => covariance[row * values.length + bin])) : [];
    assertNear(`${label}, covariance of ${key}`, found[key].covariance, expected);
  };
  check("xi", cf.xi, cf.covariance, binsIn(cf, line));
  const projections = {
    multipoles: () => multipoles(cf, QUIET),
    wedges: () => wedges(cf, isAbsolute ? cf.muEdges.slice(line[0] < 0 ? -2 : 0).slice(0, 2) : line.slice(0, 2), QUIET),
    wp: () => projected(cf, QUIET),
    "wp to 4": () => projected(cf, { pimax: 4, ...QUIET }),
  };
  for (const key of Object.keys(projections).filter((key) => key in found)) {
    const { xi, wp, covariance } = projections[key]();
    check(key, xi ?? wp, covariance);
  }
}

Deno.test(
  "pycorr finds the same xi, projections and covariances, also after rebinning",
  { ignore: !PYCORR },
  () =>
    withFolder(async (folder) => {
      const paths = CASES.map((_, index) => `${folder}/${index}.npy`);
      await Promise.all(CASES.map(({ cf }, index) => save(cf, paths[index])));
      const reports = JSON.parse(output(PYCORR, [fileURLToPath(import.meta.resolve("./pycorr_report.py")), ...paths]));
      for (const [index, { name, cf, hasSamples }] of CASES.entries()) {
        const { whole, sliced, selected } = reports[index], rows = cf.shape[0];
        assert.deepEqual([whole, sliced, selected].map(({ edges }) => edges[0].length - 1), [rows, rows / 2, 1], name);
        for (const [view, found] of Object.entries(reports[index])) {
          assertAgrees(`${name}, ${view}`, found, cf, hasSamples);
        }
        if (!cf.options.outputAvg) {
          continue;
        }
        const { ravg } = cf.counts.RR?.analytic === undefined && cf.counts.RR || cf.counts.DD;
        assertNear(
          `${name}, sep`,
          whole.sep,
          binsIn(cf, whole.edges[1]).map((bin) => ravg[bin] || NaN),
        );
      }
    }),
);
