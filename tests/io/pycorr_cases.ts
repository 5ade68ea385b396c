/** Small correlations of every form that `save` writes for pycorr. */
import { Random } from "../../lib/core/mod.ts";
import { addCounts, correlate, linearBins, rebin } from "../../mod.ts";

const QUIET = { onWarning() {} };

/** Weighted points that serve as a box of side 20 and as a field on the sky, in four patches. */
export function points(size: number, seed: number, labels = [3, 5, 8, 2 ** 31 - 1]) {
  const random = new Random(seed),
    column = (low, high) => Array.from({ length: size }, () => low + (high - low) * random.below(2 ** 30) / 2 ** 30);
  const [x, y, z] = [0, 1, 2].map(() => column(0, 20)), weights = column(0.5, 2);
  const patch = x.map((x) => labels[Math.floor(x / 20 * labels.length)]);
  const [ra, dec] = [x.map((x) => x - 10), y.map((y) => y - 10)];
  return { box: { x, y, z, weights, patch }, sky: { ra, dec, distance: z.map((z) => z + 50), weights, patch } };
}

const bins = [1, 3, 4, 6, 8];
const BINNINGS = {
  s: { mode: "s", bins },
  theta: { mode: "theta", bins },
  "|mu|": { mode: "smu", bins, muBins: [0, 0.2, 0.5, 0.6, 1] },
  mu: { mode: "smu", bins, muBins: linearBins(-1, 1, 8) },
  "|pi|": { mode: "rppi", bins, piBins: [0, 1, 4, 5, 8] },
  pi: { mode: "rppi", bins, piBins: linearBins(-8, 8, 8) },
};

const SETS = [120, 300, 250, 100, 280, 260].map((size, index) => points(size, index + 1));
const [data, randoms, shifted, data2, randoms2, shifted2] = SETS.map(({ sky }) => sky);
const box = { data: SETS[0].box, boxsize: 20 }, survey = { data, randoms }, jackknife = { resample: "jackknife" };

/** For each name: the options, and whether pycorr gets the jackknife. */
const SETUPS = {
  auto: [survey, false],
  "natural, with means": [{ ...survey, estimator: "natural", outputAvg: true, ...jackknife }, true],
  "Davis-Peebles": [{ ...survey, estimator: "davis-peebles", ...jackknife, crossPatchWeight: "simple" }, true],
  cross: [{ ...survey, data2, randoms2, ...jackknife }, true],
  "shifted cross": [{ ...survey, shifted, data2, randoms2, shifted2, outputAvg: true }, false],
  shifted: [{ ...survey, shifted, ...jackknife }, true],
  "shifted natural": [{ ...survey, shifted, estimator: "natural" }, false],
  "shifted Davis-Peebles": [{ ...survey, shifted, estimator: "davis-peebles" }, false],
  "split randoms": [{ data, randoms: [randoms, randoms2], ...jackknife }, true],
  "a patch without data": [{ data: points(120, 9, [3, 5, 8]).sky, randoms, ...jackknife }, true],
  bootstrap: [{ ...survey, resample: "bootstrap", samples: 5 }, false],
  box: [{ ...box, outputAvg: true }, false],
  "box cross, Hamilton": [{ ...box, data2: SETS[3].box, estimator: "hamilton" }, false],
  "box with randoms": [{ ...box, randoms: SETS[1].box, ...jackknife }, true],
  "shifted box": [{ ...box, shifted: SETS[2].box }, false],
};

export async function correlations() {
  const cases = [], add = (name, cf, hasSamples) => cases.push({ name, cf, hasSamples });
  const measure = (binning, options) => correlate({ ...BINNINGS[binning], ...options, ...QUIET });
  for (const binning of Object.keys(BINNINGS)) {
    for (const [name, [options, hasSamples]] of Object.entries(SETUPS)) {
      if (binning !== "theta" || !options.boxsize) {
        add(`${binning}, ${name}`, await measure(binning, options), hasSamples);
      }
    }
    const first = await measure(binning, { ...survey, ...jackknife });
    const second = await measure(binning, { data: data2, randoms: randoms2, ...jackknife });
    add(`${binning}, added`, addCounts([first, second], QUIET), true);
    add(`${binning}, cut`, rebin(first, [3, 4, 8], QUIET), true);
  }
  const signed = await measure("mu", { ...survey, ...jackknife }), { RD: _, ...counts } = signed.counts;
  add("RD left out", { ...signed, counts }, true);
  add("folded", rebin(signed, bins, { muBins: linearBins(0, 1, 4), ...QUIET }), true);
  add("cut in |mu|", rebin(signed, bins, { muBins: [0.5, 0.75, 1], ...QUIET }), true);
  add("lopsided pi", await measure("pi", { ...survey, piBins: [-2, 0, 1, 4, 8] }), false);
  add("firstpoint", await measure("mu", { ...survey, los: "firstpoint" }), false);
  add("endpoint", await measure("|pi|", { ...survey, los: "endpoint" }), false);
  add("empty bins", await measure("|mu|", { ...survey, minTheta: 3, ...jackknife }), true);
  const clumped = { data, randoms: withClump(randoms), ...jackknife, bins: [0.001, 0.02, 0.04, 0.06, 0.08, 4, 8] };
  add("bins that a sample empties", await measure("s", clumped), true);
  add("rounding in a patch without data", withRounding(await measure("s", SETUPS["a patch without data"][0])), true);
  add("box jackknife", await measure("s", { ...box, ...jackknife, patches: 8 }), false);
  add("shifted box jackknife", await measure("s", { ...box, shifted: SETS[2].box, ...jackknife, patches: 8 }), true);
  return cases;
}

/** Gathers some points at the first, so that the closest pairs all lie in its patch. */
function withClump(catalog) {
  const gathered = (column, step) => column.map((value, row) => row < 20 ? column[0] + row * step : value);
  const { ra, dec, distance, weights, patch } = catalog;
  return {
    ra: gathered(ra, 0),
    dec: gathered(dec, 0),
    distance: gathered(distance, 0.0047),
    weights,
    patch: gathered(patch, 0),
  };
}

/** The last sample keeps the whole norm of DD, but its sums differ from the whole's in their last digit. */
function withRounding(cf) {
  const { norm, wpairs, resampled } = cf.counts.DD, last = resampled.samples - 1;
  resampled.norms[last] = norm;
  resampled.wpairs.set(wpairs.map((pairs) => pairs * (1 + Number.EPSILON)), last * wpairs.length);
  return cf;
}
