/** `correlate` against the brute force, on seeded random calls that mix all its features. */
import assert from "node:assert/strict";
import { correlate, linearBins } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { forCases, summarize } from "../counts/draws.ts";
import { wholeOrInShards } from "../in_shards.ts";
import { bruteCorrelate } from "./brute_force.ts";

const GEOMETRIES = {
  "periodic box": { boxsize: 20, los: "y" },
  "open box": { los: "x" },
  midpoint: { sky: true },
  firstpoint: { sky: true, los: "firstpoint" },
  radial: { sky: true, los: "radial" },
};

const SECOND_AXES = {
  s: [{}],
  theta: [{}],
  smu: [{ nmu: 3 }, { nmu: 2, muMax: 0.6 }, { muBins: [-1, -0.3, 0.3, 1] }, { muBins: [-0.5, 0.2, 1] }],
  rppi: [{ pimax: 6, piBins: 2 }, { piBins: [-6, -2, 2, 6] }, { piBins: [-3, 1, 8] }],
};

/** Points with a clump, whose patches have gaps in their labels and are partly slabs and partly scattered. */
function drawCatalog(draws, size, { sky, words, patches }) {
  const column = (draw) => new Float64Array(size).map((_, row) => draw(row));
  const [u, v, w] = [0, 1, 2].map(() => column((row) => row % 4 === 0 ? draws.between(0.3, 0.45) : draws.uniform()));
  const scaled = (values, start, length) => values.map((value) => start + length * value);
  return {
    ...sky
      ? { ra: scaled(u, 352, 16), dec: scaled(v, 20, 16), distance: scaled(w, 60, 20) }
      : { x: scaled(u, 0, 20), y: scaled(v, -10, 20), z: scaled(w, 0, 20) },
    weights: draws.pick([1, 0.3, column(() => draws.between(0.2, 2))]),
    patch: column((row) => 7 * Math.floor(patches * (draws.chance(0.1) ? draws.uniform() : u[row])) - 3),
    ...words && { bitWeights: Array.from({ length: words }, () => column(() => draws.below(2 ** 32))) },
  };
}

function drawCatalogs(draws, sky, size) {
  const patches = draws.pick([2, 3, 5]), words = draws.pick([0, 0, 1, 3]), parts = draws.pick([1, 1, 2, 3]);
  const galaxies = () =>
    drawCatalog(draws, size + draws.below(size), { sky, patches: patches - draws.below(2), words });
  const one = () => drawCatalog(draws, size + draws.below(size), { sky, patches });
  const randoms = () => parts > 1 && draws.chance(0.8) ? Array.from({ length: parts }, one) : one();
  const catalogs = { data: galaxies(), randoms: randoms(), ...draws.chance(0.3) && { shifted: randoms() } };
  if (draws.chance(0.6)) return catalogs;
  const second = (first) => first && (draws.chance(0.3) ? first : randoms());
  return { ...catalogs, data2: galaxies(), randoms2: second(catalogs.randoms), shifted2: second(catalogs.shifted) };
}

function drawOptions(draws, mode, sky, isShifted) {
  const table = () => ({ theta: [draws.pick([0, 0.3]), 1, 3], weights: [draws.between(2, 4), 2, 1.2] });
  const resample = draws.pick([undefined, "jackknife", "jackknife", "bootstrap"]);
  return {
    mode,
    bins: linearBins(draws.pick([0, 0.5]), 8, 3),
    ...draws.pick(SECOND_AXES[mode]),
    estimator: draws.pick([undefined, "natural", "davis-peebles", isShifted ? "landy-szalay" : "hamilton"]),
    selfPairs: draws.chance(0.3),
    ...resample && { resample, crossPatchWeight: draws.pick([undefined, "simple"]) },
    ...resample === "bootstrap" && { samples: 7, seed: draws.below(100) },
    ...sky && draws.chance(0.3) && { minTheta: draws.between(0.1, 1.5) },
    ...sky && draws.chance(0.3) &&
      { angularWeights: { DD: table(), DR: draws.pick([table(), undefined]), RD: draws.pick([table(), undefined]) } },
  };
}

async function checkCase(draws, mode, size) {
  const { sky, ...geometry } = mode === "theta" ? GEOMETRIES.midpoint : draws.variant("geometry", GEOMETRIES);
  const catalogs = drawCatalogs(draws, sky, size);
  const options = { ...geometry, ...drawOptions(draws, mode, sky, catalogs.shifted !== undefined) };
  draws.notes.push(Object.keys(catalogs).join(), summarize(options));
  const kind = mode === "s" ? "DD" : `DD${mode}${sky ? "_mocks" : ""}`;
  const expected = bruteCorrelate(kind, { ...catalogs, ...options }), inputs = structuredClone({ catalogs, options });
  const result = await wholeOrInShards(draws, (shard) => correlate({ ...catalogs, ...options, shard, onWarning() {} }));
  assert.deepEqual({ catalogs, options }, inputs, "the inputs were modified");
  for (const [key, values] of Object.entries(expected)) {
    assertWithin(key, result[key], values, (value) => 1e-9 * (1 + Math.abs(value)));
  }
  const diagonal = expected.covariance?.filter((_, i) => i % (expected.xi.length + 1) === 0);
  if (diagonal === undefined) assert.equal(result.errors, undefined);
  else {assertClose(
      "errors",
      result.errors,
      diagonal.map((_, bin) => Math.sqrt(result.covariance[bin * (diagonal.length + 1)])),
    );}
}

for (const mode of Object.keys(SECOND_AXES)) {
  Deno.test(`correlate in mode ${mode} equals the brute force`, async (t) => {
    await forCases(t.name, 50, (draws) => checkCase(draws, mode, 60));
  });
}

Deno.test("a jackknife on two threads equals the brute force", async (t) => {
  await forCases(t.name, 1, async (draws) => {
    const [data, randoms] = [1500, 5200].map((size) => drawCatalog(draws, size, { patches: 12 }));
    const options = { data, randoms, mode: "smu", bins: [0.2, 1, 4], nmu: 3, boxsize: 20, resample: "jackknife" };
    const result = await correlate({ ...options, threads: 2 });
    assertClose("xiSamples", result.xiSamples, bruteCorrelate("DDsmu", options).xiSamples, 1e-9);
  });
});
