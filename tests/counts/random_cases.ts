/** Random calls of the counters, with bins fitted to the pairs that their catalogs really have. */
import { linearBins, logBins } from "../../lib/core/mod.ts";
import { PairGeometry, sizeOf, traitsOf } from "./brute_force.ts";
import { boxCatalogs, skyCatalogs, withWeights } from "./random_catalogs.ts";

/** Each returns edges from 0 or above up to `top`. `seen` holds the values of some real pairs. */
const EDGES = {
  linear: (draws, top) => linearBins(draws.pick([0, 0, top * draws.between(0, 0.8)]), top, 1 + draws.below(24)),
  log: (draws, top) => logBins(top * draws.logBetween(1e-7, 0.3), top, 1 + draws.below(20)),
  uneven: (draws, top) => [0, top, ...Array.from({ length: draws.below(12) }, () => top * draws.uniform() ** 2)],
  "on pairs": (_, top, seen) => [0, top, ...seen.slice(0, 12)],
  "beside pairs": (draws, top, seen) => {
    const nudge = (value) => value * (1 + draws.pick([-1, 1]) * draws.logBetween(1e-16, 1e-6));
    return [0, top, ...seen.slice(0, 6).flatMap((value) => [nudge(value), nudge(value)])];
  },
  "very many": (draws, top, _, most) => {
    const count = Math.ceil(draws.logBetween(most / 50, most));
    return draws.chance(0.5) ? linearBins(0, top, count) : logBins(top / 1000, top, count);
  },
};

/** Each turns a maker of absolute edges into the edges of pi or mu. */
const SIGNS = {
  absolute: (make) => make(),
  symmetric: (make) => make().flatMap((edge) => [-edge, edge]),
  asymmetric: (make) => [...make().slice(0, -1).map((edge) => -edge), ...make()],
  negative: (make) => make().map((edge) => -edge),
};

/** `catalogs` and `options` for the counter `kind`. Dense cases are large enough for bulk counting and workers. */
export function randomCase(draws, kind, dense) {
  const { sky, angular, projected, withMu } = traitsOf(kind);
  const boxOnly = kind === "xi" || kind === "wp";
  const sizes = Array.from({ length: boxOnly || draws.chance(0.5) ? 1 : 2 }, () => drawSize(draws, dense));
  draws.notes.push(`sizes: ${sizes}`);
  const scene = sky ? skyCatalogs(draws, sizes, angular) : boxCatalogs(draws, sizes, boxOnly || draws.chance(0.6));
  const catalogs = scene.catalogs.map((catalog, i) => withWeights(draws, catalog, sizes[i]));
  if (catalogs.length === 2 && draws.chance(0.1)) catalogs[1] = catalogs[0];

  const options = { ...scene.options, outputAvg: draws.chance(dense ? 0.2 : 0.4) };
  options.threads = dense ? draws.pick([2, 2, 3]) : draws.pick([1, 2, undefined]);
  if (catalogs.length === 1 && draws.chance(0.25)) options.selfPairs = true;
  if (projected || withMu) {
    options.los = draws.pick(sky ? [undefined, "midpoint", "firstpoint", "endpoint", "radial"] : [undefined, ..."xyz"]);
  }
  const seen = samplePairs(draws, kind, catalogs, options);
  const limits = limitsOf(kind, scene.sides, options.los);
  const reach = (values, limit) => drawReach(draws, values, scene.scale, limit, dense);
  options.bins = drawEdges(draws, "bins", reach(seen.separations, limits.across), seen.separations, 2000);
  if (limits.across === Infinity && draws.chance(0.1)) options.bins.push(1e30);
  if (draws.chance(0.1)) options.bins.reverse();
  if (withMu) Object.assign(options, drawMu(draws, seen.along));
  if (projected) Object.assign(options, drawPi(draws, kind, reach(seen.along, limits.along), seen.along));
  if (Array.isArray(options.piBins) && limits.along === Infinity && draws.chance(0.2)) options.piBins.push(-1e30, 1e30);
  return { catalogs, options };
}

/** Adds bit weights to a case, and on the sky upweights and a cut at the angles that its pairs have. */
export function withFibers(draws, kind, { catalogs, options }) {
  const words = draws.pick([1, 2, 3, 4]), more = {};
  const drawWord = draws.variant("bits", {
    even: () => draws.below(2 ** 32),
    sparse: () => draws.chance(0.3) ? 0 : 2 ** draws.below(32) | 2 ** draws.below(4),
    signed: () => draws.below(2 ** 32) | draws.below(2 ** 32),
  });
  const withBits = (catalog) => ({
    ...catalog,
    bitWeights: Array.from({ length: words }, () => Array.from({ length: sizeOf(catalog) }, drawWord)),
  });
  if (draws.chance(0.3)) Object.assign(more, { bitNumerator: 129, bitOffset: draws.pick([1, 0.5]) });
  const sky = traitsOf(kind).sky, angles = sky ? sampleAngles(draws, kind, catalogs, options) : [];
  if (angles.length > 0 && draws.chance(0.5)) more.minTheta = draws.pick(angles);
  if (angles.length > 1 && draws.chance(0.6)) {
    const theta = [...draws.chance(0.5) ? [0] : [], ...angles];
    more.angularWeights = { theta, weights: theta.map(() => draws.between(0.5, 4)) };
  }
  const share = sky ? 0.55 : 0.8;
  return {
    catalogs: catalogs.map((catalog) => draws.chance(share) ? withBits(catalog) : catalog),
    options: { ...options, ...more },
  };
}

/** Some ascending angles below those of real pairs, large enough for their chords to have ten digits. */
function sampleAngles(draws, kind, catalogs, options) {
  const pairs = new PairGeometry(kind, catalogs, options), [first, second = first] = catalogs.map(sizeOf);
  const scale = draws.logBetween(0.02, 1);
  const angles = Array.from({ length: first * second > 0 ? 5 : 0 }, () => {
    const chord = Math.sqrt(pairs.squaredChord(draws.below(first), draws.below(second)));
    return scale * draws.between(0.5, 1) * 2 * Math.asin(Math.min(1, chord / 2)) * 180 / Math.PI;
  });
  return distinct(angles.filter((angle) => angle > 1e-3));
}

/** A size from 0 up, often near the size of a leaf or a SIMD vector. */
export function drawSize(draws, dense) {
  if (dense) return 6000 + draws.below(2001);
  return draws.chance(0.2) ? draws.pick([0, 1, 2, 3, 4, 5, 16, 17, 32, 33, 49]) : Math.round(draws.logBetween(20, 700));
}

/** The separations and the |pi| or |mu| of some random pairs. */
function samplePairs(draws, kind, catalogs, options) {
  const pairs = new PairGeometry(kind, catalogs, options);
  const [first, second = first] = catalogs.map(sizeOf);
  const seen = { separations: [], along: [] };
  for (let n = 0; n < 40 && first * second > 0; n++) {
    pairs.measure(draws.below(first), draws.below(second));
    seen.separations.push(pairs.separation());
    seen.along.push(Math.abs(pairs.along));
  }
  return seen;
}

/** The largest valid separation, and the largest valid |pi|. */
function limitsOf(kind, sides, los = "z") {
  const { angular, projected } = traitsOf(kind);
  if (sides === undefined) return { across: angular ? 180 : Infinity, along: Infinity };
  const axis = projected ? "xyz".indexOf(los) : -1;
  return { across: Math.min(...sides.filter((_, i) => i !== axis)) / 2, along: sides[axis] / 2 };
}

/** The last edge: the limit itself, the value of a real pair, or something near one. */
function drawReach(draws, values, scale, limit, dense) {
  if (limit < Infinity && draws.chance(0.25)) return limit;
  const typical = draws.pick(values.some((value) => value > 0) ? values.filter((value) => value > 0) : [scale]);
  return Math.min(limit, typical * (draws.chance(0.3) ? 1 : draws.logBetween(dense ? 0.5 : 0.2, 3)));
}

function drawEdges(draws, topic, top, seen, most) {
  return distinct(draws.variant(topic, EDGES)(draws, top, seen, most)).filter((edge) => edge <= top);
}

function drawLineEdges(draws, topic, top, seen) {
  return distinct(draws.variant("sign", SIGNS)(() => drawEdges(draws, topic, top, seen, 100)));
}

function drawMu(draws, seen) {
  const muMax = draws.chance(0.7) ? undefined : draws.pick([1, 0.5, draws.between(0.05, 1)]);
  if (draws.chance(0.4)) return { nmu: draws.pick([1, 2, 5, 10, 100, 1 + draws.below(40)]), muMax };
  return { muBins: drawLineEdges(draws, "muBins", muMax ?? 1, seen) };
}

function drawPi(draws, kind, pimax, seen) {
  if (kind === "wp" || (pimax < 200 && draws.chance(0.25))) return { pimax };
  if (draws.chance(0.25)) return { pimax, piBins: 1 + draws.below(40) };
  return { piBins: drawLineEdges(draws, "piBins", pimax, seen) };
}

/** Sorted, without repeats; a Set also merges -0 with 0. */
function distinct(edges) {
  return [...new Set(edges)].sort((a, b) => a - b);
}
