/** A million points with no volume. A walk that opened their pairs one by one would not end. */
import assert from "node:assert/strict";
import { DD, DDrppi, DDrppi_mocks, DDsmu, DDsmu_mocks, DDtheta_mocks, vpf, wp } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { uniformBox } from "../catalogs.ts";

const N = 1_000_000;
const ALL_PAIRS = N * (N - 1);
const constant = (value) => new Float64Array(N).fill(value);
const counting = new Float64Array(N).map((_, i) => i);

/** Ordered pairs of the integers below N that are closer than the whole number `distance`. */
const pairsOnLine = (distance) => 2 * N * (distance - 1) - distance * (distance - 1);

Deno.test("a million points at one place", async () => {
  const box = { x: constant(0.1), y: constant(7), z: constant(-3) };
  const sky = { ra: constant(10), dec: constant(20), distance: constant(300) };
  const bins = [0, 1, 2];
  assertClose("DD", (await DD(box, { bins, outputAvg: true })).npairs, [ALL_PAIRS, 0]);
  assertClose("cross", (await DD(box, box, { bins, boxsize: 10 })).npairs, [N * N, 0]);
  assertClose("wp", (await wp(box, { bins, pimax: 2, boxsize: 10 })).npairs, [ALL_PAIRS, 0]);
  assertClose("DDsmu", (await DDsmu(box, { bins, muBins: [-1, 0, 1] })).npairs, [0, ALL_PAIRS, 0, 0]);
  assertClose("DDsmu_mocks", (await DDsmu_mocks(sky, { bins, nmu: 2 })).npairs, [ALL_PAIRS, 0, 0, 0]);
  assertClose("DDrppi_mocks", (await DDrppi_mocks(sky, { bins, piBins: [-1, 0, 1] })).npairs, [0, ALL_PAIRS, 0, 0]);
  assertClose("DDtheta_mocks", (await DDtheta_mocks(sky, { bins })).npairs, [ALL_PAIRS, 0]);
  assertClose("vpf", (await vpf(box, { rmax: 1, nbins: 1, maxN: 1, centers: box })).pN, [0, 0]);
});

Deno.test("a million points at two places, exactly one edge apart", async () => {
  const catalog = {
    x: counting.map((i) => i % 2),
    y: constant(0),
    z: constant(0),
    weights: counting.map((i) => 1 + i % 2),
  };
  const { npairs, wpairs } = await DD(catalog, { bins: [0, 1, 2] });
  const within = N / 2 * (N / 2 - 1);
  assertClose("npairs", npairs, [2 * within, N * N / 2]);
  assertClose("wpairs", wpairs, [5 * within, N * N]);
});

Deno.test("a million points on one line", async () => {
  const bins = [0, 1000, 400_000], expected = [pairsOnLine(1000), pairsOnLine(400_000) - pairsOnLine(1000)];
  const [alongX, alongZ] = [{ x: counting, y: constant(1), z: constant(2) }, {
    x: constant(1),
    y: constant(2),
    z: counting,
  }];
  assertClose("DD", (await DD(alongX, { bins })).npairs, expected);
  assertClose("mu = 0", (await DDsmu(alongX, { bins, muBins: [-1, 0, 1] })).npairs, [0, expected[0], 0, expected[1]]);
  assertClose("mu = 1", (await DDsmu(alongZ, { bins, nmu: 2 })).npairs, [0, expected[0], 0, expected[1]]);
  assertClose("rp = 0", (await DDrppi(alongZ, { bins: [0, 1], piBins: bins })).npairs, expected);
  const ray = { ra: constant(10), dec: constant(20), distance: counting.map((i) => i + 1) };
  const { npairs } = await DDsmu_mocks(ray, { bins: [0, 999.5, 399_999.5], nmu: 2 });
  assertClose("ray", npairs, [0, expected[0], 0, expected[1]]);
});

Deno.test("a million points in one plane", async () => {
  const grid = { x: counting.map((i) => i % 1000), y: counting.map((i) => Math.floor(i / 1000)), z: constant(5) };
  // Gauss's circle problem: the lattice points closer than 1, 2 and 10 number 1, 9 and 305.
  const options = { bins: [1, 2, 10], boxsize: 1000 }, expected = [8 * N, 296 * N];
  assertClose("DD", (await DD(grid, options)).npairs, expected);
  assertClose("wp", (await wp(grid, { ...options, pimax: 3 })).npairs, expected);
  assertClose("DDrppi", (await DDrppi(grid, { ...options, piBins: [-1, 0, 1] })).npairs, [
    0,
    expected[0],
    0,
    expected[1],
  ]);
});

Deno.test("a far outlier and a boundless last bin leave the other counts alone", async () => {
  const size = 100_000, catalog = uniformBox(size, 100);
  const rest = { x: catalog.x.slice(1), y: catalog.y.slice(1), z: catalog.z.slice(1) };
  const [near] = (await DD(rest, { bins: [0, 2] })).npairs;
  catalog.x[0] = 1e40;
  assert.deepEqual([...(await DD(catalog, { bins: [0, 2, 1e200] })).npairs], [near, size * (size - 1) - near]);
});
