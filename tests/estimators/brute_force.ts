/** The oracle of `correlate`: every term and sample from brute-force counts between each two patches. */
import { Random } from "../../lib/core/mod.ts";
import { bruteForce, sizeOf } from "../counts/brute_force.ts";

const FORMULAS = {
  "landy-szalay": (t) => (t("DD") - t("DR") - t("RD") + t("RR")) / t("RR"),
  natural: (t) => t("DD") / t("RR") - 1,
  hamilton: (t) => t("RR") === 0 ? NaN : t("DD") * t("RR") / (t("DR") * t("RD")) - 1,
  "davis-peebles": (t) => t("DD") / t("DR") - 1,
};

const SHIFTED_FORMULAS = {
  "landy-szalay": (t) => (t("DD") - t("DS") - t("SD") + t("SS")) / t("RR"),
  natural: (t) => (t("DD") - t("SS")) / t("RR"),
  "davis-peebles": (t) => (t("DD") - t("DS")) / t("DR"),
};

/** The rows of a catalog that pass a test. */
export function pickRows(catalog, keep) {
  const pick = (column) => typeof column === "number" ? column : column.filter((_, row) => keep(row));
  return Object.fromEntries(
    Object.entries(catalog).map(([key, column]) => [key, key === "bitWeights" ? column.map(pick) : pick(column)]),
  );
}

/** `xi`, and with `resample` also `xiSamples` and `covariance`. `kind` is the counter that bins as the mode does. */
export function bruteCorrelate(kind, options) {
  const { data, randoms, shifted, data2 = data, randoms2 = randoms, shifted2 = shifted, estimator = "landy-szalay" } =
    options;
  const firsts = { D: data, R: randoms, S: shifted }, seconds = { D: data2, R: randoms2, S: shifted2 };
  const catalogs = [...Object.values(firsts), ...Object.values(seconds)].flat().filter(Boolean);
  const labels = options.resample
    ? [...new Set(catalogs.flatMap(({ patch }) => [...patch]))].sort((a, b) => a - b)
    : [];
  const terms = {}, formula = (shifted ? SHIFTED_FORMULAS : FORMULAS)[estimator];
  const piecesOf = (name) => {
    const { DD, DR, RD = DR } = options.angularWeights ?? {};
    const own = { ...options, angularWeights: { DD, DR, RD, DS: DR, SD: RD }[name] };
    return terms[name] ??= countPieces(kind, [firsts[name[0]], seconds[name[1]]], labels, own);
  };
  const estimate = (weightOf) =>
    piecesOf("DD")[0].wpairs.map((_, bin) => {
      const total = (name, of) =>
        piecesOf(name).reduce((sum, piece) => sum + weightOf(piece.i, piece.j) * of(piece), 0);
      const xi = formula((name) => total(name, (piece) => piece.wpairs[bin]) / total(name, (piece) => piece.norm));
      return Number.isFinite(xi) ? xi : NaN;
    });
  const xi = estimate(() => 1);
  if (!options.resample) return { xi };
  const samples = sampleWeights(labels.length, options).map(estimate), n = samples.length;
  const covariance = scatterOf(samples).map((sum) =>
    sum * (options.resample === "jackknife" ? (n - 1) / n : 1 / (n - 1))
  );
  return { xi, xiSamples: samples.flatMap((sample) => [...sample]), covariance };
}

/** The sum of the outer products of the samples about their mean, row by row. */
export function scatterOf(samples) {
  const mean = Array.from(
    samples[0],
    (_, bin) => samples.reduce((sum, sample) => sum + sample[bin], 0) / samples.length,
  );
  return mean.flatMap((rowMean, row) =>
    mean.map((columnMean, column) =>
      samples.reduce((sum, sample) => sum + (sample[row] - rowMean) * (sample[column] - columnMean), 0)
    )
  );
}

function countPieces(kind, sides, labels, options) {
  const [firsts, seconds] = sides.map((side) => [side].flat());
  const split = (catalog) =>
    labels.length === 0 ? [catalog] : labels.map((label) => pickRows(catalog, (row) => catalog.patch[row] === label));
  return Array.from({ length: Math.max(firsts.length, seconds.length) }).flatMap((_, part) => {
    const [a, b] = [firsts[part] ?? firsts[0], seconds[part] ?? seconds[0]];
    return split(a).flatMap((first, i) =>
      split(b).map((second, j) => {
        const pair = a === b && i === j ? [first] : [first, second];
        return {
          i,
          j,
          ...bruteForce(kind, pair.map((each) => sizeOf(each) ? each : { ...each, bitWeights: undefined }), options),
        };
      })
    );
  });
}

/** For each sample, the weight of the pairs between two patches. */
function sampleWeights(n, { resample, crossPatchWeight, samples, seed = 0 }) {
  const isSimple = crossPatchWeight === "simple", random = new Random(seed);
  if (resample === "jackknife") {
    const across = isSimple ? 0 : 1 - n / (2 + Math.sqrt(2) * (n - 1));
    return Array.from({ length: n }, (_, k) => (i, j) => i === k && j === k ? 0 : i === k || j === k ? across : 1);
  }
  return Array.from({ length: samples }, () => {
    const times = new Array(n).fill(0);
    for (let draw = 0; draw < n; draw++) times[random.below(n)]++;
    return (i, j) => i === j ? times[i] : isSimple ? times[i] * times[j] : Math.sqrt(times[i] * times[j]);
  });
}
