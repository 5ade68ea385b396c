/** Catalogs with the geometry that trees, float32 and bulk counting find hard. */

const triple = (make) => [0, 1, 2].map(make);
const fraction = (value) => value - Math.floor(value);

/** Each shape returns a function that draws points in the unit cube. */
const SHAPES = {
  uniform: (draws) => () => triple(() => draws.uniform()),
  clumps(draws) {
    const clumps = Array.from({ length: 1 + draws.below(12) }, () => ({
      // Some straddle the faces of the box.
      center: triple(() => draws.chance(0.2) ? 0 : draws.uniform()),
      width: draws.logBetween(1e-7, 0.1),
    }));
    return () => {
      const { center, width } = draws.pick(clumps);
      return center.map((value) => fraction(value + width * draws.normal()));
    };
  },
  lattice(draws) {
    const side = draws.pick([2, 3, 4, 8, 10, 16]);
    return () => triple(() => draws.below(side) / side);
  },
  "shaken lattice"(draws) {
    const shake = draws.logBetween(1e-16, 1e-5);
    return () => triple(() => draws.below(8) / 8 + shake * draws.uniform());
  },
  duplicates(draws) {
    const places = Array.from({ length: draws.pick([1, 2, 5, 40]) }, SHAPES.uniform(draws));
    return () => draws.pick(places);
  },
  line(draws) {
    const start = triple(() => draws.uniform());
    const axis = draws.below(4);
    const direction = triple((i) => axis === 3 ? draws.between(-1, 1) : Number(i === axis));
    return () => {
      const along = draws.uniform();
      return start.map((value, i) => fraction(value + along * direction[i]));
    };
  },
  plane(draws) {
    const [axis, level] = [draws.below(3), draws.uniform()];
    return () => triple((i) => i === axis ? level : draws.uniform());
  },
  "core and halo"(draws) {
    return () => {
      const radius = draws.logBetween(1e-8, 1);
      return triple(() => 0.5 + radius * draws.between(-0.5, 0.5));
    };
  },
};

/** Each footprint returns a function from a point of the unit square to [ra, dec]. */
const FOOTPRINTS = {
  patch(draws) {
    const width = draws.logBetween(1e-4, 60);
    const ra = draws.pick([-width / 2, 360 - width / 2, draws.between(-720, 720)]);
    const dec = draws.pick([0, draws.between(-90, 89 - width)]);
    return (u, v) => [ra + width * u, dec + width * v];
  },
  pole(draws) {
    const [radius, sign] = [draws.logBetween(1e-4, 40), draws.pick([-1, 1])];
    return (u, v) => [360 * u, sign * (draws.chance(0.03) ? 90 : 90 - radius * v)];
  },
  "full sky": () => (u, v) => [360 * u, Math.asin(Math.min(1, 2 * v - 1)) * 180 / Math.PI],
  graticule: () => (u, v) => [15 * Math.round(24 * u), 15 * Math.round(12 * v) - 90],
  antipodes(draws) {
    const patch = FOOTPRINTS.patch(draws);
    return (u, v) => {
      const [ra, dec] = patch(u, v);
      return draws.chance(0.5) ? [ra, dec] : [ra + 180, -dec];
    };
  },
};

/** Each depth returns a function from [0, 1] to a distance of about 1 or less. */
const DEPTHS = {
  deep: () => (w) => 0.2 + w,
  thin(draws) {
    const thickness = draws.logBetween(1e-6, 0.2);
    return (w) => 1 + thickness * w;
  },
  shell: () => () => 1,
  "from the observer": (draws) => (w) => draws.chance(0.05) ? 0 : w,
};

const perPoint = (weight) => (draws, size) => new Float64Array(size).map(() => weight(draws));

const WEIGHTS = {
  positive: perPoint((draws) => draws.between(0.2, 2)),
  signed: perPoint((draws) => draws.normal()),
  "mostly zero": perPoint((draws) => draws.chance(0.7) ? 0 : draws.uniform()),
  "widely ranging": perPoint((draws) => draws.pick([-1, 1, 1]) * draws.logBetween(1e-12, 1e12)),
  "a few huge": perPoint((draws) => draws.chance(0.01) ? 1e15 : draws.uniform()),
  "one number": (draws) => draws.pick([0, 1, -2, 0.1, 1e-30, 1e30]),
};

/** Box catalogs of the given sizes, their length `scale`, and the options `boxsize` and `wrap` if they are periodic. */
export function boxCatalogs(draws, sizes, periodic) {
  const scale = drawScale(draws);
  const cubic = draws.chance(0.6);
  const sides = triple(() => cubic ? scale : scale * draws.pick([0.5, 1, 2, draws.between(0.3, 3)]));
  const origin = draws.variant("origin", {
    zero: () => [0, 0, 0],
    centred: () => sides.map((side) => -side / 2),
    near: () => triple(() => scale * draws.between(-3, 3)),
    far: () => triple(() => scale * draws.pick([-1, 1]) * draws.logBetween(1e2, 1e8)),
  })();
  const scattered = periodic && draws.chance(0.2);
  const catalogs = unitCubes(draws, sizes).map((points, index) => {
    const image = periodic && index > 0 ? draws.pick([0, 0, 1, -7]) : 0;
    const [x, y, z] = triple((axis) =>
      Float64Array.from(points, (point) => {
        const periods = scattered ? draws.below(7) - 3 : image;
        return origin[axis] + sides[axis] * (point[axis] + periods);
      })
    );
    return { x, y, z };
  });
  if (!periodic) return { catalogs, scale, options: {} };
  const tooWide = catalogs.some(({ x, y, z }) => [x, y, z].some((axis, i) => widthOf(axis) > sides[i]));
  return { catalogs, scale, sides, options: { boxsize: cubic ? scale : sides, wrap: tooWide || draws.chance(0.1) } };
}

/** Sky catalogs of the given sizes, their length `scale`, and the option `cosmology` if they have redshifts. */
export function skyCatalogs(draws, sizes, angular) {
  if (draws.chance(0.2)) return cartesianSky(draws, sizes, angular);
  const direction = draws.variant("footprint", FOOTPRINTS)(draws);
  const depth = draws.variant("depth", DEPTHS)(draws);
  const radial = draws.pick(["distance", "distance", "distance", "distance", "z", "redshift"]);
  const unit = radial === "distance" ? drawScale(draws) : draws.logBetween(0.01, 2);
  const catalogs = unitCubes(draws, sizes).map((points) => {
    const angles = points.map(([u, v]) => direction(u, v));
    const [ra, dec] = [0, 1].map((i) => Float64Array.from(angles, (pair) => pair[i]));
    return angular ? { ra, dec } : { ra, dec, [radial]: Float64Array.from(points, (point) => unit * depth(point[2])) };
  });
  if (angular || radial === "distance") return { catalogs, scale: angular ? 10 : unit, options: {} };
  const cosmology = draws.pick([1, 2, { omegaM: 0.3, omegaLambda: 0.6, w: -0.9, h: 0.7 }]);
  return { catalogs, scale: 3000 * unit, options: { cosmology, units: draws.pick(["Mpc/h", "Mpc"]) } };
}

/** The catalog, about half of the time with weights. */
export function withWeights(draws, catalog, size) {
  return draws.chance(0.5) ? catalog : { ...catalog, weights: draws.variant("weights", WEIGHTS)(draws, size) };
}

function cartesianSky(draws, sizes, angular) {
  const scene = boxCatalogs(draws, sizes, false);
  // A point at the observer has no direction to take an angle from.
  for (const { x, y, z } of angular ? scene.catalogs : []) {
    for (let i = 0; i < x.length; i++) if (x[i] === 0 && y[i] === 0 && z[i] === 0) x[i] = scene.scale;
  }
  return angular ? { ...scene, scale: 10 } : scene;
}

/** Points for each catalog. Two catalogs mostly share a shape, so that they have points in common. */
function unitCubes(draws, sizes) {
  let point;
  return sizes.map((size) => {
    if (point === undefined || draws.chance(0.3)) point = draws.variant("shape", SHAPES)(draws);
    return Array.from({ length: size }, point);
  });
}

/** Powers of two keep a lattice exact; the others round it. */
function drawScale(draws) {
  const scale = draws.pick([
    draws.logBetween(1e-6, 1e9),
    2 ** (draws.below(49) - 19),
    draws.pick([1e-6, 80, 420, 1e9]),
  ]);
  draws.notes.push(`scale: ${scale}`);
  return scale;
}

function widthOf(axis) {
  return axis.reduce((a, b) => Math.max(a, b), -Infinity) - axis.reduce((a, b) => Math.min(a, b), Infinity);
}
