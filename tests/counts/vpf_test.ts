import assert from "node:assert/strict";
import { vpf, vpf_mocks } from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { bruteForceVpf, PairGeometry, sizeOf } from "./brute_force.ts";
import { Draws, forCases, summarize } from "./draws.ts";
import { drawSize } from "./random_cases.ts";
import { boxCatalogs, skyCatalogs } from "./random_catalogs.ts";

const DEGREES = 180 / Math.PI;
const sphereVolume = (radius) => 4 / 3 * Math.PI * radius ** 3;

function poisson(mean, count) {
  return count === 0 ? Math.exp(-mean) : poisson(mean, count - 1) * mean / count;
}

/** Poisson's P(N), flattened as [radius][0..maxN]. */
function poissonTable(density, { rmax, nbins, maxN }) {
  return new Float64Array(nbins * (maxN + 1)).map((_, i) => {
    const radius = rmax * (Math.floor(i / (maxN + 1)) + 1) / nbins;
    return poisson(density * sphereVolume(radius), i % (maxN + 1));
  });
}

/** Five standard deviations of a share `p` of independent spheres; the second term covers counts of a few. */
function fiveSigma(p, spheres) {
  return 5 * Math.sqrt(p * (1 - p) / spheres) + 5 / spheres;
}

function uniformBox(draws, size, side) {
  const axis = () => new Float64Array(size).map(() => side * draws.uniform());
  return { x: axis(), y: axis(), z: axis() };
}

/** A survey so thin that a third of it lies within 6 of its boundary. */
const WEDGE_VOLUME = Math.PI / 2 * (160 ** 3 - 100 ** 3) / 3;

function uniformWedge(draws, size) {
  const column = (value) => new Float64Array(size).map(value);
  return {
    ra: column(() => draws.between(-30, 60)),
    dec: column(() => DEGREES * Math.asin(draws.between(-0.5, 0.5))),
    distance: column(() => Math.cbrt(draws.between(100 ** 3, 160 ** 3))),
  };
}

function randomVpfCase(draws, kind) {
  const sizes = [draws.chance(0.05) ? 3000 : 1 + draws.below(120), drawSize(draws, false)];
  draws.notes.push(`centres and points: ${sizes}`);
  const scene = kind === "vpf" ? boxCatalogs(draws, sizes, true) : skyCatalogs(draws, sizes, false);
  const pairs = new PairGeometry(kind, scene.catalogs, scene.options);
  const catalog = scene.catalogs[1];
  // The distance of a real pair puts a point on the largest sphere; a power of two keeps that radius exact.
  const real = sizeOf(catalog) > 0 ? pairs.measure(0, draws.below(sizeOf(catalog))).separation() : 0;
  const reach = (real || scene.scale) * draws.pick([1, 1, draws.logBetween(0.05, 2)]);
  const rmax = Math.min(reach, ...(scene.sides ?? []).map((side) => side / 2));
  const nbins = draws.pick([1, 2, 4, 8, 1 + draws.below(20)]);
  const maxN = draws.pick([0, 1, 6, sizeOf(catalog), sizeOf(catalog)]);
  const { x, y, z } = pairs.a;
  return {
    catalog,
    options: { ...scene.options, rmax, nbins, maxN, centers: { x, y, z }, threads: 1 + draws.below(2) },
  };
}

for (const [kind, counter] of Object.entries({ vpf, vpf_mocks })) {
  Deno.test(`given centres: ${kind} equals the brute force`, async (t) => {
    await forCases(t.name, 80, async (draws) => {
      const { catalog, options } = randomVpfCase(draws, kind);
      draws.notes.push(summarize(options));
      const result = await counter(catalog, { ...options, onWarning() {} });
      const expected = bruteForceVpf(kind, catalog, options);
      assertClose("radii", result.radii, expected.radii);
      assertClose("pN", result.pN, expected.pN);
    });
  });
}

Deno.test("vpf includes maxN, and leaves out a point on the sphere", async () => {
  const points = { x: [5, 6, 7, 7.5], y: [5, 5, 5, 5], z: [5, 5, 5, 5] };
  const centers = { x: [5], y: [5], z: [5] };
  const { radii, pN } = await vpf(points, { rmax: 3, nbins: 3, maxN: 2, centers, boxsize: 20 });
  assertClose("radii", radii, [1, 2, 3]);
  assertClose("pN", pN, [0, 1, 0, 0, 0, 1, 0, 0, 0]);
});

Deno.test("drawn centres: vpf gives Poisson's P(N) on uniform points", async () => {
  const [size, boxsize] = [200_000, 100];
  const options = { rmax: 1.5, nbins: 3, maxN: 7, spheres: 50_000, seed: 3, boxsize };
  const { pN } = await vpf(uniformBox(new Draws(1), size, boxsize), options);
  // Both the number of spheres and the number that the box can hold limit the precision.
  const independent = 1 / (1 / options.spheres + sphereVolume(options.rmax) / boxsize ** 3);
  assertWithin("pN", pN, poissonTable(size / boxsize ** 3, options), (p) => fiveSigma(p, independent));
});

Deno.test("drawn centres: vpf_mocks gives Poisson's P(N) on uniform points, despite the survey's boundary", async () => {
  const draws = new Draws(2);
  const [size, mocks] = [5400, 30];
  const options = { rmax: 6, nbins: 3, maxN: 6, spheres: 4000, randoms: uniformWedge(draws, 300_000) };
  const expected = poissonTable(size / WEDGE_VOLUME, options);
  const mean = new Float64Array(expected.length);
  for (let seed = 0; seed < mocks; seed++) {
    const { pN } = await vpf_mocks(uniformWedge(draws, size), { ...options, seed });
    pN.forEach((share, i) => mean[i] += share / mocks);
  }
  // Counts of randoms are noisy, so spheres may stick out a little: allow 2% of their volume on average. Ignoring the
  // boundary would lose 6%.
  const leaky = poissonTable(0.98 * size / WEDGE_VOLUME, options);
  const independent = mocks / (1 / options.spheres + sphereVolume(options.rmax) / WEDGE_VOLUME);
  assertWithin("pN", mean, expected, (p, i) => Math.abs(leaky[i] - p) + fiveSigma(p, independent));
});

Deno.test("drawn centres depend on the seed, and not on the threads", async () => {
  const draws = new Draws(3);
  const [box, wedge, randoms] = [uniformBox(draws, 5000, 100), uniformWedge(draws, 5000), uniformWedge(draws, 50_000)];
  const common = { rmax: 6, nbins: 4, maxN: 5, spheres: 5000 };
  const measures = [
    (options) => vpf(box, { ...common, boxsize: 100, ...options }),
    (options) => vpf_mocks(wedge, { ...common, randoms, ...options }),
  ];
  for (const measure of measures) {
    const { pN } = await measure({ seed: 1, threads: 1 });
    assert.deepEqual((await measure({ seed: 1, threads: 2 })).pN, pN);
    assert.notDeepEqual((await measure({ seed: 2, threads: 1 })).pN, pN);
  }
});
