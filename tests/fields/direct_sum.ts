/** The definitions of the correlations of fields, pair by pair, with angles where the kernels have vectors. */
const DEGREE = Math.PI / 180;
const UNITS = { arcsec: DEGREE / 3600, arcmin: DEGREE / 60, deg: DEGREE, hours: 15 * DEGREE, rad: 1 };
const FIELDS = { N: [0], K: [0, "k"], V: [1, "v1", "v2"], G: [2, "g1", "g2"] };

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const turned = (field, angle) => times(field, [Math.cos(angle), -Math.sin(angle)]);

export function unitVector(ra, dec) {
  return [
    Math.cos(dec * DEGREE) * Math.cos(ra * DEGREE),
    Math.cos(dec * DEGREE) * Math.sin(ra * DEGREE),
    Math.sin(dec * DEGREE),
  ];
}

/** The objects that have weight. */
export function objectsOf(catalog, letter, { coords, metric }) {
  const [, first, second] = FIELDS[letter], hasDepth = coords === "3d" || metric === "rperp";
  return Array.from(catalog.ra ?? catalog.x, (_, row) => {
    const at = (name) => catalog[name]?.[row], distance = hasDepth ? at("distance") : 1;
    const place = catalog.ra
      ? unitVector(at("ra"), at("dec")).map((part) => part * distance)
      : [at("x"), at("y"), hasDepth ? at("z") : 0];
    const [ra, dec] = catalog.ra
      ? [at("ra") * DEGREE, at("dec") * DEGREE]
      : [Math.atan2(place[1], place[0]), Math.atan2(place[2], Math.hypot(place[0], place[1]))];
    const weight = typeof catalog.weights === "number" ? catalog.weights : at("weights") ?? 1;
    return { place, ra, dec, weight, field: [first ? at(first) : 1, second ? at(second) : 0], patch: at("patch") };
  }).filter(({ weight }) => weight !== 0);
}

/** The direction from one place on the sky to another, from west through north. */
export function bearing(from, to) {
  const north = Math.sin(to.dec - from.dec) +
    2 * Math.sin(from.dec) * Math.cos(to.dec) * Math.sin((to.ra - from.ra) / 2) ** 2;
  return Math.atan2(north, -Math.cos(to.dec) * Math.sin(to.ra - from.ra));
}

/** The squared separation in the unit of the positions, and the pair's direction at both ends. */
function measure(a, b, { metric, boxsize }, onSky) {
  const step = b.place.map((end, axis) => {
    const difference = end - a.place[axis], period = boxsize?.[axis] ?? boxsize;
    return typeof period === "number" ? difference - period * Math.round(difference / period) : difference;
  });
  let squared = dot(step, step);
  if (metric === "arc") squared = (2 * Math.asin(Math.min(1, Math.sqrt(squared) / 2))) ** 2;
  if (metric === "rperp") {
    const [[x, y, z], sight] = [step, a.place.map((start, axis) => start + b.place[axis])];
    const across = [y * sight[2] - z * sight[1], z * sight[0] - x * sight[2], x * sight[1] - y * sight[0]];
    squared = dot(across, across) / dot(sight, sight);
  }
  const flat = Math.atan2(step[1], step[0]), hasNone = !onSky && step[0] === 0 && step[1] === 0;
  return {
    squared,
    directions: () => onSky ? [bearing(a, b), bearing(b, a) + Math.PI] : hasNone ? undefined : [flat, flat],
  };
}

export function varianceOf(objects, letter) {
  if (letter === "N") return 1;
  const total = (of) => objects.reduce((sum, object) => sum + of(object), 0), weight = total(({ weight }) => weight);
  const mean = [0, 1].map((part) => total(({ weight, field }) => weight * field[part]) / weight);
  const scatter = total(({ weight, field }) => weight ** 2 * ((field[0] - mean[0]) ** 2 + (field[1] - mean[1]) ** 2));
  return scatter / weight / (letter === "K" ? 1 : 2);
}

/** `edges` are in `sepUnits`. `factorOf` weighs a pair by its patches. */
export function directSum(kind, catalogs, options, edges, factorOf = (_first, _second) => 1) {
  const [first, second] = [0, 1].map((side) => objectsOf(catalogs[side] ?? catalogs[0], kind[side], options));
  const isAuto = catalogs.length === 1 && kind[0] === kind[1], spins = [...kind].map((letter) => FIELDS[letter][0]);
  const hasDepth = options.coords === "3d" || options.metric === "rperp", isSpherical = !!catalogs[0].ra && !hasDepth;
  const onSky = isSpherical || (hasDepth && options.metric !== "periodic");
  const unit = isSpherical
    ? UNITS[options.sepUnits]
    : options.xyUnits
    ? UNITS[options.sepUnits] / UNITS[options.xyUnits]
    : 1;
  const limits = Array.from(edges, (edge) => (edge * unit) ** 2);
  const bins = limits.slice(1).map(() => ({ npairs: 0, weight: 0, r: 0, logR: 0, plus: [0, 0], minus: [0, 0] }));
  first.forEach((a, i) => {
    for (const b of second.slice(isAuto ? i + 1 : 0)) {
      const { squared, directions } = measure(a, b, options, onSky),
        bin = bins[limits.findLastIndex((limit) => limit <= squared)];
      if (bin === undefined || squared === 0) continue;
      const weight = a.weight * b.weight * factorOf(a.patch, b.patch), angles = spins[1] > 0 ? directions() : [0, 0];
      bin.npairs++;
      bin.weight += weight;
      bin.r += weight * Math.sqrt(squared);
      bin.logR += weight * Math.log(squared) / 2;
      if (angles === undefined) continue;
      const [f, g] = [turned(a.field, spins[0] * angles[0]), turned(b.field, spins[1] * angles[1])];
      times(f, [g[0], -g[1]]).forEach((value, part) => bin.plus[part] += weight * value);
      times(f, g).forEach((value, part) => bin.minus[part] += weight * value);
    }
  });
  const angleOf = (r) => isSpherical && options.metric !== "arc" ? 2 * Math.asin(r / 2) : r;
  const mean = (of) => bins.map((bin) => bin.weight === 0 ? 0 : of(bin) / bin.weight);
  const variance = varianceOf(first, kind[0]) * varianceOf(second, kind[1]), sign = kind[1] === "G" ? -1 : 1;
  const common = {
    npairs: bins.map(({ npairs }) => npairs),
    weight: bins.map(({ weight }) => weight),
    meanr: mean(({ r }) => r).map((r) => angleOf(r) / unit),
    meanlogr: mean(({ logR }) => logR).map((logR) => Math.log(angleOf(Math.exp(logR)) / unit)),
  };
  if (kind === "NN") return common;
  if (spins[0] === 0) {
    const imaginary = spins[1] > 0 && { xi_im: mean(({ minus }) => sign * minus[1]) };
    return { ...common, xi: mean(({ minus }) => sign * minus[0]), ...imaginary, varxi: mean(() => variance) };
  }
  return {
    ...common,
    xip: mean(({ plus }) => plus[0]),
    xim: mean(({ minus }) => minus[0]),
    xip_im: mean(({ plus }) => isAuto ? 0 : plus[1]),
    xim_im: mean(({ minus }) => minus[1]),
    varxip: mean(() => 2 * variance),
    varxim: mean(() => 2 * variance),
  };
}
