/** The oracle: each counter as a float64 loop over all ordered pairs. It shares no geometry with the library. */
import { comovingDistance, linearBins, SPEED_OF_LIGHT } from "../../lib/core/mod.ts";

const RADIANS = Math.PI / 180;

/** What a counter bins, and the second axis if it has one. */
export function traitsOf(kind) {
  return {
    sky: kind.endsWith("_mocks"),
    angular: kind === "DDtheta_mocks",
    projected: kind.includes("rppi") || kind === "wp",
    withMu: kind.includes("smu"),
  };
}

/** The columns of a result, and `absolute` and `absoluteNorm`: `wpairs` and (sum w1)(sum w2) with every |w|. */
export function bruteForce(kind, catalogs, options) {
  const { angular, projected, withMu } = traitsOf(kind);
  const edges = sorted(options.bins);
  const squaredEdges = edges.map(angular ? squaredChordOf : square);
  const lineEdges = withMu ? muEdgesOf(options) : projected ? piEdgesOf(kind, options) : undefined;
  const sums = sumPairs(kind, catalogs, options, squaredEdges, lineEdges);
  const mean = (sum, bin) => sums.npairs[bin] > 0 ? sum / sums.npairs[bin] : 0;
  const twoAxes = lineEdges !== undefined && kind !== "wp";
  const counts = {
    edges,
    piEdges: twoAxes && projected ? lineEdges : undefined,
    muEdges: withMu ? lineEdges : undefined,
    shape: twoAxes ? [edges.length - 1, lineEdges.length - 1] : [edges.length - 1],
    npairs: sums.npairs,
    wpairs: sums.wpairs,
    absolute: sums.absolute,
    weightavg: sums.wpairs.map(mean),
    ravg: sums.separations.map(mean),
    sizes: catalogs.map(sizeOf),
    ...normsOf(catalogs.map((catalog) => weightsOf(catalog, options))),
  };
  return kind === "xi" || kind === "wp" ? { ...counts, [kind]: boxEstimate(kind, counts, options) } : counts;
}

/** xi or wp of a periodic box from its `edges`, `wpairs` and `norm`. */
export function boxEstimate(kind, { edges, wpairs, norm }, { boxsize, pimax }) {
  const boxVolume = periodsOf(boxsize).reduce((volume, period) => volume * period);
  return wpairs.map((pairs, bin) => {
    const [low, high] = [edges[bin], edges[bin + 1]];
    const volume = kind === "xi"
      ? 4 / 3 * Math.PI * (high ** 3 - low ** 3)
      : 2 * pimax * Math.PI * (high ** 2 - low ** 2);
    return (kind === "xi" ? 1 : 2 * pimax) * (pairs / (norm * volume / boxVolume) - 1);
  });
}

/** `radii` and `pN` of `vpf` or `vpf_mocks` about given centres. */
export function bruteForceVpf(kind, catalog, { rmax, nbins, maxN, centers, ...options }) {
  const pairs = new PairGeometry(kind, [centers, catalog], options);
  const radii = new Float64Array(nbins).map((_, i) => rmax * (i + 1) / nbins);
  const spheres = new Float64Array(nbins * (maxN + 1));
  for (let center = 0; center < sizeOf(centers); center++) {
    const squares = new Float64Array(sizeOf(catalog)).map((_, point) => pairs.measure(center, point).squared);
    radii.forEach((radius, row) => {
      const inside = squares.filter((squared) => squared < radius * radius).length;
      if (inside <= maxN) spheres[row * (maxN + 1) + inside]++;
    });
  }
  return { radii, pN: spheres.map((count) => count / sizeOf(centers)) };
}

/** What a counter measures of one pair at a time. */
export class PairGeometry {
  /** The square of r, rp, s or the chord. */
  squared = 0.5;
  /** Signed pi or mu. */
  along = 0.5;

  constructor(kind, catalogs, options) {
    Object.assign(this, traitsOf(kind));
    this.a = pointsOf(catalogs[0], this.angular, options);
    this.b = pointsOf(catalogs.at(-1), this.angular, options);
    this.periods = options.boxsize === undefined ? null : Float64Array.from(periodsOf(options.boxsize));
    this.los = options.los ?? (this.sky ? "midpoint" : "z");
  }

  /** Sets `squared` and `along` for point `i` of the first catalog and point `j` of the last. */
  measure(i, j) {
    const { a, b, periods, los } = this;
    let dx = b.x[j] - a.x[i], dy = b.y[j] - a.y[i], dz = b.z[j] - a.z[i];
    if (periods !== null) {
      dx -= periods[0] * roundHalfToEven(dx / periods[0]);
      dy -= periods[1] * roundHalfToEven(dy / periods[1]);
      dz -= periods[2] * roundHalfToEven(dz / periods[2]);
    }
    const s2 = dx * dx + dy * dy + dz * dz;
    this.squared = s2;
    if (!this.projected && !this.withMu) return this;
    const pi = this.sky ? this.#skyPi(i, j, dx, dy, dz) : los === "z" ? dz : los === "y" ? dy : dx;
    if (this.withMu) {
      this.along = s2 === 0 ? 0 : Math.max(-1, Math.min(1, pi / Math.sqrt(s2)));
      return this;
    }
    this.along = pi;
    if (this.sky) this.squared = Math.max(0, s2 - pi * pi);
    else this.squared = los === "z" ? dx * dx + dy * dy : los === "y" ? dx * dx + dz * dz : dy * dy + dz * dz;
    return this;
  }

  /** r, rp, s, or theta in degrees, of the pair last measured. */
  separation() {
    const length = Math.sqrt(this.squared);
    return this.angular ? 2 * Math.asin(Math.min(1, length / 2)) / RADIANS : length;
  }

  /** Between the directions of two points. The observer's own counts as the null vector. */
  squaredChord(i, j) {
    const unit = (points, axis, row) =>
      this.angular ? points[axis][row] : points[axis][row] / points.distance[row] || 0;
    const [dx, dy, dz] = [..."xyz"].map((axis) => unit(this.b, axis, j) - unit(this.a, axis, i));
    return dx * dx + dy * dy + dz * dz;
  }

  #skyPi(i, j, dx, dy, dz) {
    const { a, b, los } = this;
    if (los === "radial") return b.distance[j] - a.distance[i];
    const first = los === "endpoint" ? 0 : 1, second = los === "firstpoint" ? 0 : 1;
    const lx = first * a.x[i] + second * b.x[j];
    const ly = first * a.y[i] + second * b.y[j];
    const lz = first * a.z[i] + second * b.z[j];
    const length = Math.sqrt(lx * lx + ly * ly + lz * lz);
    return length === 0 ? 0 : (dx * lx + dy * ly + dz * lz) / length;
  }
}

/** The number of points in a catalog. */
export function sizeOf(catalog) {
  return (catalog.ra ?? catalog.x).length;
}

function sumPairs(kind, catalogs, options, squaredEdges, lineEdges) {
  const pairs = new PairGeometry(kind, catalogs, options);
  const weightOf = pairWeigher(catalogs, options), sizes = [sizeOf(catalogs[0]), sizeOf(catalogs.at(-1))];
  const hasAngles = options.minTheta !== undefined || options.angularWeights !== undefined;
  const cut = squaredChordOf(options.minTheta ?? 0);
  const skipSelf = catalogs.length === 1 && !options.selfPairs;
  const outputAvg = options.outputAvg === true;
  const columns = lineEdges === undefined ? 1 : lineEdges.length - 1;
  const column = () => new Float64Array((squaredEdges.length - 1) * columns);
  const [npairs, wpairs, lost, absolute, separations] = Array.from({ length: 5 }, column);
  const sumRow = (i) => {
    for (let j = 0; j < sizes[1]; j++) {
      if (i === j && skipSelf) continue;
      const row = binOf(squaredEdges, pairs.measure(i, j).squared);
      if (row < 0) continue;
      const place = lineEdges === undefined ? 0 : lineBinOf(lineEdges, pairs);
      if (place < 0) continue;
      const chord = hasAngles ? pairs.squaredChord(i, j) : 0;
      if (chord < cut) continue;
      const bin = row * columns + place, weight = weightOf(i, j) * upweightAt(chord, options.angularWeights);
      npairs[bin]++;
      absolute[bin] += Math.abs(weight);
      if (outputAvg) separations[bin] += pairs.separation();
      // Kahan's summation: a plain sum of 1e7 equal weights is itself off by more than the tolerance.
      const term = weight - lost[bin], sum = wpairs[bin] + term;
      lost[bin] = sum - wpairs[bin] - term;
      wpairs[bin] = sum;
    }
  };
  for (let i = 0; i < sizes[0]; i++) sumRow(i);
  return { npairs, wpairs, absolute, separations };
}

/** The bin [low, high) that holds `value`, or -1. */
function binOf(edges, value) {
  let low = 0, high = edges.length - 1;
  if (!(value >= edges[low] && value < edges[high])) return -1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    // This is `if (value >= edges[middle]) low = middle; else high = middle`, without its unpredictable branch.
    const above = -Number(value >= edges[middle]) | 0;
    low += (middle - low) & above;
    high += (middle - high) & ~above;
  }
  return low;
}

function lineBinOf(edges, { along, withMu }) {
  const value = edges[0] < 0 ? along : Math.abs(along);
  return withMu && value === 1 && edges[edges.length - 1] === 1 ? edges.length - 2 : binOf(edges, value);
}

function piEdgesOf(kind, { pimax, piBins }) {
  if (typeof piBins === "object") return sorted(piBins);
  return linearBins(0, pimax, kind === "wp" ? 1 : piBins ?? Math.max(1, Math.floor(pimax)));
}

function muEdgesOf({ muBins, nmu, muMax = 1 }) {
  return muBins === undefined ? linearBins(0, muMax, nmu) : sorted(muBins);
}

function pointsOf(catalog, onUnitSphere, options) {
  if (catalog.ra === undefined) {
    const [x, y, z] = [catalog.x, catalog.y, catalog.z].map((axis) => Float64Array.from(axis));
    const distance = x.map((_, i) => Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]));
    const place = (axis) => onUnitSphere ? axis.map((value, i) => value / distance[i]) : axis;
    return { x: place(x), y: place(y), z: place(z), distance };
  }
  const [ra, dec] = [catalog.ra, catalog.dec].map((angles) => Float64Array.from(angles, (angle) => angle * RADIANS));
  const distance = onUnitSphere ? ra.map(() => 1) : distancesOf(catalog, options);
  return {
    x: distance.map((d, i) => d * (Math.cos(dec[i]) * Math.cos(ra[i]))),
    y: distance.map((d, i) => d * (Math.cos(dec[i]) * Math.sin(ra[i]))),
    z: distance.map((d, i) => d * Math.sin(dec[i])),
    distance,
  };
}

function distancesOf({ distance, redshift, z, cz }, { cosmology, units }) {
  if (distance !== undefined) return Float64Array.from(distance);
  return comovingDistance(redshift ?? z ?? Array.from(cz, (speed) => speed / SPEED_OF_LIGHT), { cosmology, units });
}

/** With `options`, each weight includes the factor from the point's own bits. */
function weightsOf(catalog, options) {
  const { weights = 1, bitWeights } = catalog;
  const plain = typeof weights === "number"
    ? new Float64Array(sizeOf(catalog)).fill(weights)
    : Float64Array.from(weights);
  return options && bitWeights ? plain.map((weight, i) => weight * bitFactor(catalog, i, catalog, i, options)) : plain;
}

function pairWeigher(catalogs, options) {
  const [a, b] = [catalogs[0], catalogs.at(-1)], byPair = a.bitWeights && b.bitWeights;
  const [first, second] = [a, b].map((catalog) => weightsOf(catalog, byPair ? undefined : options));
  return byPair ? (i, j) => first[i] * second[j] * bitFactor(a, i, b, j, options) : (i, j) => first[i] * second[j];
}

function bitFactor(a, i, b, j, { bitNumerator = 32 * a.bitWeights.length, bitOffset = 0 }) {
  let count = bitOffset;
  for (let word = 0; word < a.bitWeights.length; word++) {
    for (let common = a.bitWeights[word][i] & b.bitWeights[word][j]; common !== 0; common &= common - 1) count++;
  }
  return count === 0 ? 0 : bitNumerator / count;
}

function upweightAt(squaredChord, table) {
  if (table === undefined) return 1;
  const chords = table.theta.map(squaredChordOf), row = chords.findLastIndex((chord) => chord <= squaredChord);
  if (row < 0 || squaredChord > chords.at(-1)) return 1;
  if (row === chords.length - 1) return table.weights[row];
  const share = (squaredChord - chords[row]) / (chords[row + 1] - chords[row]);
  return table.weights[row] + share * (table.weights[row + 1] - table.weights[row]);
}

function squaredChordOf(angle) {
  return square(2 * Math.sin(angle * RADIANS / 2));
}

function normsOf([first, second]) {
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  return {
    norm: second === undefined ? square(sum(first)) - sum(first.map(square)) : sum(first) * sum(second),
    absoluteNorm: sum(first.map(Math.abs)) * sum((second ?? first).map(Math.abs)),
  };
}

function periodsOf(boxsize) {
  return typeof boxsize === "number" ? [boxsize, boxsize, boxsize] : Array.from(boxsize);
}

/** Adding 1.5 * 2^52 leaves no bits for a fraction, and float64 rounds ties to even. Holds for |value| < 2^51. */
function roundHalfToEven(value) {
  return value + 6755399441055744 - 6755399441055744;
}

function sorted(edges) {
  return Float64Array.from(edges).sort();
}

function square(value) {
  return value * value;
}
